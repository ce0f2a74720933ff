// Parsing JSON in linear time, with line numbers, and without holding its long lists in memory.
#pragma once

#include <functional>
#include <nlohmann/json.hpp>

#include "wsmt/formats/text.hpp"

namespace wsmt {

using Json = nlohmann::json;

/// Receives the name of a list, one of its items, and the line on which the item starts.
using ItemReader = std::function<void(const std::string&, const Json&, std::size_t)>;

struct JsonVisitor {
  /// Whether the items of a member of the top-level object go to `read_item`, and are left out of the document. Those
  /// of a top-level array always do, as the list "".
  std::function<bool(const std::string&)> is_list;
  ItemReader read_item;
  /// Receives each document, with the line on which it starts. A text may be a sequence of them (RFC 7464).
  std::function<void(const Json&, std::size_t)> read_document;
};

void parse_json(const Text& text, const JsonVisitor& visitor);

/// Null if there is no such member.
const Json& member(const Json& object, const char* key);

/// A string's content, nothing for null, and otherwise the value as JSON.
std::string text_of(const Json& value);

/// A number, or a string that holds one. The refusal says that it should be `what`.
double number_in(const Text& text, std::size_t line, const Json& value, std::string_view what);

}  // namespace wsmt

// Parsing JSON in linear time, with line numbers, and without holding its long lists in memory.
#pragma once

#include <functional>
#include <nlohmann/json.hpp>

#include "wsmt/formats/text.hpp"

namespace wsmt {

using Json = nlohmann::json;

/// Receives the name of a list, one of its items, and the line on which the item starts.
using ItemReader = std::function<void(const std::string&, const Json&, std::size_t)>;

/// Returns the document without the items of its top-level members named in `lists`, which go to `read_item` instead.
Json parse_json(const Text& text, std::string_view lists, const ItemReader& read_item);

}  // namespace wsmt

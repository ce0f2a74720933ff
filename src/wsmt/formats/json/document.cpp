#include "wsmt/formats/json/document.hpp"

#include <fmt/format.h>

#include "wsmt/formats/readers.hpp"

namespace wsmt {
namespace {

struct Position {
  const char* at;
  std::size_t line = 1;
};

/// Keeps track of how far the parser has come, which it does not tell.
struct CountingIterator {
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = const char&;

  const char* at;
  Position* position;

  reference operator*() const { return *at; }
  CountingIterator& operator++() {
    position->line += *at++ == '\n' ? 1 : 0;
    position->at = at;
    return *this;
  }
  bool operator==(const CountingIterator& other) const { return at == other.at; }
};

/// The library's own filtering parser searches an array again after each object in it, which takes quadratic time.
class Builder : public nlohmann::json_sax<Json> {
 public:
  Builder(const Text& text, const JsonVisitor& visitor)
      : text_(text), visitor_(visitor), position_{text.content.data()} {}

  void parse() {
    const CountingIterator end{text_.content.data() + text_.content.size(), &position_};
    const auto is_gap = [](char c) { return is_blank(c) || c == '\n' || c == '\x1e'; };
    while (true) {
      CountingIterator next{position_.at, &position_};
      while (next != end && is_gap(*next)) ++next;
      if (next == end) return;
      const std::size_t line = position_.line;
      if (*next != '{' && *next != '[') text_.fail(line, "not valid JSON: expected an object or an array");
      list_.clear();
      Json::sax_parse(next, end, this, Json::input_format_t::json, false);
      visitor_.read_document(root_, line);
    }
  }

  bool null() override { return scalar(nullptr); }
  bool boolean(bool value) override { return scalar(value); }
  bool number_integer(number_integer_t value) override { return scalar(value); }
  bool number_unsigned(number_unsigned_t value) override { return scalar(value); }
  bool number_float(number_float_t value, const string_t& /*written*/) override { return scalar(value); }
  bool string(string_t& value) override { return scalar(std::move(value)); }
  bool binary(binary_t& /*value*/) override { return false; }
  bool start_object(std::size_t /*size*/) override { return open(Json::object()); }
  bool start_array(std::size_t /*size*/) override { return open(Json::array()); }
  bool end_object() override { return close(); }
  bool end_array() override { return close(); }

  bool key(string_t& name) override {
    if (open_.size() == 1) list_ = visitor_.is_list(name) ? name : "";
    key_ = std::move(name);
    return true;
  }

  bool parse_error(std::size_t /*position*/, const std::string& /*token*/, const Json::exception& error) override {
    const std::string_view message = error.what();
    const std::size_t dash = message.find(" - ");
    text_.fail(
        position_.line,
        "not valid JSON: " + cited(message.substr(dash == std::string_view::npos ? message.find("] ") + 2 : dash + 3)));
  }

 private:
  [[nodiscard]] bool at_item() const {
    return open_.size() == 1 ? root_.is_array() : open_.size() == 2 && !list_.empty() && open_[1]->is_array();
  }

  /// Where the next value goes.
  Json& slot() {
    if (open_.empty()) return root_;
    if (!at_item()) return open_.back()->is_array() ? open_.back()->emplace_back() : (*open_.back())[key_];
    item_line_ = position_.line;
    return item_;
  }

  bool finish_value() {
    if (at_item()) visitor_.read_item(list_, item_, item_line_);
    return true;
  }

  bool scalar(Json value) {
    slot() = std::move(value);
    return finish_value();
  }

  bool open(Json empty) {
    if (open_.size() > limit::nesting)
      text_.fail(position_.line, fmt::format("the JSON nests deeper than the limit of {}", limit::nesting));
    open_.push_back(&(slot() = std::move(empty)));
    return true;
  }

  bool close() {
    open_.pop_back();
    return finish_value();
  }

  const Text& text_;
  const JsonVisitor& visitor_;
  Position position_;
  Json root_;
  std::vector<Json*> open_;  // the objects and arrays that have not ended yet
  std::string key_;
  std::string list_;  // the top-level member being read, if it is one of the lists
  Json item_;
  std::size_t item_line_ = 0;
};

}  // namespace

void parse_json(const Text& text, const JsonVisitor& visitor) { Builder(text, visitor).parse(); }

const Json& member(const Json& object, const char* key) {
  static const Json null;
  return object.is_object() && object.contains(key) ? object[key] : null;
}

std::string text_of(const Json& value) {
  if (value.is_null()) return "";
  return value.is_string() ? value.get<std::string>() : value.dump();
}

double number_in(const Text& text, std::size_t line, const Json& value, std::string_view what) {
  if (value.is_null()) text.fail(line, fmt::format("{} is missing", what));
  return value.is_number() ? value.get<double>() : number_at(text, line, trimmed(text_of(value)), what);
}

}  // namespace wsmt

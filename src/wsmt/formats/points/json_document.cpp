#include "wsmt/formats/points/json_document.hpp"

#include <fmt/core.h>

namespace wsmt {
namespace {

/// Counts the lines that the parser has passed, which it does not tell.
struct CountingIterator {
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = const char&;

  const char* at;
  std::size_t* line;

  reference operator*() const { return *at; }
  CountingIterator& operator++() {
    *line += *at++ == '\n' ? 1 : 0;
    return *this;
  }
  bool operator==(const CountingIterator& other) const { return at == other.at; }
};

/// The library's own filtering parser searches an array again after each object in it, which takes quadratic time.
class Builder : public nlohmann::json_sax<Json> {
 public:
  Builder(const Text& text, std::string_view lists, const ItemReader& read_item)
      : text_(text), lists_(lists), read_item_(read_item) {}

  Json parse() {
    const char* const begin = text_.content.data();
    Json::sax_parse(CountingIterator{begin, &line_}, CountingIterator{begin + text_.content.size(), &line_}, this);
    return std::move(root_);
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
    if (open_.size() == 1) list_ = is_one_of(name, lists_) ? name : "";
    key_ = std::move(name);
    return true;
  }

  bool parse_error(std::size_t /*position*/, const std::string& /*token*/, const Json::exception& error) override {
    const std::string_view message = error.what();
    const std::size_t dash = message.find(" - ");
    text_.fail(line_, "not valid JSON: " +
                          cited(message.substr(dash == std::string_view::npos ? message.find("] ") + 2 : dash + 3)));
  }

 private:
  [[nodiscard]] bool at_item() const { return open_.size() == 2 && !list_.empty(); }

  /// Where the next value goes.
  Json& slot() {
    if (open_.empty()) return root_;
    if (!at_item()) return open_.back()->is_array() ? open_.back()->emplace_back() : (*open_.back())[key_];
    item_line_ = line_;
    return item_;
  }

  bool finish_value() {
    if (at_item()) read_item_(list_, item_, item_line_);
    return true;
  }

  bool scalar(Json value) {
    slot() = std::move(value);
    return finish_value();
  }

  bool open(Json empty) {
    if (open_.size() > limit::nesting)
      text_.fail(line_, fmt::format("the JSON nests deeper than the limit of {}", limit::nesting));
    open_.push_back(&(slot() = std::move(empty)));
    return true;
  }

  bool close() {
    open_.pop_back();
    return finish_value();
  }

  const Text& text_;
  std::string_view lists_;
  const ItemReader& read_item_;
  std::size_t line_ = 1;
  Json root_;
  std::vector<Json*> open_;  // the objects and arrays that have not ended yet
  std::string key_;
  std::string list_;  // the top-level member being read, if it is one of the lists
  Json item_;
  std::size_t item_line_ = 0;
};

}  // namespace

Json parse_json(const Text& text, std::string_view lists, const ItemReader& read_item) {
  return Builder(text, lists, read_item).parse();
}

}  // namespace wsmt

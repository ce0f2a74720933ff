// An option is written once. Its flag, its keyword in Python, its checks and its lines in the manuals come from that.
#pragma once

#include "wsmt/core/message.hpp"

namespace wsmt {

struct Option {
  enum class Type {
    flag,
    whole,
    real,
    choice,
    text,
    crs,
    path,
    file,      // a path that is read, and so must not be written
    polygons,  // such a file, which becomes a layer of the instance; the option's name is the plural for its features
  };
  struct Range {
    double low = 0;
    double high = 0;
    /// As in "a count from 1 to 9".
    std::string_view words{};
  };

  /// As in `time-limit`.
  std::string_view name;
  Type type = Type::flag;
  /// What the manuals call the value.
  std::string_view value{};
  /// The heading under which they list it, if not the general one.
  std::string_view group{};
  /// A line without a full stop, which names no other option, since it serves every front end.
  std::string_view help{};
  /// Further sentences, for all but `--help`.
  std::string_view details{};
  std::string_view default_value{};
  Range range{};
  /// With spaces between them; and if they need it, a line for each that says what it means.
  std::string_view choices{};
  std::string_view meanings{};
  /// Throws `std::invalid_argument` at a bad value.
  void (*check)(std::string_view) = nullptr;
  /// The names of other options.
  std::string_view needs{};
  std::string_view excludes{};
  /// For a layer: the names of the options that pick it from its file, and that name the property with its numbers.
  std::string_view layer_option{};
  std::string_view property_option{};
  char letter = 0;
  bool is_repeatable = false;

  /// For messages: the option alone, and with a value.
  operator Message() const { return OptionMention{std::string(name), {}, type == Type::flag}; }
  [[nodiscard]] Message with(std::string its_value) const {
    return OptionMention{std::string(name), {std::move(its_value)}};
  }
};

/// Its help, choices and default, for `--help`; and all that is said of it, as a paragraph.
std::string short_help(const Option& option);
std::string full_help(const Option& option);

/// A check for an option whose empty value must not pass for its absence.
void require_filled(std::string_view value);

/// The values that options were given. A flag has an empty one.
class Settings {
 public:
  /// Throws `OptionError` for a bad value. An empty text or path leaves the option unset.
  void set(const Option& option, std::string value = {});
  void set_unchecked(const Option& option, std::string value);
  /// Gives a layer as GeoJSON in memory. The name stands for the file.
  void set_content(const Option& option, std::string name, std::string content);
  /// Throws `OptionError` unless the `needs` and `excludes` of those that are set hold.
  void require_consistent(std::span<const Option> options) const;

  [[nodiscard]] bool has(const Option& option) const { return find(option.name) != nullptr; }
  /// These give the default of an option that is not set. Without one, that is empty, 0 or infinity.
  [[nodiscard]] std::string text(const Option& option) const;
  [[nodiscard]] std::uint64_t whole(const Option& option) const;
  [[nodiscard]] double real(const Option& option) const;
  /// The position of the value among the choices.
  [[nodiscard]] std::size_t choice(const Option& option) const;
  [[nodiscard]] std::vector<std::string> all(const Option& option) const;
  /// Null unless `set_content` gave it.
  [[nodiscard]] const std::string* content(const Option& option) const;

 private:
  struct Entry {
    std::string name;
    std::string value;
    std::optional<std::string> content{};
  };

  [[nodiscard]] const Entry* find(std::string_view name) const;

  std::vector<Entry> entries_;
};

/// Throws `OptionError` if there is none.
const Option& option_named(std::span<const Option> options, std::string_view name);

}  // namespace wsmt

// An option is written once. Its flag, its keyword in Python, its checks and its lines in the manuals come from that.
#pragma once

#include <memory>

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
    property,  // the name of one, or a number that stands for it
    terminal,  // its name or its id
    classes,   // as in forest=1.1,water=barrier, or a file of them
    path,
    file,      // a path that is read, and so must not be written
    polygons,  // such a file, which becomes a layer of the instance
    lines,     // the same, of lines
    raster,    // the same, of cells
    formula,   // an expression in x and y, which becomes a layer too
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
  /// The names of other options. Of those that it needs, any one will do.
  std::string_view needs{};
  std::string_view excludes{};
  /// It holds for one layer only: that of an option which it needs, and which comes before it if there are several.
  bool is_per_layer = false;
  /// For a layer: what its features are called, and the name of the option that picks it from its file.
  std::string_view plural{};
  std::string_view layer_option{};
  char letter = 0;
  bool is_repeatable = false;
  /// For a layer of polygons.
  bool takes_lines_too = false;

  [[nodiscard]] bool is_layer() const { return type >= Type::polygons; }
  [[nodiscard]] bool takes_polygons() const { return type == Type::polygons; }
  [[nodiscard]] bool takes_lines() const { return type == Type::lines || takes_lines_too; }
  [[nodiscard]] std::string_view geometries() const {
    return !takes_lines() ? "polygons" : (takes_polygons() ? "polygons or lines" : "lines");
  }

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
  /// Gives a layer as GeoJSON or as an array, or classes as CSV, in memory. The name stands for the file.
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
  /// For each time that the option of a layer is given: that, and the options that are for that layer.
  [[nodiscard]] std::vector<Settings> of_layers(const Option& layer, std::span<const Option> options) const;
  /// Null unless `set_content` gave it.
  [[nodiscard]] std::shared_ptr<const std::string> content(const Option& option) const;

 private:
  struct Entry {
    std::string name;
    std::string value;
    std::shared_ptr<const std::string> content{};
  };

  [[nodiscard]] const Entry* find(std::string_view name) const;
  /// The layer that an entry is for: the only one of those named, or the last before it. Null if there is none.
  [[nodiscard]] const Entry* owner_of(const Entry& entry, std::string_view names) const;

  std::vector<Entry> entries_;
};

/// Throws `OptionError` if there is none.
const Option& option_named(std::span<const Option> options, std::string_view name);

}  // namespace wsmt

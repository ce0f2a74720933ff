// The numbers of a table, whose decimal mark may be a point or a comma.
#pragma once

#include "wsmt/formats/reading.hpp"

namespace wsmt {

/// Whether a cell is a number under either decimal mark.
bool looks_numeric(std::string_view cell);

/// Reads cells, and afterwards refuses a table whose marks leave a doubt.
class Decimals {
 public:
  Decimals(const Text& text, const Settings& settings)
      : text_(text), mark_(static_cast<Mark>(settings.choice(option::decimal))) {}

  double read(std::string_view cell, std::size_t line, std::string_view what);
  [[nodiscard]] bool is_given() const { return mark_ != Mark::detect; }
  [[nodiscard]] bool has_seen_comma() const { return first_comma_.line != 0; }

  /// Semicolons between cells are the sign of a locale with decimal commas.
  void refuse_doubt(char separator) const;

 private:
  enum class Mark { detect, point, comma };  // as the option lists them

  struct Sighting {
    std::size_t line = 0;
    std::string cell;
  };

  const Text& text_;
  Mark mark_;
  Sighting first_point_;
  Sighting first_comma_;
  bool commas_could_group_ = true;
};

}  // namespace wsmt

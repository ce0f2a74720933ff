// Formats that no reader here takes, told by their first bytes, so that a refusal can name them.
#pragma once

#include <string>
#include <string_view>

namespace wsmt {

struct Signature {
  std::string_view title;
  std::string_view remedy;
  /// The name of GDAL's driver, if `read_source` has it convert this format.
  std::string_view driver{};
  /// The extension by which that driver knows it.
  std::string_view extension{};

  [[nodiscard]] std::string refusal() const { return "this is " + std::string(title) + "; " + std::string(remedy); }
  [[nodiscard]] std::string refusal_for_layer(std::string_view needed) const;
};

/// The format of a file with this start and this name, or null if it is none of those.
const Signature* signature_of(std::string_view start, std::string_view name);

}  // namespace wsmt

#include "wsmt/models/space/gradient.hpp"

#include "wsmt/support/strings.hpp"

namespace wsmt {

std::optional<double> parse_gradient(std::string_view text) {
  const std::string ratio = replaced(replaced(replaced(lower_case(text), "in", ":"), "/", ":"), "%", ":100");
  const std::size_t colon = std::min(ratio.find(':'), ratio.size());
  const std::optional<double> rise = parse_number(trimmed(std::string_view(ratio).substr(0, colon)));
  const std::optional<double> run = colon == ratio.size() ? 1 : parse_number(trimmed(ratio.substr(colon + 1)));
  if (!rise || !run || !(*run > 0 && *rise / *run >= 1e-3 && *rise / *run <= 1e3)) return std::nullopt;
  return *rise / *run;
}

void require_gradient(std::string_view text) {
  if (!parse_gradient(text))
    throw std::invalid_argument(cited(text) + " is no gradient from 1:1000 to 1000:1, such as 1:7, 14% or 0.14");
}

}  // namespace wsmt

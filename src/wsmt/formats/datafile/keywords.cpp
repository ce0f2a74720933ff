#include "wsmt/formats/datafile/keywords.hpp"

#include <fmt/format.h>

#include "wsmt/formats/datafile/expression.hpp"

namespace wsmt {
namespace {

constexpr std::array<std::pair<std::string_view, std::string_view>, 11> refused_features{{
    {"soapfilm simplex_representation faces facets", "surfaces"},
    {"bodies pressure", "bodies"},
    {"constraint constraints", "constraints"},
    {"boundary", "boundaries"},
    {"torus torus_filled periods wrap symmetry_group axial_point", "a torus or a symmetry group"},
    {"metric conformal_metric klein_metric length_method_name", "a metric"},
    {"quadratic lagrange lagrange_order", "curved edges"},
    {"squared_curvature square_curvature squared_gaussian_curvature square_gaussian_curvature sqgauss "
     "gauss_curvature mean_curvature_integral wulff phasefile phase",
     "other energies"},
    {"optimizing_parameter optimising_parameter", "optimizing parameters"},
    {"autopop autochop jiggle temperature homothety mobility mobility_tensor", "other rules of motion"},
    {"load_library on_assign_call parameter_file", "outside code and data"},
}};

constexpr std::string_view other_keywords =
    "string space_dimension surface_dimension parameter define attribute real integer function procedure quantity "
    "energy "
    "info_only fixed conserved method method_instance global global_method modulus tolerance lagrange_multiplier "
    "vertex "
    "vertices edge edges face facet body density tension color original orientation bare no_refine value target volume "
    "quiet";

}  // namespace

void refuse_word(const Lexer& lexer, std::string_view expected) {
  const std::string word = lower_case(lexer.peek().text);
  for (const auto& [words, feature] : refused_features) {
    if (is_one_of(word, words))
      lexer.fail(fmt::format("{} is not supported: only plain strings are, without {}", cited(word), feature));
  }
  lexer.fail_expecting(expected);
}

bool is_reserved(std::string_view lower) {
  const bool is_coordinate = lower.size() == 2 && (lower[0] == 'x' || lower[0] == 'p') && is_digit(lower[1]);
  return lower.size() == 1 || is_coordinate || is_arithmetic_word(lower) || is_color(lower) ||
         is_one_of(lower, other_keywords) || is_one_of(lower, ignored_flags) || is_one_of(lower, ignored_settings) ||
         std::ranges::any_of(refused_features, [&](const auto& feature) { return is_one_of(lower, feature.first); });
}

bool is_color(std::string_view lower) {
  return is_one_of(lower,
                   "clear transparent black blue green cyan red magenta brown lightgray darkgray lightgrey darkgrey "
                   "lightblue lightgreen lightcyan lightred lightmagenta yellow white");
}

}  // namespace wsmt

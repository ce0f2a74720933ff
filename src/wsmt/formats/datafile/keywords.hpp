// Evolver's keywords, by what the reader does with them.
#pragma once

#include "wsmt/formats/datafile/lexer.hpp"

namespace wsmt {

/// Keywords of the top section that change nothing here: those that stand alone, and those with one value.
inline constexpr std::string_view ignored_flags =
    "linear everything_quantities symmetric_content conj_grad runge_kutta "
    "area_normalization effective_area interp_bdry_param";
inline constexpr std::string_view ignored_settings =
    "vertices_predicted edges_predicted facets_predicted facetedges_predicted bodies_predicted quantities_predicted "
    "method_instances_predicted merit_factor scale scale_limit gravity_constant gap_constant spring_constant "
    "constraint_tolerance "
    "suppress_warning unsuppress_warning zoom_vertex zoom_radius total_time diffusion integral_order integral_order_1d "
    "integral_order_2d integration_order integration_order_1d integration_order_2d";

/// Refuses the next word, as a feature of Evolver's if it is one, or else as not being `expected`.
[[noreturn]] void refuse_word(const Lexer& lexer, std::string_view expected);

/// Whether Evolver is known to reject a word as the name of a parameter, an attribute or a quantity.
bool is_reserved(std::string_view lower);

/// Whether Evolver takes a word for the number of a color.
bool is_color(std::string_view lower);

}  // namespace wsmt

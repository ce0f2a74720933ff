// Reading any input: a list of points, or a network of vertices and edges. docs/formats.md describes the formats.
#pragma once

#include "wsmt/core/instance.hpp"
#include "wsmt/formats/read_options.hpp"
#include "wsmt/formats/text.hpp"

namespace wsmt {

/// Goes by the content, except that `.fe` and `.dmp` always mean a datafile.
Format detect_format(const Text& text);

/// Whether the caller can take a graph, in place of points.
enum class Graphs { refused, taken };

Instance read_instance(const Text& text, const Settings& settings = {}, Graphs graphs = Graphs::refused);

/// A JSON result in a graph.
Instance read_result_in_graph(const Text& text);

/// What messages call them, in place of a file.
inline constexpr std::string_view points_in_memory = "<points>";

/// Each row has `width` numbers: x, y, in space z, and perhaps a weight. Messages place the first on `first_line`.
Instance instance_of_rows(std::span<const double> rows, std::size_t width, std::size_t first_line,
                          const Settings& settings);

/// Each edge is two positions in `ids` and a weight. Messages place the first edge, and terminal, on `first_line`.
Instance instance_of_graph(Labels labels, std::span<const double> edges, std::span<const Index> terminals,
                           std::size_t first_line);

/// The polygons or lines of GeoJSON, for the option that gave it.
Layer read_layer(const Text& text, const Option& option);

/// As `Text::fail`, for a cause that names an option or another line.
[[noreturn]] inline void refuse(const Text& text, std::size_t line, const Message& cause) {
  throw InputError({text.name, line}, cause);
}

}  // namespace wsmt

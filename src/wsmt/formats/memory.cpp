// Points and graphs that a caller has in memory.
#include "wsmt/formats/stated_crs.hpp"

namespace wsmt {

Instance instance_of_rows(std::span<const double> rows, std::size_t width, std::size_t first_line,
                          const Settings& settings) {
  for (const Option& option : option::of_reading) {
    if (!is_one_of(option.name, "crs geodesic dimension") && settings.has(option))
      throw OptionError(phrase("{} does not apply to rows of numbers", option));
  }
  Instance input{{std::string(points_in_memory)}};
  input.has_demands = has_demands(settings);
  if (rows.empty()) input.fail({}, "there are none");
  const std::size_t axes = is_in_space(settings) ? 3 : 2;
  if (width != axes && width != axes + 1) {
    input.fail({}, axes == 3
                       ? phrase("with {}, a row must have x, y and z, and perhaps a weight", in_space())
                       : phrase("a row must have two or three numbers; x, y, z and a weight need {}", in_space()));
  }
  const std::size_t count = rows.size() / width;
  input.network.vertices.reserve(std::min(count, limit::terminals));
  for (std::size_t i = 0; i < count; ++i) {
    const auto row = rows.subspan(i * width, width);
    input.add_point_at({{row[0], row[1]}, axes == 3 ? std::optional(row[2]) : std::nullopt},
                       width > axes ? row[axes] : 1, first_line + i);
  }
  settle_crs(input, {}, settings);
  return input;
}

Instance instance_of_graph(Labels labels, std::span<const double> edges, std::span<const Index> terminals,
                           std::size_t first_line) {
  Instance input{.files = {"<graph>", "<terminals>"}, .has_edges = true, .is_graph = true, .labels = std::move(labels)};
  input.labels.has_coordinates = false;
  const auto place = [&](std::uint32_t file, std::size_t row) {
    return Place{file, static_cast<std::uint32_t>(first_line + row)};
  };
  if (terminals.empty()) input.fail({1, 0}, "there are none");
  for (std::size_t v = 0; v < input.labels.ids.size(); ++v) input.add_vertex({}, {});
  for (std::size_t i = 0; i < terminals.size(); ++i) {
    input.network.vertices.at(terminals[i]).fixed = true;
    input.vertex_places[terminals[i]] = place(1, i);
  }
  for (std::size_t i = 0; i < edges.size() / 3; ++i)
    input.add_edge({{static_cast<Index>(edges[3 * i]), static_cast<Index>(edges[3 * i + 1])}, edges[3 * i + 2]},
                   place(0, i));
  return input;
}

}  // namespace wsmt

#include "python/source.hpp"

#include "python/spelling.hpp"
#include "wsmt/gis/opening.hpp"

namespace wsmt::python {

Source source_in_file(const std::string& path, const Settings& settings, const Monitor& monitor) {
  Text text = open_points(path, settings, monitor);
  Source source{read_instance(text, settings, Graphs::taken)};
  // What `wsmt.read` gives is solved later, with other settings.
  source.input.is_in_space = source.input.is_in_space || (is_in_space(settings) && !source.input.has_edges);
  if (source.input.format == Format::datafile) source.datafile = std::move(text);
  return source;
}

Source source_in_text(const std::string& text, const Settings& settings) {
  if (settings.has(option::layer)) throw OptionError(phrase("{} needs a file of points", option::layer));
  return {read_instance(decode_text(std::string(points_in_memory), text), settings)};
}

void name_rows(Instance& input, std::span<const std::string> names) {
  input.labels.names.resize(input.vertex_places.size());
  for (std::size_t v = 0; v < input.vertex_places.size(); ++v) {
    const std::size_t row = input.vertex_places[v].line - first_row_line;
    if (input.labels.names[v].empty() && row < names.size()) input.labels.names[v] = names[row];
  }
}

void reweigh(Instance& input, std::span<const double> weights) {
  auto& vertices = input.network.vertices;
  if (input.has_edges) input.fail({}, "this is a network, which brings its own weights");
  const std::span<const Index> skipped(input.skipped_rows.data(),
                                       weights.size() == vertices.size() ? 0 : input.skipped_rows.size());
  if (weights.size() != vertices.size() + skipped.size())
    throw std::invalid_argument(
        fmt::format("there are {} weights for {} points", weights.size(), vertices.size() + skipped.size()));
  input.without_weights.reset();
  const auto file = static_cast<std::uint32_t>(input.files.size());
  input.files.push_back(in_memory("weights"));
  for (std::size_t row = 0, v = 0; row < weights.size(); ++row) {
    if (std::ranges::binary_search(skipped, row)) continue;
    input.require_weight(weights[row], {file, static_cast<std::uint32_t>(first_row_line + row)});
    vertices[v++].weight = weights[row];
  }
}

}  // namespace wsmt::python

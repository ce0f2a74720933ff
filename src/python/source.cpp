#include "python/source.hpp"

#include "python/spelling.hpp"
#include "wsmt/gis/opening.hpp"

namespace wsmt::python {

Source source_in_file(const std::string& path, const Settings& settings, const Monitor& monitor) {
  Text text = open_points(path, settings, monitor);
  Source source{read_instance(text, settings)};
  if (source.input.format == Format::datafile) source.datafile = std::move(text);
  return source;
}

Source source_in_text(const std::string& text, const Settings& settings) {
  if (settings.has(option::layer)) throw OptionError(phrase("{} needs a file of points", option::layer));
  return {read_instance(decode_text(std::string(points_in_memory), text), settings)};
}

void reweigh(Instance& input, std::span<const double> weights) {
  auto& vertices = input.network.vertices;
  if (input.has_edges) input.fail({}, "this is a network, which brings its own weights");
  if (weights.size() != vertices.size())
    throw std::invalid_argument(fmt::format("there are {} weights for {} points", weights.size(), vertices.size()));
  const auto file = static_cast<std::uint32_t>(input.files.size());
  input.files.push_back(in_memory("weights"));
  for (std::size_t v = 0; v < vertices.size(); ++v) {
    input.require_weight(weights[v], {file, static_cast<std::uint32_t>(first_row_line + v)});
    vertices[v].weight = weights[v];
  }
}

}  // namespace wsmt::python

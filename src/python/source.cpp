#include "python/source.hpp"

#include <fmt/format.h>

#include "wsmt/formats/stated_crs.hpp"
#include "wsmt/gis/source.hpp"

namespace wsmt::python {

Source source_of(const Origin& origin, const ReadOptions& options, const Monitor& monitor) {
  Text text = origin.content ? decode_text(origin.name, *origin.content) : read_source(origin.name, options, monitor);
  Source source{parse_input(text, options), {}};
  if (source.input.format == Format::datafile) source.datafile = std::move(text);
  return source;
}

Source source_of(std::span<const double> rows, std::size_t width, const std::string& crs) {
  if (width != 2 && width != 3) throw std::invalid_argument("a row must have two or three numbers");
  Source source;
  Input& input = source.input;
  input.files = {"<points>"};
  const std::size_t count = rows.size() / width;
  if (count == 0) input.fail({}, "there are none");
  input.network.vertices.reserve(std::min(count, limit::terminals));
  for (std::size_t i = 0; i < count; ++i) {
    const auto row = rows.subspan(i * width, width);
    input.add_point({row[0], row[1]}, width == 3 ? row[2] : 1, first_row_line + i);
  }
  settle_crs(input, {}, crs);
  return source;
}

ZoneFile zones_of(const Origin& origin, const Labels& labels, const ZoneOptions& options, const Monitor& monitor) {
  return origin.content ? zones_in(decode_text(origin.name, *origin.content), labels, options, monitor)
                        : read_zones(origin.name, labels, options, monitor);
}

void reweigh(Input& input, std::span<const double> weights) {
  auto& vertices = input.network.vertices;
  if (input.has_edges) input.fail({}, "this is a network, which brings its own weights");
  if (weights.size() != vertices.size())
    throw std::invalid_argument(fmt::format("there are {} weights for {} points", weights.size(), vertices.size()));
  const auto file = static_cast<std::uint32_t>(input.files.size());
  input.files.emplace_back("<weights>");
  for (std::size_t v = 0; v < vertices.size(); ++v) {
    input.require_weight(weights[v], {file, static_cast<std::uint32_t>(first_row_line + v)});
    vertices[v].weight = weights[v];
  }
}

}  // namespace wsmt::python

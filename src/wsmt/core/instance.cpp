#include "wsmt/core/instance.hpp"

#include "wsmt/core/flow_options.hpp"
#include "wsmt/geometry/tolerances.hpp"

namespace wsmt {

void Instance::drop_heights() {
  network.dimension = 2;
  is_in_space = false;
  for (Network::Vertex& vertex : network.vertices) vertex.at[2] = 0;
}

void Instance::require_weight(double weight, Place place) const {
  if (has_demands) return;
  if (!std::isfinite(weight)) fail(place, "the weight is not a finite number");
  if (weight == 0)
    fail(place,
         phrase("the weight is 0, but must be positive; only a demand may be 0, in a run with {}", with_flows()));
  if (weight < 0) fail(place, fmt::format("the weight is {}, but must be positive", weight));
  if (!tolerance::in_range(weight)) fail(place, fmt::format("the weight {} is not 1e-100 to 1e100", weight));
}

void Instance::require_coordinates(const std::array<double, 3>& at, Place place) const {
  for (const double value : at) {
    if (!std::isfinite(value)) fail(place, "a coordinate is not a finite number");
    if (!tolerance::in_range(value))
      fail(place, fmt::format("the coordinate {} is not 0 or 1e-100 to 1e100 in size", value));
  }
}

void Instance::add_vertex(const Network::Vertex& vertex, Place place, std::string_view name) {
  require_coordinates(vertex.at, place);
  require_weight(vertex.weight, place);
  if (const std::size_t most = has_edges ? limit::elements : limit::terminals; network.vertices.size() >= most) {
    fail(place, fmt::format("more points than the limit of {}", most));
  }
  if (!name.empty()) {
    labels.names.resize(network.vertices.size());
    labels.names.emplace_back(name);
  }
  network.vertices.push_back(vertex);
  vertex_places.push_back(place);
}

void Instance::add_point_at(const Coordinates& at, double weight, std::size_t line, std::string_view name) {
  if (at.z) network.dimension = 3;
  add_vertex({{at.level.x, at.level.y, at.z.value_or(0)}, true, weight}, {0, static_cast<std::uint32_t>(line)}, name);
}

void Instance::add_edge(const Network::String& string, Place place) {
  if (string.tension < 0 || !tolerance::in_range(string.tension)) {
    fail(place, fmt::format("the {} is {}, but must be 0 or 1e-100 to 1e100", is_graph ? "weight" : "density",
                            string.tension));
  }
  if (network.strings.size() >= limit::elements)
    fail(place, fmt::format("more edges than the limit of {}", limit::elements));
  network.strings.push_back(string);
  edge_places.push_back(place);
}

}  // namespace wsmt

#include "wsmt/formats/writers/fields.hpp"

#include <fmt/compile.h>

#include "wsmt/formats/text/quoting.hpp"
#include "wsmt/solve/ground.hpp"

namespace wsmt {

bool is_spatial(const Answer& answer) { return answer.network && answer.network->dimension == 3; }

Places::Places(const Answer& answer, const Labels& labels, bool in_degrees) : answer_(answer) {
  if (is_geodesic(labels)) unprojected_ = (in_degrees ? lonlats_of : input_points)(answer.tree, labels);
}

boost::container::static_vector<double, 3> Places::coordinates(Index v) const {
  if (!is_spatial(answer_)) return {point(v).x, point(v).y};
  const auto& at = answer_.network.value().vertices[v].at;
  return {at.begin(), at.end()};
}

EdgeTotals::EdgeTotals(const Answer& answer, const Labels& labels) : answer_(answer) {
  if (is_geodesic(labels)) on_ground_ = ground_lengths(answer.tree, labels);
}

Totals EdgeTotals::operator[](std::size_t edge) const {
  const auto [a, b] = answer_.tree.edges[edge];
  const auto& network = answer_.network;
  const double length = !on_ground_.empty() ? on_ground_[edge]
                        : network           ? network->length(network->strings[edge])
                                            : distance(answer_.tree.points[a], answer_.tree.points[b]);
  return {length, answer_.factor(edge) * edge_cost(answer_.weights[a], answer_.weights[b], length)};
}

std::string real(double value) {
  std::string text = fmt::format(FMT_COMPILE("{}"), value);
  return text.find_first_of(".e") == std::string::npos ? text + ".0" : text;
}

std::string name_member(const Labels& labels, Index v) {
  return labels.name(v).empty() ? "" : ", \"name\": " + json_string(labels.name(v));
}

}  // namespace wsmt

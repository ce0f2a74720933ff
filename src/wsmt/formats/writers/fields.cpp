#include "wsmt/formats/writers/fields.hpp"

#include <fmt/compile.h>

#include "wsmt/formats/text/quoting.hpp"
#include "wsmt/solve/ground.hpp"

namespace wsmt {

bool is_spatial(const Answer& answer) { return answer.network && answer.network->dimension == 3; }

std::vector<double> position(const Answer& answer, std::span<const Point> points, Index v) {
  if (is_spatial(answer)) return {answer.network->vertices[v].at.begin(), answer.network->vertices[v].at.end()};
  return {points[v].x, points[v].y};
}

std::vector<Totals> edge_totals(const Answer& answer, const Labels& labels) {
  const Tree& tree = answer.tree;
  const std::vector<double> on_ground = is_geodesic(labels) ? ground_lengths(tree, labels) : std::vector<double>();
  std::vector<Totals> all(tree.edges.size());
  for (std::size_t i = 0; i < all.size(); ++i) {
    const auto [a, b] = tree.edges[i];
    double length =
        answer.network ? answer.network->length(answer.network->strings[i]) : distance(tree.points[a], tree.points[b]);
    if (!on_ground.empty()) length = on_ground[i];
    all[i] = {length, edge_cost(answer.weights[a], answer.weights[b], length)};
  }
  return all;
}

std::string real(double value) {
  std::string text = fmt::format(FMT_COMPILE("{}"), value);
  return text.find_first_of(".e") == std::string::npos ? text + ".0" : text;
}

std::string name_member(const Labels& labels, Index v) {
  return labels.name(v).empty() ? "" : ", \"name\": " + json_string(labels.name(v));
}

}  // namespace wsmt

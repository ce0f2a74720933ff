#include "wsmt/formats/writers/fields.hpp"

#include <fmt/compile.h>

#include "wsmt/formats/text/quoting.hpp"

namespace wsmt {

bool is_spatial(const Answer& answer) { return answer.network && answer.network->dimension == 3; }

std::vector<double> position(const Answer& answer, Index v) {
  if (is_spatial(answer)) return {answer.network->vertices[v].at.begin(), answer.network->vertices[v].at.end()};
  return {answer.tree.points[v].x, answer.tree.points[v].y};
}

Totals edge_totals(const Answer& answer, Index i) {
  const auto [a, b] = answer.tree.edges[i];
  const double length = answer.network ? answer.network->length(answer.network->strings[i])
                                       : distance(answer.tree.points[a], answer.tree.points[b]);
  return {length, edge_cost(answer.weights[a], answer.weights[b], length)};
}

std::string real(double value) {
  std::string text = fmt::format(FMT_COMPILE("{}"), value);
  return text.find_first_of(".e") == std::string::npos ? text + ".0" : text;
}

std::string name_member(const Labels& labels, Index v) {
  return labels.name(v).empty() ? "" : ", \"name\": " + json_string(labels.name(v));
}

}  // namespace wsmt

#include "wsmt/solve/problem.hpp"

#include "wsmt/models/network/model.hpp"
#include "wsmt/solve/conversions.hpp"

namespace wsmt {

std::string_view name_of(Method method) {
  constexpr std::array names{"film", "search", "exact", "relax", "start"};
  if (static_cast<std::size_t>(method) >= names.size()) throw std::invalid_argument("there is no such method");
  return names.at(static_cast<std::size_t>(method));
}

std::string_view name_of(Engine engine) { return engine == Engine::native ? "native" : "evolver"; }

std::string_view name_of(Check::Status status) { return Verdict{static_cast<Verdict::Status>(status)}.status_name(); }

Answer answer_of(Tree tree) { return to_answer(priced_in_plane(std::move(tree))); }

Answer answer_of(const Problem& problem, Network network) {
  return to_answer(priced_network(to_start(problem), std::move(network)));
}

Network network_of(const Tree& tree) { return as_network({tree, vertex_weights(tree)}); }

Network network_of(const Tree& tree, const Course& course) {
  return as_network(
      {.tree = tree, .weights = vertex_weights(tree), .factors = course.factors, .held = course.is_on_border});
}

Network starting_network(const Problem& problem) { return network_at_start(to_start(problem)); }

}  // namespace wsmt

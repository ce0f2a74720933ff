// Inserting a terminal lowers no flow, so the branch and bound over topologies holds for flows too. It gains a bound on
// what the missing terminals add. The price is concave, so on any edge their demand costs at least what it would on top
// of all the other, in proportion; and its way is no shorter than the straight one.
#include "wsmt/models/flows/proof.hpp"

namespace wsmt::flows {

space::Enumeration prove_cheapest(const Tree3& sites, double cost, const Price& price, const Monitor& monitor) {
  const std::size_t sets = std::size_t{1} << sites.terminals();
  std::vector<double> demands(sets);
  std::vector<double> moments(sets);
  for (std::size_t set = 1; set < sets; ++set) {
    const auto t = static_cast<Index>(std::countr_zero(set));
    demands[set] = demands[set & (set - 1)] + sites.weights[t];
    moments[set] = moments[set & (set - 1)] + sites.weights[t] * norm(sites.points[t]);
  }
  const double greatest = price(demands.back());
  space::Tensions tensions;
  for (std::size_t set = 0; set < sets; ++set) {
    const double rise = 1 - price(demands[sets - 1 - set]) / greatest;
    tensions.of_edge.push_back(std::max(price(demands[set]) / greatest, least_tension));
    tensions.least_added.push_back(demands[set] > 0 ? rise * (moments[set] / demands[set]) : 0);
  }
  space::Enumeration found = space::enumerate_topologies(sites, cost / greatest, tensions, monitor);
  found.bound = greatest * std::max(found.bound, tensions.least_added.back());
  return found;
}

}  // namespace wsmt::flows

#include "wsmt/search/weighted_exact/candidates.hpp"

#include <deque>

#include "wsmt/search/weighted_exact/bound_tables.hpp"
#include "wsmt/search/weighted_exact/completion.hpp"
#include "wsmt/support/parallel.hpp"

namespace wsmt {
namespace {

/// A component that the bound tables do not rule out, in few bytes.
struct Candidate {
  double cost;
  Subset terminals;
  boost::container::static_vector<std::int8_t, 2 * std::size_t{exact_limit}> topology;
};
using Candidates = std::vector<Candidate>;

class Listing {
 public:
  Listing(const Tree& sites, double limit, const ExactTuning& tuning, const Monitor& monitor)
      : sites_(sites), limit_(limit), tuning_(tuning), monitor_(monitor) {}

  /// Returns whether the candidates are complete.
  bool run(const BoundTables& tables, std::size_t most_branches) {
    for (Index root = sites_.terminals() - 1; root > 0; --root) {
      if (monitor_.stopped()) return false;
      BranchLists lists(sites_, root, most_branches);
      if (!list_branches(lists, tables.beyond_branches(root)) || !add_candidates(lists, tables)) return false;
    }
    return true;
  }

  /// Now that all components are known, so is what each leaves to pay.
  [[nodiscard]] std::optional<CandidatesBySet> candidates() const {
    SubsetCosts least(subset_of(sites_.terminals()), infinity);
    for (const Candidate& candidate : candidates_)
      least[candidate.terminals] = std::min(least[candidate.terminals], candidate.cost);
    const SubsetCosts completions = completion_costs(least);
    CandidatesBySet candidates;
    std::size_t laid_out = 0;
    for (const auto& [cost, terminals, topology] : candidates_) {
      if (cost + completions[terminals] >= limit_) continue;
      if (++laid_out > tuning_.most_laid_out) return std::nullopt;
      candidates[terminals].emplace_back().construct(view(unpacked_topology(topology)), sites_);
    }
    for (auto& [set, components] : candidates) std::ranges::stable_sort(components, {}, &FullComponent::cost);
    return candidates;
  }

 private:
  bool list_branches(BranchLists& lists, const SubsetCosts& beyond) const {
    const Index root = lists.root();
    const BranchLists::Cap cap = [&](Subset set) { return limit_ - beyond[set]; };
    for (Index size = 2; size <= root; ++size) {
      if (root == sites_.terminals() - 1) monitor_.report("exact, components", static_cast<double>(size) / root);
      if (!lists.fill(subsets_of_size(root, size), cap, monitor_)) return false;
    }
    return true;
  }

  bool add_candidates(const BranchLists& lists, const BoundTables& tables) {
    const Subset root = subset_of(lists.root());
    const auto add_block = [&](std::size_t begin, std::size_t end, Candidates& block) {
      for (auto set = static_cast<Subset>(std::max<std::size_t>(begin, 1)); set < end; ++set) {
        lists.for_components(set, limit_ - tables.beyond_component(set | root), [&](const FullComponent& found) {
          if (++count_ > tuning_.most_candidates) return;
          block.push_back({found.cost, set | root, packed_topology<decltype(Candidate::topology)>(found)});
        });
      }
    };
    for (const Candidates& block : map_blocks<Candidates>(root, 256, add_block))
      candidates_.insert(candidates_.end(), block.begin(), block.end());
    return count_ <= tuning_.most_candidates;
  }

  const Tree& sites_;
  double limit_;
  const ExactTuning& tuning_;
  const Monitor& monitor_;
  std::deque<Candidate> candidates_;
  std::atomic<std::size_t> count_ = 0;
};

}  // namespace

// Wider tables take longer and leave less to list. Which width is best shows only by trying.
std::optional<CandidatesBySet> find_candidates(const Tree& sites, double limit, const ExactTuning& tuning,
                                               const Monitor& monitor) {
  const auto first = static_cast<std::size_t>(tuning.tabulated_each * subset_of(sites.terminals()));
  for (std::size_t width = std::max(first, tuning.fewest_tabulated); !monitor.stopped(); width *= 4) {
    const bool is_last = width >= tuning.most_tabulated;
    const BoundTables tables(sites, limit, std::min(width, tuning.most_tabulated), tuning.most_branches, monitor);
    if (!is_last && tables.reach(sites.terminals() / 2) < tuning.least_reach * limit) continue;
    const std::size_t most_branches =
        is_last ? tuning.most_branches : std::min(tuning.patience * width, tuning.most_branches);
    Listing listing(sites, limit, tuning, monitor);
    if (listing.run(tables, most_branches)) return listing.candidates();
    if (is_last) break;
  }
  return std::nullopt;
}

}  // namespace wsmt

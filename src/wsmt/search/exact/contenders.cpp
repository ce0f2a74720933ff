#include "wsmt/search/exact/contenders.hpp"

#include <deque>

#include "wsmt/search/exact/completion.hpp"
#include "wsmt/search/exact/survey.hpp"
#include "wsmt/support/parallel.hpp"

namespace wsmt {
namespace {

/// A component that the survey's bounds do not rule out, in few bytes.
struct Candidate {
  double cost;
  Subset terminals;
  boost::container::static_vector<std::int8_t, 2 * std::size_t{exact_limit}> shape;
};
using Candidates = std::vector<Candidate>;

class Listing {
 public:
  Listing(const Tree& sites, double limit, const ExactTuning& tuning, const Monitor& monitor)
      : sites_(sites), limit_(limit), tuning_(tuning), monitor_(monitor) {}

  /// Returns whether the candidates are complete.
  bool run(const Survey& survey, std::size_t room) {
    for (Index anchor = sites_.terminals() - 1; anchor > 0; --anchor) {
      if (monitor_.stopped()) return false;
      BranchLists lists(sites_, anchor, room);
      if (!list_branches(lists, survey.beyond_branches(anchor)) || !add_candidates(lists, survey)) return false;
    }
    return true;
  }

  /// Now that all components are known, so is what each leaves to pay.
  [[nodiscard]] std::optional<Contenders> contenders() const {
    SubsetCosts least(subset_of(sites_.terminals()), infinity);
    for (const Candidate& candidate : candidates_)
      least[candidate.terminals] = std::min(least[candidate.terminals], candidate.cost);
    const SubsetCosts completions = completion_costs(least);
    Contenders contenders;
    std::size_t laid_out = 0;
    for (const auto& [cost, terminals, shape] : candidates_) {
      if (cost + completions[terminals] >= limit_) continue;
      if (++laid_out > tuning_.most_laid_out) return std::nullopt;
      contenders[terminals].emplace_back().construct(view(unpacked_shape(shape)), sites_);
    }
    for (auto& [set, components] : contenders) std::ranges::stable_sort(components, {}, &FullComponent::cost);
    return contenders;
  }

 private:
  bool list_branches(BranchLists& lists, const SubsetCosts& beyond) const {
    const Index anchor = lists.anchor();
    const BranchLists::Cap cap = [&](Subset set) { return limit_ - beyond[set]; };
    for (Index size = 2; size <= anchor; ++size) {
      if (anchor == sites_.terminals() - 1) monitor_.report("exact, components", static_cast<double>(size) / anchor);
      if (!lists.fill(subsets_of_size(anchor, size), cap, monitor_)) return false;
    }
    return true;
  }

  bool add_candidates(const BranchLists& lists, const Survey& survey) {
    const Subset anchor = subset_of(lists.anchor());
    const auto add_block = [&](std::size_t begin, std::size_t end, Candidates& block) {
      for (auto set = static_cast<Subset>(std::max<std::size_t>(begin, 1)); set < end; ++set) {
        lists.for_components(set, limit_ - survey.beyond_component(set | anchor), [&](const FullComponent& found) {
          if (++count_ > tuning_.most_candidates) return;
          block.push_back({found.cost, set | anchor, packed_shape<decltype(Candidate::shape)>(found)});
        });
      }
    };
    for (const Candidates& block : map_blocks<Candidates>(anchor, 256, add_block))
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

// A wider survey takes longer and leaves less to list. Which width is best shows only by trying.
std::optional<Contenders> find_contenders(const Tree& sites, double limit, const ExactTuning& tuning,
                                          const Monitor& monitor) {
  const auto first = static_cast<std::size_t>(tuning.surveyed_each * subset_of(sites.terminals()));
  for (std::size_t width = std::max(first, tuning.fewest_surveyed); !monitor.stopped(); width *= 4) {
    const bool is_last = width >= tuning.most_surveyed;
    const Survey survey(sites, limit, std::min(width, tuning.most_surveyed), tuning.most_branches, monitor);
    if (!is_last && survey.reach(sites.terminals() / 2) < tuning.least_reach * limit) continue;
    const std::size_t room = is_last ? tuning.most_branches : std::min(tuning.patience * width, tuning.most_branches);
    Listing listing(sites, limit, tuning, monitor);
    if (listing.run(survey, room)) return listing.contenders();
    if (is_last) break;
  }
  return std::nullopt;
}

}  // namespace wsmt

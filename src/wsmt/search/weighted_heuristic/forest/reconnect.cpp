#include "wsmt/search/weighted_heuristic/forest/reconnect.hpp"

#include <utility>

#include "wsmt/search/weighted_heuristic/tuning.hpp"

namespace wsmt {
namespace {

constexpr WeightedTuning::Reconnect reconnect_tuning = weighted_tuning.reconnect;
constexpr std::size_t most_grown = 60;

/// Whether at some heading the edge to the terminal that `grown` adds to `base` is within `reach`.
bool picks_up_closely(const Branch& grown, const Branch& base, bool on_left, double reach) {
  if (base.is_terminal) return true;
  const Point edge =
      2 * (grown.terminal_length - (on_left ? left60(base.terminal_length) : right60(base.terminal_length)));
  return dot(edge, grown.first) <= reach * norm(grown.first) || dot(edge, grown.last) <= reach * norm(grown.last);
}

}  // namespace

Reconnector::Reconnector(Forest& forest, const Neighbourhoods& near) : forest_(forest), near_(near), all_(near.all()) {
  const Tree& sites = forest.region().sites;
  for (Index t = 0; t < sites.terminals(); ++t) {
    terminals_.push_back(branch_of(sites.points[t], sites.weights[t]));
    spacings_.push_back(distance(sites.points[t], sites.points[near.neighbour(t, 2)]));
    lightest_ = std::min(lightest_, sites.weights[t]);
  }
  grown_.reserve(most_grown);  // ends point into it
}

bool Reconnector::find_pieces() {
  pieces_.clear();
  unreached_.clear();
  for (const Forest::Part* part : forest_.parts()) unreached_.push_back(part->terminals);
  for (TerminalSet left = forest_.loosened(); left != 0;) {
    TerminalSet piece = only(first_of(left));
    for (std::size_t before = 0; before != unreached_.size();) {
      before = unreached_.size();
      std::size_t kept = 0;
      for (const TerminalSet set : unreached_) {
        const bool touches = (set & piece) != 0;
        piece |= touches ? set : 0;
        unreached_[kept] = set;
        kept += touches ? 0 : 1;
      }
      unreached_.resize(kept);
    }
    pieces_.push_back({piece, 0});
    for (const TerminalSet boundary_set : forest_.region().boundary_sets) {
      if ((boundary_set & piece) != 0 && std::exchange(pieces_.back().boundary_set, boundary_set) != 0) return false;
    }
    left &= ~piece;
  }
  return true;
}

bool Reconnector::reconnect(Index focus, double limit, Random& random) {
  if (!find_pieces()) return false;
  const auto is_whole = [&](const Piece& piece) {
    return piece.boundary_set != 0 ? (piece.boundary_set & ~piece.terminals) == 0 : piece.terminals == all_;
  };
  while (true) {
    // A random piece goes next, but a small one is likelier: it has fewer ends to try.
    Piece* next = nullptr;
    double least = infinity;
    for (Piece& piece : pieces_) {
      const double rank = is_whole(piece) ? infinity : count_of(piece.terminals) * (0.2 + random.uniform());
      if (rank < least) next = &piece;
      least = std::min(least, rank);
    }
    if (next == nullptr) return forest_.cost() <= limit && forest_.is_plane();
    std::swap(*next, pieces_.back());
    if (!join_one(focus, limit, random)) return false;
  }
}

void Reconnector::gather(TerminalSet among, Index centre, Index rank, std::vector<End>& ends) {
  const std::vector<Point>& points = forest_.region().sites.points;
  const double radius = distance(points[centre], points[near_.neighbour(centre, rank)]);
  const Box window{points[centre] - Point{radius, radius}, points[centre] + Point{radius, radius}};
  ends.clear();
  for_each_of(among & (near_.up_to(centre, rank) | forest_.loosened()), [&](Index t) {
    ends.push_back({&terminals_[t], 0, t, nullptr, nullptr, nullptr});
  });
  for (Forest::Part* part : forest_.parts()) {
    if ((part->terminals & among) == 0 || !part->component.box.overlaps(window)) continue;
    for (const InsertionPoint& insertion_point : forest_.insertion_points(*part))
      ends.push_back({&insertion_point.branch, part->component.cost, 0, &insertion_point, part, nullptr});
  }
  for (const Forest::InfeasibleTopology& infeasible : forest_.infeasible_topologies()) {
    if ((infeasible.part->terminals & among) == 0) continue;
    double saved = 0;
    for (const Forest::Part* piece : infeasible.pieces) saved += piece->component.cost;
    for (const InsertionPoint& insertion_point : forest_.insertion_points(*infeasible.part))
      ends.push_back({&insertion_point.branch, saved, 0, &insertion_point, infeasible.part, &infeasible});
  }
}

// Few pairs of ends face each other, and testing that alone takes a fraction of the time of pricing them.
void Reconnector::make_offers(Index centre, double most_rise, Random& random) {
  const double scale = 1 / spacings_[centre];
  const auto outline_of = [&](const Branch& branch) {
    const Point target = branch.target - terminals_[centre].target;
    std::array<float, 6> outline{};
    std::ranges::transform(std::array{target.x, target.y, branch.first.x, branch.first.y, branch.last.x, branch.last.y},
                           outline.begin(), [&](double value) { return static_cast<float>(scale * value); });
    return outline;
  };
  outlines_.resize((theirs_.size() + lanes - 1) / lanes);
  for (Index j = 0; j < theirs_.size(); ++j) {
    const std::array<float, 6> outline = outline_of(*theirs_[j].branch);
    for (std::size_t k = 0; k < outline.size(); ++k) outlines_[j / lanes][k][j % lanes] = outline[k];
  }
  offers_.clear();
  for (Index i = 0; i < ours_.size(); ++i) {
    const End& ours = ours_[i];
    const auto [x, y, first_x, first_y, last_x, last_y] = outline_of(*ours.branch);
    for (Index block = 0; block < outlines_.size(); ++block) {
      const auto& [their_x, their_y, their_first_x, their_first_y, their_last_x, their_last_y] = outlines_[block];
      const Floats span_x = x - their_x;
      const Floats span_y = y - their_y;
      const Flags facing = (first_x * span_y >= first_y * span_x) & (span_x * last_y >= span_y * last_x) &
                           (span_x * their_first_y >= span_y * their_first_x) &
                           (their_last_x * span_y >= their_last_y * span_x);
      for_lanes(facing, [&](Index lane) {
        const Index j = lanes * block + lane;
        if (j >= theirs_.size()) return;
        const double rise = joined_cost(*ours.branch, *theirs_[j].branch) - ours.saved - theirs_[j].saved;
        if (rise <= most_rise && rise < infinity &&
            (theirs_[j].insertion_point != nullptr || (ours.picked & only(theirs_[j].terminal)) == 0))
          offers_.push_back({rise - ours.credit + reconnect_tuning.noise * std::abs(rise) * random.uniform(), i, j});
      });
    }
  }
}

bool Reconnector::join_one(Index focus, double limit, Random& random) {
  const Piece piece = pieces_.back();
  pieces_.pop_back();
  TerminalSet partners = piece.boundary_set == 0 ? all_ & ~piece.terminals : 0;
  for (const Piece& other : pieces_)
    partners |= other.boundary_set == 0 || other.boundary_set == piece.boundary_set ? other.terminals : 0;

  Index centre = focus;
  for (Index rank = 0; (piece.terminals & only(centre)) == 0;) centre = near_.neighbour(focus, ++rank);
  if (random.chance(reconnect_tuning.elsewhere)) centre = random_of(piece.terminals, random);
  gather(piece.terminals, centre, reconnect_tuning.own_rank, ours_);
  gather(partners, centre,
         static_cast<Index>(reconnect_tuning.partner_rank + random.allowance(reconnect_tuning.mean_more_rank)),
         theirs_);

  if (random.chance(reconnect_tuning.pick_up)) pick_up_loose(random);

  make_offers(centre, limit - forest_.cost(), random);
  for (int tries = 0; tries < reconnect_tuning.most_offers && !offers_.empty(); ++tries) {
    std::swap(*std::ranges::min_element(offers_, {}, &Offer::rank), offers_.back());
    const Offer offer = offers_.back();
    offers_.pop_back();
    if (!offers_.empty() && random.chance(reconnect_tuning.pass_over)) continue;
    const TerminalSet joined = try_join(ours_[offer.ours], theirs_[offer.theirs]);
    if (joined == 0) continue;
    const TerminalSet picked = ours_[offer.ours].picked;
    std::erase_if(pieces_, [&](const Piece& other) { return (other.terminals & picked) != 0; });
    // A partner that is not listed is a whole subtree with a boundary set of its own, and stays whole.
    const auto partner =
        std::ranges::find_if(pieces_, [&](const Piece& other) { return (other.terminals & joined) != 0; });
    if (partner != pieces_.end())
      *partner = {partner->terminals | piece.terminals | picked, partner->boundary_set | piece.boundary_set};
    return true;
  }
  return false;
}

// A long component is so stiff that it can seldom take one more terminal, though it may well take several.
void Reconnector::pick_up_loose(Random& random) {
  const Tree& sites = forest_.region().sites;
  boost::container::small_vector<std::pair<Index, double>, 16> loose;
  const double credit_share = random.uniform();
  for (const Piece& piece : pieces_) {
    const Index t = first_of(piece.terminals);
    if (piece.terminals == only(t) && piece.boundary_set == 0)
      loose.emplace_back(t, credit_share * (sites.weights[t] + 3 * lightest_) * spacings_[t]);
  }
  grown_.clear();
  for (Index base = 0; base < ours_.size() && !loose.empty(); ++base) {
    for (const auto& [t, price] : loose) {
      for (const bool on_left : {false, true}) {
        const End& end = ours_[base];
        if ((end.picked & only(t)) != 0) break;
        const auto branch = on_left ? fork_of(*end.branch, terminals_[t]) : fork_of(terminals_[t], *end.branch);
        if (!branch || !picks_up_closely(*branch, *end.branch, on_left, reconnect_tuning.pick_up_reach * spacings_[t]))
          continue;
        if (grown_.size() == most_grown) return;
        ours_.push_back({&grown_.emplace_back(*branch), end.saved, t, nullptr, nullptr, nullptr, base, on_left,
                         end.credit + price, end.picked | only(t)});
      }
    }
  }
}

void Reconnector::append(const End& end, Topology& topology, Replaced& replaced) const {
  if (end.base != no_index) {
    topology.push_back(fork_mark);
    if (end.on_left) append(ours_[end.base], topology, replaced);
    topology.push_back(end.terminal);
    if (!end.on_left) append(ours_[end.base], topology, replaced);
  } else if (end.insertion_point == nullptr) {
    topology.push_back(end.terminal);
  } else {
    end.insertion_point->append_to(topology, end.part->component);
    if (end.infeasible == nullptr) replaced.push_back(end.part);
    if (end.infeasible != nullptr)
      replaced.insert(replaced.end(), end.infeasible->pieces.begin(), end.infeasible->pieces.end());
  }
}

TerminalSet Reconnector::try_join(const End& ours, const End& theirs) {
  Topology topology;
  Replaced replaced;
  append(ours, topology, replaced);
  append(theirs, topology, replaced);
  return forest_.try_add(topology, {replaced.data(), replaced.size()}) ? forest_.parts().back()->terminals : 0;
}

}  // namespace wsmt

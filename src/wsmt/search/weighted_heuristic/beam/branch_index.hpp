// Finding the small branches that the next edge of a branch can meet.
#pragma once

#include <array>

#include "wsmt/search/weighted_heuristic/beam/small_branches.hpp"
#include "wsmt/support/lanes.hpp"

namespace wsmt {

/// Small branches filed under the headings at which they exist. Its tests are rough, and in single precision: the
/// caller checks each small branch that it gets. `mask` stands for a small branch's terminals; small branches that
/// share a bit with the branch are left out.
class BranchIndex {
 public:
  /// Steiner points weigh `weight`. The other three bring lengths and costs near 1.
  void reset(double weight, Point origin, double spacing, double mean_cost) {
    weight_ = weight;
    origin_ = origin;
    per_length_ = 1 / spacing;
    per_cost_ = 1 / mean_cost;
    for (std::vector<Block>& blocks : sectors_) blocks.clear();
    counts_.fill(0);
  }

  void add(Index id, const SmallBranch& small, double prize, std::uint64_t mask) {
    const Branch& branch = small.branch;
    if (branch.is_terminal) return file(any_heading, true, id, small, 0, -prize, mask);
    const Point first = unit(branch.first);
    const Point last = unit(branch.last);
    const auto least = [&](Point vector) { return std::min(dot(vector, first), dot(vector, last)); };
    const double surcharge = least(branch.terminal_cost - weight_ * branch.terminal_length);
    for_sectors(first, last, [&](Index sector, bool opens) {
      file(sector, opens, id, small, least(branch.length), surcharge - prize, mask);
    });
  }

  /// Calls `visit(id, length of the edge)` on small branches that the branch's next edge may run straight into.
  template <class Visit>
  void for_ends(const Branch& branch, const Estimate& estimate, std::uint64_t mask, Visit&& visit) {
    const Ray ray = ray_of(estimate);
    scan(-branch.first, -branch.last, mask, [&](const Block& block, Flags open) {
      const auto [ahead, aside] = ray.locate(block);
      open &= (larger(aside, -aside) <= (ray.length + ahead) * ray.slope) & (ahead > 0.8F * block.length);
      for_lanes(open,
                [&, edge = ahead - block.length](Index lane) { visit(block.id[lane], edge[lane] / per_length_); });
    });
  }

  /// Calls `visit(id, rise)` on small branches that may join the next edge from its right, or else its left, and so
  /// raise the cost less the prizes by less than `most_rise`.
  template <class Visit>
  void for_sides(const Branch& branch, const Estimate& estimate, std::uint64_t mask, bool on_right, double most_rise,
                 Visit&& visit) {
    constexpr auto cot60 = static_cast<float>(0.5 / sin60);
    constexpr auto turning = static_cast<float>(weighted_tuning.beam.turning);
    const Ray ray = ray_of(estimate);
    const auto weight = static_cast<float>(weight_ * per_cost_ / per_length_);
    const auto most = static_cast<float>(std::min(most_rise * per_cost_, 1e30));
    const float side = on_right ? -1 : 1;
    const auto turned = [&](Point heading) { return on_right ? right60(-heading) : left60(-heading); };
    scan(turned(branch.first), turned(branch.last), mask, [&](const Block& block, Flags open) {
      const auto [ahead, aside] = ray.locate(block);
      const Floats spread = (ray.length + larger(ahead, -ahead)) * ray.slope;
      const Floats offset = larger(side * aside - turning * spread, Floats{});
      const Floats rise = weight * (ahead + cot60 * offset) + block.surcharge * offset + block.cost;
      open &=
          (rise < most) & (2 * cot60 * (side * aside + spread) > block.length) & (ahead + spread / 2 > cot60 * offset);
      for_lanes(open, [&](Index lane) { visit(block.id[lane], rise[lane] / per_cost_); });
    });
  }

  /// How many blocks of small branches have been looked at, as a measure of time.
  std::size_t scanned = 0;

 private:
  static constexpr Index sectors = 36;
  static constexpr Index any_heading = sectors;

  struct Block {
    Floats x, y;       // of the target
    Floats length;     // at least
    Floats surcharge;  // of a lone terminal, for each unit of its distance from the ray
    Floats cost;       // beyond that of its length, less its prize
    Flags mask_low, mask_high, id;
    Flags used;
    Flags opens;  // this is the small branch's first sector
  };

  struct Ray {
    float x, y, along_x, along_y, length, slope;

    /// How far ahead and to the left the targets lie.
    [[nodiscard]] std::pair<Floats, Floats> locate(const Block& block) const {
      return {(block.x - x) * along_x + (block.y - y) * along_y, (block.y - y) * along_x - (block.x - x) * along_y};
    }
  };

  [[nodiscard]] Ray ray_of(const Estimate& estimate) const {
    const Point tip = per_length_ * (estimate.tip - origin_);
    const auto single = [](double value) { return static_cast<float>(value); };
    return {single(tip.x),
            single(tip.y),
            single(estimate.direction.x),
            single(estimate.direction.y),
            single(per_length_ * estimate.length),
            single(estimate.slope)};
  }

  /// The number grows with the angle, though not evenly.
  static Index sector_of(Point heading) {
    const double sine = heading.y / (std::abs(heading.x) + std::abs(heading.y));
    const double quadrants = heading.x < 0 ? 2 - sine : (heading.y < 0 ? 4 + sine : sine);
    return quadrants < 4 ? static_cast<Index>(quadrants * sectors / 4) : sectors - 1;
  }

  template <class Visit>
  static void for_sectors(Point first, Point last, Visit&& visit) {
    const Index start = sector_of(first);
    const Index end = sector_of(last);
    visit(start, true);
    for (Index sector = start; sector != end;) visit(sector = (sector + 1) % sectors, false);
  }

  void file(Index sector, bool opens, Index id, const SmallBranch& small, double length, double cost,
            std::uint64_t mask) {
    const Index lane = counts_[sector]++ % lanes;
    Block& block = lane == 0 ? sectors_[sector].emplace_back() : sectors_[sector].back();
    const double surcharge =
        small.branch.is_terminal ? std::max(0.0, small.branch.lightest - weight_) / (2 * sin60) : 0;
    block.x[lane] = static_cast<float>(per_length_ * (small.branch.target.x - origin_.x));
    block.y[lane] = static_cast<float>(per_length_ * (small.branch.target.y - origin_.y));
    block.length[lane] = static_cast<float>(per_length_ * length);
    block.surcharge[lane] = static_cast<float>(surcharge * per_cost_ / per_length_);
    block.cost[lane] = static_cast<float>(per_cost_ * cost);
    block.mask_low[lane] = static_cast<std::int32_t>(mask);
    block.mask_high[lane] = static_cast<std::int32_t>(mask >> 32U);
    block.id[lane] = static_cast<std::int32_t>(id);
    block.used[lane] = -1;
    block.opens[lane] = opens ? -1 : 0;
  }

  /// Shows `test` each small branch once whose arc overlaps the one from `first` to `last`.
  template <class Test>
  void scan(Point first, Point last, std::uint64_t mask, Test&& test) {
    const auto low = static_cast<std::int32_t>(mask);
    const auto high = static_cast<std::int32_t>(mask >> 32U);
    const auto scan_sector = [&](Index sector, bool whole) {
      scanned += sectors_[sector].size();
      for (const Block& block : sectors_[sector])
        test(block, (whole ? block.used : block.opens) & (((block.mask_low & low) | (block.mask_high & high)) == 0));
    };
    scan_sector(any_heading, true);
    for_sectors(first, last, scan_sector);
  }

  double weight_ = 1;
  Point origin_;
  double per_length_ = 1;
  double per_cost_ = 1;
  std::array<std::vector<Block>, sectors + 1> sectors_;
  std::array<Index, sectors + 1> counts_{};
};

}  // namespace wsmt

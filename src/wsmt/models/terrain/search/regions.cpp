#include "wsmt/models/terrain/search/regions.hpp"

#include <atomic>

#include "wsmt/models/terrain/search/tuning.hpp"
#include "wsmt/support/parallel.hpp"

namespace wsmt::terrain {

struct Regions::Tile {
  GridPoint low;
  GridPoint end;
  /// Its nodes that are not of the grid.
  std::vector<Index> further{};

  [[nodiscard]] bool has(GridPoint p) const { return p.x >= low.x && p.y >= low.y && p.x < end.x && p.y < end.y; }
  [[nodiscard]] bool has_on_rim(GridPoint p) const {
    return p.x == low.x || p.y == low.y || p.x + 1 == end.x || p.y + 1 == end.y;
  }

  template <class Visit>
  void for_grid(int stride, Visit visit) const {
    for (int y = low.y; y < end.y; y += stride) {
      for (int x = low.x; x < end.x; x += stride) visit(GridPoint{x, y});
    }
  }
};

Regions::Regions(const Lattice& lattice, int block, const Random& random, const Monitor& monitor)
    : lattice_(lattice), labels_(lattice.size()) {
  const int side = block * std::max(4, tuning::tile_side / block);
  std::vector<Tile> tiles;
  Tile{{}, {lattice.columns(), lattice.rows()}}.for_grid(side, [&](GridPoint low) {
    tiles.push_back({low, {std::min(low.x + side, lattice.columns()), std::min(low.y + side, lattice.rows())}});
  });
  const int across = (lattice.columns() + side - 1) / side;
  for (Index node = lattice.grid_size(); node < lattice.size(); ++node) {
    const GridPoint p = lattice.grid_point(node);
    tiles[static_cast<Index>(p.y / side * across + p.x / side)].further.push_back(node);
  }
  std::atomic<int> done = 0;
  for_each_in_parallel(tiles.size(), [&](std::size_t i) {
    if (monitor.stopped()) return;
    grow(tiles[i], block, random.fork(i));
    monitor.report("cheapest paths", ++done / static_cast<double>(tiles.size()));
  });
  std::vector<std::vector<Link>> links(tiles.size());
  for_each_in_parallel(tiles.size(), [&](std::size_t i) {
    if (!monitor.stopped()) links[i] = links_from(tiles[i]);
  });
  if (monitor.stopped()) return;
  for (const std::vector<Link>& own : links) links_.insert(links_.end(), own.begin(), own.end());
}

Index Regions::sample_in(GridPoint low, GridPoint end, Random& random) const {
  const Terrain& terrain = lattice_.terrain();
  std::tuple best{infinity, 0.0, no_index};
  const auto offer = [&](GridPoint p) {
    const double noise = random.uniform();
    const double factor = terrain.surface.factor(terrain.position(lattice_.at(p)));
    best = std::min(best, {factor * (1 + tuning::sample_noise * noise), noise, lattice_.node(p)});
  };
  if (terrain.surface.has_costs()) {
    Tile{low, end}.for_grid(1, offer);
  } else {
    const auto within = [&](int first, int last) {
      return first + static_cast<int>(random.below(static_cast<Index>(last - first)));
    };
    offer({within(low.x, end.x), within(low.y, end.y)});
  }
  const Index node = std::get<2>(best);
  return node != no_index && terrain.is_open(terrain.position(lattice_.at(node))) ? node : no_index;
}

void Regions::grow(const Tile& tile, int block, Random random) {
  const Terrain& terrain = lattice_.terrain();
  const std::vector<GridPoint> steps = steps_up_to(1);
  graph::Queue queue;
  const auto add_base = [&](Index node) {
    labels_[node] = {0, no_index, node};
    queue.push(0, node);
  };
  const auto settle = [&] {
    lattice_.settle(queue, steps, [&](Index node, GridPoint p) { return tile.has(p) ? &labels_[node] : nullptr; });
  };
  for (const Index node : tile.further) {
    if (node < lattice_.terminal(lattice_.terminals()) || lattice_.is_tap(node)) add_base(node);
  }
  tile.for_grid(block, [&](GridPoint low) {
    const Index node =
        sample_in(low, {std::min(low.x + block, tile.end.x), std::min(low.y + block, tile.end.y)}, random);
    if (node != no_index) add_base(node);
  });
  settle();
  // What has no way out of the tile needs no base.
  const auto reach = [&](Index node) {
    if (labels_[node].base != no_index) return;
    if (node < lattice_.grid_size() && !terrain.is_open(terrain.position(lattice_.at(node)))) return;
    add_base(node);
    settle();
  };
  std::ranges::for_each(tile.further, reach);
  tile.for_grid(1, [&](GridPoint p) {
    if (tile.has_on_rim(p) || !lattice_.arcs(lattice_.node(p)).empty()) reach(lattice_.node(p));
  });
}

std::vector<Regions::Link> Regions::links_from(const Tile& tile) const {
  const Terrain& terrain = lattice_.terrain();
  std::vector<Link> links;
  std::unordered_map<std::uint64_t, std::size_t> known;
  const auto offer = [&](Index from, Index to, const auto& cost) {
    const Edge bases = ordered({labels_[from].base, labels_[to].base});
    if (bases.a == bases.b || bases.b == no_index) return;
    const auto [entry, is_new] = known.try_emplace(std::uint64_t{bases.a} << 32U | bases.b, links.size());
    Link& best = is_new ? links.emplace_back() : links[entry->second];
    const double ends = labels_[from].distance + labels_[to].distance;
    if (ends >= best.cost) return;
    if (const double sum = ends + cost(); sum < best.cost) best = {{from, to}, sum};
  };
  tile.for_grid(1, [&](GridPoint p) {
    for (const GridPoint step : {GridPoint{1, 0}, {-1, 1}, {0, 1}, {1, 1}}) {
      const GridPoint next{p.x + step.x, p.y + step.y};
      if (lattice_.has(next))
        offer(lattice_.node(p), lattice_.node(next), [&] { return terrain.cost(lattice_.at(p), lattice_.at(next)); });
    }
  });
  for (const Index node : tile.further) {
    for (const Lattice::Arc& arc : lattice_.arcs(node)) offer(node, arc.to, [&] { return arc.cost; });
  }
  std::erase_if(links, [](const Link& link) { return link.cost == infinity; });
  return links;
}

std::vector<Index> Regions::path_over(const Link& link) const {
  std::vector<Index> path;
  for (Index node = link.ends.a; node != no_index; node = labels_[node].previous) path.push_back(node);
  std::ranges::reverse(path);
  for (Index node = link.ends.b; node != no_index; node = labels_[node].previous) path.push_back(node);
  return path;
}

}  // namespace wsmt::terrain

// From the leaves to the root, each key path gets the cost of joining all beneath it to each node of its band. That is
// Dijkstra's algorithm, started from the sums of its children's costs, as in the method of Dreyfus and Wagner.
#include "wsmt/models/terrain/search/band.hpp"

#include "wsmt/geometry/polygon.hpp"
#include "wsmt/models/terrain/search/tuning.hpp"
#include "wsmt/support/parallel.hpp"

namespace wsmt::terrain {
namespace {

using Label = Lattice::Label;

/// The labels in the squares that a line passes, and in those next to them.
class Band {
 public:
  Band(const Lattice& lattice, const Polyline& line, int side) : lattice_(lattice), side_(side) {
    const Box box = box_of_points(line);
    const GridPoint low = lattice.grid_point(box.low);
    const GridPoint high = lattice.grid_point(box.high);
    first_ = {std::max(0, low.x / side - 1) * side, std::max(0, low.y / side - 1) * side};
    for (int x = 0; x < high.x - first_.x + 2 * side; ++x) columns_.push_back({x / side, x % side});
    const int across = columns_.back().square + 1;
    for (int y = 0; y < high.y - first_.y + 2 * side; ++y) rows_.push_back({y / side * across, y % side * side});
    starts_.assign(static_cast<Index>(rows_.back().square + across), no_index);
    for (std::size_t i = 0; i < line.size(); ++i) {
      const Point way = line[std::min(i + 1, line.size() - 1)] - line[i];
      const int steps = 1 + static_cast<int>(2 * norm(way) / (side * lattice.spacing()));
      for (int k = 0; k < steps; ++k) add_squares_round(lattice.grid_point(line[i] + 1.0 * k / steps * way));
    }
    labels_.resize(squares_.size() * static_cast<Index>(side * side));
  }

  /// Null outside the band.
  [[gnu::always_inline]] Label* operator()(Index node, GridPoint p) {
    const auto x = static_cast<Index>(p.x - first_.x);
    const auto y = static_cast<Index>(p.y - first_.y);
    if (x >= columns_.size() || y >= rows_.size()) return nullptr;
    const Index start = starts_[static_cast<Index>(columns_[x].square + rows_[y].square)];
    if (start == no_index) return nullptr;
    return node < lattice_.grid_size() ? &labels_[start + static_cast<Index>(columns_[x].within + rows_[y].within)]
                                       : &further_[node];
  }
  Label* operator()(Index node) { return (*this)(node, lattice_.grid_point(node)); }
  double cost_at(Index node) {
    const Label* const label = (*this)(node);
    return label != nullptr ? label->distance : infinity;
  }

  /// In the order of their numbers, for the further ones.
  [[nodiscard]] std::vector<Index> nodes() const {
    std::vector<Index> all;
    for (const auto& [node, label] : further_) all.push_back(node);
    for (const GridPoint low : squares_) {
      for (int i = 0; i < side_ * side_; ++i) {
        if (const GridPoint p{low.x + i % side_, low.y + i / side_}; lattice_.has(p)) all.push_back(lattice_.node(p));
      }
    }
    return all;
  }

 private:
  /// What a column or a row adds to the number of a square, and to that of a node within it.
  struct Part {
    int square;
    int within;
  };

  void add_squares_round(GridPoint p) {
    for (int i = 0; i < 9; ++i) {
      const GridPoint low{(p.x / side_ + i % 3 - 1) * side_, (p.y / side_ + i / 3 - 1) * side_};
      const auto x = static_cast<Index>(low.x - first_.x);
      const auto y = static_cast<Index>(low.y - first_.y);
      if (x >= columns_.size() || y >= rows_.size()) continue;
      Index& start = starts_[static_cast<Index>(columns_[x].square + rows_[y].square)];
      if (start != no_index) continue;
      start = static_cast<Index>(squares_.size()) * static_cast<Index>(side_ * side_);
      squares_.push_back(low);
    }
  }

  const Lattice& lattice_;
  int side_;
  GridPoint first_;
  std::vector<Part> columns_;
  std::vector<Part> rows_;
  std::vector<Index> starts_;
  std::vector<GridPoint> squares_;
  std::vector<Label> labels_;
  std::map<Index, Label> further_;
};

struct KeyPath {
  Polyline line;
  Index parent;
  /// A leaf starts at this, and any other where its children meet.
  Index terminal = no_index;
  std::vector<Index> children{};
  /// The most key paths between it and a leaf.
  Index height = 0;
  std::optional<Band> band{};
};

/// The first ends at the root. Each comes after its parent. A terminal that is no leaf becomes one, beside a junction.
std::vector<KeyPath> key_paths_of(const Component& tree) {
  std::vector<Index> children(tree.size());
  for (const Vertex& vertex : std::span(tree).subspan(1)) ++children[vertex.parent];
  const auto is_key = [&](Index v) { return children[v] != 1 || tree[v].terminal != no_index; };
  std::vector<KeyPath> paths{{{tree[0].at}, no_index}};
  std::vector<Index> path_of(tree.size());
  for (Index v = 1; v < tree.size(); ++v) {
    const Index parent = tree[v].parent;
    path_of[v] = path_of[parent];
    if (parent == 0 ? children[0] > 1 : is_key(parent)) {
      path_of[v] = static_cast<Index>(paths.size());
      paths.push_back({{tree[parent].at}, path_of[parent]});
    }
    paths[path_of[v]].line.push_back(tree[v].at);
    if (children[v] == 0) paths[path_of[v]].terminal = tree[v].terminal;
    if (children[v] > 0 && tree[v].terminal != no_index) paths.push_back({{tree[v].at}, path_of[v], tree[v].terminal});
  }
  for (auto p = static_cast<Index>(paths.size()); p-- > 1;) {
    KeyPath& parent = paths[paths[p].parent];
    parent.children.push_back(p);
    parent.height = std::max(parent.height, paths[p].height + 1);
  }
  return paths;
}

void label(const Lattice& lattice, std::vector<KeyPath>& paths, KeyPath& path, tuning::BandSize size) {
  Band& band = path.band.emplace(lattice, path.line, size.width);
  graph::Queue queue;
  const auto start_at = [&](Index node, double cost) {
    if (Label* const own = band(node); own != nullptr && cost < infinity) {
      own->distance = cost;
      queue.push(cost, node);
    }
  };
  if (path.children.empty()) {
    start_at(lattice.terminal(path.terminal), 0);
  } else {
    const Index shortest = std::ranges::min(path.children, {}, [&](Index child) { return paths[child].line.size(); });
    for (const Index node : paths[shortest].band->nodes()) {
      double sum = 0;
      for (const Index child : path.children) sum += paths[child].band->cost_at(node);
      start_at(node, sum);
    }
  }
  lattice.settle(queue, steps_up_to(size.longest_step), band);
}

Index best_root(const Lattice& lattice, const Vertex& root, Band& band) {
  if (root.terminal != no_index) return lattice.terminal(root.terminal);
  std::pair best{infinity, no_index};
  for (const Index node : band.nodes()) {
    if (lattice.is_tap(node)) best = std::min(best, {band.cost_at(node), node});
  }
  return best.second;
}

Component cheapest_within(const Lattice& lattice, const Component& tree, tuning::BandSize size,
                          const Monitor& monitor) {
  std::vector<KeyPath> paths = key_paths_of(tree);
  const Buckets<Index> levels(paths[0].height + 1, [&](auto put) {
    for (Index p = 0; p < paths.size(); ++p) put(paths[p].height, p);
  });
  for (Index height = 0; height <= paths[0].height; ++height) {
    for_blocks(levels[height].size(), 1, [&](std::size_t i, std::size_t) {
      if (!monitor.stopped()) label(lattice, paths, paths[levels[height][i]], size);
    });
    if (monitor.stopped()) return tree;
  }
  const Index root = best_root(lattice, tree[0], *paths[0].band);
  if (root == no_index || paths[0].band->cost_at(root) == infinity) return tree;

  Component found{{lattice.at(root), no_index, tree[0].terminal, tree[0].is_tap}};
  std::vector<std::pair<Index, Index>> ends(paths.size());  // the node and the vertex at which each path starts
  for (Index p = 0; p < paths.size(); ++p) {
    auto [node, vertex] = p == 0 ? std::pair(root, Index{0}) : ends[paths[p].parent];
    Band& band = *paths[p].band;
    while (band(node)->previous != no_index) {
      node = band(node)->previous;
      found.push_back({lattice.at(node), std::exchange(vertex, static_cast<Index>(found.size()))});
    }
    if (paths[p].children.empty()) found.push_back({lattice.at(node), vertex, paths[p].terminal});
    ends[p] = {node, vertex};
  }
  return found;
}

}  // namespace

Component cheapest_in_band(const Lattice& lattice, const Component& tree, int block, const Monitor& monitor) {
  const int width = std::max(block, tuning::least_band_width);
  if (!lattice.terrain().surface.has_critical_slope())
    return cheapest_within(lattice, tree, {width, tuning::band_step}, monitor);
  if (width <= 2 * tuning::fine_band_on_slopes.width)
    return cheapest_within(lattice, tree, {width, tuning::fine_band_on_slopes.longest_step}, monitor);
  return cheapest_within(lattice, cheapest_within(lattice, tree, {width, tuning::wide_band_step_on_slopes}, monitor),
                         tuning::fine_band_on_slopes, monitor);
}

}  // namespace wsmt::terrain

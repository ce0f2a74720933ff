#include "wsmt/film/film_state.hpp"

#include <bit>
#include <cassert>
#include <utility>

namespace wsmt {

template <class At>
FilmState<At>::FilmState(const TreeOf<At>& start) : terminals_(start.terminals()) {
  const std::vector<double> weights = weights_of_vertices(start.weights, start.vertices(), start.edges);
  vertices_.reserve(3 * std::size_t{start.vertices()});  // pages never touched cost nothing, unlike moving them all
  for (Index v = 0; v < start.vertices(); ++v) {
    vertices_.push_back({start.points[v], weights[v], {}});
    note_change(v);
  }
  for (const Edge e : start.edges) {
    vertices_[e.a].around.push_back(e.b);
    vertices_[e.b].around.push_back(e.a);
  }
}

template <class At>
Index FilmState<At>::add_steiner_point(At at, double film_weight) {
  vertices_.push_back({at, film_weight, {}});
  return size() - 1;
}

template <class At>
void FilmState<At>::join(Index a, Index b) {
  assert(a != b && !joined({a, b}));
  for (const auto& [from, to] : {Edge{a, b}, Edge{b, a}}) {
    vertices_[from].around.push_back(to);
    note_change(from);
  }
  if (tracks_edges) unchecked.push_back(a);
}

template <class At>
void FilmState<At>::cut(Index a, Index b) {
  assert(joined({a, b}));
  for (const auto& [from, to] : {Edge{a, b}, Edge{b, a}}) {
    auto& around = vertices_[from].around;
    *std::ranges::find(around, to) = around.back();
    around.pop_back();
    if (!is_terminal(from)) note_change(from);  // losing an edge narrows no angle at a terminal
  }
}

template <class At>
void FilmState<At>::merge(Index steiner, Index into) {
  assert(!is_terminal(steiner));
  while (!around(steiner).empty()) {
    const Index v = around(steiner).back();
    cut(steiner, v);
    if (v != into) join(into, v);
  }
}

template <class At>
FilmOf<At> FilmState<At>::snapshot(std::span<const double> terminal_weights) const {
  FilmOf<At> film{{{}, {terminal_weights.begin(), terminal_weights.end()}, {}}, {}, counts};
  film.tree.points.reserve(size());
  film.tree.edges.reserve(size());
  film.weights.reserve(size());
  std::vector<Index> renumbered(size() - terminals_);
  for (Index v = 0; v < size(); ++v) {
    if (!is_terminal(v) && around(v).empty()) continue;
    const Index index = film.tree.vertices();
    if (!is_terminal(v)) renumbered[v - terminals_] = index;
    film.tree.points.push_back(at(v));
    film.weights.push_back(vertices_[v].film_weight);
    for (const Index other : around(v)) {
      if (other < v) film.tree.edges.push_back({is_terminal(other) ? other : renumbered[other - terminals_], index});
    }
  }
  return film;
}

SortedWork::SortedWork(std::vector<Index>& list) : sorted_(std::exchange(list, {})) {
  const std::size_t words = sorted_.empty() ? 0 : std::ranges::max(sorted_) / 64 + 1;
  if (words > 8 * sorted_.size()) {
    std::ranges::sort(sorted_);
    sorted_.erase(std::unique(sorted_.begin(), sorted_.end()), sorted_.end());
    return;
  }
  present_.resize(words);
  for (const Index v : sorted_) present_[v / 64] |= std::uint64_t{1} << (v % 64);
  sorted_.clear();
  for (Index word = 0; word < words; ++word) {
    for (std::uint64_t bits = present_[word]; bits != 0; bits &= bits - 1) {
      sorted_.push_back(64 * word + static_cast<Index>(std::countr_zero(bits)));
    }
  }
}

template <class At>
bool ComponentCopy<At>::load(const FilmState<At>& film, Index seed, const SortedWork& seeds) {
  if (film.around(seed).empty()) return false;
  vertices.assign(1, seed);
  parents_.assign(1, no_index);
  for (Index s = 0; s < vertices.size(); ++s) {
    for (const Index v : film.around(vertices[s])) {
      if (film.is_terminal(v) || (s > 0 && v == vertices[parents_[s]])) continue;
      if (v < seed && seeds.contains(v)) return false;
      vertices.push_back(v);
      parents_.push_back(s);
    }
  }
  steiner_points = static_cast<Index>(vertices.size());
  junctions.resize(2 * std::size_t{steiner_points} + 2);
  Index next_child = 1;
  for (Index s = 0; s < steiner_points; ++s) {
    junctions[s] = {film.at(vertices[s]), {}, false};
    for (std::size_t k = 0; k < 3; ++k) {
      const Index v = film.around(vertices[s])[k];
      Index& link = junctions[s].around[k];
      if (film.is_terminal(v)) {
        link = static_cast<Index>(vertices.size());
        junctions[link] = {film.at(v)};
        vertices.push_back(v);
      } else {
        link = s > 0 && v == vertices[parents_[s]] ? parents_[s] : next_child++;
      }
    }
  }
  return true;
}

template class FilmState<Point>;
template class FilmState<Point3>;
template struct ComponentCopy<Point>;
template struct ComponentCopy<Point3>;

}  // namespace wsmt

#include "wsmt/models/zones/settle/embedded_forest.hpp"

#include <cassert>

namespace wsmt::zones {

EmbeddedForest::EmbeddedForest(std::span<const Location> fixed) : fixed_(static_cast<Index>(fixed.size())) {
  for (const Location& one : fixed) add(one);
}

double EmbeddedForest::cost() const {
  double sum = 0;
  for_edges([&](Index v, const Link& link) { sum += cost(v, link); });
  return sum;
}

std::vector<Index> EmbeddedForest::taps() const {
  std::vector<Index> all;
  for (Index v = 0; v < size(); ++v) {
    if (is_tap(v) && (is_fixed(v) || !links(v).empty())) all.push_back(v);
  }
  return all;
}

Index EmbeddedForest::add(const Location& location) {
  vertices_.push_back({location, {}});
  return size() - 1;
}

void EmbeddedForest::join(Index a, Index b, double factor) {
  assert(a != b && factor > 0);
  vertices_[a].links.push_back({b, factor});
  vertices_[b].links.push_back({a, factor});
}

double EmbeddedForest::part(Index a, Index b) {
  assert(are_joined(a, b));
  const auto drop = [&](Index from, Index to) {
    Links& all = vertices_[from].links;
    const auto found = std::ranges::find(all, to, &Link::to);
    const double factor = found->factor;
    all.erase(found);
    return factor;
  };
  drop(b, a);
  return drop(a, b);
}

void EmbeddedForest::lay(Index a, Index b, const Pieces& pieces) {
  for (const Piece& piece : pieces) {
    const Index next = &piece == &pieces.back() ? b : add(piece.end);
    join(a, next, piece.factor);
    a = next;
  }
}

void EmbeddedForest::lay(Index a, Index b, const Subdivision& subdivision) {
  Pieces pieces;
  subdivision.trace(location(a), location(b), pieces);
  lay(a, b, pieces);
}

void EmbeddedForest::contract(Index v, Index into) {
  assert(!is_fixed(v));
  part(v, into);
  if (is_tap(v)) set_tap(into);
  while (!links(v).empty()) {
    const Index other = links(v).back().to;
    join(into, other, part(v, other));
  }
}

Index EmbeddedForest::prune(Index v) {
  while (!is_anchored(v) && links(v).size() == 1) {
    const Index next = links(v)[0].to;
    part(v, next);
    v = next;
  }
  return v;
}

void EmbeddedForest::insert(const EmbeddedForest& other, std::span<const Index> places) {
  assert(places.size() == other.fixed());
  std::vector<Index> numbers(places.begin(), places.end());
  numbers.reserve(other.size());
  for (Index v = other.fixed(); v < other.size(); ++v)
    numbers.push_back(other.links(v).empty() ? no_index : add(other.location(v)));
  for (const Index tap : other.taps()) set_tap(numbers[tap]);
  other.for_edges([&](Index v, const Link& link) { join(numbers[v], numbers[link.to], link.factor); });
}

EmbeddedForest EmbeddedForest::compacted() const {
  EmbeddedForest forest({});
  forest.fixed_ = fixed_;
  forest.vertices_.reserve(size());
  std::vector<Index> places(fixed_);
  for (Index v = 0; v < fixed_; ++v) places[v] = forest.add(location(v));
  forest.insert(*this, places);
  return forest;
}

}  // namespace wsmt::zones

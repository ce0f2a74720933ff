#include "wsmt/models/zones/settle/web.hpp"

namespace wsmt::zones {

Web::Web(std::span<const Spot> fixed) : fixed_(static_cast<Index>(fixed.size())) {
  for (const Spot& one : fixed) add(one);
}

double Web::cost() const {
  double sum = 0;
  for_edges([&](Index v, const Link& link) { sum += cost(v, link); });
  return sum;
}

Index Web::add(const Spot& spot) {
  vertices_.push_back({spot, {}});
  return size() - 1;
}

void Web::join(Index a, Index b, double factor) {
  vertices_[a].links.push_back({b, factor});
  vertices_[b].links.push_back({a, factor});
}

double Web::part(Index a, Index b) {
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

void Web::lay(Index a, Index b, const Pieces& pieces) {
  for (const Piece& piece : pieces) {
    const Index next = &piece == &pieces.back() ? b : add(piece.end);
    join(a, next, piece.factor);
    a = next;
  }
}

void Web::lay(Index a, Index b, const Terrain& terrain) {
  Pieces pieces;
  terrain.trace(spot(a), spot(b), pieces);
  lay(a, b, pieces);
}

void Web::contract(Index v, Index into) {
  part(v, into);
  while (!links(v).empty()) {
    const Index other = links(v).back().to;
    join(into, other, part(v, other));
  }
}

Index Web::prune(Index v) {
  while (!is_fixed(v) && links(v).size() == 1) {
    const Index next = links(v)[0].to;
    part(v, next);
    v = next;
  }
  return v;
}

void Web::insert(const Web& other, std::span<const Index> places) {
  std::vector<Index> numbers(places.begin(), places.end());
  numbers.reserve(other.size());
  for (Index v = other.fixed(); v < other.size(); ++v)
    numbers.push_back(other.links(v).empty() ? no_index : add(other.spot(v)));
  other.for_edges([&](Index v, const Link& link) { join(numbers[v], numbers[link.to], link.factor); });
}

Web Web::compacted() const {
  Web web({});
  web.fixed_ = fixed_;
  web.vertices_.reserve(size());
  std::vector<Index> places(fixed_);
  for (Index v = 0; v < fixed_; ++v) places[v] = web.add(spot(v));
  web.insert(*this, places);
  return web;
}

}  // namespace wsmt::zones

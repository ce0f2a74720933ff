#include "wsmt/models/zones/search/rejoin.hpp"

namespace wsmt::zones {

void Rejoiner::push(float cost, Index item) {
  heap_.emplace_back(cost, item);
  std::ranges::push_heap(heap_, std::greater{}, &Entry::first);
}

void Rejoiner::reach(Index node, Label label) {
  if (labels_[node].move == move_ && labels_[node].cost <= label.cost) return;
  labels_[node] = label;
  push(label.cost, node);
}

float Rejoiner::price_of(const Attachment& attachment) const {
  const auto [a, b] = attachment.edge;
  const std::uint64_t name = attachment.is_tap() ? std::uint64_t{no_index} + attachment.node
                             : a == b            ? tree_index_.path_costs.size() + a
                                                 : tree_index_.paths[a];
  return static_cast<float>(attachment.cost + most_noise_ * noise_.fork(name).uniform());
}

void Rejoiner::start_from(Index piece) {
  for (const Index f : ruin_->sources) {
    const Attachment& attachment = tree_index_.attachments[f];
    if (ruin_->piece_of(attachment) == piece) reach(attachment.node, {price_of(attachment), move_, no_index, f});
  }
}

void Rejoiner::start_at_random_node(Random& random) {
  const auto cut_end = [&] { return ruin_->forest.at(ruin_->cut_ends[random.below(ruin_->cut_ends.size())]); };
  const Point one = random.chance(0.5) ? ruin_->centre : cut_end();
  const Point span = cut_end() - one;
  const Point along = one + random.uniform() * span;
  std::vector<Index> nearest;
  roadmap_.nearest(along + 1.5 * (random.uniform() - 0.5) * perpendicular(span), 1, nearest);
  reach(nearest[0], {0, move_, no_index, no_index, ruin_->forest.add(roadmap_.location(nearest[0]))});
}

Index Rejoiner::search(double most) {
  while (!heap_.empty() && heap_[0].first <= most) {
    std::ranges::pop_heap(heap_, std::greater{}, &Entry::first);
    const float cost = heap_.back().first;
    const Index item = heap_.back().second;
    heap_.pop_back();
    if (item >= roadmap_.size()) {
      if (!is_joined_[ruin_->piece_of(tree_index_.attachments[item - roadmap_.size()])]) return item - roadmap_.size();
      continue;
    }
    if (cost > labels_[item].cost) continue;
    ++work_;
    tree_index_.for_attachments_at(item, [&](Index f) {
      const Index piece = ruin_->piece_of(tree_index_.attachments[f]);
      if (piece != no_index && !is_joined_[piece])
        push(cost + price_of(tree_index_.attachments[f]), roadmap_.size() + f);
    });
    for (const auto [to, more] : roadmap_.arcs(item)) reach(to, {cost + more, move_, item});
  }
  return no_index;
}

Index Rejoiner::vertex_at(const Attachment& attachment) {
  EmbeddedForest& forest = ruin_->forest;
  if (attachment.is_tap()) {
    forest.set_tap(forest.add(attachment.location));
    return forest.size() - 1;
  }
  const Point at = attachment.location.at;
  Edge edge = attachment.edge;
  for (const auto& [split, middle] : splits_) {
    if (split == edge)
      (dot(at - forest.at(middle), forest.at(edge.a) - forest.at(middle)) > 0 ? edge.b : edge.a) = middle;
  }
  for (const Index end : {edge.a, edge.b}) {
    if (forest.at(end) == at) return end;
  }
  const Index middle = forest.add(attachment.location);
  const double factor = forest.part(edge.a, edge.b);
  forest.join(edge.a, middle, factor);
  forest.join(middle, edge.b, factor);
  splits_.emplace_back(edge, middle);
  return middle;
}

void Rejoiner::lay_path(const Attachment& end) {
  EmbeddedForest& forest = ruin_->forest;
  Pieces pieces;
  Index last = vertex_at(end);
  const auto go_to = [&](Index vertex) {
    ruin_->cut_ends.push_back(last);
    spent_ += subdivision_.trace(forest.location(last), forest.location(vertex), pieces);
    forest.lay(last, vertex, pieces);
    last = vertex;
  };
  for (Index node = end.node; node != no_index;) {
    const Label label = labels_[node];
    go_to(label.vertex != no_index ? label.vertex : forest.add(roadmap_.location(node)));
    labels_[node] = {0, move_, no_index, no_index, last};
    if (label.vertex == no_index) push(0, node);
    if (label.attachment != no_index) go_to(vertex_at(tree_index_.attachments[label.attachment]));
    node = label.parent;
  }
  ruin_->cut_ends.push_back(last);
}

bool Rejoiner::rejoin(Ruin& ruin, Random& random) {
  ruin_ = &ruin;
  ++move_;
  heap_.clear();
  splits_.clear();
  is_joined_.assign(ruin.piece_count, false);
  noise_ = Random(random.bits());
  most_noise_ = tuning_.noise * random.uniform() * ruin.mean_saving();
  spent_ = 0;
  // The first paths of a star may start only from each other, so that they keep to its node.
  const bool is_star = random.chance(tuning_.star_chance);
  const Index held = is_star ? 2 + random.below(2) : 0;
  std::vector<Index> waiting;
  Index joined = 0;
  const auto join = [&](Index piece) {
    is_joined_[piece] = true;
    waiting.push_back(piece);
    for (++joined; joined >= held && !waiting.empty(); waiting.pop_back()) start_from(waiting.back());
  };
  is_star ? start_at_random_node(random) : join(random.below(ruin.piece_count));
  while (joined < ruin.piece_count) {
    const Index found = search(tuning_.most_cost * ruin.saving - spent_ + most_noise_);
    if (found == no_index) return false;
    lay_path(tree_index_.attachments[found]);
    join(ruin.piece_of(tree_index_.attachments[found]));
  }
  return spent_ <= tuning_.most_cost * ruin.saving;
}

}  // namespace wsmt::zones

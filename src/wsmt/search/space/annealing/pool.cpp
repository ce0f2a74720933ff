#include "wsmt/search/space/annealing/pool.hpp"

#include "wsmt/support/random.hpp"

namespace wsmt::space {
namespace {

std::uint64_t key_of(Index terminal) { return Random(terminal).bits(); }

}  // namespace

Index Pool::add(const Component& component) {
  const auto [entry, is_new] = numbers_.try_emplace(component.key, static_cast<Index>(components_.size()));
  if (is_new) components_.push_back(component);
  if (Component& known = components_[entry->second]; component.cost < known.cost) known = component;
  return entry->second;
}

Index Pool::add_edge(const ChangingTree& tree, Edge terminals) {
  const auto [a, b] = terminals;
  return add({key_of(a) + key_of(b), tree.cost(a, b), {{a, no_index, tree.at(a)}, {b, 0, tree.at(b)}}});
}

std::vector<Index> Pool::add(const ChangingTree& tree) {
  std::vector<Index> numbers;
  std::vector<bool> is_seen(tree.capacity());
  std::vector<Index> vertices;
  Component component;
  for (Index t = 0; t < tree.terminals(); ++t) {
    for (const Index first : tree.around(t)) {
      if (first < t || is_seen[first]) continue;
      vertices = {t, first};
      component.nodes = {{t, no_index, tree.at(t)}, {no_index, 0, tree.at(first)}};
      component.key = key_of(t);
      component.cost = 0;
      for (Index i = 1; i < vertices.size(); ++i) {
        const Index v = vertices[i];
        const Index parent = vertices[component.nodes[i].parent];
        component.cost += tree.cost(v, parent);
        if (tree.is_terminal(v)) {
          component.key += key_of(component.nodes[i].terminal = v);
          continue;
        }
        is_seen[v] = true;
        for (const Index next : tree.around(v)) {
          if (next == parent) continue;
          vertices.push_back(next);
          component.nodes.push_back({no_index, i, tree.at(next)});
        }
      }
      numbers.push_back(add(component));
    }
  }
  return numbers;
}

Tree3 Pool::tree_of(std::span<const Index> chosen, const Tree3& sites) const {
  Tree3 tree = sites.bare();
  std::vector<Index> numbers;
  for (const Index i : chosen) {
    numbers.clear();
    for (const auto& [terminal, parent, at] : components_[i].nodes) {
      numbers.push_back(terminal != no_index ? terminal : tree.vertices());
      if (terminal == no_index) tree.points.push_back(at);
      if (parent != no_index) tree.edges.push_back({numbers[parent], numbers.back()});
    }
  }
  return tree;
}

}  // namespace wsmt::space

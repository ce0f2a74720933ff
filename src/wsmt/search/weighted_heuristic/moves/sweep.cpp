#include "wsmt/search/weighted_heuristic/moves/sweep.hpp"

#include <utility>

#include "wsmt/search/weighted_heuristic/tuning.hpp"

namespace wsmt {
namespace {

constexpr Index crossing_bits = 13;

float bonus_for(int pairs) { return weighted_tuning.pairs.bonus * static_cast<float>(pairs); }

/// The pieces that have at least one, two and three neighbours in a set.
struct Border {
  Border(SmallSet covered, std::span<const SmallSet> neighbours) {
    for_each_of(covered, [&](Index piece) {
      thrice |= twice & neighbours[piece];
      twice |= once & neighbours[piece];
      once |= neighbours[piece];
    });
  }

  [[nodiscard]] int pairs_with(SmallSet pieces) const {
    return count_of(pieces & (once ^ twice ^ thrice)) + 2 * count_of(pieces & twice);
  }

  SmallSet once = 0;
  SmallSet twice = 0;
  SmallSet thrice = 0;
};

}  // namespace

void Sweep::reset(const MasterProblem& master) {
  master_ = &master;
  const Window& window = master.window();
  frame_ = {sites_.points[first_of(window.freed)], 2 * near_.mean_spacing(window.freed)};
  edges_.clear();
  Box box;  // which few columns leave
  for_each_of(window.freed, [&](Index t) { box.add(sites_.points[t]); });
  obstacles_.clear();
  for (const FullComponent* obstacle : window.obstacles) {
    Layout layout{obstacle->box, edges_.new_list()};
    edges_.add(layout.edges, *obstacle, frame_, box);
    if (layout.edges.size > 0) obstacles_.push_back(layout);
  }
  layouts_.assign(master.columns().size(), unknown);
  laid_out_.clear();
  crossings_.assign(std::size_t{1} << crossing_bits, 0);
}

void Sweep::file_options() {
  const Window& window = master_->window();
  for (auto* lists : {&options_, &turned_options_}) {
    lists->resize(Window::main_piece);
    for (std::vector<Option>& list : *lists) list.clear();
  }
  for (Index i = 0; i < layouts_.size(); ++i) {
    if (layouts_[i] == unusable) continue;
    const MasterProblem::Column& column = master_->columns()[i];
    options_[first_of(column.covered)].push_back({column.covered, column.reduced_cost, i});
    if (column.parent == Window::main_piece) continue;
    const SmallSet pieces = column.covered | small_only(column.parent);
    const float reduced = column.reduced_cost - master_->net_price(column.parent) -
                          bonus_for(count_of(window.neighbours[column.parent] & column.covered));
    for (const Index piece : {first_of(pieces), first_of(pieces & (pieces - 1))})
      turned_options_[piece].push_back({pieces, reduced, i});
  }
  work_ += weighted_tuning.work.column * static_cast<double>(layouts_.size());
}

bool Sweep::lay_out(Index column) {
  if (layouts_[column] != unknown) return layouts_[column] != unusable;
  layouts_[column] = unusable;
  const MasterProblem::Column& source = master_->columns()[column];
  const bool exists = source.pool->construct(source.index, sites_, component_);
  work_ += weighted_tuning.work.node * component_.size();
  if (!exists) return false;
  Layout layout{component_.box, edges_.new_list()};
  edges_.add(layout.edges, component_, frame_, layout.box);
  if (std::ranges::any_of(obstacles_, [&](const Layout& obstacle) {
        return obstacle.box.overlaps(layout.box) && edges_.cross(obstacle.edges, layout.edges);
      }))
    return false;
  layouts_[column] = static_cast<Index>(laid_out_.size());
  laid_out_.push_back(layout);
  return true;
}

bool Sweep::cross(Index layout, Index other) {
  if (!laid_out_[layout].box.overlaps(laid_out_[other].box)) return false;
  const std::uint64_t key = (std::uint64_t{layout + 1} << 32U | other) << 1U;
  std::uint64_t& known = crossings_[key * 0x9e3779b97f4a7c15U >> (64 - crossing_bits)];
  if (known >> 1U != key >> 1U) known = key | (edges_.cross(laid_out_[layout].edges, laid_out_[other].edges) ? 1 : 0);
  return (known & 1U) != 0;
}

/// Whether the way up from its last column leads back to that.
bool Sweep::closes_a_cycle(const Choice& choice) const {
  for (Index piece = choice.parent; (choice.covered & small_only(piece)) != 0;) {
    const Choice* covering = &choice;
    while ((choices_[covering->before].covered & small_only(piece)) != 0) covering = &choices_[covering->before];
    if (covering == &choice) return true;
    piece = covering->parent;
  }
  return false;
}

/// Most choices never come near the top, so this is asked only of those that do.
bool Sweep::is_feasible(const Choice& choice) {
  work_ += weighted_tuning.work.choice;
  if (closes_a_cycle(choice) || !lay_out(choice.column)) return false;
  for (Index id = choice.before; id != 0; id = choices_[id].before) {
    if (cross(layouts_[choice.column], layouts_[choices_[id].column])) return false;
  }
  return true;
}

void Sweep::extend(Index id, Index level) {
  const Choice choice = choices_[id];
  const std::span<const SmallSet> neighbours = master_->window().neighbours;
  const Border border(choice.covered, neighbours);
  const Index next = first_of(~choice.covered);
  const auto add = [&](SmallSet pieces, float reduced_cost, Index column, auto parent) {
    const float score = choice.score + reduced_cost - bonus_for(border.pairs_with(pieces));
    Shortlist<Choice>& later = levels_[level + count_of(pieces)];
    if (score < later.limit() && layouts_[column] != unusable)
      later.add({choice.covered | pieces, score, id, column, parent()});
  };
  // A loop without branches first, since whether an option fits is hard to foresee.
  const auto select = [&](std::span<const Option> options, auto fits) {
    fitting_.resize(std::max(fitting_.size(), options.size()));
    std::size_t count = 0;
    for (const Option& option : options) {
      fitting_[count] = &option;
      count += fits(option.pieces & choice.covered) ? 1 : 0;
    }
    work_ += weighted_tuning.work.option * static_cast<double>(options.size()) +
             weighted_tuning.work.fitting * static_cast<double>(count);
    return std::span(fitting_).first(count);
  };

  for (const Option* option : select(options_[next], [](SmallSet common) { return common == 0; }))
    add(option->pieces, option->reduced_cost, option->column,
        [&] { return master_->columns()[option->column].parent; });
  for (const Option* option :
       select(turned_options_[next], [](SmallSet common) { return (common ^ (common - 1)) > common - 1; })) {
    const Index parent = first_of(option->pieces & choice.covered);
    if (parent == master_->columns()[option->column].parent) continue;
    const SmallSet pieces = option->pieces & ~choice.covered;
    add(pieces, option->reduced_cost + master_->net_price(parent) + bonus_for(count_of(neighbours[parent] & pieces)),
        option->column, [&] { return parent; });
  }
}

/// With exact tests, unlike the sweep's.
std::optional<std::vector<FullComponent>> Sweep::components_of(Choice choice) const {
  std::vector<FullComponent> components;
  for (FullComponent component; choice.column != no_index; choice = choices_[choice.before]) {
    const MasterProblem::Column& column = master_->columns()[choice.column];
    const auto meets = [&](const FullComponent& other) { return meeting_edge(component, other) != 0; };
    if (!column.pool->construct(column.index, sites_, component) || meets_itself(component) ||
        std::ranges::any_of(components, meets) ||
        std::ranges::any_of(master_->window().obstacles, [&](const FullComponent* other) { return meets(*other); }))
      return std::nullopt;
    components.push_back(component);
  }
  return components;
}

std::optional<std::vector<FullComponent>> Sweep::run(double& work) {
  const Index pieces = master_->window().size();
  if (pieces == 0) return std::vector<FullComponent>();
  file_options();
  levels_.resize(Window::main_piece + 1);
  for (Shortlist<Choice>& level : levels_) level.reset(std::size_t{weighted_tuning.sweep.shortlist} * width_);
  choices_.assign(1, {0, 0, 0, no_index, Window::main_piece});
  extend(0, 0);
  for (Index level = 1; level < pieces; ++level) {
    const std::span<Choice> best = levels_[level].best();
    std::ranges::sort(best, {}, &Choice::score);
    const std::size_t first = choices_.size();
    for (const Choice& choice : best) {
      if (choices_.size() == first + width_) break;
      if (std::ranges::count(std::span(choices_).subspan(first), choice.covered, &Choice::covered) > 0 ||
          !is_feasible(choice))
        continue;
      choices_.push_back(choice);
      extend(static_cast<Index>(choices_.size() - 1), level);
    }
  }

  // The scores count only three pairs for each piece, so the true costs decide.
  std::vector<std::pair<double, const Choice*>> complete;
  for (const Choice& choice : levels_[pieces].best()) {
    double cost = 0;
    for (const Choice* part = &choice; part->column != no_index; part = &choices_[part->before])
      cost += master_->columns()[part->column].entry().cost;
    complete.emplace_back(cost, &choice);
  }
  std::ranges::sort(complete);
  std::optional<std::vector<FullComponent>> components;
  for (Index tries = 0; const auto& [cost, choice] : complete) {
    if (!is_feasible(*choice)) continue;
    components = components_of(*choice);
    if (components || ++tries == width_) break;
  }
  work += std::exchange(work_, 0);
  return components;
}

}  // namespace wsmt

#include "wsmt/models/zones/layered_problem.hpp"

#include "wsmt/core/ground.hpp"
#include "wsmt/geometry/segment_index.hpp"
#include "wsmt/zones/cut_off_terminals.hpp"
#include "wsmt/zones/subdivision/polygons.hpp"

namespace wsmt::zones {
namespace {

/// In metres of a projection's plane. Beyond it lies the ground that is left out round the antipode.
constexpr double far_side_radius = 1.5e8;

}  // namespace

bool LayeredProblem::Attempt::grows_for_start() {
  return grows_round(solver->start().tree.points) ||
         (!clipped.has_all_cheap_ground && box.grow_towards(solver->reach()));
}

LayeredProblem::LayeredProblem(LayerStack layers, Start& start, std::string file, Inside inside,
                               std::vector<Remark>& remarks, const Monitor& monitor)
    : layers_(std::move(layers)), file_(std::move(file)), inside_(inside), first_{ClipBox(start.tree.points)} {
  if (const ZoneLayer* const existing = layers_.existing()) {
    const SegmentIndex index(existing->lines.points, existing->lines.segments);
    first_.box.grow_round({index.nearest(start.tree.points[0]).to});
  }
  const Box judged = first_.box.with_surroundings();
  std::vector<Remark> own = layers_.judge(judged);
  while (!tries_first(start, monitor)) continue;
  if (!encloses(judged, first_.box.box())) own = layers_.judge(first_.box.with_surroundings());
  for (const Remark& remark : own) said_.push_back(remark.printed());
  remarks.insert(remarks.end(), own.begin(), own.end());
  if (inside == Inside::skip) skipped_ = skip_cut_off(start, file_, sites_, remarks);
}

void LayeredProblem::refuse(const ZoneError& error, const Start& start) const {
  const ZoneError placed(error.cause, no_index, no_index, input_point(error.place, start.labels));
  throw InputError({layers_.first_file()}, placed.cause_with("a terminal"));
}

ScaledGround LayeredProblem::ground_of(Attempt& attempt, const Start& start, const Monitor& monitor) const try {
  monitor.report("zones", 0);
  attempt.solver.reset();
  attempt.clipped = layers_.to_solve(attempt.box.box());
  require_few_corners(attempt.clipped.zones, attempt.clipped.lines);
  return {terminal_points(start.tree), attempt.clipped.zones, attempt.clipped.lines, attempt.clipped.nearness};
} catch (const ZoneError& error) {
  refuse(error, start);
}

std::shared_ptr<const ZoneSolver> LayeredProblem::solver_on(ScaledGround ground, Tree sites, const Start& start,
                                                            const Monitor& monitor) const try {
  return std::make_shared<ZoneSolver>(std::move(ground), std::move(sites), monitor);
} catch (const ZoneError& error) {
  refuse(error, start);
}

bool LayeredProblem::grows_for_existing(const ScaledGround& ground, std::span<const CutOff> cut_off) {
  if (layers_.existing() == nullptr) return false;
  const Box& box = first_.box.box();
  const auto has_walled_off = [](std::span<const CutOff> some) {
    return !std::ranges::all_of(some, &CutOff::is_inside);
  };
  // What lies beyond the box can help only those who can get there.
  const bool has_any = ground.subdivision().has_existing();
  if (has_any &&
      !(has_walled_off(cut_off) && has_walled_off(ground.cut_off(std::array{padded(box, box.extent()).low}, false))))
    return false;
  if (!first_.clipped.has_all_cheap_ground) return first_.box.grow_towards(box.extent());
  if (has_any) return false;
  throw InputError(
      {layers_.existing()->file},
      phrase("its lines all lie within barriers or off the area, where they cannot be tapped; leave {} out",
             option::existing));
}

bool LayeredProblem::tries_first(const Start& start, const Monitor& monitor) {
  ScaledGround ground = ground_of(first_, start, monitor);
  const bool joins_all = inside_ == Inside::exit;
  // Existing lines that cannot be tapped leave no ground to be cut off from.
  const bool lacks_existing = layers_.existing() != nullptr && !ground.subdivision().has_existing();
  const auto cut_off = lacks_existing ? std::vector<CutOff>() : ground.cut_off(terminal_points(start.tree), joins_all);
  if (grows_for_existing(ground, cut_off)) return false;
  const bool refuses =
      !cut_off.empty() && !joins_all && (inside_ == Inside::refuse || cut_off.size() == start.tree.terminals());
  std::vector<Point> exits(refuses || joins_all ? cut_off.size() : 0);
  for (std::size_t i = 0; i < exits.size(); ++i) exits[i] = cut_off[i].exit;
  if (first_.grows_round(exits)) return false;
  if (refuses) refuse_cut_off(start, file_, cut_off, first_.clipped, layers_.has_clearance());
  tolerance_ = 4 * ground.tolerance();
  sites_ = sites_for(start.tree, cut_off, joins_all, tolerance_);
  first_.clipped.zones = {};  // the ground has all that the solver needs
  first_.solver = solver_on(std::move(ground), sites_.tree, start, monitor);
  return !first_.grows_for_start();
}

ZonedTrees LayeredProblem::trees(const Start& start, const std::optional<SearchOptions>& search,
                                 const Monitor& monitor) const {
  ZonedTrees found = first_.solver->run(search, monitor);
  Attempt attempt{first_.box, {{}, {}, first_.clipped.is_whole, true, first_.clipped.lacks_far_side}};
  while (attempt.grows_round(found.best.tree.points)) {
    // What the search has found away from the rim is kept as a start.
    do {
      ScaledGround ground = ground_of(attempt, start, monitor);
      attempt.solver = solver_on(std::move(ground), found.best.tree, start, monitor);
    } while (attempt.grows_for_start());
    found = attempt.solver->run(search, monitor);
  }
  if (!encloses(first_.box.with_surroundings(), attempt.box.box())) {
    for (const Remark& remark : layers_.judge(attempt.box.with_surroundings())) {
      if (std::ranges::count(said_, remark.printed()) == 0)
        found.warnings.push_back(phrase("{}: {}", remark.location, remark.text).spelled());
    }
  }
  if (attempt.clipped.lacks_far_side && norm(std::ranges::max(found.best.tree.points, {}, norm)) > far_side_radius) {
    throw InputError({file_},
                     "the tree would reach the far side of the Earth from the middle of the terminals, where the "
                     "zones have no place in the plane; join the terminals in two groups");
  }
  if (inside_ != Inside::exit) return found;
  for (ZonedTree* tree : {&found.start, &found.best})
    *tree = with_exits(*tree, start.tree, sites_.of_terminal, tolerance_);
  return found;
}

ClippedZones LayeredProblem::zones_round(const ZonedTrees& trees) const {
  const bool is_point = trees.start.tree.vertices() == 1;
  return layers_.to_draw(is_point ? first_.box.box() : Backdrop::box_round(trees.start.tree, trees.best.tree));
}

}  // namespace wsmt::zones

#include "wsmt/job/job.hpp"

#include <cassert>

#include "wsmt/core/dimension.hpp"
#include "wsmt/core/flow_options.hpp"
#include "wsmt/core/graph_options.hpp"
#include "wsmt/evolver/cross_check.hpp"
#include "wsmt/formats/datafile/formula.hpp"
#include "wsmt/formats/raster/rasters.hpp"
#include "wsmt/formats/table/classes.hpp"
#include "wsmt/gis/opening.hpp"
#include "wsmt/gis/raster.hpp"

namespace wsmt {
namespace {

const Option* given_of_type(const Settings& settings, Option::Type type) {
  const auto found = std::ranges::find_if(
      run_options(), [&](const Option& option) { return option.type == type && settings.has(option); });
  return found == run_options().end() ? nullptr : &*found;
}

Layer layer_of(const Option& option, const Settings& own, const Monitor& monitor) {
  const std::string value = own.text(option);
  if (option.type == Option::Type::formula)
    return {.option = "", .file = value, .formula = read_formula(option, value)};
  const std::string wanted = own.text(option_named(run_options(), option.layer_option));
  const auto content = own.content(option);
  if (option.type == Option::Type::raster)
    return content ? read_array(value, content) : open_raster(value, option, wanted, monitor);
  return read_layer(content ? decode_text(value, *content) : open_layer(value, option, wanted, monitor), option);
}

}  // namespace

Job::Job(Settings settings, Preferences preferences)
    : settings_(std::move(settings)), preferences_(preferences), choice_(choose_solver(settings_)) {
  for (const auto& [option, own] : layers()) {
    if (!own.content(option)) continue;
    if (const Option& picking = option_named(run_options(), option.layer_option); own.has(picking))
      throw OptionError(phrase("{} needs a file of {}", picking, option.plural));
  }
}

std::vector<std::pair<Option, Settings>> Job::layers() const {
  std::vector<std::pair<Option, Settings>> all;
  for (const Option& option : choice_.model->options) {
    if (!option.is_layer()) continue;
    for (Settings& own : settings_.of_layers(option, run_options())) all.emplace_back(option, std::move(own));
  }
  return all;
}

std::vector<std::string> Job::input_files() const {
  std::vector<std::string> files;
  for (const Option& option : run_options()) {
    if (option.type == Option::Type::file && settings_.has(option)) files.push_back(settings_.text(option));
  }
  for (const auto& [option, own] : layers()) {
    if (!own.content(option) && option.type != Option::Type::formula) files.push_back(own.text(option));
    if (const Option* const classes = given_of_type(own, Option::Type::classes))
      files.push_back(file_of_classes(own, *classes));
  }
  std::erase(files, "");
  return files;
}

bool Job::checks(std::size_t vertices) const {
  return insists_on_check() || (preferences_.checks_if_quick && vertices <= quick_check_size(part()));
}

double Job::evolver_seconds() const {
  if (const double given = settings_.real(option::evolver_timeout); given < infinity) return given;
  const double thousands = start().tree.vertices() / 1000.0;
  const double usual = needs_evolver() ? 20 + 300 * thousands * (1 + thousands) : 10;
  return choice_.solver->method == "search" ? usual : std::min(usual, settings_.real(option::time_limit));
}

void Job::keep_datafile(const Text& text, const Instance& input) {
  // Evolver gets the user's own datafile, unless that holds degrees which are yet to be projected.
  if (input.format != Format::datafile || (is_geodesic(input.labels) && input.labels.given.empty())) return;
  if (!needs_evolver() && !checks(input.network.vertices.size())) return;
  // Evolver makes room for every id up to the largest, and so many of those take as long as a vertex.
  constexpr std::int64_t ids_per_vertex = 20000;
  check_size_ = static_cast<std::size_t>(evolver_.datafile.emplace(inert_datafile(text)).largest_id / ids_per_vertex);
}

void Job::read_layers(Instance& input, const Monitor& monitor) {
  if (input.is_graph) choice_ = choose_solver_for_graph(settings_);
  if (input.is_in_space && !settings_.has(option::dimension) &&
      (choice_.chooser == nullptr || choice_.model->dimensions == Dimensions::either)) {
    settings_.set(option::dimension, "3");
    choice_ = choose_solver(settings_);
  }
  if (input.is_graph && settings_.has(option::resume))
    input.resumed = std::make_shared<Instance>(read_result_in_graph(read_text(settings_.text(option::resume))));
  for (const auto& [option, own] : layers()) {
    Layer& layer = input.layers.emplace_back(layer_of(option, own, monitor));
    layer.option = option.name;
    layer.settings = own;
    if (const Option* const classes = given_of_type(own, Option::Type::classes)) {
      const Option* const property = given_of_type(own, Option::Type::property);
      layer.classes = read_classes(own, *classes, property == nullptr ? "" : own.text(*property));
    }
    std::ranges::copy(layer.remarks, std::back_inserter(input.remarks));
  }
}

void Job::pose(Instance& input, const Monitor& monitor) {
  assert(model_ == nullptr);
  const std::size_t given = input.network.vertices.size();
  require_supported(input, choice_);
  if (choice_.chooser == nullptr) heading_of_demands_ = input.heading_of_demands;
  model_ = choice_.model->pose(input, {*choice_.solver, settings_, monitor});
  check_size_ = input.format == Format::datafile ? std::max(check_size_, given) : start().tree.vertices();
  evolver_.program = settings_.text(option::evolver);
  evolver_.tolerance_percent = settings_.real(option::tolerance);
  if (settings_.has(option::script)) evolver_.script = read_text(settings_.text(option::script)).content;
  evolver_.seconds = evolver_seconds();
}

Solution Job::solve_natively(const Monitor& monitor) const {
  assert(model_ != nullptr);
  if (!is_native() && !insists_on_check()) return {};
  if (insists_on_check()) find_evolver(evolver_.program);  // before a long run, not after it
  Monitor timed = monitor;
  timed.should_stop = [&, seconds = settings_.real(option::time_limit)] {
    return monitor.stopped() ||
           std::chrono::duration<double>(std::chrono::steady_clock::now() - began_).count() > seconds;
  };
  Solution solution = model_->solve({*choice_.solver, settings_, timed, preferences_.keeps_stages});
  if (!heading_of_demands_.empty()) {
    solution.advice.push_back(
        phrase("As a weight, {} prices only the edges at its own terminal. For edges that cost by all that they carry, "
               "give {}.",
               cited(heading_of_demands_), with_flows()));
  }
  return solution;
}

Verdict Job::verdict_on(const Solution& native, const Monitor& monitor) const {
  if (!insists_on_check() && !preferences_.checks_if_quick) return {};
  if (part() == EvolverPart::none) return {.reason = "Evolver cannot confirm a tree of this model"};
  // Evolver loads the result with all its bends.
  if (!checks(std::max<std::size_t>(check_size_, native.result.bends.size() * 2 / 3)))
    return {.reason =
                phrase("the input is too large for Evolver to check in about a second; {} insists", option::check)};
  try {
    return evolvers_verdict(start(), native, evolver_, monitor);
  } catch (const EvolverError& error) {
    if (insists_on_check()) throw;
    return {.reason = error.what()};
  }
}

Solution Job::consult_evolver(Solution native, const Monitor& monitor) const {
  if (is_native()) {
    native.check = verdict_on(native, monitor);
    return native;
  }
  Solution solution = evolvers_solution(start(), choice_.solver->method, part(), evolver_, monitor);
  if (insists_on_check()) solution.check = compared_with(native, solution.result);
  return solution;
}

}  // namespace wsmt

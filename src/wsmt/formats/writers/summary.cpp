// The figures of a solution, for people.
#include "wsmt/formats/writers/text_formats.hpp"
#include "wsmt/support/strings.hpp"

namespace wsmt {
namespace {

using OptionalFigure = std::optional<double>;

std::string cell(OptionalFigure value) {
  if (!value) return fmt::format(" {:>16}", "-");
  const bool plain = *value == 0 || (*value >= 0.1 && *value < 1e9);
  return plain ? fmt::format(" {:16.6f}", *value) : fmt::format(" {:16.8e}", *value);
}

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string table(const Solution& solution) {
  const PricedTree& start = solution.start;
  const auto& evolver = solution.check.evolver;
  std::string text = fmt::format("{:20} {:>16}", "", "start");
  for (const Solution::Baseline& baseline : solution.baselines) {
    std::string title = baseline.name;
    std::ranges::replace(title, '_', ' ');
    text += fmt::format(" {:>16}", title);
  }
  text += fmt::format(" {:>16} {:>9}{}\n", solution.method == "start" ? "result" : solution.method, "ratio",
                      evolver ? fmt::format(" {:>16}", "Evolver") : "");
  const auto row = [&](std::string_view title, double first, double Totals::*total, double value,
                       OptionalFigure theirs) {
    text += fmt::format("{:20}{}", title, cell(first));
    for (const Solution::Baseline& baseline : solution.baselines)
      text += cell(total != nullptr ? OptionalFigure(baseline.totals.*total) : std::nullopt);
    text += fmt::format("{} {:9.6f}{}\n", cell(value), first > 0 ? value / first : 1, evolver ? cell(theirs) : "");
  };
  for (const auto& [title, total] :
       {std::pair{"length", &Totals::length}, {"weighted length", &Totals::weighted_length}})
    row(title, start.totals.*total, total, solution.result.totals.*total, evolver ? evolver->totals.*total : 0);
  for (const Figure& figure : solution.result.figures) {
    if (const OptionalFigure first = figure.is_cost ? start.totals.weighted_length : start.figure(figure.name))
      row(figure.title, *first, nullptr, figure.value, evolver ? evolver->figure(figure.name) : std::nullopt);
  }
  return text;
}

std::string units(const PricedTree& result) {
  std::string text = "Lengths are geodesic metres on WGS 84";
  if (result.is_in_space()) text += ", with the rises in z as metres";
  for (const Figure& figure : result.figures) {
    if (!figure.is_cost) text += fmt::format("; the {} is that in the plane", figure.title);
  }
  return text + ".\n";
}

Message verdict(const Solution& solution) {
  const Verdict& check = solution.check;
  if (check.status == Verdict::Status::skipped) return phrase("skipped: {}", check.reason);
  if (check.status == Verdict::Status::differ) return phrase("the engines DIFFER: {}", check.reason);
  if (solution.evolver_part == EvolverPart::energy_at_rest)
    return "the engines agree: Evolver finds the same energy and no free junction to move";
  if (solution.evolver_part == EvolverPart::equilibrium)
    return "the engines agree: Evolver finds the same totals and nothing to move";
  return "the engines agree";
}

std::string account_of(const Solution::Runs& runs) {
  if (runs.count == 1 && runs.at_best == 1) return "Runs: 1, with no other to compare it with";
  if (runs.at_best == runs.count) return fmt::format("Runs: {} independent, which all ended at this cost", runs.count);
  return fmt::format("Runs: {} independent, of which {} ended at this cost, and the worst {:.3g} % above it",
                     runs.count, runs.at_best, 100 * runs.spread);
}

std::string status(const Solution& solution) {
  std::string text;
  const bool is_optimal = solution.optimal.value_or(false);
  const double cost = solution.result.totals.weighted_length;
  const bool holds_in_plane = solution.geodesic && solution.lower_bound != cost;
  if (is_optimal)
    text += fmt::format("Proven: no tree is cheaper{}.\n", holds_in_plane ? " in the projected plane" : "");
  if (solution.lower_bound && cost > 0 && (!is_optimal || holds_in_plane)) {
    text += fmt::format("No tree costs less than {:.10g}; the gap is {:.3g} %.\n", *solution.lower_bound,
                        100 * (1 - *solution.lower_bound / cost));
  }
  if (solution.stopped_early.value_or(false)) {
    text += fmt::format("The {} was stopped early; this is the best tree that it had found.\n",
                        solution.method == "exact" ? "proof" : "search");
  }
  return text;
}

}  // namespace

Message summary_of(const Solution& solution) {
  const PricedTree& result = solution.result;
  Message text = phrase("{}, {}{}{} (method {}, {} engine)\n{}", counted(result.tree.terminals(), "terminal"),
                        counted(result.steiner_points(), solution.junction),
                        result.bends.empty() ? "" : ", " + counted(result.bend_count(), "bend"),
                        result.taps.empty() ? "" : ", " + counted(result.tap_count(), "tap"), solution.method,
                        solution.engine, table(solution));
  if (solution.geodesic) text += units(result);
  std::vector<std::string> steps;
  for (const auto& [singular, plural, value] : solution.counts)
    steps.push_back(fmt::format("{} {}", value, value == 1 ? singular : plural));
  if (!steps.empty()) text += phrase("Steps: {}\n", joined(steps, ", "));
  if (solution.runs) text += account_of(*solution.runs) + "\n";
  text += phrase("Cross-check: {}\n{}", verdict(solution), status(solution));
  for (const Message& sentence : solution.advice) text += phrase("{}\n", sentence);
  return text;
}

}  // namespace wsmt

#include <fmt/format.h>

#include "wsmt/formats/writers.hpp"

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

std::string table(const Result& result) {
  const auto& evolver = result.check.evolver;
  std::string text =
      fmt::format("{:20} {:>16}{} {:>16} {:>9}{}\n", "", "start", result.film ? fmt::format(" {:>16}", "film") : "",
                  result.method == Method::start ? "result" : name_of(result.method), "ratio",
                  evolver ? fmt::format(" {:>16}", "Evolver") : "");
  const auto row = [&](std::string_view title, OptionalFigure start, OptionalFigure film, auto figure_of) {
    const OptionalFigure value = figure_of(result.answer);
    if (!value || !start) return;
    text += fmt::format("{:20}{}{}{} {:9.6f}{}\n", title, cell(start), result.film ? cell(film) : "", cell(value),
                        *start > 0 ? *value / *start : 1, evolver ? cell(figure_of(*evolver)) : "");
  };
  const Totals film = result.film.value_or(Totals{});
  row("length", result.start.length, film.length, [](const Answer& a) { return a.totals.length; });
  row("weighted length", result.start.weighted_length, film.weighted_length,
      [](const Answer& a) { return a.totals.weighted_length; });
  row("film-weighted length", result.start.weighted_length, {}, [](const Answer& a) { return a.film_weighted_length; });
  row("energy", result.start_energy, {}, [](const Answer& a) { return a.energy; });
  return text;
}

std::string verdict(const Result& result) {
  if (result.check.status == Check::Status::skipped) return "skipped: " + result.check.reason;
  if (result.check.status == Check::Status::differ) return "the engines DIFFER: " + result.check.reason;
  if (result.answer.course && result.method == Method::search)
    return "the engines agree: Evolver finds the same energy and no free junction to move";
  if (result.film) return "the engines agree: Evolver finds the same totals and nothing to move";
  return "the engines agree";
}

}  // namespace

std::string summary(const Result& result) {
  const Tree& tree = result.answer.tree;
  std::string text = fmt::format(
      "{}, {}{} (method {}, {} engine)\n{}", counted(tree.terminals(), "terminal"),
      counted(result.answer.steiner_points(), result.method == Method::relax ? "free point" : "Steiner point"),
      result.answer.course ? ", " + counted(result.answer.bends(), "bend") : "", name_of(result.method),
      name_of(result.engine), table(result));
  if (result.geodesic) {
    text += fmt::format("Lengths are geodesic metres on WGS 84{}.\n",
                        result.answer.energy ? "; the energy is that in the plane" : "");
  }
  if (const auto& counts = result.counts) {
    text += fmt::format("Steps: {}, {}, {}, {}\n", counted(counts->slides, "slide"),
                        counted(counts->detachments, "detachment"), counted(counts->blows, "blow"),
                        counted(counts->uncrossings, "uncrossing"));
  }
  text += fmt::format("Cross-check: {}\n", verdict(result));
  if (result.optimal)
    text += fmt::format("Proven: no tree is cheaper{}.\n", result.geodesic ? " in the projected plane" : "");
  if (const double cost = result.answer.totals.weighted_length;
      result.lower_bound && cost > 0 && (!result.optimal || result.geodesic)) {
    text += fmt::format("No tree costs less than {:.10g}; the gap is {:.3g} %.\n", *result.lower_bound,
                        100 * (1 - *result.lower_bound / cost));
  }
  if (result.stopped_early) {
    text += fmt::format("The {} was stopped early; this is the best tree that it had found.\n",
                        result.method == Method::exact ? "proof" : "search");
  }
  if (result.method == Method::film &&
      result.answer.totals.weighted_length > result.start.weighted_length * (1 + 1e-9)) {
    text +=
        "The film shortened the tree, but its weighted length is above the start's. For a cheaper tree, use --method "
        "search.\n";
  }
  return text;
}

}  // namespace wsmt

#include "wsmt/evolver/report.hpp"

#include "wsmt/evolver/process.hpp"
#include "wsmt/formats/text.hpp"

namespace wsmt {

Report parse_report(std::string_view output) {
  Report report;
  Lines lines(output);
  while (const auto line = lines.next()) {
    const std::size_t mark = line->find("@wsmt ");
    // Evolver echoes its commands, so a mark inside quotes is no result.
    if (mark == std::string_view::npos || line->find('"') != std::string_view::npos) continue;
    const auto words = words_of(line->substr(mark));
    const auto number = [&](std::size_t i) {
      const auto value = i < words.size() ? parse_number(words[i]) : std::nullopt;
      if (!value || !std::isfinite(*value)) throw EvolverError("Evolver printed a broken result: " + cited(*line));
      return *value;
    };
    const auto whole = [&](std::size_t i) { return static_cast<std::size_t>(std::clamp(number(i), 0.0, 1e15)); };
    const std::string_view kind = words.size() > 1 ? words[1] : "";
    if (kind == "vertex")
      report.vertices.push_back({whole(2), {{number(3), number(4), number(5)}, number(6) != 0, number(7)}, number(8)});
    if (kind == "edge") report.edges.emplace_back(whole(2), whole(3));
    if (kind == "complete" && whole(2) == report.vertices.size() && whole(3) == report.edges.size()) {
      report.totals = {number(4), number(5)};
      report.film_weighted_length = number(6);
      report.energy = number(7);
      std::ranges::sort(report.vertices, {}, &Report::Vertex::id);
      return report;
    }
  }
  throw EvolverError("Evolver ended without a result that its script marks complete");
}

}  // namespace wsmt

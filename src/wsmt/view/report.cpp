#include "wsmt/view/report.hpp"

#include <fmt/format.h>

#include "wsmt/embedded.hpp"
#include "wsmt/formats/text/quoting.hpp"
#include "wsmt/formats/writers.hpp"
#include "wsmt/solve/ground.hpp"
#include "wsmt/solve/solve.hpp"
#include "wsmt/view/page.hpp"
#include "wsmt/view/shading.hpp"

namespace wsmt {

std::string to_html(const Problem& problem, const Result& result, std::string_view title) {
  std::string stages = tree_json(result.zoned_start ? *result.zoned_start : starting_answer(problem), "Starting tree");
  for (const Stage& stage : result.stages)
    stages += "," + tree_json(on_ground(answer_of(stage.tree), problem.labels), stage.title);
  stages += "," + tree_json(result.answer, fmt::format("Result ({})", name_of(result.method)));
  const std::string data =
      fmt::format(R"({{"terminals":{},"stages":[{}],"evolver":{},"geodesic":{},"ground":{}}})",
                  terminals_json(problem.start, problem.labels), stages,
                  result.check.evolver ? tree_json(*result.check.evolver, "Evolver") : "null", result.geodesic,
                  ground_json(problem.zones ? *problem.zones : std::span<const Zone>()));
  return fill_page(embedded::report_html, {{"title", xml_text(title)},
                                           {"summary", xml_text(summary(result))},
                                           {"style", embedded::style_css},
                                           {"data", data},
                                           {"canvas", embedded::canvas_js},
                                           {"script", embedded::report_js}});
}

}  // namespace wsmt

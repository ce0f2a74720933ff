// A solution as an interactive page.
#include <fmt/ranges.h>

#include "wsmt/embedded.hpp"
#include "wsmt/formats/text/quoting.hpp"
#include "wsmt/formats/writers/text_formats.hpp"
#include "wsmt/support/strings.hpp"
#include "wsmt/view/backdrop.hpp"
#include "wsmt/view/page.hpp"
#include "wsmt/view/pictures.hpp"
#include "wsmt/view/space_view.hpp"

namespace wsmt {

std::string html_of(const Solution& solution, std::string_view title) {
  std::string stages = tree_json(solution.start, "Starting tree");
  for (const Solution::Step& stage : solution.stages) stages += "," + tree_json(stage.priced, stage.title);
  stages += "," + tree_json(solution.result, fmt::format("Result ({})", solution.method));
  const auto& evolver = solution.check.evolver;
  const PricedTree& result = solution.result;
  const std::string data = fmt::format(
      R"({{"terminals":{},"stages":[{}],"evolver":{},"geodesic":{},"angles":{},"source":{},"backdrop":{},)"
      R"("markColours":["{}"]}})",
      terminals_json(solution.start.tree, solution.labels), stages, evolver ? tree_json(*evolver, "Evolver") : "null",
      solution.geodesic, result.is_in_space() ? fmt::format("[{}]", fmt::join(SpaceView::angles, ",")) : "null",
      result.has_flows() ? std::int64_t{result.source} : -1,
      solution.backdrop ? backdrop_json(*solution.backdrop) : backdrop_json({}), joined(mark_colours, "\",\""));
  return fill_page(embedded::report_html, {{"title", xml_text(title)},
                                           {"summary", xml_text(summary_of(solution).spelled())},
                                           {"style", embedded::style_css},
                                           {"data", data},
                                           {"canvas", embedded::canvas_js},
                                           {"turntable", embedded::turntable_js},
                                           {"script", embedded::report_js}});
}

}  // namespace wsmt

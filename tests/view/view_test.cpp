#include <nlohmann/json.hpp>

#include "support/inputs.hpp"
#include "wsmt/view/frame.hpp"
#include "wsmt/view/label_placer.hpp"

namespace wsmt::test {
namespace {

nlohmann::json stages_in_report(const Terminals& terminals) {
  Problem problem;
  problem.start = weighted_spanning_tree(terminals);
  SolveOptions options;
  options.record_stages = true;
  const std::string page = to_html(problem, solve(problem, options), "title");
  const std::size_t begin = page.find("{\"terminals\"");
  return nlohmann::json::parse(page.substr(begin, page.find("</script>", begin) - begin))["stages"];
}

}  // namespace

TEST_CASE("Steiner points are drawn over the terminals' discs", "[view]") {
  Problem problem;
  problem.start = weighted_spanning_tree(rectangle(2));
  const std::string svg = to_svg(problem, solve(problem));
  REQUIRE(svg.find("id=\"steiner-points\"") != std::string::npos);
  CHECK(svg.find("id=\"terminals\"") < svg.find("id=\"steiner-points\""));
}

TEST_CASE("the frame has equal axes, with y upwards", "[view]") {
  const Frame frame(box_of({0, 0}, {10, 2}), {0, 0});
  CHECK((frame({1, 0}) - frame({0, 0})).x == near((frame({0, 0}) - frame({0, 1})).y));
  CHECK(frame.page.distance_to(frame({10, 2})) == 0);
}

TEST_CASE("labels never overlap", "[view]") {
  LabelPlacer placer(box_of({0, 0}, {100, 100}));
  std::vector<Box> placed;
  while (const auto box = placer.place({50, 50}, {20, 10}, 3)) {
    for (const Box& other : placed) REQUIRE_FALSE(box->overlaps(other));
    placed.push_back(*box);
  }
  CHECK(placed.size() >= 4);
}

TEST_CASE("names stay text in the figure and the report", "[view]") {
  Problem problem;
  problem.start = weighted_spanning_tree(rectangle(2));
  problem.labels.names = {"</script><b>&{{script}}"};
  const Result result = solve(problem);
  CHECK_THAT(to_svg(problem, result), !contains("<b>") && contains("&#60;b&#62;&#38;") && contains("12.3923"));
  CHECK_THAT(to_html(problem, result, "<b>"), !contains("<b>") && contains("&{{script}}"));
}

TEST_CASE("the report holds every pass of a small film, and the main stages of a big one", "[view]") {
  std::string titles;
  for (const auto& stage : stages_in_report(rectangle(1.2))) titles += stage["title"].get<std::string>() + ";";
  CHECK(titles == "Starting tree;Detach;Relax;Blow;Result (film);");
  CHECK(stages_in_report(uniform(1000, 77, 1)).size() == 4);
}

}  // namespace wsmt::test

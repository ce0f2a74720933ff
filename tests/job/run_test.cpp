#include "wsmt/run.hpp"

#include <fstream>
#include <numeric>

#include "support/inputs.hpp"
#include "wsmt/process/contained.hpp"

namespace wsmt::test {

TEST_CASE("run_on_rows gives the tree of solve, as columns and figures", "[job]") {
  const RunResult result =
      run_on_rows({{0, 0, 7}, {0, 2, 1}, {2, 2, 1}, {2, 0, 7}}, {{"method", "exact"}, {"threads", "1"}});
  const Result expected = solved(rectangle(2), Method::exact);
  CHECK(result.text(".json") == to_json(expected));
  CHECK(result.summary() == summary(expected));
  CHECK(result.edges() == expected.answer.tree.edges);
  CHECK(result.vertex_column("y").back() == expected.answer.tree.points.back().y);
  CHECK(result.vertex_column("id") == std::vector<double>{1, 2, 3, 4, 5, 6});
  CHECK(result.vertex_column("z").empty());
  const std::vector<double> costs = result.edge_column("cost");
  CHECK(std::accumulate(costs.begin(), costs.end(), 0.0) == near(result.figure("weighted_length").value_or(0)));
  CHECK(result.figure("start/length") == 6);
  CHECK(result.figure("optimal") == 1);
  CHECK_FALSE(result.figure("start"));
  CHECK_THROWS_AS(result.text(".gpkg"), std::invalid_argument);
}

TEST_CASE("run_on_file serves any model, and keeps its inputs safe", "[job]") {
  const Monitor monitor;
  const PrivateFolder folder(monitor);
  const std::filesystem::path points = folder.path() / "points.csv";
  const std::filesystem::path ground = folder.path() / "ground.geojson";
  std::ofstream(points) << "x,y\n-2,0\n2,0\n2,0\n";
  std::ofstream(ground) << R"({"type":"Feature","properties":{"cost":1.1},"geometry":{"type":"Polygon",)"
                        << R"("coordinates":[[[-1,-1],[1,-1],[1,1],[-1,1]]]}})";
  const RunResult result = run_on_file(points, {{"zones", ground}, {"effort", "fast"}});
  CHECK(result.figure("weighted_length").value_or(0) == near(4.2));
  CHECK(std::ranges::count(result.edge_column("factor"), 1.1) == 1);
  CHECK_THAT(result.warnings().at(0), contains("points.csv:4: warning: this point repeats that of line 3"));
  result.save(folder.path() / "tree.svg");
  CHECK(read_text(folder.path() / "tree.svg").content == result.text(".svg"));
  CHECK_THROWS_WITH(result.save(ground), contains("would overwrite an input"));
  CHECK_THROWS_WITH(result.save(points), contains("would overwrite an input"));
}

TEST_CASE("a run takes a graph, and layers of lines", "[job]") {
  const Monitor monitor;
  const PrivateFolder folder(monitor);
  std::ofstream(folder.path() / "path.gr")
      << "SECTION Graph\nE 7 8 2\nE 8 9 3\nE 7 9 6\nEND\nSECTION Terminals\nT 9\nT 7\nEND\nEOF\n";
  const RunResult path = run_on_file(folder.path() / "path.gr");
  CHECK(path.figure("lower_bound") == 5);
  CHECK(path.vertex_column("id") == std::vector<double>{9, 7, 8});
  CHECK(path.vertex_column("x").empty());
  const std::filesystem::path line = folder.path() / "line.geojson";
  std::ofstream(line) << R"({"type":"LineString","coordinates":[[0,0],[10,0]]})";
  const std::vector<std::vector<double>> rows{{1, 1}, {9, 2}};
  CHECK(run_on_rows(rows, {{"roads", line}}).edge_column("spur") == std::vector<double>{0, 1, 1});
  CHECK(run_on_rows(rows, {{"existing", line}}).figure("length").value_or(0) == near(3));
}

TEST_CASE("a run refuses bad rows and options, and can be stopped", "[job]") {
  const std::vector<std::vector<double>> rows{{0, 0}, {4, 0}, {2, 3}};
  CHECK_THROWS_WITH(run_on_rows({{0, 0}, {1}}), "<points>:2: this row has 1 numbers, and the first 2");
  CHECK_THROWS_AS(run_on_rows({}), FileError);
  CHECK_THROWS_AS(run_on_rows({{1, 2, 3, 4}}), FileError);
  for (const RunOptions& options : {RunOptions{{"colour", "red"}},
                                    {{"seed", "one"}},
                                    {{"zone-cost", "toll"}},
                                    {{"layer", "towns"}},
                                    {{"effort", "endless"}}})
    CHECK_THROWS_AS(run_on_rows(rows, options), std::invalid_argument);
  CHECK_THROWS_AS(run_on_rows(rows, {{"check", ""}, {"evolver", "absent"}}), EvolverError);
  CHECK(run_on_rows(rows, {{"method", "search"}, {"effort", "endless"}}, {{}, [] { return true; }})
            .figure("stopped_early") == 1);
}

}  // namespace wsmt::test

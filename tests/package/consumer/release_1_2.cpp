// A program written against release 1.2: it uses each name that this adds, on every model. It must keep compiling and
// passing as it is. Its argument is the folder of the files that this release wrote. A line of cases.txt there has a
// name, a cost, an input and its options.
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <sstream>
#include <wsmt/run.hpp>
#include <wsmt/search/exact.hpp>
#include <wsmt/zones/zone.hpp>

using namespace wsmt;
using std::filesystem::path;

namespace {

void expect(bool holds, const std::string& what) {
  if (holds) return;
  std::printf("wrong: %s\n", what.c_str());
  std::exit(1);
}

template <class Error, class Call>
bool throws(Call call) {
  try {
    call();
  } catch (const Error&) {
    return true;
  }
  return false;
}

void every_model(const path& stored) {
  std::ifstream cases(stored / "cases.txt");
  int count = 0;
  for (std::string line; std::getline(cases, line); ++count) {
    std::istringstream words(line);
    std::string name;
    std::string input;
    double cost = 0;
    words >> name >> cost >> input;
    if (name.starts_with("named")) continue;  // these need GDAL
    RunOptions options;
    for (std::string word; words >> word;) {
      const std::string value = word.substr(word.find('=') + 1);
      const bool is_file = std::filesystem::is_regular_file(stored / value);
      options.emplace_back(word.substr(0, word.find('=')), is_file ? (stored / value).string() : value);
    }
    const RunResult tree = run_on_file(stored / input, options, Monitor());
    expect(std::abs(tree.figure("weighted_length").value_or(0) / cost - 1) < 0.01, name);
  }
  expect(count == 15, "the cases");
}

void a_result() {
  RunResult (*const on_rows)(const std::vector<std::vector<double>>&, const RunOptions&, const Monitor&) = &run_on_rows;
  RunResult (*const on_file)(const path&, const RunOptions&, const Monitor&) = &run_on_file;
  const RunResult tree = on_rows({{0, 0, 0, 0}, {3, 0, 4, 9}, {3, 0, 4, 7}},
                                 {{"dimension", "3"}, {"source", "1"}, {"flow-exponent", "0.5"}}, {});
  const std::vector<Edge>& edges = tree.edges();
  expect(edges.size() == 1 && edges[0].a == 0 && edges[0].b == 1, "the edge");
  for (const auto& [name, value] : {std::pair{"x", 3}, {"y", 0}, {"z", 4}, {"id", 2}, {"weight", 16}})
    expect(tree.vertex_column(name).at(1) == value, name);
  for (const auto& [name, value] : {std::pair{"length", 5}, {"cost", 20}, {"flow", 16}, {"factor", 4}})
    expect(tree.edge_column(name).at(0) == value, name);
  expect(tree.vertex_column("none").empty() && tree.edge_column("none").empty() && !tree.figure("none"), "none");
  expect(tree.figure("start/length") == 5 && tree.figure("shortest_paths/weighted_length") == 20, "the figures");
  const std::vector<std::string>& warnings = tree.warnings();
  expect(warnings.size() == 1 && tree.summary().starts_with("2 terminals"), "the words");
  expect(tree.text(".svg").starts_with("<svg"), "the picture");
  tree.save("release_1_2.json");
  expect(on_file("release_1_2.json", {{"source", "1"}, {"flow-exponent", "1"}}, {}).figure("weighted_length") == 80,
         "the saved tree");
  expect(throws<FileError>([] { return run_on_file("absent.txt"); }), "a bad file");
  expect(throws<std::invalid_argument>([] { return run_on_rows({{0, 0}}, {{"none", ""}}); }), "a bad option");
  expect(throws<EvolverError>([] {
           return run_on_rows({{0, 0}, {1, 1}}, {{"check", ""}, {"evolver", "./absent"}});
         }),
         "no Evolver");
}

void single_steps() {
  const Tree start{{{0, 0}, {1, 0}, {0, 1}}, {1, 1, 1}, {{0, 1}, {0, 2}}};
  std::optional<Tree> (*const prove)(const Tree&, const Monitor&) = &try_exact_tree;
  const std::optional<Tree> proven = prove(start, {});
  expect(proven && proven->steiner_points() == 1, "a proof");
  Zone zone;
  zone.layer = 1;
  expect(zone.layer > Zone().layer, "a layer");
}

}  // namespace

int main(int argc, char** argv) {
  expect(argc == 2, "the folder of stored files");
  every_model(argv[1]);
  a_result();
  single_steps();
  std::puts("all of 1.2 works");
}

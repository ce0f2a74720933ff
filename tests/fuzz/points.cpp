// libFuzzer target for the point formats. Any input must be refused with a FileError, or give a tree.
#include "wsmt/core/start.hpp"
#include "wsmt/film/space.hpp"
#include "wsmt/formats/reading.hpp"
#include "wsmt/models/flows/model.hpp"
#include "wsmt/wsmt.hpp"

namespace {

void read_in_space(const wsmt::Text& text) {
  using namespace wsmt;
  Settings settings;
  settings.set(option::dimension, "3");
  Instance input = read_instance(text, settings);
  const Start start = tree_in_space(input, "film", {}, {});
  if (!std::isfinite(film_in_space(Tree3::over(start.tree, start.heights)).tree.cost())) std::abort();
}

void read_demands(const wsmt::Text& text) {
  using namespace wsmt;
  Settings settings;
  settings.set(option::source, "1");
  settings.set(option::flow_exponent, "0.5");
  Instance input = read_instance(text, settings);
  const Solver& solver = *flows_model().solver("start");
  const Monitor monitor;
  const Request request{solver, settings, monitor};
  if (!std::isfinite(flows_model().pose(input, request)->solve(request).result.totals.weighted_length)) std::abort();
}

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  try {
    const wsmt::Text text = wsmt::decode_text("fuzz", {data, size});
    if (wsmt::format_of(text) == wsmt::Format::datafile) return 0;
    if (size % 3 == 0) read_in_space(text);
    if (size % 4 == 1) read_demands(text);
    wsmt::ReadOptions options;
    if (size % 7 == 0) options.columns = size % 2 == 0 ? "name,y,x" : "weight=a";
    if (size % 11 == 0) options.decimal_mark = wsmt::DecimalMark::comma;
    if (size % 13 == 0) options.crs = size % 2 == 0 ? "lonlat" : "EPSG:3857";
    options.skip_missing = size % 5 == 0;
    wsmt::Input input = wsmt::parse_input(text, options);
    const wsmt::Problem problem = wsmt::make_problem(input, wsmt::Method::start);
    const wsmt::Input again = wsmt::parse_input(wsmt::decode_text("st.fe", to_datafile(problem.start, problem.labels)));
    if (again.network.vertices.size() != problem.start.vertices()) std::abort();
    const wsmt::Result result = wsmt::solve(problem, {wsmt::Method::start, 0, {}, false});
    if (!std::isfinite(result.answer.totals.length) || to_geojson(result.answer, problem.labels).empty()) std::abort();
  } catch (const wsmt::FileError&) {
    return 0;
  }
  return 0;
}

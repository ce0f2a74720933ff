// A program written against release 1.0: it includes each header that was installed, and uses each name in them.
// It must keep compiling and passing as it is.
#include <cstdio>
#include <cstdlib>
#include <wsmt/evolver/engine.hpp>
#include <wsmt/evolver/process.hpp>
#include <wsmt/film/film.hpp>
#include <wsmt/formats/errors.hpp>
#include <wsmt/formats/inert_datafile.hpp>
#include <wsmt/formats/input.hpp>
#include <wsmt/formats/text.hpp>
#include <wsmt/formats/writers.hpp>
#include <wsmt/geometry/point.hpp>
#include <wsmt/relax/network.hpp>
#include <wsmt/search/exact.hpp>
#include <wsmt/search/search.hpp>
#include <wsmt/solve/problem.hpp>
#include <wsmt/solve/solve.hpp>
#include <wsmt/spanning/wmst.hpp>
#include <wsmt/tree/monitor.hpp>
#include <wsmt/tree/tree.hpp>
#include <wsmt/tree/validity.hpp>
#include <wsmt/view/report.hpp>
#include <wsmt/view/svg.hpp>
#include <wsmt/wsmt.hpp>

using namespace wsmt;

namespace {

void expect(bool holds, const char* what) {
  if (holds) return;
  std::printf("failed: %s\n", what);
  std::exit(1);
}

bool is_near(double a, double b) { return std::abs(a - b) < 1e-6; }

const std::vector<Terminal> corners{{{0, 0}, 7}, {{0, 2}, 1}, {{2, 2}, 1}, {{2, 0}, 7}};

void geometry() {
  const Point a{3, 4};
  const Point b = -a + 2 * a - Point{3, 0};
  expect(b == Point{0, 4} && dot(a, b) == 16 && cross(a, b) == 12 && coordinate(a, 1) == a.y, "arithmetic");
  expect(left_to_right(b, a) && norm(a) == 5 && distance(a, b) == a.x && is_near(unit(a).y, cosine(a, b)), "measures");
  expect(is_near(left60({1, 0}).y, sin60) && is_near(right60({1, 0}).y, -sin60), "turns");
  Box box = box_of(a, b);
  box.add({0, 0});
  expect(box.overlaps({box.low, box.high}) && box.distance_to(a) == 0 && box.extent() == 4 && box.longer_axis() == 1,
         "boxes");
  const auto [low, high] = ordered(Edge{no_index, Index{1}});
  expect(low == 1 && high == no_index && Edge{0, 1} < Edge{1, 0} && infinity > 1e308, "edges");
}

void steps() {
  const Monitor monitor{[](std::string_view, double) {}, [] { return false; }};
  monitor.report("start", 0);
  expect(!monitor.stopped() && monitor.on_progress && monitor.should_stop, "the monitor");
  const Tree start = weighted_spanning_tree(corners, Crossings::forbidden, monitor);
  const auto [length, weighted_length] = totals(start, vertex_weights(start));
  expect(length == 6 && weighted_length == 18 && edge_cost(1, 3, 2) == 4, "the start");
  expect(!has_equal_weights(start) && first_at_same_spot(start.points)[3] == 3, "its terminals");

  std::vector<FilmStep> seen;
  const auto [film, film_weights, counts] =
      soap_film(start, FilmOptions{0, [&](FilmStep step, const Tree&) { seen.push_back(step); }});
  expect(film.terminals() == 4 && film.steiner_points() == 2 && film_weights.size() == film.vertices(), "the film");
  expect(counts.slides + counts.detachments + counts.blows + counts.uncrossings == 2 && seen[0] == FilmStep::detach,
         "its steps");
  expect(!find_fault(film, WideAngles::everywhere) && !film.is_terminal(4), "validity");

  const auto [found, stopped_early] = search_tree(start, film, SearchOptions{Effort::fast, 1}, monitor);
  const Tree best = exact_tree(bare_tree(corners), monitor);
  expect(!stopped_early && same_edges(best, best) && exact_limit >= 13, "the search");
  expect(is_near(totals(found).weighted_length, totals(best).weighted_length), "the optimum");

  const Network network = relaxed({2, {{{0, 0, 0}, true, 1}, {{3, 4, 0}, true, 1}}, {Network::String{{0, 1}, 2}}});
  expect(network.length() == network.length(network.strings[0]) && network.energy() == 10, "networks");
}

void texts() {
  const Text text = decode_text("in", "a b\r\n c ");
  Lines lines(text.content);
  expect(
      lines.next() == "a b" && lines.number() == 1 && text.line_at(5) == 2 && !text.folder && !text.guessed_code_page,
      "lines");
  expect(is_digit('1') && is_letter('a') && is_blank(' ') && trimmed(" a ") == lower_case("A"), "characters");
  expect(words_of("a b").size() == 2 && is_one_of("a", "a b") && parse_number("2") == 2.0 && cited("a") == "'a'",
         "words");
  expect(std::min({limit::file_bytes, limit::line_bytes, limit::terminals, limit::elements, limit::lines,
                   limit::include_depth, limit::includes, limit::macro_tokens, limit::nesting}) > 0,
         "limits");
  try {
    read_text("absent");
    expect(false, "an absent file");
  } catch (const FileError& error) {
    expect(std::string(error.what()).starts_with(FileError::located("absent", 0, "")), "errors");
  }
}

void inputs() {
  const Text text = decode_text("in", "A 0 0\nB 3 4\n");
  Input input = parse_input(text, ReadOptions{"", "name,x,y", DecimalMark::point});
  expect(format_of(text) == Format::table && !input.has_edges && input.files[0] == text.name, "reading");
  input.add_point({1, 1}, 2, 3, "C");
  input.add_vertex({{2, 2, 0}, true, 1}, Place{0, 4});
  input.remark(input.vertex_places[0], "note");
  input.warn(1, "care");
  input.warn_of_degrees(1);
  Input joined = input;
  joined.add_edge({{0, 1}}, {});
  expect(joined.edge_places.size() == 1 && input.remarks.size() == 3 && take_terminals(joined).size() == 4, "inputs");
  const Problem problem = make_problem(input, Method::relax);
  expect(problem.network && problem.axes == Axes{0, 1} && problem.labels.name(2) == "C" && problem.labels.id(0) == 1,
         "problems");
}

void results() {
  const Problem problem{weighted_spanning_tree(corners), std::nullopt, {0, 1}, Labels{{5}, {"A"}, 6}};
  const Result result = solve(problem, SolveOptions{Method::search, 0, {Effort::normal, 1}, true}, Monitor{});
  const auto& [tree, weights, sums, film_weighted_length, network, energy] = result.answer;
  expect(is_near(sums.weighted_length, 12.392305) && weights[4] == 1 && !film_weighted_length && !network && !energy,
         "answers");
  expect(name_of(result.method) == "search" && name_of(result.engine) == name_of(Engine::native) &&
             name_of(result.check.status) == name_of(Check::Status::skipped),
         "names");
  const Stage& last = result.stages.back();
  expect(last.title == "Film" && result.film && !result.counts && !result.start_energy && !result.stopped_early,
         "results");
  expect(starting_answer(problem).totals.length == result.start.length && solve(corners).counts, "starts");
  expect(answer_of(problem, network_of(problem.start)).energy == answer_of(problem.start).totals.length, "conversions");
  for (const std::string& written :
       {to_datafile(tree), to_datafile(network_of(tree)), to_datafile(result.answer, problem.labels), to_json(result),
        to_csv(result.answer), to_geojson(result.answer), to_svg(problem, result), to_html(problem, result, "title"),
        summary(result), film_script("other.fe")})
    expect(written.size() > 100, "writing");

  const auto inert = inert_datafile(decode_text("st.fe", to_datafile(problem.start)));
  const EvolverOptions options{"", std::nullopt, InertDatafile{inert.text, inert.length_quantities}, 0, 60};
  expect(compare_engines(result, result.answer).status == Check::Status::agree && quick_check_limit(Method::film) > 0,
         "comparing");
  std::filesystem::path program;
  try {
    program = find_evolver();
  } catch (const EvolverError&) {
    return;
  }
  expect(!run_evolver(program, {{"st.fe", inert.text}}, "st.fe", 60).empty(), "running Evolver");
  expect(solve_with_evolver(problem, Method::film, options).engine == Engine::evolver, "its film");
  expect(cross_check(problem, result, options).evolver.has_value(), "its check");
}

void bindings() {
  const auto [on_progress, should_stop] = Monitor{{}, [] { return true; }};
  const auto [instance, columns, decimal_mark] = ReadOptions{"one", "x,y", DecimalMark::comma};
  expect(!on_progress && should_stop() && instance == "one" && columns == "x,y" && decimal_mark == DecimalMark::comma,
         "bound options");
  Input input = parse_input(decode_text("in", "0 0\n3 4\n"));
  const auto [files, network, has_edges, labels, vertex_places, edge_places, remarks] = input;
  expect(files[0] == "in" && network.vertices.size() == 2 && !has_edges && labels.ids.empty() &&
             vertex_places[1].line == 2 && edge_places.empty() && remarks.empty(),
         "a bound input");
  Problem problem = make_problem(input, Method::film);
  auto& [tree, own_network, axes, own_labels] = problem;
  auto& [ids, names, next_id] = own_labels;
  next_id = 7;
  expect(tree.edges.size() == 1 && !own_network && axes[1] == 1 && ids.empty() && names.empty() &&
             problem.labels.id(0) == 7,
         "a bound problem");
  const auto [method, engine, answer, start, start_energy, film, counts, stopped_early, stages, check] = solve(problem);
  expect(method == Method::film && engine == Engine::native && answer.totals.length == 5 && start.length == 5 &&
             !start_energy && !film && counts && !stopped_early && stages.empty() && !check.evolver,
         "a bound result");
  const auto [text, quantities] = InertDatafile{"string", {"length"}};
  expect(text == "string" && quantities.size() == 1, "a bound datafile");
}

}  // namespace

int main() {
  static_assert(std::is_base_of_v<std::runtime_error, UnsettledFilm> && std::is_aggregate_v<FilmCounts> &&
                std::is_aggregate_v<Film> && std::is_aggregate_v<Found> && std::is_aggregate_v<Answer>);
  geometry();
  steps();
  texts();
  inputs();
  results();
  bindings();
  std::puts("all of 1.0 works");
}

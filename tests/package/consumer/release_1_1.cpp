// A program written against release 1.1: it includes each header that was installed, and uses each name in them.
// It must keep compiling and passing as it is. Its argument is the folder of the files that this release wrote.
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
#include <wsmt/formats/zone_file.hpp>
#include <wsmt/geometry/point.hpp>
#include <wsmt/gis/source.hpp>
#include <wsmt/relax/network.hpp>
#include <wsmt/search/exact.hpp>
#include <wsmt/search/search.hpp>
#include <wsmt/solve/problem.hpp>
#include <wsmt/solve/solve.hpp>
#include <wsmt/spanning/wmst.hpp>
#include <wsmt/support/bindings.hpp>
#include <wsmt/support/index.hpp>
#include <wsmt/tree/monitor.hpp>
#include <wsmt/tree/tree.hpp>
#include <wsmt/tree/validity.hpp>
#include <wsmt/view/report.hpp>
#include <wsmt/view/svg.hpp>
#include <wsmt/wsmt.hpp>
#include <wsmt/zones/zone.hpp>

using namespace wsmt;
using std::string;
using std::string_view;
using std::filesystem::path;

namespace {

/// Whether a function has this type and no overload, so that a program may take its address.
template <class Type, auto Function>
constexpr bool is = std::is_same_v<decltype(Function), Type*>;

/// Whether one of a function's overloads has this type.
template <class Type>
constexpr bool has(Type* /*function*/) {
  return true;
}

static_assert(is<double(Point, Point), dot> && is<double(Point, Point), cross> && is<double(Point, int), coordinate> &&
              is<bool(Point, Point), left_to_right> && is<double(Point), norm> && is<double(Point, Point), distance> &&
              is<Point(Point), unit> && is<double(Point, Point), cosine> && is<Point(Point), perpendicular> &&
              is<Point(Point), left60> && is<Point(Point), right60> && is<Box(Point, Point), box_of> &&
              is<Edge(Edge), ordered>);
static_assert(is<double(double, double, double), edge_cost> && is<Tree(std::span<const Terminal>), bare_tree> &&
              is<std::vector<double>(const Tree&), vertex_weights> && is<bool(const Tree&), has_equal_weights> &&
              is<std::vector<Index>(std::span<const Point>), first_at_same_spot> &&
              is<std::optional<string>(const Tree&, WideAngles), find_fault> &&
              is<bool(const Tree&, const Tree&), same_edges> && has<Totals(const Tree&)>(totals) &&
              has<Totals(const Tree&, std::span<const double>)>(totals));
static_assert(is<Tree(std::span<const Terminal>, Crossings, const Monitor&), weighted_spanning_tree> &&
              is<Film(const Tree&, const FilmOptions&, const Monitor&), soap_film> &&
              is<Found(const Tree&, const Tree&, const SearchOptions&, const Monitor&), search_tree> &&
              is<Tree(const Tree&, const Monitor&), exact_tree> && is<Network(Network), relaxed>);
static_assert(is<bool(const Labels&), is_geodesic> &&
              is<std::vector<Point>(const Tree&, const Labels&), input_points> &&
              is<Network(const Problem&), starting_network> && is<Answer(const Problem&), starting_answer> &&
              has<string_view(Method)>(name_of) && has<string_view(Engine)>(name_of) &&
              has<string_view(Check::Status)>(name_of) && has<Answer(Tree)>(answer_of) &&
              has<Answer(const Problem&, Network)>(answer_of) && has<Network(const Tree&)>(network_of) &&
              has<Network(const Tree&, const Course&)>(network_of) &&
              has<Result(const Problem&, const SolveOptions&, const Monitor&)>(solve) &&
              has<Result(std::span<const Terminal>, const SolveOptions&, const Monitor&)>(solve));
static_assert(is<Text(string, string), decode_text> && is<Text(const path&), read_text> && is<bool(char), is_digit> &&
              is<bool(char), is_letter> && is<bool(char), is_blank> && is<string_view(string_view), trimmed> &&
              is<string(string_view), lower_case> && is<std::vector<string_view>(string_view), words_of> &&
              is<bool(string_view, string_view), is_one_of> && is<std::optional<double>(string_view), parse_number> &&
              is<string(string_view), cited>);
static_assert(is<Format(const Text&), format_of> && is<Input(const Text&, const ReadOptions&), parse_input> &&
              is<std::vector<Terminal>(Input&), take_terminals> && is<InertDatafile(const Text&), inert_datafile> &&
              is<Text(const path&, const ReadOptions&, const Monitor&), read_source> &&
              has<Problem(Input&, Method, const Monitor&)>(make_problem) &&
              has<Problem(Input&, ZoneFile, Method, const Monitor&)>(make_problem));
static_assert(is<ZoneFile(const Text&, const ZoneOptions&), parse_zones> &&
              is<bool(const ZoneFile&, const Labels&), needs_converting> &&
              is<FileError(const ZoneError&, const Problem&, const string&, const string&), located> &&
              is<ZoneFile(const path&, const Labels&, const ZoneOptions&, const Monitor&), read_zones> &&
              is<ZoneFile(const Text&, const Labels&, const ZoneOptions&, const Monitor&), zones_in>);
static_assert(is<string(const Result&, const Labels&), to_json> && is<string(const Answer&, const Labels&), to_csv> &&
              is<string(const Answer&, const Labels&), to_geojson> && is<string(const Result&), summary> &&
              is<string(const Problem&, const Result&), to_svg> &&
              is<string(const Problem&, const Result&, string_view), to_html> &&
              has<string(const Tree&, const Labels&)>(to_datafile) &&
              has<string(const Network&, const Labels&)>(to_datafile) &&
              has<string(const Answer&, const Labels&)>(to_datafile));
static_assert(
    is<string(string_view), film_script> && is<path(const string&), find_evolver> &&
    is<Result(const Problem&, Method, const EvolverOptions&, const Monitor&), solve_with_evolver> &&
    is<Check(const Result&, Answer), compare_engines> && is<Index(Method), quick_check_limit> &&
    is<Check(const Problem&, const Result&, const EvolverOptions&, const Monitor&), cross_check> &&
    is<string(const path&, const std::map<string, string>&, const string&, double, const Monitor&), run_evolver>);

/// Whether the enumerators count up from 0.
template <auto... Enumerators>
constexpr bool are_in_order() {
  int next = 0;
  return ((static_cast<int>(Enumerators) == next++) && ...);
}

static_assert(are_in_order<Method::film, Method::search, Method::exact, Method::relax, Method::start>() &&
              are_in_order<Effort::fast, Effort::normal, Effort::high, Effort::endless>() &&
              are_in_order<Engine::native, Engine::evolver>() &&
              are_in_order<Crossings::forbidden, Crossings::allowed>() &&
              are_in_order<WideAngles::at_steiner_points, WideAngles::everywhere>() &&
              are_in_order<Check::Status::agree, Check::Status::differ, Check::Status::skipped>() &&
              are_in_order<FilmStep::slide, FilmStep::detach, FilmStep::relax, FilmStep::blow, FilmStep::uncross>() &&
              are_in_order<DecimalMark::detect, DecimalMark::point, DecimalMark::comma>() &&
              are_in_order<Format::table, Format::stp, Format::tsplib, Format::json, Format::datafile, Format::tuples,
                           Format::or_library>());
static_assert(std::is_base_of_v<std::runtime_error, FileError> && std::is_base_of_v<std::runtime_error, EvolverError> &&
              std::is_base_of_v<std::runtime_error, UnsettledFilm> &&
              std::is_base_of_v<std::invalid_argument, ZoneError> && HasGrown<Labels>);
static_assert(exact_limit >= 20 && least_zone_cost <= 1e-9 && greatest_zone_cost >= 1e9 &&
              most_zone_corners >= 1'000'000 && most_terminals_among_zones >= 100'000 && no_index > limit::elements &&
              limit::file_bytes >= 1U << 30U && limit::line_bytes >= 1U << 20U && limit::terminals >= 10'000'000 &&
              limit::datafile_id == 2147483647 && limit::lines >= 50'000'000 && limit::include_depth >= 10 &&
              limit::includes >= 1000 && limit::macro_tokens >= 10'000 && limit::nesting >= 100);

void expect(bool holds, const char* what) {
  if (holds) return;
  std::printf("failed: %s\n", what);
  std::exit(1);
}

template <class Error, class Action>
void expect_thrown(Action action, const char* what) {
  try {
    action();
  } catch (const Error&) {
    return;
  }
  expect(false, what);
}

bool is_near(double a, double b) { return std::abs(a - b) <= 1e-6 * std::abs(b); }
bool holds(const string& text, string_view part) { return text.find(part) != string::npos; }

const std::vector<Terminal> corners{{{0, 0}, 7}, {{0, 2}, 1}, {{2, 2}, 1}, {{2, 0}, 7}};

void geometry() {
  const auto [x, y] = -perpendicular(2 * Point{3, 4} - Point{3, 4}) + Point{};
  expect(x == 4 && y == -3 && Point{x, y} == Point{4, -3} && is_near(left60({1, 0}).y, sin60), "points");
  Box box;
  box.add({1, 5});
  box.add({0, 0});
  const auto [low, high] = box;
  expect(box.overlaps(box_of(low, high)) && box.distance_to({2, 5}) == 1 && box.extent() == 5 && box.longer_axis() == 1,
         "boxes");
  const auto [a, b] = ordered(Edge{2, 1});
  const auto [at, weight] = corners[0];
  expect(a == 1 && b == 2 && Edge{0, 1} < Edge{1, 0} && at.x == 0 && weight == 7, "edges and terminals");
}

void steps() {
  string warned;
  const Monitor monitor{[](string_view, double) {}, [] { return true; }, [&](string_view text) { warned = text; }};
  monitor.report("start", 0);
  monitor.warn("care");
  const auto& [on_progress, should_stop] = monitor;
  expect(warned == "care" && monitor.stopped() && on_progress && should_stop && monitor.on_warning, "the monitor");

  const Tree start = weighted_spanning_tree(corners);
  const auto& [points, weights, edges] = start;
  const auto [length, weighted_length] = totals(start);
  expect(points.size() == start.vertices() && weights.size() == start.terminals() && edges.size() == 3 && length == 6 &&
             weighted_length == 18 && start.is_terminal(3),
         "the start");

  int passes = 0;
  const FilmOptions film_options{0, [&](FilmStep, const Tree&) { ++passes; }};
  const auto& [tolerance_percent, on_step] = film_options;
  const auto [film, film_weights, counts] = soap_film(start, film_options);
  const auto [slides, detachments, blows, uncrossings] = counts;
  expect(tolerance_percent == 0 && on_step && passes > 0 && film.steiner_points() == 2 && film_weights.size() == 6 &&
             slides + detachments + blows + uncrossings == 2 && !find_fault(film),
         "the film");

  const auto [effort, seed] = SearchOptions{};
  const auto [found, stopped_early] = search_tree(start, film, {Effort::endless, seed}, monitor);
  expect(effort == Effort::normal && seed == 1 && stopped_early && !find_fault(found), "an endless search");
  expect(is_near(totals(search_tree(start, film).tree).weighted_length, 12.392305), "a search");
  expect_thrown<std::invalid_argument>([&] { search_tree(start, start, {Effort::endless}); }, "a search with no end");

  // Equal weights may be any number, and the monitor does not stop this function.
  std::vector<Terminal> row(exact_limit + 5);
  for (Index t = 0; t < row.size(); ++t) row[t].at.x = t;
  expect(totals(exact_tree(bare_tree(row), monitor)).length == row.back().at.x, "a proof at equal weights");
  expect(is_near(totals(exact_tree(bare_tree(corners))).weighted_length, 12.392305), "a proof");

  const Network network = relaxed({2, {{{0, 0, 0}, true, 1}, {{3, 4, 0}, true, 1}}, {Network::String{{0, 1}, 2}}});
  const auto& [dimension, vertices, strings] = network;
  const auto& [place, fixed, weight] = Network::Vertex(vertices[1]);
  const auto& [ends, tension] = strings[0];
  expect(dimension == 2 && place[1] == 4 && fixed && weight == 1 && ends.b == 1 && tension == 2 &&
             network.length() == network.length(strings[0]) && network.energy() == 10,
         "networks");
}

void inputs() {
  const Text text = decode_text("in", "name,x,y\r\nA,0,0\nB,3,4\nC,,\n");
  const auto& [name, content, folder, guessed_code_page] = text;
  Lines lines(content);
  expect(name == "in" && !folder && !guessed_code_page && text.line_at(10) == 2 && lines.next() == "name,x,y" &&
             lines.number() == 1,
         "texts");
  expect_thrown<FileError>([&] { text.fail(1, "cause"); }, "a fault in a text");
  expect_thrown<FileError>([&] { parse_input(text); }, "a row without a point");
  expect(FileError("a", 2, "b").what() == FileError::located("a", 2, "b"), "errors");

  const ReadOptions options{"", "", DecimalMark::point, "plane", "", true};
  const auto& [instance, columns, decimal_mark] = options;
  expect(instance.empty() && columns.empty() && decimal_mark == DecimalMark::point && options.crs == "plane" &&
             options.layer.empty() && options.skip_missing,
         "options");
  Input input = parse_input(text, options);
  const auto& [files, network, has_edges, labels, vertex_places, edge_places, remarks] = input;
  const auto [file, line] = vertex_places[1];
  expect(files[file] == "in" && line == 3 && network.vertices.size() == 2 && !has_edges && labels.name(1) == "B" &&
             edge_places.empty() && remarks.size() == 1 && input.format == format_of(text) &&
             input.fixed_edges.empty() && input.border_vertices.empty(),
         "an input");
  input.add_point({1, 1}, 2, 5, "D");
  input.add_vertex({{2, 2, 0}, true, 1}, Place{0, 6});
  input.add_edge({{0, 1}}, {});
  input.remark({}, "note");
  input.warn(1, "care");
  input.warn_of_degrees(1);
  expect_thrown<FileError>([&] { input.require_weight(-1, {}); }, "a bad weight");
  expect_thrown<FileError>([&] { input.fail({}, "cause"); }, "a fault in an input");
  expect(remarks.size() == 4 && take_terminals(input).size() == 4, "its terminals");
}

void results() {
  const Problem problem{weighted_spanning_tree(corners), std::nullopt, Axes{0, 1}, Labels{{5}, {"A"}, 6, nullptr, {}},
                        std::nullopt};
  const auto& [start_tree, own_network, axes, labels] = problem;
  const auto& [ids, names, next_id] = labels;
  expect(!own_network && axes[1] == 1 && labels.id(1) == next_id && ids[0] == 5 && names[0] == labels.name(0) &&
             !labels.chart && labels.given.empty() && starting_network(problem).length() == 6,
         "a problem");

  const SolveOptions options{Method::exact, 0, {Effort::normal, 1}, true};
  const auto& [chosen, tolerance_percent, search, record_stages] = options;
  expect(chosen != SolveOptions().method && tolerance_percent == 0 && search.seed == 1 && record_stages, "options");
  const Result result = solve(problem, options);
  const auto& [method, engine, answer, start, start_energy, film, counts, stopped_early, stages, check] = result;
  const auto& [tree, weights, sums, film_weighted_length, network, energy] = answer;
  const auto& [status, reason, evolver] = check;
  const auto& [title, last_tree] = stages.back();
  expect(name_of(method) == "exact" && name_of(engine) == "native" && start.length == 6 && !start_energy && film &&
             !counts && !stopped_early && title == "Film" && same_edges(last_tree, last_tree) && result.optimal &&
             is_near(result.lower_bound.value_or(0), 12.392305) && result.warnings.empty() && !result.geodesic &&
             !result.zoned_start && name_of(status) == "skipped" && !reason.empty() && !evolver,
         "a result");
  expect(is_near(sums.weighted_length, 12.392305) && weights[4] == 1 && !film_weighted_length && !network && !energy &&
             !answer.course && answer.factor(0) == 1 && answer.steiner_points() == tree.steiner_points(),
         "an answer");
  const Result stopped = solve(corners, options, {{}, [] { return true; }});
  expect(stopped.stopped_early && !stopped.optimal && !find_fault(stopped.answer.tree), "a stopped proof");
  expect(answer_of(problem, network_of(start_tree)).energy == answer_of(start_tree).totals.length, "conversions");
  const Result copy{method, engine, Answer{tree, weights, sums, {}, {}, {}, {}},
                    start,  {},     film,
                    {},     false,  stages,
                    check,  {},     true,
                    false,  1.0,    {}};
  for (const string& written :
       {to_datafile(tree), to_datafile(network_of(tree)), to_datafile(answer), to_json(copy), to_csv(answer),
        to_geojson(answer), to_svg(problem, result), to_html(problem, result, "title"), summary(result), film_script()})
    expect(written.size() > 100, "writing");

  const InertDatafile inert = inert_datafile(decode_text("st.fe", to_datafile(start_tree)));
  const auto& [inert_text, length_quantities] = inert;
  const EvolverOptions with{"", std::nullopt, InertDatafile{inert_text, length_quantities, inert.network, true, 4}, 0,
                            60};
  const auto& [program, script, datafile, percent, seconds] = with;
  expect(inert.may_have_weights && inert.largest_id == 4 && !script && datafile && percent == 0 &&
             compare_engines(result, answer).status == Check::Status::agree && quick_check_limit(method) > 0,
         "comparing");
  path found;
  try {
    found = find_evolver(program);
  } catch (const EvolverError&) {
    return;
  }
  expect(!run_evolver(found, {{"st.fe", inert_text}}, "st.fe", seconds).empty(), "running Evolver");
  expect(solve_with_evolver(problem, Method::film).engine == Engine::evolver, "its film");
  expect(cross_check(problem, result, with).status == Check::Status::agree, "its check");
}

void degrees(const path& stored) {
  Input input = parse_input(read_source(stored / "degrees.points.csv"));
  const Problem problem = make_problem(input, Method::search);
  const Result result = solve(problem, {Method::search, 0, {}, false});
  expect(is_geodesic(problem.labels) && problem.labels.chart && problem.labels.given[0] == Point{17.7772, 70.4254} &&
             result.geodesic && is_near(result.answer.totals.weighted_length, 90377.404503) &&
             input_points(result.answer.tree, problem.labels)[1] == Point{18.1, 70.61},
         "degrees");
  Input again = parse_input(read_text(stored / "degrees.fe"));
  expect(is_near(starting_answer(make_problem(again, Method::start)).totals.length, 64586.057152), "a stored tree");
}

void zones(const path& stored) {
  const path ground = stored / "zones.ground.geojson";
  Input input = parse_input(read_text(stored / "zones.points.csv"));
  const ZoneOptions options{"cost", ""};
  const auto& [cost_property, layer] = options;
  const ZoneFile file = read_zones(ground, input.labels);
  const auto& [name, polygons, crs, remarks] = file;
  const auto& [cost, rings, zone_name] = polygons[1];
  expect(cost_property == "cost" && layer.empty() && name == ground && crs.empty() && remarks.empty() && cost == 1.2 &&
             rings.size() == 1 && holds(zone_name, "feature 2") && polygons[0].cost == infinity &&
             !needs_converting(file, input.labels) && parse_zones(read_text(ground), options).zones.size() == 2 &&
             zones_in(read_text(ground), input.labels).zones.size() == 2,
         "a file of zones");

  Problem problem = make_problem(input, file, Method::search);
  const Result result = solve(problem, {Method::search, 0, {Effort::fast, 1}, false});
  const Course course = result.answer.course.value_or(Course{{}, {}, {}});
  const auto& [factors, is_on_border, is_bend] = course;
  const Index last = result.answer.tree.vertices() - 1;
  expect(is_near(result.answer.totals.weighted_length, 3066.062080) && result.zoned_start &&
             result.answer.bends() == 3 && result.answer.steiner_points() == 2 && !is_on_border[0] &&
             result.answer.is_bend(last) == is_bend[last] && result.answer.factor(0) == factors[0] &&
             is_near(network_of(result.answer.tree, course).energy(), 3066.062080),
         "a tree over zones");

  problem.start = bare_tree(std::vector<Terminal>{{{-2, 0}}, {{2, 0}}});
  problem.labels = {};
  problem.zones = {Zone{infinity, {Ring{{-1, -1}, {1, -1}, {1, 1}, {-1, 1}}}, "pond"}};
  const SolveOptions start{Method::start, 0, {}, false};
  expect(is_near(solve(problem, start).answer.totals.length, 2 + 2 * std::numbers::sqrt2), "a way round");
  problem.start.points[0] = {0, 0};
  try {
    solve(problem, start);
    expect(false, "a terminal in a barrier");
  } catch (const ZoneError& error) {
    expect(error.zone == 0 && error.terminal == 0 && holds(error.cause_with("the well"), "the well") &&
               holds(located(error, problem, "points", "ground").what(), "pond"),
           "its fault");
  }
  const ZoneError own("{terminal} is at {place}", no_index, 1, {3, 4});
  expect(own.place.y == 4 && holds(own.cause, "{place}") && holds(own.cause_with("it"), "it is at "), "an own fault");
}

}  // namespace

int main(int argc, char** argv) {
  expect(argc == 2, "the folder of stored files");
  geometry();
  steps();
  inputs();
  results();
  degrees(argv[1]);
  zones(argv[1]);
  std::puts("all of 1.1 works");
}

#include "wsmt/evolver/engine.hpp"

#include <fmt/core.h>

#include <boost/algorithm/string/replace.hpp>
#include <unordered_map>

#include "wsmt/embedded.hpp"
#include "wsmt/formats/writers.hpp"
#include "wsmt/solve/methods.hpp"
#include "wsmt/solve/solve.hpp"

namespace wsmt {
namespace {

/// What evolver_scripts/report.cmd prints.
struct Report {
  struct Vertex {
    std::size_t id;
    Network::Vertex state;
  };

  std::vector<Vertex> vertices;  // by id
  std::vector<std::pair<std::size_t, std::size_t>> edges;
  Totals totals;
  double film_weighted_length = 0;
  double energy = 0;
};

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
      report.vertices.push_back({whole(2), {{number(3), number(4), number(5)}, number(6) != 0, number(7)}});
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

/// Evolver numbers vertices in the order of the file, so with the fixed ones first they are numbered as in `problem`.
Answer answer_from(Report report, const Problem& problem, Axes axes, Method method) {
  std::stable_partition(report.vertices.begin(), report.vertices.end(),
                        [](const Report::Vertex& v) { return v.state.fixed; });
  Answer answer;
  std::unordered_map<std::size_t, Index> index_of;
  for (const auto& [id, state] : report.vertices) {
    index_of[id] = answer.tree.vertices();
    answer.tree.points.push_back({state.at.at(axes[0]), state.at.at(axes[1])});
    if (state.fixed) answer.tree.weights.push_back(state.weight);
    answer.weights.push_back(state.weight);
  }
  for (const auto& [a, b] : report.edges) {
    if (!index_of.contains(a) || !index_of.contains(b))
      throw EvolverError("Evolver printed an edge without its vertices");
    answer.tree.edges.push_back({index_of[a], index_of[b]});
  }
  if (answer.tree.terminals() != problem.start.terminals())
    throw EvolverError("Evolver's result has other terminals than the input");
  answer.totals = report.totals;
  if (method == Method::film) answer.film_weighted_length = report.film_weighted_length;
  if (method != Method::relax) return answer;
  answer.energy = report.energy;
  answer.network = starting_network(problem);
  if (answer.tree.edges != problem.start.edges || answer.tree.vertices() != problem.start.vertices()) {
    throw EvolverError("Evolver read another network from the datafile");
  }
  for (Index v = 0; v < answer.tree.vertices(); ++v) answer.network->vertices[v].at = report.vertices[v].state.at;
  return answer;
}

/// The commands that Evolver runs after loading the datafile.
std::string job_for(const Problem& problem, Method method, const EvolverOptions& options) {
  if (method == Method::film) {
    return fmt::format("parameter wsmt_tolerance = {}\n#include \"h\"\n\nwsmt_done := film_done\n",
                       options.tolerance_percent);
  }
  std::string job = "#include \"st.fe\"\nread\nquiet on\n";
  if (method == Method::start) return job + "wsmt_done := 1\n";
  job += "define edge attribute wsmt_pull real\nset edge wsmt_pull density\n";
  if (!problem.network || !options.datafile || options.datafile->length_quantities.empty()) {
    return job + std::string(embedded::relax_cmd);
  }
  // Only the smoothed energy takes the tensions from here. The energy reported is Evolver's own, from the datafile.
  for (std::size_t i = 0; i < problem.network->strings.size(); ++i) {
    job += fmt::format("edge[{}].wsmt_pull := {}\n", i + 1, problem.network->strings[i].tension);
  }
  std::string restore;
  for (const std::string& name : options.datafile->length_quantities) {
    job += fmt::format("wsmt_{0}_modulus := {0}.modulus; {0}.modulus := 0\n", name);
    restore += fmt::format("{0}.modulus := wsmt_{0}_modulus\n", name);
  }
  return job + std::string(embedded::relax_cmd) + restore;
}

}  // namespace

std::string film_script(std::string_view datafile) {
  return boost::replace_first_copy(std::string(embedded::h), "#include \"st.fe\"",
                                   fmt::format("#include \"{}\"", datafile));
}

Result solve_with_evolver(const Problem& problem, Method method, const EvolverOptions& options,
                          const Monitor& monitor) {
  if (!info_of(method).runs_in_evolver)
    throw std::invalid_argument(fmt::format("Evolver has no method {}", name_of(method)));
  const std::filesystem::path program = find_evolver(options.program);
  const Answer start = starting_answer(problem);
  std::map<std::string, std::string> files{
      {"st.fe", options.datafile ? options.datafile->text : to_datafile(start)},
      {"job", job_for(problem, method, options) + std::string(embedded::report_cmd)}};
  if (method == Method::film) files["h"] = options.script.value_or(film_script()) + "\n";

  // A tree written here is in the xy plane, wherever the user's datafile had it.
  const Axes axes = options.datafile || problem.network ? problem.axes : Axes{0, 1};
  Result result;
  result.method = method;
  result.engine = Engine::evolver;
  result.start = start.totals;
  result.start_energy = start.energy;
  result.answer =
      answer_from(parse_report(run_evolver(program, files, "job", options.seconds, monitor)), problem, axes, method);
  result.check.reason = "the answer is Evolver's own";
  return result;
}

Index quick_check_limit(Method method) { return method == Method::film ? 500 : 1500; }

}  // namespace wsmt

#include "wsmt/run.hpp"

#include "wsmt/core/ground.hpp"
#include "wsmt/formats/json/lookup.hpp"
#include "wsmt/formats/writers/text_formats.hpp"
#include "wsmt/gis/opening.hpp"
#include "wsmt/job/job.hpp"
#include "wsmt/output/output_formats.hpp"
#include "wsmt/search/passes.hpp"
#include "wsmt/support/parallel.hpp"

namespace wsmt {

struct RunResult::State {
  Solution solution;
  std::vector<std::string> warnings;
  std::vector<std::string> inputs;
};

namespace {

template <class Value>
std::vector<double> tabulated(std::size_t rows, Value value) {
  std::vector<double> column(rows);
  for (Index row = 0; row < rows; ++row) column[row] = static_cast<double>(value(row));
  return column;
}

std::vector<double> column_named(const std::vector<Column>& columns, std::string_view name) {
  const auto found = std::ranges::find(columns, name, &Column::name);
  return found == columns.end() ? std::vector<double>() : found->values;
}

RunResult run_with(const std::function<Instance(Job&)>& read, std::vector<std::string> inputs,
                   const RunOptions& options, const Monitor& monitor) {
  Settings settings;
  for (const auto& [name, value] : options) settings.set(option_named(run_options(), name), value);
  if (!settings.has(option::time_limit)) require_an_end(search_options(settings).effort, monitor);
  Job job(settings, {.keeps_stages = true});
  std::ranges::copy(job.input_files(), std::back_inserter(inputs));
  const auto state = std::make_shared<RunResult::State>();
  for (const std::string& file : inputs) state->inputs.push_back(std::filesystem::absolute(file).string());
  on_threads(static_cast<int>(settings.whole(option::threads)), [&] {
    {
      Instance input = read(job);
      job.read_layers(input, monitor);
      job.pose(input, monitor);
      for (const Remark& remark : input.remarks) state->warnings.push_back(remark.printed());
    }
    // A monitor that has stopped the search still wants its check.
    Solution native = job.solve_natively(monitor);
    const bool was_stopped = native.stopped_early.value_or(false);
    state->solution = job.consult_evolver(std::move(native), was_stopped ? Monitor{monitor.on_progress, {}} : monitor);
  });
  const Verdict& check = state->solution.check;
  if (check.status == Verdict::Status::differ) throw EvolverError("the engines differ: " + check.reason.spelled());
  std::ranges::copy(state->solution.warnings, std::back_inserter(state->warnings));
  return RunResult(state);
}

}  // namespace

const std::vector<Edge>& RunResult::edges() const { return state_->solution.result.tree.edges; }

std::vector<double> RunResult::vertex_column(std::string_view name) const {
  const PricedTree& priced = state_->solution.result;
  const Labels& labels = state_->solution.labels;
  if (name == "weight") return priced.weights;
  if (name == "id") return tabulated(priced.tree.vertices(), [&](Index v) { return labels.id(v); });
  if (!is_one_of(name, priced.is_spatial() ? "x y z" : "x y")) return column_named(priced.vertex_columns, name);
  if (!labels.has_coordinates) return {};
  const Places places(priced, labels);
  return tabulated(priced.tree.vertices(),
                   [&](Index v) { return places.coordinates(v)[static_cast<std::size_t>(name[0] - 'x')]; });
}

std::vector<double> RunResult::edge_column(std::string_view name) const {
  const PricedTree& priced = state_->solution.result;
  if (name == "length") return tabulated(edges().size(), [&](Index edge) { return priced.length(edge); });
  if (name == "cost") return tabulated(edges().size(), [&](Index edge) { return priced.cost(edge); });
  return column_named(priced.edge_columns, name);
}

std::optional<double> RunResult::figure(std::string_view key) const {
  return number_under(figures_json_of(state_->solution), std::string(key));
}

const std::vector<std::string>& RunResult::warnings() const { return state_->warnings; }

std::string RunResult::summary() const { return summary_of(state_->solution).spelled(); }

std::string RunResult::text(std::string_view extension) const { return text_in_format(extension, state_->solution); }

void RunResult::save(const std::filesystem::path& path) const { save_as(path, state_->solution, state_->inputs, {}); }

RunResult run_on_file(const std::filesystem::path& path, const RunOptions& options, const Monitor& monitor) {
  const auto read = [&](Job& job) {
    const Text text = open_points(path, job.settings(), monitor);
    Instance input = read_instance(text, job.settings(), Graphs::taken);
    job.keep_datafile(text, input);
    return input;
  };
  return run_with(read, {path.string()}, options, monitor);
}

RunResult run_on_rows(const std::vector<std::vector<double>>& rows, const RunOptions& options, const Monitor& monitor) {
  const std::size_t width = rows.empty() ? 0 : rows[0].size();
  std::vector<double> numbers;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (rows[i].size() != width)
      throw InputError({std::string(points_in_memory), i + 1},
                       phrase("this row has {} numbers, and the first {}", rows[i].size(), width));
    numbers.insert(numbers.end(), rows[i].begin(), rows[i].end());
  }
  return run_with([&](Job& job) { return instance_of_rows(numbers, width, 1, job.settings()); }, {}, options, monitor);
}

}  // namespace wsmt

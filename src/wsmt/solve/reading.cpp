// formats/input.hpp, formats/zone_file.hpp and gis/source.hpp in terms of the core.
#include "wsmt/core/ground.hpp"
#include "wsmt/earth/chart.hpp"
#include "wsmt/gis/opening.hpp"
#include "wsmt/gis/source.hpp"
#include "wsmt/gis/systems.hpp"
#include "wsmt/models/zones/model.hpp"
#include "wsmt/models/zones/options.hpp"
#include "wsmt/solve/conversions.hpp"

namespace wsmt {
namespace {

void exchange_contents(Input& input, Instance& instance) {
  std::swap(input.files, instance.files);
  std::swap(input.format, instance.format);
  std::swap(input.network, instance.network);
  std::swap(input.has_edges, instance.has_edges);
  std::swap(input.labels, instance.labels);
  std::swap(input.vertex_places, instance.vertex_places);
  std::swap(input.edge_places, instance.edge_places);
  std::swap(input.fixed_edges, instance.fixed_edges);
  std::swap(input.border_vertices, instance.border_vertices);
}

/// An input as an instance, for as long as this lives.
class Borrowed {
 public:
  explicit Borrowed(Input& input) : input_(input) { exchange_contents(input_, instance); }
  Borrowed(const Borrowed&) = delete;
  Borrowed& operator=(const Borrowed&) = delete;
  ~Borrowed() {
    exchange_contents(input_, instance);
    for (const Remark& remark : instance.remarks) input_.remarks.push_back(remark.printed());
  }

  Instance instance;

 private:
  Input& input_;
};

Settings settings_of(const ReadOptions& options) {
  Settings settings;
  for (const auto& [option, value] : {std::pair{option::instance, options.instance},
                                      {option::columns, options.columns},
                                      {option::crs, options.crs},
                                      {option::layer, options.layer}}) {
    if (!value.empty()) settings.set(option, value);
  }
  if (options.decimal_mark != DecimalMark::detect)
    settings.set(option::decimal, options.decimal_mark == DecimalMark::point ? "point" : "comma");
  if (options.skip_missing) settings.set(option::skip_missing);
  return settings;
}

ZoneFile zone_file_of(const Layer& layer, const ZoneOptions& options) {
  Settings settings;
  if (!options.cost_property.empty()) settings.set(option::zone_cost, options.cost_property);
  ZoneFile file{layer.file, priced_zones(layer, settings).zones, layer.crs, {}};
  for (const Remark& remark : layer.remarks) file.remarks.push_back(remark.printed());
  return file;
}

}  // namespace

void Input::require_weight(double weight, Place place) const { Instance{files}.require_weight(weight, place); }

void Input::add_vertex(const Network::Vertex& vertex, Place place, std::string_view name) {
  Borrowed(*this).instance.add_vertex(vertex, place, name);
}

void Input::add_point(Point at, double weight, std::size_t line, std::string_view name) {
  Borrowed(*this).instance.add_point(at, weight, line, name);
}

void Input::add_edge(const Network::String& string, Place place) { Borrowed(*this).instance.add_edge(string, place); }

Format format_of(const Text& text) { return detect_format(text); }

Input parse_input(const Text& text, const ReadOptions& options) {
  Input input;
  Borrowed(input).instance = read_instance(text, settings_of(options));
  return input;
}

std::vector<Terminal> take_terminals(Input& input) {
  Borrowed borrowed(input);
  return distinct_terminals(borrowed.instance);
}

Problem make_problem(Input& input, Method method, const Monitor& monitor) {
  const auto [model, solver] = solver_for(method, false);
  Borrowed borrowed(input);
  return to_problem(model.pose(borrowed.instance, {solver, {}, monitor})->start());
}

Text read_source(const std::filesystem::path& path, const ReadOptions& options, const Monitor& monitor) {
  return open_points(path, settings_of({.instance = {}, .columns = {}, .layer = options.layer}), monitor);
}

ZoneFile parse_zones(const Text& text, const ZoneOptions& options) {
  return zone_file_of(read_layer(text, option::zones), options);
}

ZoneFile zones_in(const Text& text, const Labels& labels, const ZoneOptions& options, const Monitor& monitor) {
  Layer layer = read_layer(text, option::zones);
  convert_if_foreign(layer, labels, monitor);
  return zone_file_of(layer, options);
}

ZoneFile read_zones(const std::filesystem::path& path, const Labels& labels, const ZoneOptions& options,
                    const Monitor& monitor) {
  return zones_in(open_polygons(path, option::zones, options.layer, monitor), labels, options, monitor);
}

bool needs_converting(const ZoneFile& file, const Labels& labels) {
  return !file.zones.empty() && is_foreign_system(file.crs, labels);
}

Problem make_problem(Input& input, ZoneFile file, Method method, const Monitor& monitor) {
  if (needs_converting(file, input.labels)) {
    throw FileError(
        file.name, 0,
        fmt::format("the zones are in {} and the points in {}", cited(file.crs), cited(input.labels.chart->crs.name)));
  }
  input.remarks.insert(input.remarks.end(), file.remarks.begin(), file.remarks.end());
  Borrowed borrowed(input);
  // It is for `solve` to refuse any other method.
  const SolverChoice choice = solver_for(method == Method::start ? method : Method::search, true);
  require_supported(borrowed.instance, choice);
  const ZonesModel model(borrowed.instance, {file.name, file.crs, std::move(file.zones)}, {choice.solver, {}, monitor});
  Problem problem = to_problem(model.start());
  problem.zones = model.zones();
  return problem;
}

FileError located(const ZoneError& error, const Problem& problem, const std::string& points_file,
                  const std::string& zones_file) {
  const TerminalMention terminal{points_file, problem.labels.id(error.terminal),
                                 std::string(problem.labels.name(error.terminal))};
  const std::string own = error.zone == no_index ? "" : problem.zones.value()[error.zone].name;
  return {own.empty() ? zones_file : own, 0,
          error.cause_with(error.terminal == no_index ? "" : Spelling().of(terminal))};
}

}  // namespace wsmt

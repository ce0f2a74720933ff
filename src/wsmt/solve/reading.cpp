// formats/input.hpp and `read_source` in terms of the core.
#include "wsmt/gis/opening.hpp"
#include "wsmt/gis/source.hpp"
#include "wsmt/solve/borrowed.hpp"
#include "wsmt/solve/conversions.hpp"

namespace wsmt {
namespace {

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

}  // namespace

void Input::require_weight(double weight, Place place) const { Instance{files}.require_weight(weight, place); }

void Input::add_vertex(const Network::Vertex& vertex, Place place, std::string_view name) {
  Borrowed(*this).instance.add_vertex(vertex, place, name);
}

void Input::add_point(Point at, double weight, std::size_t line, std::string_view name) {
  Borrowed(*this).instance.add_point_at({at}, weight, line, name);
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
  const SolverChoice choice = solver_for(method, false);
  Borrowed borrowed(input);
  return to_problem(choice.model->pose(borrowed.instance, {*choice.solver, {}, monitor})->start());
}

Text read_source(const std::filesystem::path& path, const ReadOptions& options, const Monitor& monitor) {
  return open_points(path, settings_of({.instance = {}, .columns = {}, .layer = options.layer}), monitor);
}

}  // namespace wsmt

// Reading any input: a list of points, or a network of vertices and edges. docs/formats.md describes the formats.
#pragma once

#include "wsmt/core/origin.hpp"
#include "wsmt/formats/errors.hpp"
#include "wsmt/formats/text.hpp"
#include "wsmt/solve/problem.hpp"
#include "wsmt/spanning/wmst.hpp"

namespace wsmt {

enum class DecimalMark { detect, point, comma };

struct ReadOptions {
  /// The instance to take from an STP or OR-Library file.
  std::string instance;
  /// The role of each column (`name,x,y,weight`, with `-` to skip one), or the heading of each role (`weight=Demand`).
  std::string columns;
  DecimalMark decimal_mark = DecimalMark::detect;
  /// What the coordinates are, if the file does not say: `lonlat` or `EPSG:N`. `plane` holds whatever it says.
  std::string crs{};
  /// The layer or sheet that `read_source` takes from a GIS file or a workbook.
  std::string layer{};
  /// Rows and features that have no point are skipped and counted, not refused.
  bool skip_missing = false;
};

/// A file as read. A list of points is a network of fixed vertices that brings no edges. Its coordinates are
/// the file's own; `take_terminals` and `make_problem` project them where `labels.chart` calls for it.
struct Input {
  std::vector<std::string> files;
  Network network;
  bool has_edges = false;
  Labels labels;
  std::vector<Place> vertex_places;
  std::vector<Place> edge_places;
  /// Warnings and notes, each as `file:line: ...`.
  std::vector<std::string> remarks;
  Format format = Format::table;
  /// The edges that a datafile marks as fixed.
  std::vector<Index> fixed_edges{};
  /// The vertices that a datafile of ours fixes only because they lie on the border of a zone.
  std::vector<Index> border_vertices{};

  [[noreturn]] void fail(Place place, const std::string& cause) const {
    throw FileError(files[place.file], place.line, cause);
  }
  void remark(Place place, const std::string& text) {
    remarks.push_back(FileError::located(files[place.file], place.line, text));
  }
  void warn(std::size_t line, const std::string& text) {
    remark({0, static_cast<std::uint32_t>(line)}, "warning: " + text);
  }
  void warn_of_degrees(std::size_t line) {
    warn(line, "latitudes and longitudes are treated as a plane; project them first to get true distances");
  }

  /// These refuse values out of range, and more elements than the limits.
  void require_weight(double weight, Place place) const;
  void add_vertex(const Network::Vertex& vertex, Place place, std::string_view name = {});
  void add_point(Point at, double weight, std::size_t line, std::string_view name = {});
  void add_edge(const Network::String& string, Place place);
};

/// Goes by the content, except that `.fe` and `.dmp` always mean a datafile.
Format format_of(const Text& text);

Input parse_input(const Text& text, const ReadOptions& options = {});

/// The fixed vertices, those at one spot merged with a warning. Leaves their names in `input.labels`.
std::vector<Terminal> take_terminals(Input& input);

/// The problem that `method` gets: the input's own network, or the spanning tree of its points.
/// Refuses a network that the method cannot start from, and adds its warnings to `input.remarks`.
Problem make_problem(Input& input, Method method, const Monitor& monitor = {});

template <>
inline constexpr auto first_members<ReadOptions> = std::tuple(&ReadOptions::instance, &ReadOptions::columns,
                                                              &ReadOptions::decimal_mark);
template <>
inline constexpr auto first_members<Input> = std::tuple(&Input::files, &Input::network, &Input::has_edges,
                                                        &Input::labels, &Input::vertex_places, &Input::edge_places,
                                                        &Input::remarks);

}  // namespace wsmt

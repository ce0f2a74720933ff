// What the user's files hold, before any model has a say.
#pragma once

#include "wsmt/core/labels.hpp"
#include "wsmt/core/layer.hpp"
#include "wsmt/core/option.hpp"
#include "wsmt/core/origin.hpp"
#include "wsmt/relax/network.hpp"

namespace wsmt {

/// As a file gives them.
struct Coordinates {
  Point level;
  std::optional<double> z{};
};

struct Instance {
  /// The file of the terminals, and those that it includes.
  std::vector<std::string> files;
  Format format = Format::table;
  /// A list of points is a network of fixed vertices that brings no edges. The coordinates are the file's own until
  /// they are projected.
  Network network{};
  bool has_edges = false;
  /// The edges are those that the tree may use, and their tensions are their weights.
  bool is_graph = false;
  Labels labels{};
  std::vector<Place> vertex_places{};
  std::vector<Place> edge_places{};
  /// The edges that a datafile marks as fixed.
  std::vector<Index> fixed_edges{};
  /// The vertices that a datafile of ours fixes only because the ground holds them.
  std::vector<Index> border_vertices{};
  /// The rows that were skipped for having no point, counted from 0 among those and the vertices.
  std::vector<Index> skipped_rows{};
  /// The option that has the same input read without its weights, if there is one.
  std::optional<Message> without_weights{};
  /// In the order of their options, and in their own coordinates.
  std::vector<Layer> layers{};
  /// For a graph, a result in it to go on from.
  std::shared_ptr<const Instance> resumed{};
  std::vector<Remark> remarks{};
  /// It is to be solved in space, even if the options do not say so, as a start or a result that was made there.
  bool is_in_space = false;
  /// The weights are demands, which the model checks once it knows the source. One that is missing is NaN.
  bool has_demands = false;
  /// With demands, the ids in the rows of points that have names too, and then the vertex that the model finds.
  std::vector<std::string> keys{};
  Index source = no_index;
  /// That of the weights, if it speaks of demands.
  std::string heading_of_demands{};

  [[nodiscard]] SourceLocation location(Place place) const { return {files[place.file], place.line}; }

  [[noreturn]] void fail(Place place, const Message& cause) const { throw InputError(location(place), cause); }
  void note(Place place, Message text) { remarks.push_back({Remark::Kind::note, location(place), std::move(text)}); }
  void warn(Place place, Message text) { remarks.push_back({Remark::Kind::warning, location(place), std::move(text)}); }
  /// These take a line of the first file.
  void note(std::size_t line, Message text) { note({0, static_cast<std::uint32_t>(line)}, std::move(text)); }
  void warn(std::size_t line, Message text) { warn({0, static_cast<std::uint32_t>(line)}, std::move(text)); }
  void warn_of_unused_weights(std::size_t line, Message text) {
    warn(line, std::move(text));
    remarks.back().concerns_weights = true;
  }

  void drop_heights();

  /// These refuse values out of range, and more elements than the limits.
  void require_weight(double weight, Place place) const;
  void require_coordinates(const std::array<double, 3>& at, Place place) const;
  void add_vertex(const Network::Vertex& vertex, Place place, std::string_view name = {});
  /// One with a z makes the instance three-dimensional.
  void add_point_at(const Coordinates& at, double weight, std::size_t line, std::string_view name = {});
  void add_edge(const Network::String& string, Place place);
};

}  // namespace wsmt

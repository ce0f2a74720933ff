// GeoJSON points (RFC 7946), and results that this library wrote.
#include <fmt/core.h>

#include <unordered_map>

#include "wsmt/formats/points/json_document.hpp"
#include "wsmt/formats/readers.hpp"
#include "wsmt/formats/table/columns.hpp"

namespace wsmt {
namespace {

const Json& member(const Json& object, const char* key) {
  static const Json null;
  return object.is_object() && object.contains(key) ? object[key] : null;
}

std::string text_of(const Json& value) {
  if (value.is_null()) return "";
  return value.is_string() ? value.get<std::string>() : value.dump();
}

class JsonReader {
 public:
  JsonReader(const Text& text, const ReadOptions& options, Input& input)
      : text_(text), choice_(options.columns), input_(input) {}

  void read() {
    if (!choice_.by_position().empty())
      text_.fail(1, "GeoJSON has no columns; name the property, as in --columns weight=demand");
    const Json root = parse();
    line_ = 1;
    if (input_.has_edges || root.contains("format")) {
      if (member(root, "format") != 1) fail("this is no result of format 1; a later release may have written it");
      if (input_.labels.ids.size() != input_.network.vertices.size()) fail("it mixes GeoJSON features with a result");
      for (const auto& [ends, place] : edges_)
        input_.add_edge({{vertex_with_id(ends[0], place), vertex_with_id(ends[1], place)}, ends[2]}, place);
      return;
    }
    const Json& type = member(root, "type");
    if (type == "Feature") {
      read_feature(root);
    } else if (type.is_string() && type != "FeatureCollection") {
      read_geometry(root, 1, "");
    } else if (type.is_null()) {
      fail("this JSON is not GeoJSON: it has no \"type\"");
    }
    const std::string system = member(root, "crs").dump();
    const bool in_degrees =
        system == "null" || system.find("4326") != std::string::npos || system.find("CRS84") != std::string::npos;
    const auto on_globe = [](const Network::Vertex& v) { return std::abs(v.at[0]) <= 360 && std::abs(v.at[1]) <= 90; };
    if (in_degrees && std::ranges::all_of(input_.network.vertices, on_globe)) input_.warn_of_degrees(1);
    if (skipped_ > 0)
      input_.remark({0, 1}, fmt::format("note: {} features with \"terminal\": false are skipped", skipped_));
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const { text_.fail(line_, cause); }

  Json parse() {
    Json root =
        parse_json(text_, "features vertices edges", [&](const std::string& list, const Json& item, std::size_t line) {
          line_ = line;
          if (list == "features") read_feature(item);
          if (list == "vertices") read_vertex(item);
          if (list == "edges") read_edge(item);
        });
    const Json& densities = member(root, "densities");
    for (std::size_t i = 0; densities.is_array() && i < std::min(densities.size(), edges_.size()); ++i) {
      edges_[i].first[2] = number(densities[i], "a density");
    }
    return root;
  }

  [[nodiscard]] double number(const Json& value, std::string_view what) const {
    if (value.is_null()) fail(fmt::format("{} is missing", what));
    return value.is_number() ? value.get<double>() : number_at(text_, line_, trimmed(text_of(value)), what);
  }

  void read_feature(const Json& feature) {
    const Json& properties = member(feature, "properties");
    if (member(properties, "terminal") == false) {
      ++skipped_;
      return;
    }
    std::vector<std::string_view> keys;
    if (properties.is_object()) {
      for (auto entry = properties.begin(); entry != properties.end(); ++entry) keys.emplace_back(entry.key());
    }
    if (const auto missing = choice_.missing_from(keys))
      fail(fmt::format("this feature lacks the property {}", cited(*missing)));
    const std::vector<Role> roles = choice_.roles_of(keys);
    if (std::ranges::count(roles, Role::weight) > 1)
      fail("two properties could be the weight; choose with --columns weight=NAME");
    const auto property = [&](Role role) {
      const auto found = std::ranges::find(roles, role);
      return found == roles.end() ? Json()
                                  : properties[std::string(keys[static_cast<std::size_t>(found - roles.begin())])];
    };
    const Json weight = property(Role::weight);
    const bool has_weight = std::ranges::count(roles, Role::weight) > 0;
    if (first_line_ == 0) {
      first_line_ = line_;
      weighted_ = has_weight;
      if (!weighted_ && property(Role::unknown).is_number() && !choice_.given()) {
        input_.warn(line_, "no property is named weight, so all weights are 1; name one with --columns weight=NAME");
      }
    }
    if (weighted_ != has_weight) {
      text_.fail(weighted_ ? line_ : first_line_, "the weight is missing from this feature, though others have one");
    }
    std::string name = text_of(property(Role::name));
    if (name.empty()) name = text_of(property(Role::id).is_null() ? member(feature, "id") : property(Role::id));
    read_geometry(member(feature, "geometry"), weighted_ ? number(weight, "the weight") : 1, name);
  }

  void read_geometry(const Json& geometry, double weight, const std::string& name) {
    const Json& type = member(geometry, "type");
    const Json& coordinates = member(geometry, "coordinates");
    if (type.is_null()) fail("this feature has no coordinates");
    if (type != "Point" && type != "MultiPoint")
      fail(fmt::format("this is a {}, but only points can be terminals", cited(text_of(type))));
    for (const Json& position : type == "Point" ? Json::array({coordinates}) : coordinates) {
      if (!position.is_array() || position.size() < 2) fail("a position must be [x, y]");
      const double z = position.size() > 2 ? number(position[2], "z") : 0;
      if (position.size() > 3 || z != height_.value_or(z))
        fail("the points are three-dimensional, but the tree must lie in a plane");
      height_ = z;
      input_.add_point({number(position[0], "x"), number(position[1], "y")}, weight, line_, name);
    }
  }

  void read_vertex(const Json& vertex) {
    input_.has_edges = true;
    const double id = number(member(vertex, "id"), "the id");
    if (!(id >= 1 && id < 1e15) || id != std::floor(id) ||
        !index_of_.emplace(id, static_cast<Index>(index_of_.size())).second) {
      fail("the id must be a positive whole number that no other vertex has");
    }
    const Json& z = member(vertex, "z");
    if (!z.is_null()) input_.network.dimension = 3;
    input_.labels.ids.push_back(static_cast<std::int64_t>(id));
    input_.add_vertex(
        {{number(member(vertex, "x"), "x"), number(member(vertex, "y"), "y"), z.is_null() ? 0 : number(z, "z")},
         member(vertex, "terminal") == true,
         number(member(vertex, "weight"), "the weight")},
        {0, static_cast<std::uint32_t>(line_)}, text_of(member(vertex, "name")));
  }

  void read_edge(const Json& edge) {
    if (!edge.is_array() || edge.size() != 2) fail("an edge must be a pair of ids");
    edges_.push_back({{number(edge[0], "an id"), number(edge[1], "an id"), 1}, {0, static_cast<std::uint32_t>(line_)}});
  }

  [[nodiscard]] Index vertex_with_id(double id, Place place) const {
    const auto found = index_of_.find(id);
    if (found == index_of_.end()) input_.fail(place, fmt::format("there is no vertex {}", id));
    return found->second;
  }

  const Text& text_;
  const ColumnChoice choice_;
  Input& input_;
  std::size_t line_ = 1;  // where the current feature, vertex or edge starts
  std::size_t first_line_ = 0;
  bool weighted_ = false;
  std::size_t skipped_ = 0;
  std::optional<double> height_;
  std::unordered_map<double, Index> index_of_;
  std::vector<std::pair<std::array<double, 3>, Place>> edges_;  // two ids and a density
};

}  // namespace

void read_json(const Text& text, const ReadOptions& options, Input& input) { JsonReader(text, options, input).read(); }

}  // namespace wsmt

#include "wsmt/formats/json/result.hpp"

#include <fmt/format.h>

#include <unordered_map>

#include "wsmt/core/graph_options.hpp"
#include "wsmt/formats/json/document.hpp"
#include "wsmt/formats/readers.hpp"

namespace wsmt {
namespace {

class ResultReader {
 public:
  ResultReader(const Text& text, Instance& input, bool keeps_ground)
      : text_(text), input_(input), keeps_ground_(keeps_ground) {}

  StatedCrs read() {
    parse_json(text_, {[](const std::string& key) { return key == "vertices" || key == "edges"; },
                       [&](const std::string& list, const Json& item, std::size_t line) {
                         line_ = line;
                         list == "vertices" ? read_vertex(item) : read_edge(item);
                       },
                       [&](const Json& root, std::size_t line) {
                         line_ = line;
                         read_root(root);
                       }});
    return stated_;
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const { text_.fail(line_, cause); }
  [[nodiscard]] double number(const Json& value, std::string_view what) const {
    return number_in(text_, line_, value, what);
  }

  void read_root(const Json& root) {
    if (stated_.by == StatedCrs::By::result) fail("a second result starts here; give one at a time");
    if (member(root, "format") != 1) fail("this is no result of format 1; a later release may have written it");
    const Json& densities = member(root, "densities");
    for (std::size_t i = 0; densities.is_array() && i < std::min(densities.size(), edges_.size()); ++i)
      edges_[i].first[2] = number(densities[i], "a density");
    for (const auto& [ends, place] : edges_)
      input_.add_edge({{vertex_with_id(ends[0], place), vertex_with_id(ends[1], place)}, ends[2]}, place);
    if (root.contains("source") && !input_.has_demands)
      input_.warn(line_, phrase("this result has flows; without {}, its demands are read as weights", with_flows()));
    if (member(root, "z") == "ground" && !keeps_ground_) input_.drop_heights();
    input_.is_in_space = member(root, "dimension") == 3 && input_.network.dimension == 3;
    stated_ = {StatedCrs::By::result, crs_named(text_of(member(root, "crs"))), line_};
    if (const Json& projection = member(root, "projection"); !projection.is_null())
      stated_.centre = {number(member(projection, "longitude"), "the longitude"),
                        number(member(projection, "latitude"), "the latitude")};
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
    if (!input_.is_graph && !vertex.contains("x") && !vertex.contains("y"))
      input_.fail({0, static_cast<std::uint32_t>(line_)},
                  phrase("x is missing; to go on from a result in a graph, give the graph and {}",
                         option::resume.with("FILE")));
    const auto on_axis = [&](const char* axis) { return input_.is_graph ? 0 : number(member(vertex, axis), axis); };
    const bool is_terminal = member(vertex, "terminal") == true;
    const double weight = number(member(vertex, "weight"), "the weight");
    // With flows, a junction weighs nothing.
    input_.add_vertex({{on_axis("x"), on_axis("y"), z.is_null() ? 0 : number(z, "z")},
                       is_terminal,
                       is_terminal || weight != 0 ? weight : 1},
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
  Instance& input_;
  bool keeps_ground_;
  std::size_t line_ = 1;  // where the current vertex or edge starts
  StatedCrs stated_;
  std::unordered_map<double, Index> index_of_;
  std::vector<std::pair<std::array<double, 3>, Place>> edges_;  // two ids and a density
};

}  // namespace

StatedCrs read_result(const Text& text, Instance& input, bool keeps_ground) {
  return ResultReader(text, input, keeps_ground).read();
}

Instance read_result_in_graph(const Text& text) {
  Instance result{.files = {text.name}, .is_graph = true};
  if (is_json(text)) read_result(text, result);
  if (!result.has_edges) text.fail(1, "this is no JSON result; save one by a name that ends in .json");
  return result;
}

}  // namespace wsmt

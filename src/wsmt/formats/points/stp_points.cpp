// An STP instance as points, as OR-Library's Euclidean instances come.
#include <map>
#include <set>

#include "wsmt/core/graph_options.hpp"
#include "wsmt/formats/points/stp.hpp"

namespace wsmt {
namespace {

struct Contents {
  struct Node {
    std::size_t id;
    Coordinates at;
    std::size_t line;
  };

  bool has_z;
  std::vector<Node> nodes{};
  std::map<std::size_t, std::size_t> terminal_lines{};
  std::optional<std::size_t> promised_nodes{};
  std::optional<std::size_t> promised_terminals{};
  std::size_t edge_line = 0;
  std::size_t terminals_line = 0;

  void add(const Text& text, const StpInstance::Entry& entry) {
    const auto& [section, key, words, line] = entry;
    if (key == "section") {
      if (section == "terminals") terminals_line = line;
    } else if (section == "coordinates") {
      if (key.starts_with("dddd")) text.fail(line, "the coordinates have more than three dimensions");
      if (key == "ddd" && !has_z)
        refuse(text, line, phrase("the coordinates are three-dimensional; give {}", in_space()));
      if (key == "dd" && has_z) refuse(text, line, phrase("this point has no z; leave {} out", in_space()));
      if (!is_one_of(key, "dd ddd") || words.size() != key.size() + 2)
        text.fail(line, has_z ? "expected 'DDD number x y z'" : "expected 'DD number x y'");
      nodes.push_back({count_at(text, line, words[1]), coordinates_at(text, line, std::span(words).subspan(2)), line});
    } else if (section == "terminals") {
      if (!is_one_of(key, "t terminals") || words.size() != 2)
        text.fail(line, "expected 'T number'; prizes and roots are not supported");
      if (key == "t") terminal_lines[count_at(text, line, words[1])] = line;
      if (key == "terminals") promised_terminals = count_at(text, line, words[1]);
    } else if (section == "graph") {
      if (key == "nodes") promised_nodes = count_at(text, line, words.back());
      if (is_one_of(key, "e a") && edge_line == 0) edge_line = line;
    } else if (!is_one_of(section, "comment comments")) {
      text.fail(line, section.empty() ? fmt::format("{} stands outside any section", cited(words[0]))
                                      : fmt::format("the section {} is not supported", cited(section)));
    }
  }
};

}  // namespace

void read_stp_points(const Text& text, const StpInstance& instance, const Settings& settings, Graphs graphs,
                     Instance& input) {
  const std::size_t end = instance.last_line;
  Contents contents{is_in_space(settings)};
  instance.for_entries(text, [&](const StpInstance::Entry& entry) { contents.add(text, entry); });
  if (contents.nodes.empty())
    text.fail(end, fmt::format("the instance has no coordinates{}",
                               instance.has_edges ? "; wsmt-run takes it as a graph" : ""));
  if (contents.promised_nodes.value_or(contents.nodes.size()) != contents.nodes.size()) {
    text.fail(end, fmt::format("the instance has {} nodes, but coordinates for {}", contents.promised_nodes.value_or(0),
                               contents.nodes.size()));
  }
  if (contents.promised_terminals.value_or(contents.terminal_lines.size()) != contents.terminal_lines.size()) {
    text.fail(end, fmt::format("the instance has {} terminals, but lists {}", contents.promised_terminals.value_or(0),
                               contents.terminal_lines.size()));
  }
  if (contents.terminals_line != 0 && contents.terminal_lines.empty())
    text.fail(contents.terminals_line, "this section lists no terminals; to take every node as one, delete it");
  if (contents.edge_line != 0)
    input.warn(
        contents.edge_line,
        phrase("the graph's edges are ignored: the tree may run anywhere in {}{}",
               contents.has_z ? "space" : "the plane",
               graphs == Graphs::taken && !contents.has_z ? phrase("; {} keeps to them", option::graph) : Message()));
  std::set<std::size_t> seen;
  for (const Contents::Node& node : contents.nodes) {
    if (!seen.insert(node.id).second) text.fail(node.line, fmt::format("node {} has coordinates already", node.id));
    if (!contents.terminal_lines.empty() && !contents.terminal_lines.contains(node.id)) continue;
    input.add_point_at(node.at, 1, node.line,
                       node.id == input.network.vertices.size() + 1 ? "" : std::to_string(node.id));
  }
  for (const auto& [id, line] : contents.terminal_lines) {
    if (!seen.contains(id)) text.fail(line, fmt::format("terminal {} has no coordinates", id));
  }
}

}  // namespace wsmt

// SteinLib's STP format, in which OR-Library's Euclidean instances come.
#include <fmt/format.h>

#include <map>
#include <set>

#include "wsmt/formats/readers.hpp"

namespace wsmt {
namespace {

struct StpInstance {
  std::string name;
  Lines lines;  // stands just before it
  std::size_t last_line = 0;
};

std::vector<StpInstance> find_instances(const Text& text) {
  std::vector<StpInstance> instances;
  bool open = false;
  Lines lines(text.content);
  for (Lines before = lines; const auto line = lines.next(); before = lines) {
    if (line->empty() || line->starts_with('#')) continue;
    const std::string_view word = words_of(*line)[0];
    const std::string key = lower_case(word);
    if (!open || key == "33d32945") instances.push_back({std::to_string(instances.size() + 1), before});
    open = key != "eof";
    instances.back().last_line = lines.number();
    if (key != "name") continue;
    std::string_view name = trimmed(line->substr(word.size()));
    if (name.size() >= 2 && name.front() == '"' && name.back() == '"') name = name.substr(1, name.size() - 2);
    instances.back().name = name;
  }
  return instances;
}

StpInstance choose_instance(const Text& text, const std::string& wanted) {
  const std::vector<StpInstance> instances = find_instances(text);
  if (instances.empty()) text.fail(1, "there are no points in it");
  std::vector<std::string> names;
  names.reserve(instances.size());
  for (const StpInstance& instance : instances) names.push_back(instance.name);
  return instances[instance_named(text, names, wanted)];
}

struct Contents {
  struct Node {
    std::size_t id;
    Point at;
    std::size_t line;
  };

  std::vector<Node> nodes;
  std::map<std::size_t, std::size_t> terminal_lines;
  std::optional<std::size_t> promised_nodes;
  std::optional<std::size_t> promised_terminals;
  std::size_t edge_line = 0;
  std::size_t terminals_line = 0;

  void add(const Text& text, const std::string& section, std::size_t line, const std::vector<std::string_view>& words) {
    const std::string key = lower_case(words[0]);
    if (section == "coordinates") {
      if (key.starts_with("ddd"))
        text.fail(line, "the coordinates are three-dimensional, but the tree must lie in a plane");
      if (key != "dd" || words.size() != 4) text.fail(line, "expected 'DD number x y'");
      nodes.push_back({count_at(text, line, words[1]),
                       {number_at(text, line, words[2], "x"), number_at(text, line, words[3], "y")},
                       line});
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

void read_stp(const Text& text, const Settings& settings, Instance& input) {
  StpInstance instance = choose_instance(text, settings.text(option::instance));
  const std::size_t end = instance.last_line;
  Contents contents;
  std::string section;
  while (const auto line = instance.lines.next()) {
    if (instance.lines.number() > end) break;
    const auto words = words_of(line->substr(0, line->find('#')));
    if (words.empty()) continue;
    const std::string key = lower_case(words[0]);
    if (key == "section" || key == "end") {
      section = key == "end" ? "" : lower_case(words.back());
      if (section == "terminals") contents.terminals_line = instance.lines.number();
    } else if (!is_one_of(key, "33d32945 eof")) {
      contents.add(text, section, instance.lines.number(), words);
    }
  }
  if (!section.empty())
    text.fail(end, fmt::format("the section {} has no END; is the file cut short?", cited(section)));
  if (contents.nodes.empty()) text.fail(end, "the instance has no coordinates");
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
    input.warn(contents.edge_line, "the graph's edges are ignored: the tree may run anywhere in the plane");
  std::set<std::size_t> seen;
  for (const Contents::Node& node : contents.nodes) {
    if (!seen.insert(node.id).second) text.fail(node.line, fmt::format("node {} has coordinates already", node.id));
    if (!contents.terminal_lines.empty() && !contents.terminal_lines.contains(node.id)) continue;
    input.add_point(node.at, 1, node.line, node.id == input.network.vertices.size() + 1 ? "" : std::to_string(node.id));
  }
  for (const auto& [id, line] : contents.terminal_lines) {
    if (!seen.contains(id)) text.fail(line, fmt::format("terminal {} has no coordinates", id));
  }
}

}  // namespace wsmt

#include "wsmt/formats/points/stp.hpp"

#include "wsmt/core/graph_options.hpp"

namespace wsmt {
namespace {

std::vector<StpInstance> find_instances(const Text& text) {
  std::vector<StpInstance> instances;
  bool open = false;
  Lines lines(text.content);
  for (Lines before = lines; const auto line = lines.next(); before = lines) {
    if (line->empty() || line->starts_with('#')) continue;
    const std::string_view word = line->substr(0, line->find_first_of(" \t\f\v"));
    const std::string key = lower_case(word);
    if (!open || key == "33d32945") instances.push_back({std::to_string(instances.size() + 1), before});
    open = key != "eof";
    instances.back().last_line = lines.number();
    if (key == "e" || key == "a" || key == "edges") instances.back().has_edges = true;
    if (key == "dd") instances.back().has_points = true;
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

}  // namespace

void StpInstance::for_entries(const Text& text, const std::function<void(const Entry&)>& visit) const {
  std::string section;
  for (Lines rest = lines; const auto line = rest.next();) {
    if (rest.number() > last_line) break;
    Entry entry{section, "", words_of(line->substr(0, line->find('#'))), rest.number()};
    if (entry.words.empty()) continue;
    entry.key = lower_case(entry.words[0]);
    if (entry.key == "section" || entry.key == "end")
      section = entry.key == "end" ? "" : lower_case(entry.words.back());
    if (entry.key != "end" && entry.key != "eof" && entry.key != "33d32945") visit(entry);
  }
  if (!section.empty())
    text.fail(last_line, fmt::format("the section {} has no END; is the file cut short?", cited(section)));
}

void read_stp(const Text& text, const Settings& settings, Graphs graphs, Instance& input) {
  const StpInstance instance = choose_instance(text, settings.text(option::instance));
  if (graphs == Graphs::refused || is_in_space(settings) || !(instance.has_edges || settings.has(option::graph)))
    return read_stp_points(text, instance, settings, graphs, input);
  const bool is_named_so = lower_case(std::filesystem::path(text.name).extension().string()) == ".gr";
  if (instance.has_points && !is_named_so && !settings.has(option::graph) && !settings.has(option::resume)) {
    try {
      return read_stp_points(text, instance, settings, graphs, input);
    } catch (const FileError&) {
      input = {input.files, input.format};  // it can only be a graph then
    }
  }
  read_stp_graph(text, instance, input);
}

}  // namespace wsmt

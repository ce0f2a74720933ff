#include "picker/session.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "picker/server.hpp"
#include "wsmt/embedded.hpp"
#include "wsmt/formats/reading.hpp"
#include "wsmt/formats/text/quoting.hpp"
#include "wsmt/job/job.hpp"
#include "wsmt/support/strings.hpp"
#include "wsmt/view/page.hpp"

namespace wsmt {
namespace {

Instance no_points() {
  Instance input;
  input.files.emplace_back("<picker>");
  return input;
}

void refuse_too_many(const Instance& input, std::size_t count) {
  if (count > picker_limit)
    input.fail({}, fmt::format("the picker takes at most {} points, and there are {}", picker_limit, count));
}

std::string points_json(const Instance& input) {
  Tree points;
  for (const Network::Vertex& vertex : input.network.vertices) {
    points.points.push_back({vertex.at[0], vertex.at[1]});
    points.weights.push_back(vertex.weight);
  }
  return terminals_json(points, input.labels);
}

}  // namespace

PickerSession::PickerSession(std::span<const Terminal> terminals, const Labels& labels) : input_(no_points()) {
  refuse_too_many(input_, terminals.size());
  for (Index t = 0; t < terminals.size(); ++t)
    input_.add_point_at({terminals[t].at}, terminals[t].weight, t + 1, labels.name(t));
}

Instance PickerSession::current() const {
  const std::lock_guard lock(mutex_);
  return input_;
}

std::string PickerSession::page(std::string_view nonce) const {
  return fill_page(embedded::picker_html, {{"nonce", nonce},
                                           {"style", embedded::style_css},
                                           {"data", points_json(current())},
                                           {"canvas", embedded::canvas_js},
                                           {"link", embedded::link_js},
                                           {"script", embedded::picker_js}});
}

void PickerSession::set_points(const std::string& json) {
  Instance input = no_points();
  const auto rows = nlohmann::json::parse(json, nullptr, false);
  if (!rows.is_array()) input.fail({}, "expected an array of points");
  refuse_too_many(input, rows.size());
  for (const auto& row : rows) {
    if (!row.is_array() || row.size() != 4 || !row[0].is_number() || !row[1].is_number() || !row[2].is_number() ||
        !row[3].is_string()) {
      input.fail({}, "each point must be [x, y, weight, name]");
    }
    input.add_point_at({{row[0], row[1]}}, row[2], input.network.vertices.size() + 1, row[3].get<std::string>());
  }
  const std::lock_guard lock(mutex_);
  input_ = std::move(input);
  ++version_;
}

std::string PickerSession::trees_json(bool search) const {
  const std::uint64_t version = version_;
  Instance input = current();
  if (input.network.vertices.empty()) return R"({"terminals":[],"trees":[]})";
  Settings settings;
  settings.set(option_named(run_options(), option::method.name), search ? "search" : "film");
  if (Instance counted = input; distinct_terminals(counted).size() > 20) settings.set(option::effort, "fast");
  Job job(settings, {});
  job.pose(input, {});
  const Solution solution = job.solve_natively({{}, [&] { return version_ != version; }});
  return fmt::format(R"({{"terminals":{},"trees":[{}{}]}})", terminals_json(solution.start.tree, {}),
                     search ? "" : tree_json(solution.start, "start") + ",",
                     tree_json(solution.result, solution.method));
}

std::string PickerSession::points_in(std::string name, std::string bytes) {
  Instance input = read_instance(decode_text(std::move(name), std::move(bytes)));
  const std::vector<Terminal> terminals = distinct_terminals(input);
  refuse_too_many(input, terminals.size());
  if (is_geodesic(input.labels))
    input.warn(0, "the points are now metres in a plane; to keep them on the map, start with wsmt2fe --pick FILE");
  std::vector<std::string> remarks(input.remarks.size());
  std::ranges::transform(input.remarks, remarks.begin(), &Remark::printed);
  return fmt::format(R"({{"points":{},"remarks":{}}})", terminals_json(bare_tree(terminals), input.labels),
                     json_string(joined(remarks, "\n")));
}

Instance PickerSession::finish() {
  Instance input = current();
  if (input.network.vertices.empty()) input.fail({}, "place at least one point first");
  ++version_;
  return input;
}

}  // namespace wsmt

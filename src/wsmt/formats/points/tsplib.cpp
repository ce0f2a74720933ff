// TSPLIB's format (G. Reinelt, 1991).
#include <fmt/format.h>

#include <map>
#include <set>

#include "wsmt/formats/readers.hpp"
#include "wsmt/formats/table/columns.hpp"

namespace wsmt {
namespace {

class TsplibReader {
 public:
  TsplibReader(const Text& text, const Settings& settings, Instance& input)
      : text_(text),
        choice_(settings.text(option::columns)),
        input_(input),
        has_z_(is_in_space(settings)),
        lines_(text.content) {}

  StatedCrs read() {
    while (const auto line = lines_.next()) {
      if (!line->empty() && !line->starts_with('#')) read_line(*line);
    }
    const bool is_display = nodes_.empty();
    if (is_display) nodes_ = std::move(display_);
    if (nodes_.empty()) {
      text_.fail(table_line_ != 0 ? table_line_ : lines_.number(),
                 table_line_ != 0 ? "this TSPLIB file gives a table of distances and no coordinates"
                                  : "this TSPLIB file has no coordinates (no NODE_COORD_SECTION)");
    }
    if (promise_line_ != 0 && promised_ != nodes_.size())
      text_.fail(promise_line_, fmt::format("DIMENSION is {}, but {} points follow", promised_, nodes_.size()));
    if (is_display) {
      input_.warn(nodes_[0].line, "these coordinates are meant for display; the table of distances is ignored");
    } else if (table_line_ != 0) {
      input_.warn(table_line_, "distances are Euclidean here, not those of the table");
    }
    add_points();
    return stated_;
  }

 private:
  struct Node {
    std::size_t number;
    Coordinates at;
    std::size_t line;
  };
  struct Demand {
    double amount;
    std::size_t line;
  };

  [[noreturn]] void fail(const std::string& cause) const { text_.fail(lines_.number(), cause); }

  void require_space() const {
    if (!has_z_) refuse(text_, lines_.number(), phrase("the coordinates are three-dimensional; give {}", in_space()));
  }

  void read_line(std::string_view line) {
    if (section_ == "eof") fail("there is more after EOF");
    const std::size_t colon = line.find(':');
    const std::string key = is_letter(line.front()) ? lower_case(trimmed(line.substr(0, colon))) : "";
    if (key.ends_with("_section") || key == "eof") {
      section_ = key;
      if (!is_one_of(key,
                     "node_coord_section display_data_section edge_weight_section demand_section depot_section eof"))
        input_.warn(lines_.number(), fmt::format("{} is ignored", cited(line)));
    } else if (!key.empty() && colon != std::string_view::npos) {
      const std::string value = lower_case(trimmed(line.substr(colon + 1)));
      if (is_one_of(key, "edge_weight_type node_coord_type")) take_distance_type(value);
      if (key == "dimension") promised_ = count_at(text_, promise_line_ = lines_.number(), value);
    } else if (section_ == "node_coord_section" || section_ == "display_data_section") {
      (section_ == "node_coord_section" ? nodes_ : display_).push_back(node_in(words_of(line)));
    } else if (section_ == "demand_section") {
      demand_lines_.emplace_back(line, lines_.number());
    } else if (section_ == "depot_section") {
      if (const auto depot = parse_number(line); depot && *depot > 0)
        depots_.insert(count_at(text_, lines_.number(), line));
    } else if (section_.empty()) {
      fail(fmt::format("expected 'KEYWORD : value', found {}", cited(line)));
    }
  }

  void take_distance_type(const std::string& type) {
    if (type.ends_with("_3d") || type == "threed_coords") require_space();
    if (type == "explicit" || type == "no_coords") {
      table_line_ = lines_.number();
    } else if (type == "geo" || type == "geom") {
      stated_ = {StatedCrs::By::name, crs_named(type == "geo" ? "TSPLIB:GEO" : "TSPLIB:GEOM"), lines_.number()};
    } else if (!is_one_of(type, "euc_2d ceil_2d twod_coords euc_3d threed_coords")) {
      input_.warn(lines_.number(), fmt::format("distances are Euclidean here, not {}", cited(type)));
    }
  }

  [[nodiscard]] Node node_in(const std::vector<std::string_view>& words) const {
    if (words.size() == 4 && parse_number(words[3])) require_space();
    if (has_z_ && words.size() == 3)
      refuse(text_, lines_.number(), phrase("this point has no z; leave {} out", in_space()));
    if (words.size() != (has_z_ ? 4 : 3)) fail(has_z_ ? "expected 'number x y z'" : "expected 'number x y'");
    const std::size_t line = lines_.number();
    return {count_at(text_, line, words[0]), coordinates_at(text_, line, std::span(words).subspan(1)), line};
  }

  /// By node. A depot usually has none, which no terminal can weigh.
  [[nodiscard]] std::map<std::size_t, Demand> demands() {
    std::map<std::size_t, Demand> demands;
    double least = infinity;
    for (const auto& [content, line] : demand_lines_) {
      const std::vector<std::string_view> words = words_of(content);
      if (words.size() != 2) text_.fail(line, "expected 'number demand'");
      const Demand demand{number_at(text_, line, words[1], "the demand"), line};
      if (!demands.emplace(count_at(text_, line, words[0]), demand).second)
        text_.fail(line, "this node has a demand already");
      if (demand.amount > 0) least = std::min(least, demand.amount);
    }
    for (auto& [node, demand] : demands) {
      if (demand.amount != 0 || !depots_.contains(node) || least == infinity || input_.has_demands) continue;
      demand.amount = least;
      input_.warn(demand.line, fmt::format("this depot has no demand, so it gets the least of the others, {}", least));
    }
    return demands;
  }

  void add_points() {
    const bool is_weighted = choice_.names(Role::weight, "demand");
    const bool is_settled = is_weighted || choice_.names(Role::skipped, "demand");
    if (choice_.given() && (!is_settled || choice_.missing_from(std::array<std::string_view, 1>{"demand"})))
      refuse(text_, 1, phrase("of {}, a TSPLIB file takes only weight=demand and skip=demand", option::columns));
    if (is_weighted && demand_lines_.empty())
      refuse(text_, 1, phrase("{} names the demand, but there is no DEMAND_SECTION", option::columns));
    if (!is_settled && !demand_lines_.empty())
      input_.warn_of_unused_weights(demand_lines_[0].second,
                                    phrase("all weights are 1, and the demands are not used; to use them, give {}",
                                           option::columns.with("weight=demand")));
    if (is_weighted) input_.heading_of_demands = "demand";
    const std::map<std::size_t, Demand> weights = is_weighted ? demands() : std::map<std::size_t, Demand>();
    for (const auto& [number, at, line] : nodes_) {
      const auto demand = weights.find(number);
      if (is_weighted && demand == weights.end()) text_.fail(line, "this node has no demand");
      if (is_weighted && !input_.has_demands && !(demand->second.amount > 0))
        text_.fail(demand->second.line,
                   fmt::format("the demand is {}, but a weight must be positive", demand->second.amount));
      input_.add_point_at(at, is_weighted ? demand->second.amount : 1, line,
                          number == input_.network.vertices.size() + 1 ? "" : std::to_string(number));
    }
  }

  const Text& text_;
  const ColumnChoice choice_;
  Instance& input_;
  bool has_z_;
  Lines lines_;
  std::string section_;
  std::size_t promised_ = 0;
  std::size_t promise_line_ = 0;
  std::size_t table_line_ = 0;  // that says that the distances are in a table
  std::vector<Node> nodes_;
  std::vector<Node> display_;
  std::vector<std::pair<std::string_view, std::size_t>> demand_lines_;
  std::set<std::size_t> depots_;
  StatedCrs stated_;
};

}  // namespace

StatedCrs read_tsplib(const Text& text, const Settings& settings, Instance& input) {
  return TsplibReader(text, settings, input).read();
}

}  // namespace wsmt

#include "wsmt/formats/points/records.hpp"

#include <fmt/format.h>

#include <utility>

#include "wsmt/formats/readers.hpp"
#include "wsmt/formats/table/cells.hpp"

namespace wsmt {
namespace {

std::vector<std::string_view> views_of(std::span<const std::string> texts) { return {texts.begin(), texts.end()}; }

bool locates(std::span<const Role> roles) { return has_x_and_y(roles) || has(roles, Role::wkt); }

bool is_number(std::string_view cell) { return parse_number(cell).has_value(); }

}  // namespace

std::string_view RecordReader::cell(const Record& record, Role role) const {
  const std::size_t column = column_of(roles_, role);
  return column < record.cells.size() ? record.cells[column] : std::string_view();
}

bool RecordReader::names_coordinates(std::span<const std::string> keys) const {
  return locates(choice_.roles_of(views_of(keys)));
}

void RecordReader::take_keys(std::span<const std::string> keys, std::size_t line) {
  if (!choice_.by_position().empty())
    refuse(text_, line,
           phrase("its fields have names and no order, so choose them by name, as in {}",
                  option::columns.with("weight=demand")));
  const bool is_first = first_line_ == 0 && keys_.empty();
  if (!is_first && std::ranges::equal(keys, keys_)) return;
  keys_.assign(keys.begin(), keys.end());
  const std::vector<std::string_view> views = views_of(keys_);
  roles_ = choice_.roles_of(views);
  seen_.insert(keys_.begin(), keys_.end());
  if (std::ranges::count(roles_, Role::weight) > 1) {
    refuse(text_, line,
           phrase("two properties could be the weight; choose as in {}",
                  choice_.with({{Role::weight, keys_[column_of(roles_, Role::weight)]}})));
  }
  if (choice_.is_in_space() && std::ranges::count(roles_, Role::z) > 1) {
    refuse(text_, line,
           phrase("two properties could be z; choose as in {}",
                  choice_.with({{Role::z, keys_[column_of(roles_, Role::z)]}})));
  }
  tallies_.assign(keys_.size(), nullptr);
  for (std::size_t i = 0; i < keys_.size(); ++i)
    tallies_[i] = roles_[i] == Role::unknown ? &unused_[keys_[i]] : nullptr;
}

void RecordReader::guess_roles(const Record& row, Role third) {
  is_guessed_ = true;
  std::size_t numbers = 0;
  for (const std::string& cell : row.cells) {
    const bool is_at_end = roles_.empty() || (&cell == &row.cells.back() && numbers >= 2);
    if (is_at_end && !cell.empty() && !is_number(cell) && !is_digit(cell[0]) && !has(roles_, Role::name)) {
      roles_.push_back(Role::name);
    } else if (const std::span<const Role> usual = usual_roles(choice_.is_in_space()); numbers < usual.size()) {
      roles_.push_back(numbers == 2 && !choice_.is_in_space() ? third : usual[numbers]);
      ++numbers;
    } else {
      refuse(text_, row.line, phrase("{} values in brackets are {}", row.cells.size(), too_many_numbers(choice_)));
    }
  }
  if (numbers < 2) text_.fail(row.line, "expected a point in brackets, with x and y");
}

SiteCollector::Site RecordReader::site_by_roles(const Record& record) {
  const bool has_weight = has(roles_, Role::weight);
  if (first_line_ == 0) std::tie(first_line_, is_weighted_) = std::pair(record.line, has_weight);
  if (is_weighted_ != has_weight && !input_.has_demands)
    text_.fail(is_weighted_ ? record.line : first_line_,
               "the weight is missing from this point, though others have one");
  if (has_weight && !std::exchange(is_weighted_, true)) {
    for (Network::Vertex& earlier : input_.network.vertices) earlier.weight = missing_demand;
  }
  for (std::size_t i = 0; !has_weight && i < std::min(tallies_.size(), record.cells.size()); ++i) {
    if (tallies_[i] != nullptr) tallies_[i]->add(record.cells[i]);
  }
  const std::string_view name = cell(record, cell(record, Role::name).empty() ? Role::id : Role::name);
  std::optional<double> z;
  if (choice_.is_in_space() && !is_missing(cell(record, Role::z)))
    z = number_at(text_, record.line, trimmed(cell(record, Role::z)), "z");
  return {record.line, is_weighted_ ? weight_of(record) : 1, name, z, cell(record, Role::id)};
}

double RecordReader::weight_of(const Record& record) const {
  const std::string_view given = cell(record, Role::weight);
  if (input_.has_demands)
    return is_missing(given) ? missing_demand : number_at(text_, record.line, trimmed(given), "the demand");
  if (given.empty()) text_.fail(record.line, "the weight is missing");
  const double weight = number_at(text_, record.line, trimmed(given), "the weight");
  if (weight <= 0 && is_guessed_) refuse(text_, record.line, weight_or_height(weight, roles_));
  return weight;
}

SiteCollector::Site RecordReader::site_of(const Record& properties) {
  take_keys(properties.keys, properties.line);
  return site_by_roles(properties);
}

void RecordReader::add_by_roles(const Record& record, std::string_view label) {
  const std::size_t line = record.line;
  if (!stated_) stated_ = choice_.stated_crs(views_of(keys_), roles_, line, input_);
  if (has(roles_, Role::wkt))
    return sites_.add_wkt(
        line, cell(record, Role::wkt), [&] { return site_by_roles(record); }, choice_);
  if (sites_.lacks_coordinate(line, cell(record, Role::x), cell(record, Role::y))) return;
  const auto number = [&](Role role, const char* what) {
    return number_at(text_, line, trimmed(cell(record, role)), what);
  };
  if (const std::size_t z = column_of(roles_, Role::z); z != absent && !choice_.is_in_space()) {
    sites_.require_flat(line, number(Role::z, "z"), [&] {
      return keys_.empty() ? columns_option(roles_, Role::z) : choice_.with({{Role::skipped, keys_[z]}});
    });
  }
  const Point at{number(Role::x, "x"), number(Role::y, "y")};
  SiteCollector::Site site = site_by_roles(record);
  if (site.name.empty()) site.name = label;
  sites_.add(at, site);
}

void RecordReader::add(const Record& record, std::string_view label) {
  take_keys(record.keys, record.line);
  if (!locates(roles_)) {
    const std::string cause = fmt::format("no x and y are among the keys of this record ({})", cited_list(keys_));
    return sites_.lacks_point(
        record.line, stated_ ? cause : phrase("{}; name them with {}", cause, option::columns.with("x=KEY,y=KEY")));
  }
  if (std::ranges::count(roles_, Role::x) > 1 || std::ranges::count(roles_, Role::y) > 1) {
    refuse(text_, record.line,
           phrase("several keys could be the coordinates; choose as in {}",
                  choice_.with({{Role::x, keys_.at(column_of(roles_, Role::x))},
                                {Role::y, keys_.at(column_of(roles_, Role::y))}})));
  }
  add_by_roles(record, label);
}

void RecordReader::add_row(const Record& row, Role third, std::string_view label) {
  if (std::ranges::all_of(row.cells, is_missing)) return sites_.lacks_point(row.line, "these brackets hold no point");
  if (roles_.empty()) {
    const bool is_header = std::ranges::none_of(row.cells, is_number);
    if (!choice_.by_position().empty()) {
      roles_ = choice_.by_position();
      if (is_header) return keys_.assign(row.cells.begin(), row.cells.end());
    } else if (is_header && names_coordinates(row.cells)) {
      return take_keys(row.cells, row.line);
    } else if (choice_.given() && !(third == Role::z && choice_.names(Role::skipped, "z"))) {
      refuse(text_, row.line,
             phrase("{} names headings, but these points have none; give a role for each value, as in {}",
                    option::columns, option::columns.with("x,y,weight")));
    } else {
      guess_roles(row, choice_.given() ? Role::skipped : third);
    }
  }
  if (row.cells.size() != roles_.size())
    text_.fail(row.line, fmt::format("this point has {} values, but {} are expected", row.cells.size(), roles_.size()));
  add_by_roles(row, label);
}

StatedCrs RecordReader::finish() {
  const std::vector<std::string_view> seen(seen_.begin(), seen_.end());
  if (const auto missing = choice_.missing_from(seen); missing && first_line_ != 0)
    refuse(text_, first_line_, phrase("{} names {}, but no point has that property", option::columns, cited(*missing)));
  input_.without_weights = choice_.without_weights(views_of(keys_), roles_);
  if (const std::size_t weight = column_of(roles_, Role::weight);
      weight < keys_.size() && speaks_of_demand(keys_[weight]))
    input_.heading_of_demands = keys_[weight];
  if (!is_weighted_) unused_.warn_of_numbers(input_, first_line_, choice_);
  return sites_.finish(stated_.value_or(StatedCrs{}));
}

}  // namespace wsmt

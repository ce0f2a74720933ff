// Points that come one at a time with their fields, as in JSON and in brackets.
#pragma once

#include <set>

#include "wsmt/formats/table/sites.hpp"
#include "wsmt/formats/table/unused_columns.hpp"

namespace wsmt {

/// The fields of one point, as text. A field that holds nothing has an empty cell.
struct Record {
  std::vector<std::string> keys;
  std::vector<std::string> cells;
  std::size_t line = 1;
};

class RecordReader {
 public:
  RecordReader(const Text& text, const Settings& settings, Instance& input)
      : text_(text), input_(input), choice_(settings), sites_(text, settings, input) {}

  /// A record with its coordinates among its fields. `label` stands in for a name.
  void add(const Record& record, std::string_view label = {});
  /// A row without keys. Unless `--columns` or an earlier row of headings says otherwise, it is x, y, perhaps a number
  /// in the role `third`, and perhaps a name before or after these.
  void add_row(const Record& row, Role third = Role::weight, std::string_view label = {});
  /// The weight and the name among the properties of a feature, whose coordinates are given apart.
  SiteCollector::Site site_of(const Record& properties);
  void add_position(const Coordinates& at, const SiteCollector::Site& site) { sites_.add_position(at, site, choice_); }

  [[nodiscard]] bool names_coordinates(std::span<const std::string> keys) const;
  SiteCollector& sites() { return sites_; }

  /// Gives the warnings, and returns what the keys said of the coordinates.
  StatedCrs finish();

 private:
  void take_keys(std::span<const std::string> keys, std::size_t line);
  void guess_roles(const Record& row, Role third);
  void add_by_roles(const Record& record, std::string_view label);
  SiteCollector::Site site_by_roles(const Record& record);
  [[nodiscard]] double weight_of(const Record& record) const;
  [[nodiscard]] std::string_view cell(const Record& record, Role role) const;

  const Text& text_;
  Instance& input_;
  const ColumnChoice choice_;
  SiteCollector sites_;
  std::vector<std::string> keys_;  // of the last record; most have the same
  std::vector<Role> roles_;
  std::vector<UnusedColumns::Tally*> tallies_;  // null for a field that is used
  std::set<std::string> seen_;                  // the keys of all records
  std::optional<StatedCrs> stated_;
  UnusedColumns unused_;
  std::size_t first_line_ = 0;
  bool is_weighted_ = false;
  bool is_guessed_ = false;
};

}  // namespace wsmt

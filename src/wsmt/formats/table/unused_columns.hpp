// Telling the user of columns that are passed over, since one of them may have been meant as the weight.
#pragma once

#include <map>

#include "wsmt/formats/table/columns.hpp"

namespace wsmt {

class UnusedColumns {
 public:
  struct Tally {
    std::size_t numbers = 0;
    std::size_t texts = 0;
    std::size_t unfit = 0;  // all cells but the positive numbers

    void add(std::string_view cell);
  };

  /// The reference stays valid.
  Tally& operator[](std::string_view heading) { return tallies_[std::string(heading)]; }

  /// Gives one warning if any column holds mostly numbers, and returns whether it did.
  bool warn_of_numbers(Instance& input, std::size_t line, const ColumnChoice& choice) const;
  /// Gives one note, if there are any columns.
  void note_all(Instance& input, std::size_t line) const;

 private:
  std::map<std::string, Tally> tallies_;
};

}  // namespace wsmt

// SteinLib's STP format, and PACE's, which is a part of it.
#pragma once

#include <functional>

#include "wsmt/formats/readers.hpp"

namespace wsmt {

/// One of those in a file.
struct StpInstance {
  /// A line within a section, whose name and first word are in lower case.
  struct Entry {
    const std::string& section;
    std::string key;
    std::vector<std::string_view> words;
    std::size_t line;
  };

  std::string name;
  /// It stands just before the instance.
  Lines lines;
  std::size_t last_line = 0;
  bool has_edges = false;
  bool has_points = false;

  /// The line that opens a section is an entry too. Refuses a section without an end.
  void for_entries(const Text& text, const std::function<void(const Entry&)>& visit) const;
};

void read_stp_points(const Text& text, const StpInstance& instance, const Settings& settings, Graphs graphs,
                     Instance& input);
void read_stp_graph(const Text& text, const StpInstance& instance, Instance& input);

}  // namespace wsmt

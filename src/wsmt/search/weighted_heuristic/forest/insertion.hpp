// Forcing a component into a forest.
#pragma once

#include "wsmt/search/weighted_heuristic/forest/forest.hpp"

namespace wsmt {

/// The terminals that `from` is joined to without passing through `avoided`.
TerminalSet reach(const Forest& forest, TerminalSet from, TerminalSet avoided);

/// Adds components, and cuts whatever is in their way but those that it has added before. The forest is left in pieces,
/// for `Reconnector` to mend.
class Inserter {
 public:
  explicit Inserter(Forest& forest) : forest_(forest) {}

  /// Returns false if there is no room.
  bool add(const FullComponent& insertion);

 private:
  using Part = Forest::Part;

  [[nodiscard]] bool is_inserted(const Part* part) const {
    return std::ranges::find(inserted_, part) != inserted_.end();
  }
  bool break_a_cycle(const FullComponent& insertion);
  bool clear_a_crossing(const FullComponent& insertion);

  Forest& forest_;
  std::vector<const Part*> inserted_;
  bool has_cycle_ = false;
};

}  // namespace wsmt

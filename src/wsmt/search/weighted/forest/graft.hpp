// Forcing a component into a forest.
#pragma once

#include "wsmt/search/weighted/forest/forest.hpp"

namespace wsmt {

/// The terminals that `from` is joined to without passing through `avoided`.
TerminalSet reach(const Forest& forest, TerminalSet from, TerminalSet avoided);

/// Adds components, and cuts whatever is in their way but those that it has added before. The forest is left in pieces,
/// for `Reconnector` to mend.
class Grafter {
 public:
  explicit Grafter(Forest& forest) : forest_(forest) {}

  /// Returns false if there is no room.
  bool add(const FullComponent& graft);

 private:
  using Part = Forest::Part;

  [[nodiscard]] bool is_graft(const Part* part) const { return std::ranges::find(grafts_, part) != grafts_.end(); }
  bool break_a_cycle(const FullComponent& graft);
  bool clear_a_crossing(const FullComponent& graft);

  Forest& forest_;
  std::vector<const Part*> grafts_;
  bool has_cycle_ = false;
};

}  // namespace wsmt

// Seeded and degenerate inputs, and small helpers for all tests.
#pragma once

#include <map>

#include "support/catch.hpp"
#include "wsmt/wsmt.hpp"

namespace wsmt::test {

using Terminals = std::vector<Terminal>;

/// Uniform on the 100 x 100 square, with whole weights from 1 to `heaviest`.
Terminals uniform(Index count, Index heaviest, std::uint64_t seed);
Terminals lattice(Index columns, Index rows);
Terminals ring(Index count);
Terminals clusters(Index count, Index groups, double spread, std::uint64_t seed);
Terminals reweighted(Terminals terminals, Index heaviest, std::uint64_t seed);
Terminals transformed(Terminals terminals, double scale, double shift);

/// The terminals, each joined to one free vertex.
Tree star(const Terminals& terminals);

/// The paper's rectangle and six points (section 3).
Terminals rectangle(double width);
Terminals six_points(double s);

/// Inputs on which geometric code tends to fail, by name.
std::map<std::string, Terminals> awkward_inputs();

Result solved(const Terminals& terminals, Method method);
Input parsed(const std::string& content, const std::string& name = "in", const ReadOptions& options = {});
/// The message with which reading the content and preparing it for `method` fails.
std::string refusal_of(const std::string& content, const std::string& name = "in", Method method = Method::film);

inline std::string fault_of(const Tree& tree, WideAngles rule = WideAngles::at_steiner_points) {
  return find_fault(tree, rule).value_or("none");
}
inline Approx near(double value, double relative = 1e-9) { return Approx(value).epsilon(relative); }

}  // namespace wsmt::test

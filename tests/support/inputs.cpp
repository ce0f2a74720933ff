#include "support/inputs.hpp"

#include "wsmt/support/random.hpp"

namespace wsmt::test {

Terminals uniform(Index count, Index heaviest, std::uint64_t seed) {
  Random random(seed);
  Terminals terminals(count);
  for (Terminal& t : terminals) t = {{100 * random.uniform(), 100 * random.uniform()}, 1.0 + random.below(heaviest)};
  return terminals;
}

Terminals lattice(Index columns, Index rows) {
  Terminals terminals;
  for (Index y = 0; y < rows; ++y) {
    for (Index x = 0; x < columns; ++x) terminals.push_back({{1.0 * x, 1.0 * y}});
  }
  return terminals;
}

Terminals ring(Index count) {
  Terminals terminals;
  for (Index i = 0; i < count; ++i) {
    const double angle = 2 * std::numbers::pi * i / count;
    terminals.push_back({{std::cos(angle), std::sin(angle)}});
  }
  return terminals;
}

Terminals clusters(Index count, Index groups, double spread, std::uint64_t seed) {
  const Terminals centres = uniform(groups, 1, seed + 1);
  Terminals terminals = uniform(count, 1, seed);
  for (Index i = 0; i < count; ++i) terminals[i].at = centres[i % groups].at + spread / 100 * terminals[i].at;
  return terminals;
}

Terminals reweighted(Terminals terminals, Index heaviest, std::uint64_t seed) {
  Random random(seed);
  for (Terminal& t : terminals) t.weight = 1.0 + random.below(heaviest);
  return terminals;
}

Terminals transformed(Terminals terminals, double scale, double shift) {
  for (Terminal& t : terminals) t.at = scale * t.at + Point{shift, shift};
  return terminals;
}

Tree star(const Terminals& terminals) {
  Tree tree = bare_tree(terminals);
  tree.points.push_back({0.3, 0.2});
  for (Index t = 0; t < tree.terminals(); ++t) tree.edges.push_back({t, tree.terminals()});
  return tree;
}

Terminals rectangle(double width) { return {{{0, 0}, 7}, {{0, 2}, 1}, {{width, 2}, 1}, {{width, 0}, 7}}; }

Terminals six_points(double s) {
  const Point centre{0, 1 / std::numbers::sqrt3};
  Terminals terminals;
  for (Point a = Point{2 * s - 1, 0} - centre, b = Point{1 - 2 * s, 0} - centre; terminals.size() < 6;) {
    terminals.insert(terminals.end(), {{centre + a}, {centre + b}});
    a = left60(left60(a));
    b = left60(left60(b));
  }
  return terminals;
}

std::map<std::string, Terminals> awkward_inputs() {
  std::map<std::string, Terminals> inputs{{"one", uniform(1, 1, 1)},
                                          {"two", uniform(2, 1, 1)},
                                          {"three", uniform(3, 1, 1)},
                                          {"line", lattice(20, 1)},
                                          {"ladder", lattice(9, 2)},
                                          {"lattice", lattice(7, 7)},
                                          {"rounded lattice", transformed(lattice(6, 6), 0.1, 0.3)},
                                          {"far lattice", transformed(lattice(6, 6), 1, 7e6)},
                                          {"circle", ring(36)},
                                          {"tiny", transformed(uniform(40, 1, 2), 1e-11, 0)},
                                          {"far", transformed(uniform(40, 1, 3), 1, 7e6)},
                                          {"huge", transformed(uniform(20, 1, 3), 1e90, 0)},
                                          {"clusters", clusters(60, 5, 1e-3, 4)}};
  for (int i = 0; i < 20; ++i) inputs["slanted line"].push_back({{0.1 * ((7 * i) % 20), 0.3 * ((7 * i) % 20)}});
  for (const auto& [at, weight] : lattice(6, 6))
    inputs["triangles"].push_back({{at.x + at.y / 2, sin60 * at.y}, weight});
  for (const auto& [name, terminals] : std::map(inputs)) inputs["weighted " + name] = reweighted(terminals, 77, 5);
  for (const auto& [name, around] :
       {std::pair{"hub in a circle", ring(30)}, std::pair{"hub", transformed(uniform(40, 1, 6), 1, -50)}}) {
    Terminals& terminals = inputs[name] = around;
    for (Terminal& t : terminals) t.weight = 1000;
    terminals.insert(terminals.begin(), Terminal{{0, 0}, 1});
  }
  return inputs;
}

Result solved(const Terminals& terminals, Method method) {
  SolveOptions options;
  options.method = method;
  options.search.effort =
      terminals.size() > 12 && !has_equal_weights(bare_tree(terminals)) ? Effort::fast : Effort::normal;
  return solve(terminals, options);
}

Input parsed(const std::string& content, const std::string& name, const ReadOptions& options) {
  return parse_input(decode_text(name, content), options);
}

std::string refusal_of(const std::string& content, const std::string& name, Method method) {
  try {
    Input input = parsed(content, name);
    make_problem(input, method);
  } catch (const FileError& error) {
    return error.what();
  }
  return "accepted";
}

}  // namespace wsmt::test

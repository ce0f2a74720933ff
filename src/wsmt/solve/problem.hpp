// What is asked, and what comes back.
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "wsmt/core/labels.hpp"
#include "wsmt/film/film.hpp"
#include "wsmt/relax/network.hpp"
#include "wsmt/support/bindings.hpp"
#include "wsmt/zones/zone.hpp"

namespace wsmt {

enum class Method { film, search, exact, relax, start };
enum class Engine { native, evolver };

std::string_view name_of(Method method);
std::string_view name_of(Engine engine);

struct Problem {
  /// The starting tree. For `relax` it is the network as seen on a plane, and need not be a tree.
  Tree start;
  /// For `relax`: the network, numbered like `start`.
  std::optional<Network> network;
  /// The coordinates of the input that `start` shows as x and y.
  Axes axes{0, 1};
  Labels labels;
  /// In the plane of `start`. With these, the methods are `search` and `start`, and the weights must be equal.
  std::optional<std::vector<Zone>> zones{};
};

/// What a tree over zones has besides its vertices and edges.
struct Course {
  /// The cost factor of each edge.
  std::vector<double> factors;
  /// For each vertex, whether it lies on a border or a corner.
  std::vector<bool> is_on_border;
  /// For each vertex, whether it is no terminal and has two edges.
  std::vector<bool> is_bend;
};

/// One engine's tree and figures.
struct Answer {
  Tree tree;
  /// The weight of each vertex in `totals.weighted_length`.
  std::vector<double> weights;
  Totals totals;
  std::optional<double> film_weighted_length;
  std::optional<Network> network;
  std::optional<double> energy;
  std::optional<Course> course{};

  [[nodiscard]] double factor(std::size_t edge) const { return course ? course->factors[edge] : 1; }
  [[nodiscard]] bool is_bend(Index v) const { return course && course->is_bend[v]; }
  [[nodiscard]] Index bends() const {
    return course ? static_cast<Index>(std::ranges::count(course->is_bend, true)) : 0;
  }
  /// Those of `tree`, less the bends.
  [[nodiscard]] Index steiner_points() const { return tree.steiner_points() - bends(); }
};

/// The outcome of comparing with the real Evolver.
struct Check {
  enum class Status { agree, differ, skipped };

  Status status = Status::skipped;
  /// What differs, or why there was no check.
  std::string reason = "not asked for";
  std::optional<Answer> evolver;
};

std::string_view name_of(Check::Status status);

/// A tree on the way to the answer.
struct Stage {
  std::string title;
  Tree tree;
};

struct Result {
  Method method = Method::film;
  Engine engine = Engine::native;
  Answer answer;
  Totals start;
  std::optional<double> start_energy;
  /// The film's totals, when the answer is another tree that is set beside it.
  std::optional<Totals> film;
  std::optional<FilmCounts> counts;
  /// The search was stopped before its budget was spent, or the proof before its end.
  bool stopped_early = false;
  std::vector<Stage> stages;
  Check check;
  /// What went wrong on the way without spoiling the answer; see `Monitor::on_warning`.
  std::vector<std::string> warnings{};
  /// The method `exact` has proved that no tree is cheaper.
  bool optimal = false;
  /// The totals are geodesic metres. Energies are those in the plane.
  bool geodesic = false;
  /// For `exact`: no tree has a smaller weighted length.
  std::optional<double> lower_bound{};
  /// With zones: the spanning tree of cheapest paths, of which `start` has the totals.
  std::optional<Answer> zoned_start{};
};

/// A tree with its weights and totals.
Answer answer_of(Tree tree);

/// The answer that `network`, numbered like the problem's, gives.
Answer answer_of(const Problem& problem, Network network);

/// A tree as a network of unit tension.
Network network_of(const Tree& tree);

/// The tensions are the cost factors, and vertices on borders are fixed.
Network network_of(const Tree& tree, const Course& course);

/// The network that `relax` starts from: the problem's own, or else its tree.
Network starting_network(const Problem& problem);

template <>
inline constexpr auto first_members<Problem> = std::tuple(&Problem::start, &Problem::network, &Problem::axes,
                                                          &Problem::labels);
template <>
inline constexpr auto first_members<Answer> = std::tuple(&Answer::tree, &Answer::weights, &Answer::totals,
                                                         &Answer::film_weighted_length, &Answer::network,
                                                         &Answer::energy);
template <>
inline constexpr auto first_members<Result> = std::tuple(&Result::method, &Result::engine, &Result::answer,
                                                         &Result::start, &Result::start_energy, &Result::film,
                                                         &Result::counts, &Result::stopped_early, &Result::stages,
                                                         &Result::check);

}  // namespace wsmt

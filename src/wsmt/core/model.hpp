// The seam between the cost models and all the rest. docs/architecture.md shows how to add one.
#pragma once

#include <functional>

#include "wsmt/core/solution.hpp"
#include "wsmt/core/solver_options.hpp"
#include "wsmt/core/start.hpp"

namespace wsmt {

class Model;
struct Request;

/// One method for one model. The job refuses what it does not support, and names a remedy.
struct Solver {
  using Run = std::function<Solution(const Model&, const Request&)>;

  std::string_view method;
  /// For the help, where the first solver of a method speaks for all.
  std::string purpose{};
  Run run;
  EvolverPart evolver_part = EvolverPart::none;
  Index most_terminals = no_index;
  /// Of unequal weights. With 0, it takes equal weights only.
  Index most_weighted_terminals = no_index;
};

/// What a model is asked to do.
struct Request {
  const Solver& solver;
  const Settings& settings;
  /// It stops the solver at the time limit too.
  const Monitor& monitor;
  /// The trees on the way are wanted in `Solution::stages`; for a big input, only the main ones.
  bool keeps_stages = false;
};

/// An instance under one cost model: checked, laid in the plane, and ready for the model's solvers.
class Model {
 public:
  explicit Model(Start start) : start_(std::move(start)) {}
  virtual ~Model() = default;

  [[nodiscard]] const Start& start() const { return start_; }
  /// What a tree on the terminals costs, on the ground. Unless a model says otherwise, the paper's weights decide.
  [[nodiscard]] virtual PricedTree price(Tree tree) const;
  [[nodiscard]] virtual std::optional<Backdrop> backdrop() const { return std::nullopt; }

  /// Runs the solver, and completes its solution. If that has no start or no ids, it gets the model's.
  [[nodiscard]] Solution solve(const Request& request) const;

 private:
  Start start_;
};

/// Whether a model takes points of the plane, or of space.
enum class Dimensions { two, three, either };

/// A cost model, as `models/models.cpp` lists it.
struct ModelType {
  /// For refusals, as in "the method film cannot follow roads".
  std::string_view task{};
  /// Giving the first, or any that needs no other, chooses the model. One that has none is chosen by its methods.
  std::vector<Option> options{};
  /// The first is the default.
  std::vector<Solver> solvers;
  /// Throws `InputError` for an instance that the model cannot take, and adds to its remarks.
  std::unique_ptr<Model> (*pose)(Instance&, const Request&);
  /// An instance that is a graph chooses it.
  bool takes_graphs = false;
  Dimensions dimensions = Dimensions::two;
  /// The names of options that must all be given, for a model that combines two others.
  std::string_view needs{};

  /// Null if there is none.
  [[nodiscard]] const Solver* solver(std::string_view method) const;
};

/// For `ModelType::pose`: the constructor of a model.
template <class Own>
std::unique_ptr<Model> construct(Instance& instance, const Request& request) {
  return std::make_unique<Own>(instance, request);
}

/// For `Solver::run`: a member function of a model.
template <class Own>
Solver::Run run_by(Solution (Own::*member)(const Request&) const) {
  return [member](const Model& model, const Request& request) {
    return (dynamic_cast<const Own&>(model).*member)(request);
  };
}

}  // namespace wsmt

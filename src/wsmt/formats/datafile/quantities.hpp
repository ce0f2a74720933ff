// Named quantities and method instances (Evolver manual, "Named quantities"), as the tension that they add to edges.
#pragma once

#include "wsmt/formats/datafile/expression.hpp"

namespace wsmt {

/// A quantity sums method instances, and several quantities may share one. An instance applies to an edge once, however
/// often the edge names it or its quantities, and then counts for every energy that holds it.
class Quantities {
 public:
  /// Each reads a declaration from after its name. They refuse constraints, and any energy that is not length.
  void read_quantity(Lexer& lexer, const Parameters& parameters, const std::string& name);
  void read_method_instance(Lexer& lexer, const Parameters& parameters, const std::string& name);

  /// The instances that an element gets by naming a quantity or an instance; null for any other name.
  [[nodiscard]] const std::vector<Index>* instances_of(const std::string& name) const;
  /// The tension that every edge gets.
  [[nodiscard]] double global_tension() const;
  /// What an instance adds to that on an edge that names it.
  [[nodiscard]] double own_tension(Index instance) const;
  /// The quantities that add to the energy, and the instances of no quantity: all that Evolver differentiates.
  [[nodiscard]] std::vector<std::string> differentiated() const;

 private:
  struct Instance {
    std::string other_physics;  // the word that makes it more than plain length, if any
    double modulus = 1;
    bool global = false;
    bool is_listed = false;  // by a quantity
    double share = 0;        // the sum of the moduli of the energies that hold it
    std::string energy;      // the last of those

    void require_length(const Lexer& lexer) const;
  };

  /// An instance of the method whose name comes next.
  Index add_instance(const Lexer& lexer);
  /// `energy` is the quantity's name, if it counts as one.
  void read_member(Lexer& lexer, const Parameters& parameters, bool global, const std::string& energy,
                   std::vector<Index>& members);
  static void read_options(Lexer& lexer, const Parameters& parameters, Instance& instance);

  std::vector<Instance> instances_;
  std::unordered_map<std::string, Index> named_instances_;
  std::unordered_map<std::string, std::vector<Index>> members_;
  std::vector<std::string> energies_;
};

}  // namespace wsmt

#include "wsmt/formats/datafile/quantities.hpp"

#include <fmt/format.h>

namespace wsmt {
namespace {

/// Takes the next word, also from a later line, if it is one of `words`. Returns it in lower case, or else nothing.
std::string take_one_of(Lexer& lexer, std::string_view words) {
  lexer.skip_line_ends();
  return is_one_of(lower_case(lexer.peek().text), words) ? lower_case(lexer.take().text) : "";
}

}  // namespace

void Quantities::Instance::require_length(const Lexer& lexer) const {
  if (energy.empty() || other_physics.empty()) return;
  lexer.fail(fmt::format("the quantity {} uses {}, but other energies than edge_length are not supported",
                         cited(energy), cited(other_physics)));
}

Index Quantities::add_instance(const Lexer& lexer) {
  const std::string method = lower_case(lexer.peek().text);
  if (lexer.peek().kind != Token::Kind::word || method == "read") lexer.fail_expecting("a method");
  instances_.emplace_back().other_physics = method == "edge_length" ? "" : method;
  return static_cast<Index>(instances_.size() - 1);
}

void Quantities::read_options(Lexer& lexer, const Parameters& parameters, Instance& instance) {
  constexpr std::string_view flags = "vector_integrand form_integrand ignore_fixed ignore_constraints";
  constexpr std::string_view formulas = "scalar_integrand parameter_1 k_form_order element_modulus q1 q2 q3 q4 q5 q6";
  while (true) {
    if (!take_one_of(lexer, "global").empty()) {
      instance.global = true;
    } else if (lexer.take_if("modulus")) {
      instance.modulus = read_expression(lexer, parameters, Setting::alone, "the modulus");
    } else if (const std::string word = lower_case(lexer.peek().text);
               is_one_of(word, flags) || is_one_of(word, formulas)) {
      if (instance.other_physics.empty()) instance.other_physics = word;
      instance.require_length(lexer);
      lexer.take();
      if (is_one_of(word, formulas)) read_expression(lexer, parameters, Setting::as_formula, "a formula");
    } else {
      return;
    }
  }
}

void Quantities::read_method_instance(Lexer& lexer, const Parameters& parameters, const std::string& name) {
  lexer.skip_line_ends();
  lexer.expect("method");
  if (named_instances_.contains(lower_case(lexer.peek().text))) lexer.fail_expecting("a method");
  const Index instance = add_instance(lexer);
  lexer.take();
  read_options(lexer, parameters, instances_[instance]);
  named_instances_[name] = instance;
  members_[name] = {instance};
}

void Quantities::read_quantity(Lexer& lexer, const Parameters& parameters, const std::string& name) {
  lexer.skip_line_ends();
  if (lexer.peek().is("fixed") || lexer.peek().is("conserved"))
    lexer.fail(fmt::format("the quantity {} is a constraint, and constraints are not supported", cited(name)));
  const bool is_energy = !lexer.take_if("info_only");
  if (is_energy) lexer.expect("energy");
  double modulus = 1;  // the last one given holds
  std::vector<Index>& members = members_[name];
  const auto next_part = [&] {
    const std::string word = take_one_of(lexer, "modulus tolerance lagrange_multiplier method global_method");
    return word.empty() && members.empty() ? take_one_of(lexer, "function") : word;
  };
  for (std::string word = next_part(); !word.empty(); word = next_part()) {
    const std::string energy = is_energy && modulus != 0 ? name : "";
    if (word == "function") {
      members.push_back(static_cast<Index>(instances_.size()));
      instances_.push_back({.other_physics = word, .energy = energy});
      instances_.back().require_length(lexer);
      read_expression(lexer, parameters, Setting::as_formula, "a formula");
    } else if (word.ends_with("method")) {
      read_member(lexer, parameters, word == "global_method", energy, members);
    } else if (const double value = read_expression(lexer, parameters, Setting::alone, "a value"); word == "modulus") {
      modulus = value;
    } else if (word == "tolerance" && value <= 0) {
      lexer.warn_unloadable("a tolerance that is not positive");
    }
  }
  if (!is_energy || modulus == 0) return;
  energies_.push_back(name);
  for (const Index member : members) {
    instances_[member].share += modulus;
    instances_[member].energy = name;
    instances_[member].require_length(lexer);
  }
}

void Quantities::read_member(Lexer& lexer, const Parameters& parameters, bool global, const std::string& energy,
                             std::vector<Index>& members) {
  lexer.skip_line_ends();
  const auto named = named_instances_.find(lower_case(lexer.peek().text));
  const Index member = named != named_instances_.end() ? named->second : add_instance(lexer);
  if (std::ranges::find(members, member) != members.end())
    lexer.fail(fmt::format("the quantity lists {} twice", cited(lexer.peek().text)));
  members.push_back(member);
  Instance& instance = instances_[member];
  instance.global = instance.global || global;
  instance.is_listed = true;
  if (!energy.empty()) instance.energy = energy;
  instance.require_length(lexer);
  lexer.take();
  // A modulus after a named instance is the quantity's.
  if (named == named_instances_.end()) read_options(lexer, parameters, instance);
}

const std::vector<Index>* Quantities::instances_of(const std::string& name) const {
  const auto found = members_.find(name);
  return found == members_.end() ? nullptr : &found->second;
}

std::vector<std::string> Quantities::differentiated() const {
  std::vector<std::string> names = energies_;
  for (const auto& [name, instance] : named_instances_) {
    if (!instances_[instance].is_listed) names.push_back(name);
  }
  return names;
}

double Quantities::global_tension() const {
  double sum = 0;
  for (const Instance& instance : instances_) sum += instance.global ? instance.share * instance.modulus : 0;
  return sum;
}

double Quantities::own_tension(Index instance) const {
  return instances_[instance].global ? 0 : instances_[instance].share * instances_[instance].modulus;
}

}  // namespace wsmt

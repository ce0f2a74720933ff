// Evolver's constant expressions (Evolver manual, "Arithmetic expressions").
#pragma once

#include "wsmt/formats/datafile/formula.hpp"
#include "wsmt/formats/datafile/lexer.hpp"

namespace wsmt {

/// Values by name, in lower case.
using Parameters = std::unordered_map<std::string, double>;

/// Where an expression stands, which decides where it ends and what it may hold.
enum class Setting {
  alone,      // after a keyword of the top section: 5 -1 is 4
  in_list,    // among others: 5 -1 is two values
  as_formula  // evaluated later, by Evolver alone, so that it may hold any name; its value here means nothing
};

/// Reads the longest expression that comes next, and a comma that ends it. `what` names the value in a refusal.
/// The value is NaN if any step on the way to it is not finite.
double read_expression(Lexer& lexer, const Parameters& parameters, Setting setting, std::string_view what);

/// Reads one in x and y, for evaluating later.
Formula record_expression(Lexer& lexer);

/// Reads values in braces, which may nest and span lines.
void skip_array(Lexer& lexer, const Parameters& parameters);

/// Whether a word is an operator, a function or a constant.
bool is_arithmetic_word(std::string_view lower);

}  // namespace wsmt

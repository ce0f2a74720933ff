// Evolver's constant expressions (Evolver manual, "Arithmetic expressions").
#pragma once

#include "wsmt/formats/datafile/lexer.hpp"

namespace wsmt {

/// Values by name, in lower case.
using Parameters = std::unordered_map<std::string, double>;

/// Reads the longest expression that comes next. `what` names the value in a refusal.
double read_expression(Lexer& lexer, const Parameters& parameters, std::string_view what);

}  // namespace wsmt

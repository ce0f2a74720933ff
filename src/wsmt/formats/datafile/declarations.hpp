// The top section of an Evolver datafile (Evolver manual, "Datafile top section").
#pragma once

#include "wsmt/formats/datafile/quantities.hpp"

namespace wsmt {

struct Declarations {
  struct Attribute {
    std::string element;
    bool is_array = false;
    bool is_integer = false;
    std::size_t values = 1;
  };

  int dimension = 3;
  Parameters parameters;
  std::unordered_map<std::string, Attribute> attributes;
  Quantities quantities;
};

/// Reads up to the keyword `vertices`, and refuses whatever would change the physics. Every word is accounted for, so
/// that no declaration can hide behind one that is ignored.
Declarations read_declarations(Lexer& lexer);

}  // namespace wsmt

// The top section of an Evolver datafile (Evolver manual, "Datafile top section").
#pragma once

#include "wsmt/formats/datafile/expression.hpp"

namespace wsmt {

struct Declarations {
  struct Attribute {
    std::string element;
    bool is_array = false;
    bool is_integer = false;
    std::size_t values = 1;
  };
  /// A named quantity or method instance, as the tension that it adds to an edge.
  struct Quantity {
    double tension = 0;
    bool global = false;
  };

  int dimension = 3;
  Parameters parameters;
  std::unordered_map<std::string, Attribute> attributes;
  std::unordered_map<std::string, Quantity> quantities;
};

/// Reads up to the keyword `vertices`, and refuses whatever would change the physics.
Declarations read_declarations(Lexer& lexer);

/// Refuses the next word, as a feature of Evolver's if it is one, or else as not being `expected`.
[[noreturn]] void refuse_word(const Lexer& lexer, std::string_view expected);

/// Takes a group in braces, which may nest and span lines.
void skip_braces(Lexer& lexer);

/// While it lives, the tokens taken are not echoed.
class Unechoed {
 public:
  explicit Unechoed(Lexer& lexer) : lexer_(lexer), echo_(lexer.echo) { lexer.echo = nullptr; }
  Unechoed(const Unechoed&) = delete;
  Unechoed& operator=(const Unechoed&) = delete;
  ~Unechoed() { lexer_.echo = echo_; }

 private:
  Lexer& lexer_;
  std::string* echo_;
};

}  // namespace wsmt

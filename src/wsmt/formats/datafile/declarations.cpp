#include "wsmt/formats/datafile/declarations.hpp"

#include <fmt/format.h>

#include <unordered_set>

#include "wsmt/formats/datafile/keywords.hpp"

namespace wsmt {
namespace {

class DeclarationReader {
 public:
  explicit DeclarationReader(Lexer& lexer) : lexer_(lexer) {}

  Declarations read() {
    for (lexer_.skip_line_ends(); !lexer_.peek().is("vertices"); lexer_.skip_line_ends()) {
      if (lexer_.peek().kind != Token::Kind::word) lexer_.fail_expecting("a declaration or 'vertices'");
      read_one(lower_case(lexer_.peek().text));
    }
    if (!is_string_model_) {
      lexer_.fail("without the keyword STRING this is the soapfilm model, and surfaces are not supported");
    }
    return std::move(declared_);
  }

 private:
  double value(std::string_view what) { return read_expression(lexer_, declared_.parameters, Setting::alone, what); }
  [[nodiscard]] bool next_is(std::string_view words) const { return is_one_of(lower_case(lexer_.peek().text), words); }

  void skip_bare_line_ends() {
    while (lexer_.peek().kind == Token::Kind::line_end) lexer_.take();
  }

  void declare(const std::string& name) {
    if (is_reserved(name)) lexer_.warn_unloadable(cited(name) + " as a name");
    if (!names_.insert(name).second) lexer_.warn_unloadable("a second declaration of " + cited(name));
  }

  std::string new_name(std::string_view what) {
    std::string name = lexer_.take_name(what);
    declare(name);
    return name;
  }

  /// A value where Evolver wants digits alone.
  double whole_number(std::string_view what) {
    lexer_.skip_separators();
    if (std::ranges::all_of(lexer_.peek().text, is_digit)) return lexer_.take().value;
    lexer_.warn_unloadable(fmt::format("an expression or a decimal point for {}", what));
    return value(what);
  }

  void read_one(const std::string& keyword) {
    if (lexer_.take_if("parameter")) return read_parameter();
    if (lexer_.take_if("define")) return read_definition();
    if (is_one_of(keyword, "quantity method_instance")) return read_quantity();
    if (is_one_of(keyword, "function procedure")) return skip_routine();
    if (is_one_of(keyword, "string surface_dimension")) {
      lexer_.take();
      if (keyword != "string" && whole_number("the dimension") != 1)
        lexer_.fail("'surface_dimension' must be 1: surfaces are not supported");
      is_string_model_ = true;
    } else if (lexer_.take_if("space_dimension")) {
      const double dimension = whole_number("the dimension");
      if (dimension != 2 && dimension != 3)
        lexer_.fail(fmt::format("'space_dimension' {} is not supported: only 2 and 3 are", dimension));
      declared_.dimension = static_cast<int>(dimension);
    } else {
      skip_ignored(keyword);
    }
  }

  void skip_ignored(const std::string& keyword) {
    if (is_one_of(keyword, "keep_originals keep_macros")) {
      // Neither bears on the network. The first would have h visit the terminals by their ids, not in input order.
      lexer_.withhold(lexer_.take().span);
    } else if (is_one_of(keyword, ignored_flags)) {
      if (is_one_of(keyword, "everything_quantities conj_grad"))
        lexer_.warn_unloadable(cited(keyword) + " in the top section");
      lexer_.take();
    } else if (is_one_of(keyword, ignored_settings)) {
      lexer_.take();
      keyword.ends_with("_predicted") ? whole_number("a count") : value("a value");
      if (keyword == "scale") lexer_.take_if("fixed");
    } else if (is_one_of(keyword, "view_matrix view_transforms view_transform_generators")) {
      skip_matrices();
    } else if (is_one_of(keyword, "slice_coeff clip_coeff")) {
      lexer_.take();
      lexer_.expect("=");
      skip_bare_line_ends();
      skip_array(lexer_, declared_.parameters);
    } else if (is_one_of(keyword, "evolver_version version")) {
      if (lexer_.take().is("version")) lexer_.warn_unloadable("'version' for 'evolver_version'");
      if (lexer_.peek().kind != Token::Kind::string) lexer_.fail_expecting("a version in double quotes");
      lexer_.take();
    } else {
      refuse_word(lexer_, "a declaration or 'vertices'");
    }
  }

  void skip_matrices() {
    const double matrices = lexer_.take().is("view_matrix") ? 1 : whole_number("the number of matrices");
    double entries = 0;
    for (lexer_.skip_line_ends(); lexer_.peek().kind != Token::Kind::file_end; lexer_.skip_line_ends()) {
      if (lexer_.take_if("swap_colors")) continue;
      if (lexer_.take_if("color")) {
        if (is_color(lower_case(lexer_.peek().text))) {
          lexer_.take();
        } else {
          read_expression(lexer_, declared_.parameters, Setting::in_list, "a color");
        }
        continue;
      }
      const std::string word = lexer_.peek().kind == Token::Kind::word ? lower_case(lexer_.peek().text) : "";
      if (!word.empty() && !declared_.parameters.contains(word) && !is_arithmetic_word(word)) break;
      read_expression(lexer_, declared_.parameters, Setting::in_list, "a matrix entry");
      ++entries;
    }
    if (entries != matrices * (declared_.dimension + 1) * (declared_.dimension + 1))
      lexer_.warn_unloadable("a matrix of another size than the dimension plus one");
  }

  /// Takes commands in braces, and returns where they stand in the transcript.
  Transcript::Span skip_body() {
    Transcript::Span span = lexer_.peek().span;
    lexer_.expect("{");
    for (std::size_t depth = 1; depth > 0;) {
      if (lexer_.peek().kind == Token::Kind::file_end) lexer_.fail_expecting("'}'");
      const Token token = lexer_.take();
      if (token.is("{")) ++depth;
      if (token.is("}")) --depth;
      span.end = token.span.end;
    }
    return span;
  }

  /// Formulas may call it, so Evolver gets one of that name, with as many arguments, that does nothing.
  void skip_routine() {
    const bool is_function = lexer_.take().is("function");
    if (is_function) lexer_.take_name("the function's type");
    names_.insert(lexer_.take_name("a name"));
    lexer_.expect("(");
    for (int arguments = 0; !lexer_.take_if(")");) {
      const Token token = lexer_.peek();
      if (token.is(",") || token.kind == Token::Kind::line_end) {
        lexer_.take();
      } else if (!is_one_of(lexer_.take_name("an argument or ')'"), "real integer")) {
        lexer_.withhold(token.span, fmt::format("wsmt_argument_{}", ++arguments));
      }
    }
    skip_bare_line_ends();
    if (!lexer_.take_if(";")) {
      lexer_.withhold(skip_body(), is_function ? "{ return 0 }" : "{ }");
      lexer_.take_if(";");
    }
    if (!lexer_.peek().ends_line()) lexer_.warn_unloadable("more on the line of a function or a procedure");
  }

  void read_parameter() {
    const std::string name = new_name("the parameter's name");
    lexer_.skip_separators();
    lexer_.expect("=");
    if (lexer_.peek().kind == Token::Kind::string) {
      while (lexer_.peek().kind == Token::Kind::string) lexer_.take();
    } else {
      const double given = value("the parameter's value");
      declared_.parameters[name] = given;
    }
    for (skip_bare_line_ends(); next_is("pdelta pscale"); skip_bare_line_ends()) {
      lexer_.take();
      lexer_.expect("=");
      value("a value");
    }
    lexer_.take_if(";");
    lexer_.skip_line_ends();
    if (lexer_.peek().is("scale")) lexer_.warn_unloadable("'scale' just after a parameter");
  }

  /// The number of values in an array, or nothing if no sizes follow.
  std::optional<double> read_sizes() {
    std::optional<double> values;
    while (lexer_.take_if("[")) {
      values = values.value_or(1) * value("the array's size");
      lexer_.expect("]");
    }
    return values;
  }

  /// A variable or an array, for commands to use.
  void skip_variable() {
    new_name("a name");
    if (!next_is("real integer string")) lexer_.fail_expecting("'real', 'integer' or 'string'");
    lexer_.take();
    read_sizes();
    skip_bare_line_ends();
    if (lexer_.peek().is(":")) lexer_.take();
    if (!lexer_.take_if("=")) return;
    skip_bare_line_ends();
    skip_array(lexer_, declared_.parameters);
  }

  void read_definition() {
    if (!next_is("vertex vertices edge edges facet facets body bodies facetedge facetedges")) return skip_variable();
    Declarations::Attribute attribute;
    attribute.element = next_is("vertex vertices") ? "vertex" : (next_is("edge edges") ? "edge" : "other");
    lexer_.take();
    lexer_.expect("attribute");
    const std::string name = new_name("the attribute's name");
    if (!next_is("real integer ulong")) lexer_.fail_expecting("'real' or 'integer'");
    if (next_is("ulong")) lexer_.warn_unloadable("the type 'ulong'");
    attribute.is_integer = !lexer_.take().is("real");
    if (const auto values = read_sizes()) {
      if (!(*values >= 0 && *values <= 10000)) lexer_.fail("an attribute may hold from 0 to 10000 values");
      attribute.values = static_cast<std::size_t>(*values);
      attribute.is_array = true;
    }
    if (name == "weight" && attribute.element == "vertex" && (attribute.is_array || next_is("function"))) {
      lexer_.fail("the vertex attribute 'weight' must be one plain number");
    }
    declared_.attributes[name] = attribute;
    if (lexer_.peek().is("function")) {
      lexer_.warn_unloadable("a function for an attribute in the top section");
      const std::size_t begin = lexer_.take().span.begin;
      lexer_.skip_line_ends();
      lexer_.withhold({begin, skip_body().end});
      return;
    }
    skip_bare_line_ends();
    if (lexer_.peek().is("function")) lexer_.warn_unloadable("a function just after an attribute");
  }

  void read_quantity() {
    const bool is_quantity = lexer_.take().is("quantity");
    const std::string name = lexer_.take_name("a name");
    if (lexer_.take_if(";")) return;  // a forward declaration
    if (declared_.quantities.instances_of(name) != nullptr)
      lexer_.fail(fmt::format("{} is declared twice", cited(name)));
    declare(name);
    if (is_quantity) {
      declared_.quantities.read_quantity(lexer_, declared_.parameters, name);
      if (lexer_.peek().is("function")) lexer_.warn_unloadable("a function just after a quantity");
    } else {
      declared_.quantities.read_method_instance(lexer_, declared_.parameters, name);
    }
  }

  Lexer& lexer_;
  Declarations declared_;
  std::unordered_set<std::string> names_;
  bool is_string_model_ = false;
};

}  // namespace

Declarations read_declarations(Lexer& lexer) { return DeclarationReader(lexer).read(); }

}  // namespace wsmt

#include "wsmt/formats/datafile/declarations.hpp"

#include <fmt/core.h>

namespace wsmt {
namespace {

constexpr std::array<std::pair<std::string_view, std::string_view>, 11> refused_features{{
    {"soapfilm simplex_representation faces facets", "surfaces"},
    {"bodies pressure", "bodies"},
    {"constraint constraints", "constraints"},
    {"boundary", "boundaries"},
    {"torus torus_filled periods wrap symmetry_group axial_point", "a torus or a symmetry group"},
    {"metric conformal_metric klein_metric length_method_name", "a metric"},
    {"quadratic lagrange lagrange_order", "curved edges"},
    {"squared_curvature square_curvature squared_gaussian_curvature square_gaussian_curvature sqgauss "
     "gauss_curvature mean_curvature_integral wulff phasefile phase",
     "other energies"},
    {"optimizing_parameter optimising_parameter", "optimizing parameters"},
    {"autopop autochop jiggle temperature homothety mobility mobility_tensor", "other rules of motion"},
    {"load_library on_assign_call parameter_file", "outside code and data"},
}};

constexpr std::string_view ignored_flags =
    "linear keep_originals keep_macros everything_quantities symmetric_content conj_grad runge_kutta merit_factor "
    "area_normalization effective_area interp_bdry_param";
constexpr std::string_view ignored_settings =
    "vertices_predicted edges_predicted facets_predicted facetedges_predicted bodies_predicted quantities_predicted "
    "method_instances_predicted scale scale_limit gravity_constant gap_constant spring_constant constraint_tolerance "
    "suppress_warning unsuppress_warning zoom_vertex zoom_radius total_time diffusion integral_order integral_order_1d "
    "integral_order_2d integration_order integration_order_1d integration_order_2d";
constexpr std::string_view quantity_words =
    "method global_method global modulus element_modulus scalar_integrand vector_integrand form_integrand parameter_1 "
    "k_form_order tolerance lagrange_multiplier ignore_fixed ignore_constraints q1 q2 q3 q4 q5 q6";

class DeclarationReader {
 public:
  explicit DeclarationReader(Lexer& lexer) : lexer_(lexer) {}

  Declarations read() {
    for (skip_line_ends(); !lexer_.peek().is("vertices"); skip_line_ends()) {
      if (lexer_.peek().kind != Token::Kind::word) lexer_.fail_expecting("a declaration or 'vertices'");
      const std::size_t mark = lexer_.echo != nullptr ? lexer_.echo->size() : 0;
      const bool matters = read_one(lower_case(lexer_.peek().text));
      if (lexer_.echo == nullptr) continue;
      if (!matters) lexer_.echo->resize(mark);
      if (!lexer_.echo->ends_with('\n')) *lexer_.echo += '\n';
    }
    if (!is_string_model_) {
      lexer_.fail("without the keyword STRING this is the soapfilm model, and surfaces are not supported");
    }
    return std::move(declared_);
  }

 private:
  void skip_line_ends() {
    const Unechoed quiet(lexer_);
    for (lexer_.skip_separators(); lexer_.peek().kind == Token::Kind::line_end; lexer_.skip_separators()) lexer_.take();
  }

  double value(std::string_view what) { return read_expression(lexer_, declared_.parameters, what); }
  [[nodiscard]] bool next_is(std::string_view words) const { return is_one_of(lower_case(lexer_.peek().text), words); }

  /// Returns whether the declaration bears on the network.
  bool read_one(const std::string& keyword) {
    if (keyword == "parameter") return read_parameter();
    if (keyword == "define") return read_definition();
    if (keyword == "quantity") return read_quantity();
    if (keyword == "method_instance") return read_method_instance();
    if (is_one_of(keyword, "string surface_dimension")) {
      lexer_.take();
      if (keyword != "string" && value("the dimension") != 1)
        lexer_.fail("'surface_dimension' must be 1: surfaces are not supported");
      return is_string_model_ = true;
    }
    if (lexer_.take_if("space_dimension")) {
      const double dimension = value("the dimension");
      if (dimension != 2 && dimension != 3)
        lexer_.fail(fmt::format("'space_dimension' {} is not supported: only 2 and 3 are", dimension));
      declared_.dimension = static_cast<int>(dimension);
      return true;
    }
    skip_ignored(keyword);
    return false;
  }

  void skip_ignored(const std::string& keyword) {
    if (is_one_of(keyword, ignored_flags)) {
      lexer_.take();
    } else if (is_one_of(keyword, ignored_settings)) {
      lexer_.take();
      value("a value");
      if (keyword == "scale") lexer_.take_if("fixed");
    } else if (is_one_of(keyword, "view_matrix view_transforms view_transform_generators")) {
      lexer_.take();
      for (skip_line_ends(); skip_matrix_entry(); skip_line_ends()) continue;
    } else if (is_one_of(keyword, "slice_coeff clip_coeff evolver_version version")) {
      skip_line();
    } else if (is_one_of(keyword, "function procedure")) {
      while (!lexer_.peek().is(")") && lexer_.peek().kind != Token::Kind::file_end) lexer_.take();
      lexer_.expect(")");
      skip_line_ends();
      if (lexer_.peek().is("{")) skip_braces(lexer_);
    } else {
      refuse_word(lexer_, "a declaration or 'vertices'");
    }
  }

  bool skip_matrix_entry() {
    if (lexer_.take_if("swap_colors")) return true;
    if (lexer_.take_if("color") && lexer_.peek().kind == Token::Kind::word) {
      lexer_.take();
      return true;
    }
    const Token& next = lexer_.peek();
    if (next.kind == Token::Kind::file_end) return false;
    if (next.kind == Token::Kind::word && !declared_.parameters.contains(lower_case(next.text)) &&
        !next_is("pi sqrt sin cos tan"))
      return false;
    value("a matrix entry");
    return true;
  }

  void skip_line() {
    while (!lexer_.peek().ends_line()) {
      if (lexer_.peek().is("{")) {
        skip_braces(lexer_);
      } else {
        lexer_.take();
      }
    }
  }

  bool read_parameter() {
    lexer_.take();
    const std::string name = lexer_.take_name("the parameter's name");
    lexer_.expect("=");
    if (lexer_.peek().kind == Token::Kind::string) {
      skip_line();
      return false;
    }
    declared_.parameters[name] = value("the parameter's value");
    const Unechoed quiet(lexer_);
    while (lexer_.take_if("pdelta") || lexer_.take_if("pscale")) {
      lexer_.expect("=");
      value("a value");
    }
    return true;
  }

  bool read_definition() {
    lexer_.take();
    if (!next_is("vertex vertices edge edges facet facets body bodies facetedge facetedges")) {
      const std::string name = lexer_.take_name("a name");  // a variable or an array, for commands to use
      const bool is_number = lexer_.take_if("real") || lexer_.take_if("integer");
      if (is_number && lexer_.peek().ends_line()) return declared_.parameters.emplace(name, 0).second;
      skip_line();
      skip_line_ends();
      if (lexer_.peek().is("{")) skip_braces(lexer_);
      return false;
    }
    Declarations::Attribute attribute;
    attribute.element = next_is("vertex vertices") ? "vertex" : (next_is("edge edges") ? "edge" : "other");
    lexer_.take();
    lexer_.expect("attribute");
    const std::string name = lexer_.take_name("the attribute's name");
    if (!next_is("real integer ulong")) lexer_.fail_expecting("'real' or 'integer'");
    attribute.is_integer = !lexer_.take().is("real");
    while (lexer_.take_if("[")) {
      const double size = value("the array's size") * static_cast<double>(attribute.values);
      if (!(size >= 0 && size <= 10000)) lexer_.fail("an attribute may hold from 0 to 10000 values");
      attribute.values = static_cast<std::size_t>(size);
      attribute.is_array = true;
      lexer_.expect("]");
    }
    if (name == "weight" && attribute.element == "vertex" && (attribute.is_array || next_is("function"))) {
      lexer_.fail("the vertex attribute 'weight' must be one plain number");
    }
    declared_.attributes[name] = attribute;
    const Unechoed quiet(lexer_);
    if (lexer_.take_if("function")) {
      skip_line_ends();
      skip_braces(lexer_);
    }
    return true;
  }

  void skip_rest_of_quantity() {
    do {
      skip_line();
      skip_line_ends();
    } while (next_is(quantity_words));
  }

  /// Reads the options after `method edge_length`.
  Declarations::Quantity read_length_options(bool global) {
    Declarations::Quantity length{1, global};
    for (skip_line_ends(); next_is("global modulus"); skip_line_ends()) {
      if (lexer_.echo != nullptr) *lexer_.echo += ' ';  // in place of a skipped line end
      if (lexer_.take().is("global")) {
        length.global = true;
      } else {
        length.tension = value("the modulus");
      }
    }
    return length;
  }

  bool read_method_instance() {
    lexer_.take();
    const std::string name = lexer_.take_name("the method instance's name");
    lexer_.expect("method");
    if (lexer_.take_if("edge_length")) {
      length_instances_[name] = read_length_options(false);
      return true;
    }
    skip_rest_of_quantity();  // it has no effect until an energy uses it, which is then refused
    declared_.quantities[name] = {};
    return false;
  }

  bool read_quantity() {
    lexer_.take();
    const std::string name = lexer_.take_name("the quantity's name");
    if (lexer_.peek().is(";")) return false;  // a forward declaration
    if (next_is("fixed conserved"))
      lexer_.fail(fmt::format("the quantity {} is a constraint, and constraints are not supported", cited(name)));
    double modulus = lexer_.take_if("info_only") ? 0 : 1;
    if (modulus != 0) lexer_.expect("energy");
    while (next_is("modulus tolerance lagrange_multiplier")) {
      const bool is_modulus = lexer_.take().is("modulus");
      const double given = value("a value");
      modulus *= is_modulus ? given : 1;
    }
    declared_.quantities[name] = {};
    if (modulus == 0) {
      skip_rest_of_quantity();
      return false;
    }

    while (lexer_.peek().kind == Token::Kind::line_end) lexer_.take();
    const bool global = lexer_.take_if("global_method");
    const bool has_method = global || lexer_.take_if("method");
    const auto instance = length_instances_.find(lower_case(lexer_.peek().text));
    const auto refuse = [&] {
      lexer_.fail(fmt::format("the quantity {} uses {}, but other energies than one edge_length are not supported",
                              cited(name), cited(lexer_.peek().text)));
    };
    if (!has_method || (instance == length_instances_.end() && !next_is("edge_length"))) refuse();
    lexer_.take();
    Declarations::Quantity length =
        instance == length_instances_.end() ? read_length_options(global) : instance->second;
    skip_line_ends();
    if (next_is(quantity_words)) refuse();
    declared_.quantities[name] = {modulus * length.tension, length.global || global};
    return true;
  }

  Lexer& lexer_;
  Declarations declared_;
  std::unordered_map<std::string, Declarations::Quantity> length_instances_;
  bool is_string_model_ = false;
};

}  // namespace

Declarations read_declarations(Lexer& lexer) { return DeclarationReader(lexer).read(); }

void refuse_word(const Lexer& lexer, std::string_view expected) {
  const std::string word = lower_case(lexer.peek().text);
  for (const auto& [words, feature] : refused_features) {
    if (is_one_of(word, words))
      lexer.fail(fmt::format("{} is not supported: only plain strings are, without {}", cited(word), feature));
  }
  lexer.fail_expecting(expected);
}

void skip_braces(Lexer& lexer) {
  lexer.expect("{");
  for (std::size_t depth = 1; depth > 0;) {
    if (lexer.peek().kind == Token::Kind::file_end) lexer.fail_expecting("'}'");
    const Token token = lexer.take();
    if (token.is("{")) ++depth;
    if (token.is("}")) --depth;
  }
}

}  // namespace wsmt

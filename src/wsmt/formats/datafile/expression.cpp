#include "wsmt/formats/datafile/expression.hpp"

#include <fmt/format.h>

#include <array>

namespace wsmt {
namespace {

struct Operator {
  std::string_view spellings;
  int precedence;
  double (*apply)(double, double);
};

constexpr double truth(bool value) { return value ? 1 : 0; }
constexpr int conditional = 1;
constexpr int negation = 4;
constexpr int comparison = 5;
constexpr int unary_sign = 9;
constexpr double undefined = std::numeric_limits<double>::quiet_NaN();

/// Evolver makes 0^0 either 0 or 1, depending on how the exponent is written.
double power(double a, double b) { return a == 0 && b == 0 ? undefined : std::pow(a, b); }

/// An exponent without parameters is multiplied out if it is whole, which rounds otherwise than `std::pow`.
double constant_power(double a, double b) {
  if (std::abs(b) >= 0x1p31) return undefined;
  if (b != std::floor(b) || b == 0 || std::abs(b) > 1000) return power(a, b);
  double product = a;
  for (int factors = 1; factors < std::abs(b); ++factors) product *= a;
  return b > 0 ? product : 1 / product;
}

/// Evolver divides integers of 32 bits.
double integer_quotient(double a, double b) {
  return std::max(std::abs(a), std::abs(b)) < 0x1p31 ? std::trunc(std::trunc(a) / std::trunc(b)) + 0.0 : undefined;
}

// The manual ranks mod and imod with multiplication, and groups ?: from the left. Evolver 2.70 does neither.
constexpr std::array<Operator, 17> operators{{
    {"=", 0, [](double a, double b) { return a - b; }},
    {"or ||", 2, [](double a, double b) { return truth(a != 0 || b != 0); }},
    {"and &&", 3, [](double a, double b) { return truth(a != 0 && b != 0); }},
    {"==", comparison, [](double a, double b) { return truth(a == b); }},
    {"!=", comparison, [](double a, double b) { return truth(a != b); }},
    {"<", comparison, [](double a, double b) { return truth(a < b); }},
    {">", comparison, [](double a, double b) { return truth(a > b); }},
    {"<=", comparison, [](double a, double b) { return truth(a <= b); }},
    {">=", comparison, [](double a, double b) { return truth(a >= b); }},
    {"+", 6, [](double a, double b) { return a + b; }},
    {"-", 6, [](double a, double b) { return a - b; }},
    {"*", 8, [](double a, double b) { return a * b; }},
    {"/", 8, [](double a, double b) { return a / b; }},
    {"% mod", 7, [](double a, double b) { return a - std::floor(a / b) * b; }},
    {"imod", 7,
     [](double a, double b) { return std::floor(a) - std::floor(std::floor(a) / std::floor(b)) * std::floor(b); }},
    {"idiv", 8, integer_quotient},
    {"^ **", 10, power},
}};

constexpr std::array<std::pair<std::string_view, double (*)(double)>, 19> unary_functions{{
    {"abs", [](double a) { return std::abs(a); }},
    {"sqr", [](double a) { return a * a; }},
    {"sqrt", [](double a) { return std::sqrt(a); }},
    {"sin", [](double a) { return std::sin(a); }},
    {"cos", [](double a) { return std::cos(a); }},
    {"tan", [](double a) { return std::tan(a); }},
    {"asin", [](double a) { return std::asin(std::clamp(a, -1.0, 1.0)); }},
    {"acos", [](double a) { return std::acos(std::clamp(a, -1.0, 1.0)); }},
    {"atan", [](double a) { return std::atan(a); }},
    {"log", [](double a) { return std::log(a); }},
    {"exp", [](double a) { return std::exp(a); }},
    // Of the equal forms of these six, these give Evolver's values to the last digit, and overflow where it does.
    {"sinh", [](double a) { return (std::exp(a) - 1 / std::exp(a)) / 2; }},
    {"cosh", [](double a) { return (std::exp(a) + 1 / std::exp(a)) / 2; }},
    {"tanh", [](double a) { return (std::exp(a) - 1 / std::exp(a)) / (std::exp(a) + 1 / std::exp(a)); }},
    {"asinh", [](double a) { return std::log(a + std::sqrt(a * a + 1)); }},
    {"acosh", [](double a) { return 2 * std::log(std::sqrt(a + 1) + std::sqrt(a - 1)) - std::numbers::ln2; }},
    {"atanh", [](double a) { return std::log(1 + a) / 2 - std::log(1 - a) / 2; }},
    {"ceil", [](double a) { return std::ceil(a); }},
    {"floor", [](double a) { return std::floor(a); }},
}};

constexpr std::array<std::pair<std::string_view, double (*)(double, double)>, 4> binary_functions{{
    {"atan2", [](double a, double b) { return std::atan2(a, b); }},
    {"pow", power},
    {"minimum", [](double a, double b) { return std::min(a, b); }},
    {"maximum", [](double a, double b) { return std::max(a, b); }},
}};

/// Inside a line, a token starts one only after a comment that spans lines. Evolver takes a whole number there for the
/// next element's.
void refuse_new_line(const Lexer& lexer) {
  const Token& token = lexer.peek();
  if (token.after_long_comment && (token.is("-") || std::ranges::all_of(token.text, is_digit)))
    lexer.fail("a comment that spans lines ends the line for Evolver; move it");
}

class Evaluator {
 public:
  Evaluator(Lexer& lexer, const Parameters& parameters, Setting setting, std::string_view what,
            Formula* recording = nullptr)
      : lexer_(lexer), parameters_(parameters), setting_(setting), what_(what), recording_(recording) {}

  /// Precedence climbing: reads on while the operators bind at least as tightly as `least`.
  double expression(int least) {
    if (++depth_ > 2 * limit::nesting || brackets_ > limit::nesting) {
      lexer_.fail(fmt::format("the expression nests deeper than the limit of {}", limit::nesting));
    }
    double value = operand();
    while (true) {
      if (const Operator* op = next_operator(); op != nullptr && op->precedence >= least) {
        if (lexer_.take().doubled) lexer_.warn_unloadable("'--'");
        const std::size_t before = parameters_read_;
        const double other = expression(op->precedence + (op->precedence == comparison ? 0 : 1));
        value = applied(*op, value, other, parameters_read_ == before);
      } else if (least <= conditional && lexer_.take_if("?")) {
        value = chosen_by(value);
      } else {
        break;
      }
    }
    --depth_;
    return value;
  }

 private:
  using Kind = Formula::Step::Kind;

  void record(const Formula::Step& step) {
    if (recording_ != nullptr) recording_->steps.push_back(step);
  }

  double constant(double value) {
    record({Kind::constant, value});
    return value;
  }

  double applied(double (*function)(double), double a) {
    record({.kind = Kind::unary, .unary = function});
    return function(a);
  }

  /// Evolver stops at some undefined values even where they are not needed, and computes on with others.
  double checked(double value) {
    if (std::isfinite(value)) return value;
    if (setting_ != Setting::as_formula) lexer_.warn_unloadable("every undefined or infinite step in an expression");
    return undefined;
  }

  double applied(const Operator& op, double a, double b, bool b_is_constant) {
    if (op.apply == power && b_is_constant && b == 0) lexer_.warn_unloadable("every exponent 0");
    const bool decided = op.precedence < negation && op.precedence > conditional && op.apply(a, 0) == op.apply(a, 1);
    const auto function = op.apply == power && b_is_constant ? constant_power : op.apply;
    record({.kind = Kind::binary, .binary = function});
    return std::isnan(a) || (std::isnan(b) && !decided) ? undefined : checked(function(a, b));
  }

  double chosen_by(double condition) {
    ++open_conditionals_;
    const double if_true = expression(0);
    --open_conditionals_;
    if (lexer_.peek().doubled && lexer_.peek().is(":")) lexer_.warn_unloadable("'::'");
    lexer_.expect(":");
    const double if_false = expression(conditional);
    record({Kind::choice});
    if (std::isnan(condition)) return undefined;
    return condition != 0 ? if_true : if_false;
  }

  /// A colon is white space, unless a ? waits for it.
  void skip_colons() {
    while (open_conditionals_ == 0 && lexer_.peek().is(":")) {
      if (lexer_.take().doubled) lexer_.warn_unloadable("'::'");
    }
  }

  const Operator* next_operator() {
    skip_colons();
    const Token& token = lexer_.peek();
    if (token.kind != Token::Kind::symbol && (token.kind != Token::Kind::word || token.text.size() > 4)) return nullptr;
    if (setting_ == Setting::in_list && token.is("-")) {
      refuse_new_line(lexer_);
      if (token.leading_minus && brackets_ == 0) return nullptr;
    }
    const std::string spelling = lower_case(token.text);
    const auto* const found =
        std::ranges::find_if(operators, [&](const Operator& op) { return is_one_of(spelling, op.spellings); });
    return found == operators.end() ? nullptr : found;
  }

  double operand() {
    if (setting_ == Setting::in_list && lexer_.peek().after_long_comment)
      lexer_.warn_unloadable("every comment that spans lines inside an element");
    if (lexer_.peek().kind == Token::Kind::number) return constant(checked(lexer_.take().value));
    if (lexer_.peek().is("-")) {
      const Token minus = lexer_.take();
      if (minus.doubled && !(minus.leading_minus && setting_ == Setting::in_list && brackets_ == 0))
        lexer_.warn_unloadable("'--'");
      return applied([](double a) { return -a; }, expression(unary_sign));
    }
    if (lexer_.take_if("+")) {
      lexer_.warn_unloadable("'+' as a sign");
      return expression(unary_sign);
    }
    if (lexer_.take_if("!") || lexer_.take_if("not")) {
      return applied([](double a) { return std::isnan(a) ? undefined : truth(a == 0); }, expression(negation));
    }
    if (lexer_.take_if("pi")) return constant(std::numbers::pi);
    if (lexer_.peek().is("(")) return bracketed();
    return named_operand();
  }

  double named_operand() {
    for (const auto& [name, function] : unary_functions) {
      if (!lexer_.take_if(name)) continue;
      const double a = bracketed();
      if (is_one_of(name, "asin acos") && std::abs(a) > 1) lexer_.warn_unloadable("asin and acos beyond 1");
      return checked(applied(function, a));
    }
    for (const auto& [name, function] : binary_functions) {
      if (!lexer_.take_if(name)) continue;
      open_bracket();
      const double a = expression(0);
      lexer_.expect(",");
      const std::size_t before = parameters_read_;
      const double b = close_bracket(expression(0));
      return applied({name, unary_sign, function}, a, b, parameters_read_ == before);
    }
    if (setting_ == Setting::as_formula && lexer_.peek().kind == Token::Kind::word) return variable();
    const auto parameter = parameters_.find(lower_case(lexer_.peek().text));
    if (parameter == parameters_.end())
      lexer_.fail_expecting(
          fmt::format("{} (a number, {} or a known function)", what_, recording_ != nullptr ? "x, y" : "a parameter"));
    record({parameter->first == "x" ? Kind::x : Kind::y});
    lexer_.take();
    ++parameters_read_;
    return parameter->second;
  }

  /// A name with any arguments, indexes and members.
  double variable() {
    do {
      lexer_.take_name("a name");
      while (lexer_.peek().is("(") || lexer_.peek().is("[")) {
        const std::string_view close = lexer_.take().is("(") ? ")" : "]";
        for (bool more = !lexer_.peek().is(close); more; more = lexer_.take_if(",")) expression(0);
        lexer_.expect(close);
      }
    } while (lexer_.take_if("."));
    return undefined;
  }

  void open_bracket() {
    ++brackets_;
    lexer_.expect("(");
  }

  double close_bracket(double value) {
    --brackets_;
    lexer_.expect(")");
    return value;
  }

  double bracketed() {
    open_bracket();
    return close_bracket(expression(0));
  }

  Lexer& lexer_;
  const Parameters& parameters_;
  Setting setting_;
  std::string_view what_;
  Formula* recording_;
  std::size_t depth_ = 0;
  std::size_t brackets_ = 0;
  std::size_t open_conditionals_ = 0;
  std::size_t parameters_read_ = 0;
};

}  // namespace

double read_expression(Lexer& lexer, const Parameters& parameters, Setting setting, std::string_view what) {
  lexer.skip_separators();
  if (setting == Setting::in_list) refuse_new_line(lexer);
  const double value = Evaluator(lexer, parameters, setting, what).expression(0);
  lexer.take_if(",");
  return value;
}

Formula record_expression(Lexer& lexer) {
  Formula formula;
  Evaluator(lexer, {{"x", undefined}, {"y", undefined}}, Setting::alone, "a value", &formula).expression(0);
  return formula;
}

void skip_array(Lexer& lexer, const Parameters& parameters) {
  lexer.expect("{");
  for (std::size_t depth = 1; depth > 0;) {
    if (lexer.take_if("{")) {
      ++depth;
    } else if (lexer.take_if("}")) {
      --depth;
    } else if (lexer.peek().kind == Token::Kind::line_end || lexer.peek().kind == Token::Kind::string ||
               lexer.peek().is(",")) {
      lexer.take();
    } else {
      read_expression(lexer, parameters, Setting::in_list, "a value or '}'");
    }
  }
}

bool is_arithmetic_word(std::string_view lower) {
  const auto is_named = [&](const auto& function) { return function.first == lower; };
  return is_one_of(lower, "pi not") || std::ranges::any_of(unary_functions, is_named) ||
         std::ranges::any_of(binary_functions, is_named) ||
         std::ranges::any_of(operators, [&](const Operator& op) { return is_one_of(lower, op.spellings); });
}

}  // namespace wsmt

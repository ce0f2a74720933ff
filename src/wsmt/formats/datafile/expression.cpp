#include "wsmt/formats/datafile/expression.hpp"

#include <fmt/core.h>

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
constexpr int sign = 8;

constexpr std::array<Operator, 16> operators{{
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
    {"*", 7, [](double a, double b) { return a * b; }},
    {"/", 7, [](double a, double b) { return a / b; }},
    {"% mod", 7, [](double a, double b) { return a - std::floor(a / b) * b; }},
    {"imod", 7,
     [](double a, double b) { return std::floor(a) - std::floor(std::floor(a) / std::floor(b)) * std::floor(b); }},
    {"idiv", 7, [](double a, double b) { return std::trunc(std::trunc(a) / std::trunc(b)); }},
    {"^ **", 9, [](double a, double b) { return std::pow(a, b); }},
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
    {"sinh", [](double a) { return std::sinh(a); }},
    {"cosh", [](double a) { return std::cosh(a); }},
    {"tanh", [](double a) { return std::tanh(a); }},
    {"asinh", [](double a) { return std::asinh(a); }},
    {"acosh", [](double a) { return std::acosh(a); }},
    {"atanh", [](double a) { return std::atanh(a); }},
    {"ceil", [](double a) { return std::ceil(a); }},
    {"floor", [](double a) { return std::floor(a); }},
}};

constexpr std::array<std::pair<std::string_view, double (*)(double, double)>, 4> binary_functions{{
    {"atan2", [](double a, double b) { return std::atan2(a, b); }},
    {"pow", [](double a, double b) { return std::pow(a, b); }},
    {"minimum", [](double a, double b) { return std::min(a, b); }},
    {"maximum", [](double a, double b) { return std::max(a, b); }},
}};

class Evaluator {
 public:
  Evaluator(Lexer& lexer, const Parameters& parameters, std::string_view what)
      : lexer_(lexer), parameters_(parameters), what_(what) {}

  /// Precedence climbing: reads on while the operators bind at least as tightly as `least`.
  double expression(int least) {
    if (++depth_ > 2 * limit::nesting || brackets_ > limit::nesting) {
      lexer_.fail(fmt::format("the expression nests deeper than the limit of {}", limit::nesting));
    }
    double value = operand();
    for (const Operator* op = next_operator(); op != nullptr && op->precedence >= least; op = next_operator()) {
      lexer_.take();
      value = op->apply(value, expression(op->precedence + (op->precedence == comparison ? 0 : 1)));
    }
    while (least <= conditional && lexer_.take_if("?")) {
      const double if_true = expression(conditional);
      lexer_.expect(":");
      const double if_false = expression(conditional + 1);
      value = value != 0 ? if_true : if_false;
    }
    --depth_;
    return value;
  }

 private:
  [[nodiscard]] const Operator* next_operator() const {
    const Token& token = lexer_.peek();
    if (token.kind != Token::Kind::symbol && (token.kind != Token::Kind::word || token.text.size() > 4)) return nullptr;
    if (token.leading_minus && brackets_ == 0) return nullptr;
    const std::string spelling = lower_case(token.text);
    const auto* const found =
        std::ranges::find_if(operators, [&](const Operator& op) { return is_one_of(spelling, op.spellings); });
    return found == operators.end() ? nullptr : found;
  }

  double operand() {
    if (lexer_.peek().kind == Token::Kind::number) return lexer_.take().value;
    if (lexer_.take_if("-")) return -expression(sign);
    if (lexer_.take_if("+")) return expression(sign);
    if (lexer_.take_if("!") || lexer_.take_if("not")) return truth(expression(negation) == 0);
    if (lexer_.take_if("pi")) return std::numbers::pi;
    if (lexer_.peek().is("(")) return arguments(1)[0];
    for (const auto& [name, function] : unary_functions) {
      if (lexer_.take_if(name)) return function(arguments(1)[0]);
    }
    for (const auto& [name, function] : binary_functions) {
      if (!lexer_.take_if(name)) continue;
      const auto [a, b] = arguments(2);
      return function(a, b);
    }
    const auto parameter = parameters_.find(lower_case(lexer_.peek().text));
    if (parameter == parameters_.end())
      lexer_.fail_expecting(fmt::format("{} (a number, a parameter or a known function)", what_));
    lexer_.take();
    return parameter->second;
  }

  std::array<double, 2> arguments(std::size_t count) {
    std::array<double, 2> values{};
    ++brackets_;
    for (std::size_t i = 0; i < count; ++i) {
      lexer_.expect(i == 0 ? "(" : ",");
      values.at(i) = expression(conditional);
    }
    --brackets_;
    lexer_.expect(")");
    return values;
  }

  Lexer& lexer_;
  const Parameters& parameters_;
  std::string_view what_;
  std::size_t depth_ = 0;
  std::size_t brackets_ = 0;
};

}  // namespace

double read_expression(Lexer& lexer, const Parameters& parameters, std::string_view what) {
  lexer.skip_separators();
  return Evaluator(lexer, parameters, what).expression(conditional);
}

}  // namespace wsmt

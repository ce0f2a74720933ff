#include "wsmt/formats/datafile/formula.hpp"

#include "wsmt/formats/datafile/expression.hpp"
#include "wsmt/support/strings.hpp"

namespace wsmt {
namespace {

/// An expression nests no deeper than twice the limit, and two values may wait on each level.
constexpr std::size_t most_values = 4 * limit::nesting + 2;

}  // namespace

double Formula::operator()(Point at) const {
  constexpr double no_value = std::numeric_limits<double>::quiet_NaN();
  std::array<double, most_values> stack;
  double* top = stack.data();
  double value = 0;  // the last, which is not on the stack
  for (const Step& step : steps) {
    if (step.kind < Step::Kind::unary) {
      *top++ = value;
      value = step.kind == Step::Kind::constant ? step.value : coordinate(at, step.kind == Step::Kind::x ? 0 : 1);
    } else if (step.kind == Step::Kind::unary) {
      value = std::isnan(value) ? value : step.unary(value);
    } else if (step.kind == Step::Kind::binary) {
      --top;
      value = std::isunordered(*top, value) ? no_value : step.binary(*top, value);
    } else {
      top -= 2;
      value = std::isnan(top[0]) ? no_value : (top[0] != 0 ? top[1] : value);
    }
    if (std::isinf(value)) value = no_value;
  }
  return value;
}

Formula read_formula(const Option& option, std::string_view written) {
  const std::string name(option.name);
  try {
    const Text text = decode_text(name, replaced(written, "\n", " "));
    Instance unused{{name}};
    Lexer lexer(text, unused, nullptr);
    if (lexer.take_if("z")) lexer.expect("=");
    Formula formula = record_expression(lexer);
    if (!lexer.peek().ends_line()) lexer.fail_expecting("an operator, such as * between factors");
    return formula;
  } catch (const FileError& error) {
    const std::string_view located = error.what();
    throw OptionError(phrase("{}: {}", option, located.substr(located.find(": ") + 2)));
  }
}

}  // namespace wsmt

#include "python/spelling.hpp"

#include "wsmt/core/dimension.hpp"

#include <algorithm>

#include "wsmt/support/strings.hpp"

namespace wsmt::python {
namespace {

/// Empty for a real file.
std::string argument_of(const std::string& file) {
  return file.starts_with('<') && file.ends_with('>') ? file.substr(1, file.size() - 2) : "";
}

std::string row_of(const std::string& argument, std::size_t line) {
  return line < first_row_line ? argument : fmt::format("{}[{}]", argument, line - first_row_line);
}

std::string with_name(const std::string& text, const std::string& name) {
  return name.empty() ? text : fmt::format("{} ({})", text, cited(name));
}

std::string string_literal(const std::string& text) {
  const std::string escaped = replaced(text, "\\", "\\\\");
  const bool takes_double_quotes = text.find('\'') != std::string::npos && text.find('"') == std::string::npos;
  return takes_double_quotes ? '"' + escaped + '"' : "'" + replaced(escaped, "'", "\\'") + "'";
}

class PythonSpelling final : public Spelling {
 public:
  [[nodiscard]] std::string of(const SourceLocation& location) const override {
    const std::string argument = argument_of(location.file);
    return argument.empty() ? Spelling::of(location) : with_name(row_of(argument, location.line), location.name);
  }
  [[nodiscard]] std::string of(const OptionMention& option) const override {
    if (option.values.empty()) return keyword_of(option.name) + (option.is_flag ? "=True" : "");
    std::vector<std::string> literals(option.values.size());
    std::ranges::transform(option.values, literals.begin(), [&](const std::string& value) {
      return option.name == option::dimension.name ? value : string_literal(value);
    });
    return keyword_of(option.name) + "=" + in_words(literals, "or");
  }
  [[nodiscard]] std::string of(const LineMention& line) const override {
    const std::string argument = argument_of(line.file);
    return argument.empty() ? Spelling::of(line) : row_of(argument, line.line);
  }
  [[nodiscard]] std::string of(const TerminalMention& terminal) const override {
    if (argument_of(terminal.file).empty()) return Spelling::of(terminal);
    return with_name(fmt::format("terminal {}", terminal.id - 1), terminal.name);
  }
};

}  // namespace

std::string keyword_of(std::string_view option) { return replaced(option, "-", "_"); }

std::string in_python(const Message& message) { return message.spelled(PythonSpelling()); }

}  // namespace wsmt::python

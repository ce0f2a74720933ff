#include "wsmt/core/message.hpp"

#include <algorithm>
#include <cassert>

#include "wsmt/support/strings.hpp"

namespace wsmt {
namespace {

std::string for_shell(const std::string& word) {
  const auto is_plain = [](char c) {
    return is_letter(c) || is_digit(c) || std::string_view("=,.-:").find(c) != std::string_view::npos;
  };
  return std::ranges::all_of(word, is_plain) ? word : "'" + replaced(word, "'", "'\\''") + "'";
}

std::string in_brackets(const std::string& name) { return name.empty() ? "" : fmt::format(" ({})", cited(name)); }

}  // namespace

std::string Spelling::of(const SourceLocation& location) const {
  const std::string place = location.line > 0 ? fmt::format("{}:{}", location.file, location.line) : location.file;
  return location.feature == 0 ? place
                               : fmt::format("{}: feature {}{}", place, location.feature, in_brackets(location.name));
}

std::string Spelling::of(const OptionMention& option) const {
  std::vector<std::string> values(option.values.size());
  std::ranges::transform(option.values, values.begin(), for_shell);
  return fmt::format("--{}{}{}", option.name, values.empty() ? "" : " ", in_words(values, "or"));
}

std::string Spelling::of(const LineMention& line) const { return fmt::format("line {}", line.line); }

std::string Spelling::of(const TerminalMention& terminal) const {
  return fmt::format("terminal {}{} of {}", terminal.id, in_brackets(terminal.name), terminal.file);
}

Message& Message::operator+=(const Message& more) {
  parts_.insert(parts_.end(), more.parts_.begin(), more.parts_.end());
  return *this;
}

std::string Message::spelled(const Spelling& spelling) const {
  std::string text;
  const auto append = [&]<class Value>(const Value& part) {
    if constexpr (std::is_same_v<Value, std::string>) {
      text += part;
    } else {
      text += spelling.of(part);
    }
  };
  for (const Part& part : parts_) std::visit(append, part);
  return text;
}

Message Message::filled(std::string_view pattern, std::span<const Message> values) {
  Message message;
  for (const Message& value : values) {
    const std::size_t gap = pattern.find("{}");
    assert(gap != std::string_view::npos);
    message += std::string(pattern.substr(0, gap));
    message += value;
    pattern.remove_prefix(gap + 2);
  }
  assert(pattern.find("{}") == std::string_view::npos);
  return message += std::string(pattern);
}

InputError::InputError(const SourceLocation& location, const Message& cause)
    : FileError(Spelling().of(location), 0, cause.spelled()), message(phrase("{}: {}", location, cause)) {}

OptionError::OptionError(Message its_message)
    : std::invalid_argument(its_message.spelled()), message(std::move(its_message)) {}

Message message_of(const std::exception& error) {
  if (const auto* const of_input = dynamic_cast<const InputError*>(&error)) return of_input->message;
  if (const auto* const of_option = dynamic_cast<const OptionError*>(&error)) return of_option->message;
  return error.what();
}

std::string Remark::printed() const {
  return phrase("{}: {}: {}", location, kind == Kind::note ? "note" : "warning", text).spelled();
}

std::string cited_list(std::span<const std::string> names, std::size_t most) {
  std::vector<std::string> shown;
  for (const std::string& name : names.first(std::min(names.size(), most))) shown.push_back(cited(name));
  return fmt::format("{}{}", joined(shown, ", "),
                     names.size() > most ? fmt::format(" and {} more", names.size() - most) : "");
}

}  // namespace wsmt

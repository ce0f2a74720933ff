// What users are told. A message names options and places as data, and each front end spells them in its own way.
#pragma once

#include <fmt/format.h>

#include <array>
#include <span>
#include <variant>
#include <vector>

#include "wsmt/support/file_error.hpp"
#include "wsmt/support/words.hpp"

namespace wsmt {

/// A file, or with a line other than 0, a place in it.
struct SourceLocation {
  std::string file;
  std::size_t line = 0;
  /// The number of a layer's feature, from 1, and its name.
  std::size_t feature = 0;
  std::string name{};
};

/// An option, and any values of which the user might give it one.
struct OptionMention {
  std::string name;
  std::vector<std::string> values{};
  bool is_flag = false;
};

/// Another line of the file that a message is about.
struct LineMention {
  std::string file;
  std::size_t line = 0;
};

struct TerminalMention {
  std::string file;
  std::int64_t id = 0;
  std::string name;
};

/// As the command line has them.
class Spelling {
 public:
  virtual ~Spelling() = default;

  [[nodiscard]] virtual std::string of(const SourceLocation& location) const;
  [[nodiscard]] virtual std::string of(const OptionMention& option) const;
  [[nodiscard]] virtual std::string of(const LineMention& line) const;
  [[nodiscard]] virtual std::string of(const TerminalMention& terminal) const;
};

class Message {
 public:
  using Part = std::variant<std::string, SourceLocation, OptionMention, LineMention, TerminalMention>;

  Message() = default;
  template <class Value>
  requires std::is_constructible_v<Part, Value> Message(Value part) { parts_.emplace_back(std::move(part)); }

  Message& operator+=(const Message& more);
  [[nodiscard]] std::string spelled(const Spelling& spelling = {}) const;

  /// The pattern, with the next of the values in place of each `{}`.
  static Message filled(std::string_view pattern, std::span<const Message> values);

 private:
  std::vector<Part> parts_;
};

/// As `fmt::format` with plain `{}`, but the values may also be messages, or what they mention.
template <class... Values>
Message phrase(std::string_view pattern, const Values&... values) {
  const auto message = []<class Value>(const Value& value) -> Message {
    if constexpr (std::is_convertible_v<const Value&, Message>) {
      return value;
    } else {
      return fmt::format("{}", value);
    }
  };
  return Message::filled(pattern, std::array<Message, sizeof...(Values)>{message(values)...});
}

/// A fault of a file, or of what a caller gave in its place.
class InputError : public FileError {
 public:
  InputError(const SourceLocation& location, const Message& cause);

  Message message;
};

/// An option has a bad value, or contradicts another.
class OptionError : public std::invalid_argument {
 public:
  explicit OptionError(Message its_message);

  Message message;
};

/// That of any exception.
Message message_of(const std::exception& error);

/// A warning or a note on the input.
struct Remark {
  enum class Kind { note, warning };

  Kind kind;
  SourceLocation location;
  Message text;
  /// It is of no use to a caller who gives the weights apart.
  bool concerns_weights = false;

  /// As in `file:line: warning: text`.
  [[nodiscard]] std::string printed() const;
};

/// The first few of some names, each in quotes.
std::string cited_list(std::span<const std::string> names, std::size_t most = 8);

}  // namespace wsmt

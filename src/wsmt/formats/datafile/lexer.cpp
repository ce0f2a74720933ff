#include "wsmt/formats/datafile/lexer.hpp"

#include <fmt/format.h>

#include <charconv>
#include <cstdlib>
#include <utility>

#include "wsmt/formats/datafile/comments.hpp"

namespace wsmt {
namespace {

namespace fs = std::filesystem;

constexpr bool is_word_character(char c) { return is_letter(c) || is_digit(c); }

template <class Test>
std::string_view take_while(std::string_view& rest, Test test) {
  const std::string_view taken(rest.begin(), std::ranges::find_if_not(rest, test));
  rest.remove_prefix(taken.size());
  return taken;
}

/// The including file's folder, then the current one, then Evolver's own search path.
std::vector<fs::path> include_folders(const fs::path& own) {
  std::vector<fs::path> folders{own, ""};
  const char* const variable = std::getenv("EVOLVERPATH");
  for (std::string_view rest = variable != nullptr ? variable : ""; !rest.empty();) {
    folders.emplace_back(take_while(rest, [](char c) { return c != ':'; }));
    take_while(rest, [](char c) { return c == ':'; });
  }
  return folders;
}

}  // namespace

Lexer::Lexer(const Text& text, Instance& input, Transcript* transcript)
    : input_(input), transcript_(transcript), sources_{{text.content, {0, 1}, {}, &text}}, bytes_(text.content.size()) {
  advance();
}

void Lexer::warn_unloadable(std::string_view what) {
  if (std::exchange(has_warned_, true)) return;
  input_.warn(next_.place, fmt::format("Evolver itself does not accept {}", what));
}

void Lexer::skip_separator() {
  if (!next_.is(":") || next_.doubled) warn_unloadable(cited(next_.text) + " here");
  advance();
}

void Lexer::fail_expecting(std::string_view what) const {
  const std::string found = next_.kind == Token::Kind::file_end   ? "the end of the file"
                            : next_.kind == Token::Kind::line_end ? "the end of the line"
                                                                  : cited(next_.text);
  fail(fmt::format("expected {}, found {}", what, found));
}

void Lexer::expect(std::string_view lower) {
  if (!take_if(lower)) fail_expecting(cited(lower));
}

std::string Lexer::take_name(std::string_view what) {
  if (next_.kind != Token::Kind::word || next_.is("read")) fail_expecting(what);
  return lower_case(take().text);
}

void Lexer::copy(std::string_view passed, bool defuse) {
  span_.begin = transcript_->size();
  defuse ? transcript_->append_defused(passed) : transcript_->append_token(passed);
  span_.end = transcript_->size();
}

char Lexer::following() const {
  auto source = sources_.rbegin();
  while (source->rest.empty() && !source->macro.empty()) ++source;
  return source->rest.empty() ? '\n' : source->rest[0];
}

void Lexer::advance() {
  next_.after_long_comment = false;
  next_.starts_line = next_.kind == Token::Kind::line_end;
  for (bool blank = false;;) {
    Source& source = sources_.back();
    const char* const space = source.rest.data();
    blank = skip_space(source, blank);
    transcribe(space, source, true);
    next_.place = source.place;
    next_.leading_minus = false;
    if (source.rest.empty()) {
      const bool in_macro = !source.macro.empty();
      next_.kind = sources_.size() == 1 ? Token::Kind::file_end : Token::Kind::line_end;
      next_.text = "\n";
      next_.span = {span_.end, span_.end};
      if (sources_.size() > 1) sources_.pop_back();
      if (in_macro) continue;
      if (transcript_ != nullptr) transcript_->append_token(next_.text);
      return;
    }
    if (source.rest[0] == '#' && source.macro.empty()) {
      read_directive();
      continue;
    }
    scan(source, blank);
    transcribe(next_.text.data(), source, next_.kind == Token::Kind::string);
    next_.span = span_;
    if (source.macro.empty()) {
      macro_tokens_ = 0;
    } else {
      check_macro_token(source);
    }
    if (macros_.empty() || next_.kind != Token::Kind::word || !expand_macro()) return;
    next_.starts_line = false;
    blank = true;  // Evolver puts one before a macro's text
  }
}

void Lexer::check_macro_token(const Source& source) {
  if (++macro_tokens_ > limit::macro_tokens ||
      ++all_macro_tokens_ > 100 * limit::macro_tokens + 8 * sources_[0].text->content.size()) {
    fail(fmt::format("macros expand past the limit of {} words for one use, or 8 for each byte of the file",
                     limit::macro_tokens));
  }
  // Evolver puts no blank after a macro's text, so its last word can run into the next.
  const std::array pair{next_.text.back(), following()};
  if (source.rest.empty() && (is_one_of({pair.data(), 2}, "** == <= >= != && || // /* ++ -- += -= *= /= := ::") ||
                              (next_.kind == Token::Kind::number && pair[1] == '.'))) {
    fail(fmt::format("the macro {} runs into what follows it; put a space after it", cited(source.macro)));
  }
}

bool Lexer::skip_space(Source& source, bool blank) {
  std::string_view& rest = source.rest;
  // Evolver takes comments and splices out of a macro when it is defined, so there they hide no blank.
  const bool in_file = source.macro.empty();
  while (!rest.empty() && !is_word_character(rest[0])) {
    if (rest[0] == ' ' || rest[0] == '\t') {
      rest.remove_prefix(1);
      blank = true;
      continue;
    }
    if (is_blank(rest[0]) || rest[0] == '\x1a') {
      warn_unloadable("a control character");
      rest.remove_prefix(1);
      blank = true;
      continue;
    }
    if (rest.starts_with("\\\n")) {
      rest.remove_prefix(2);
      source.place.line += in_file ? 1 : 0;
      next_.starts_line = false;
    } else if (rest.starts_with("//")) {
      comment_ = rest.substr(0, rest.find('\n'));
      rest.remove_prefix(comment_.size());
      if (comment_.starts_with(datafile_comment::crs) || comment_.starts_with(datafile_comment::centre))
        map_comments_.emplace_back(comment_, source.place);
      if (comment_.starts_with(datafile_comment::in_space)) input_.is_in_space = true;
    } else if (rest.starts_with("/*")) {
      const std::size_t end = rest.find("*/", 2);
      if (end == std::string_view::npos) input_.fail(source.place, "this comment is never closed");
      const auto lines = static_cast<std::uint32_t>(std::ranges::count(rest.substr(0, end), '\n'));
      source.place.line += in_file ? lines : 0;
      next_.after_long_comment = next_.after_long_comment || lines > 0;
      next_.starts_line = lines > 0;
      rest.remove_prefix(end + 2);
    } else {
      break;
    }
    blank = blank && !in_file;
  }
  return blank;
}

void Lexer::scan(Source& source, bool after_blank) {
  std::string_view& rest = source.rest;
  const char first = rest[0];
  if (is_digit(first) || (first == '.' && rest.size() > 1 && is_digit(rest[1]))) return scan_number(source);
  if (is_letter(first)) {
    next_.kind = Token::Kind::word;
    next_.text = take_while(rest, is_word_character);
    return;
  }
  std::size_t size = 1;
  if (first == '\n') {
    next_.kind = Token::Kind::line_end;
    ++source.place.line;
  } else if (first == '"') {
    while (size < rest.size() && rest[size] != '"' && rest[size] != '\n') size += rest[size] == '\\' ? 2 : 1;
    if (size >= rest.size() || rest[size++] != '"') fail("this string is never closed");
    next_.kind = Token::Kind::string;
  } else {
    return scan_symbol(source, after_blank);
  }
  next_.text = rest.substr(0, size);
  rest.remove_prefix(size);
}

void Lexer::scan_symbol(Source& source, bool after_blank) {
  std::string_view& rest = source.rest;
  const std::string_view pair = rest.substr(0, 2);
  std::size_t size = pair[0] != '-' && is_one_of(pair, "** == <= >= != && ||") ? 2 : 1;
  while (size < rest.size() && (static_cast<unsigned char>(rest[size]) & 0xc0U) == 0x80) ++size;
  next_.kind = Token::Kind::symbol;
  next_.text = rest.substr(0, size);
  rest.remove_prefix(size);
  next_.leading_minus = pair[0] == '-' && after_blank && !is_blank(following());
  next_.doubled = pair == "--" || pair == "::";
}

void Lexer::scan_number(Source& source) {
  std::string_view& rest = source.rest;
  const char* const begin = rest.data();
  const char* const end = begin + rest.size();
  next_.kind = Token::Kind::number;
  // Most numbers are ids, and a few digits are quicker to add up than to convert.
  std::uint32_t whole = 0;
  const char* digit = begin;
  for (; digit != end && digit - begin < 9 && is_digit(*digit); ++digit) whole = 10 * whole + (*digit - '0');
  if (digit != end && (*digit == ' ' || *digit == '\n')) {
    next_.value = whole;
    next_.text = {begin, digit};
    return rest.remove_prefix(next_.text.size());
  }
  auto [stop, error] = std::from_chars(begin, end, next_.value);
  if (error != std::errc()) next_.value = infinity;
  if (stop != end && (is_word_character(*stop) || *stop == '.')) {
    stop = std::find_if_not(stop, end, [](char c) { return is_word_character(c) || c == '.'; });
    const std::string word = lower_case({begin, stop});
    const bool hexadecimal = word.starts_with("0x");
    const std::string_view digits =
        hexadecimal ? std::string_view(word).substr(2) : std::string_view(word).substr(0, word.size() - 1);
    std::uint64_t value = 0;
    const auto parsed = std::from_chars(digits.begin(), digits.end(), value, hexadecimal ? 16 : 2);
    if (parsed.ec != std::errc() || parsed.ptr != digits.end() || !(hexadecimal || word.back() == 'b')) {
      // The manual allows 1.5D2, but Evolver reads it as 1.5.
      fail(fmt::format("{} is not a number{}", cited({begin, stop}),
                       word.find('d') == std::string::npos ? "" : "; write an exponent with E"));
    }
    if (value > std::numeric_limits<std::int32_t>::max())
      fail(fmt::format("Evolver cuts {} down to 32 bits with a sign; write it in decimal", cited({begin, stop})));
    next_.value = static_cast<double>(value);
  }
  next_.text = {begin, stop};
  rest.remove_prefix(next_.text.size());
}

void Lexer::read_directive() {
  Source& source = sources_.back();
  source.rest.remove_prefix(1);
  const char* const begin = source.rest.data();
  skip_space(source);
  const std::string_view written = take_while(source.rest, is_word_character);
  const std::string directive = lower_case(written);
  if (written.data() != begin || written != directive) warn_unloadable("other spellings than #define and #include");
  skip_space(source);
  if (directive == "define") {
    define_macro(source);
    if (transcript_ != nullptr) transcript_->append_token("#");
    return transcribe(begin, source, true);
  }
  if (directive != "include") fail("only #define and #include may follow #; comments start with //");
  if (!source.rest.starts_with('"')) fail("#include needs a file name in double quotes");
  scan(source);
  include(std::string(next_.text.substr(1, next_.text.size() - 2)));
}

void Lexer::define_macro(Source& source) {
  const std::string_view name = take_while(source.rest, is_word_character);
  if (name.empty() || is_digit(name[0])) fail("#define needs a name");
  if (source.rest.starts_with('(')) fail("macros take no arguments");
  next_.after_long_comment = false;
  skip_space(source);
  const char* const begin = source.rest.data();
  const char* end = begin;
  while (!source.rest.empty() && source.rest[0] != '\n') {
    source.rest.remove_prefix(1);
    end = source.rest.data();
    skip_space(source);
    // Evolver would join what stands on either side, and could so spell a word that the text does not show.
    const std::string_view gap(end, source.rest.data());
    if (!gap.empty() && !is_blank(gap.front()) && !is_blank(gap.back()) && following() != '\n')
      fail("a comment or a line splice inside a macro needs a space before it");
  }
  if (next_.after_long_comment) fail("a comment on the line of a #define must end on that line");
  if (end - begin > 10000) fail("the macro is longer than the limit of 10000 characters");
  macros_[name] = {begin, end};
}

bool Lexer::expand_macro() {
  const auto macro = macros_.find(next_.text);
  if (macro == macros_.end()) return false;
  if (std::ranges::find(sources_, macro->first, &Source::macro) != sources_.end()) {
    fail(fmt::format("the macro {} is recursive", cited(macro->first)));
  }
  if (sources_.size() > limit::nesting) fail(fmt::format("macros nest deeper than the limit of {}", limit::nesting));
  sources_.push_back({macro->second, next_.place, macro->first});
  return true;
}

void Lexer::include(const std::string& name) {
  const std::optional<fs::path>& own = sources_.back().text->folder;
  if (!own) fail("#include is not allowed in this input");
  if (sources_.size() > limit::include_depth)
    fail(fmt::format("includes nest deeper than the limit of {}", limit::include_depth));
  if (included_.size() >= limit::includes) fail(fmt::format("more includes than the limit of {}", limit::includes));
  std::error_code ignored;
  for (const fs::path& folder : include_folders(*own)) {
    const fs::path path = folder / name;
    if (!fs::is_regular_file(path, ignored)) continue;  // a device or a pipe could block for ever
    for (const Source& open : sources_) {
      if (fs::equivalent(open.text->name, path, ignored))
        fail(fmt::format("include loop: {} is already being read", cited(name)));
    }
    if ((bytes_ += fs::file_size(path, ignored)) > limit::file_bytes)
      fail("with its includes, the file is larger than the limit of 1 GiB");
    const Text& text = included_.emplace_back(read_text(path == "-" ? "./-" : path));
    sources_.push_back({text.content, {static_cast<std::uint32_t>(input_.files.size()), 1}, {}, &text});
    input_.files.push_back(text.name);
    return;
  }
  fail(fmt::format("cannot find the included file {}", cited(name)));
}

}  // namespace wsmt

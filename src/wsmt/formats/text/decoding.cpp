// The one place where bytes come in.
#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <cstring>
#include <memory>

#include "wsmt/core/message.hpp"
#include "wsmt/formats/text.hpp"
#include "wsmt/formats/text/signatures.hpp"

namespace wsmt {
namespace {

using namespace std::string_view_literals;

/// The encoding of a text with more than one byte to a character, or null.
const char* wide_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xff\xfe\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xfe\xff"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xff\xfe")) return "UTF-16LE";
  if (bytes.starts_with("\xfe\xff")) return "UTF-16BE";
  if (bytes.size() < 4) return nullptr;
  if (bytes[0] != 0 && bytes[1] == 0 && bytes[2] != 0 && bytes[3] == 0) return "UTF-16LE";
  if (bytes[0] == 0 && bytes[1] != 0 && bytes[2] == 0 && bytes[3] != 0) return "UTF-16BE";
  return nullptr;
}

/// Converts as far as `bytes` is valid, and returns whether that was all of it.
bool convert(std::string& bytes, const char* from, const char* to, std::string& converted) {
  iconv_t converter = iconv_open(to, from);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) throw std::runtime_error(fmt::format("iconv lacks {}", from));
  char* in = bytes.data();
  std::size_t left = bytes.size();
  converted.clear();
  std::string chunk(65536, 0);
  for (bool more = true; more;) {
    char* out = chunk.data();
    std::size_t room = chunk.size();
    more = iconv(converter, &in, &left, &out, &room) == static_cast<std::size_t>(-1) && errno == E2BIG;
    converted.append(chunk.data(), out);
  }
  iconv_close(converter);
  return left == 0;
}

bool is_ascii(std::string_view bytes) {
  unsigned char all = 0;
  for (const char c : bytes) all |= static_cast<unsigned char>(c);
  return all < 0x80;
}

void unify_line_ends(std::string& text) {
  std::size_t kept = text.find('\r');
  if (kept == std::string::npos) return;
  for (std::size_t i = kept; i < text.size(); ++i) {
    if (text[i] != '\r' || text[i + 1] != '\n') text[kept++] = text[i] == '\r' ? '\n' : text[i];
  }
  text.resize(kept);
}

/// Whether the text opens as JSON, a list of points or XML does, in any of the encodings. Those may be one long line.
bool opens_with_bracket(std::string_view bytes) {
  const std::size_t first = bytes.find_first_not_of(" \t\r\n\0\x1e\xef\xbb\xbf\xff\xfe"sv);
  return first != std::string_view::npos && "{[(<"sv.find(bytes[first]) != std::string_view::npos;
}

void refuse_binary(const Text& text) {
  const std::size_t zero = text.content.find('\0');
  if (zero == std::string::npos) return;
  text.fail(text.line_at(zero), "this is not a text file (it holds a zero byte); save the points as CSV");
}

void refuse_foreign(const std::string& name, std::string_view bytes) {
  const Signature* foreign = signature_of(bytes, name);
  // Markup and ASCII grids are text, and are decoded for those who want them.
  const bool is_text = opens_with_bracket(bytes) || lower_case(bytes.substr(0, 5)) == "ncols";
  if (foreign != nullptr && !is_text) throw InputError({name, 1}, foreign->refusal());
}

[[noreturn]] void refuse_long_line(const Text& text, std::size_t offset) {
  text.fail(text.line_at(offset), fmt::format("the line is longer than the limit of {} bytes", limit::line_bytes));
}

void refuse_long_lines(const Text& text) {
  const std::string_view content = text.content;
  if (opens_with_bracket(content)) return;
  for (std::size_t start = 0; content.size() - start > limit::line_bytes;) {
    const std::size_t end = content.substr(start, limit::line_bytes + 1).rfind('\n');
    if (end == std::string_view::npos) refuse_long_line(text, start);
    start += end + 1;
  }
}

/// Reads to the end, but gives up on an endless or binary stream as soon as that shows.
void read_bytes(std::FILE* file, Text& text) {
  std::string& bytes = text.content;
  std::string chunk(65536, 0);
  std::size_t line_start = 0;
  std::size_t lines = 0;
  while (const std::size_t count = std::fread(chunk.data(), 1, chunk.size(), file)) {
    const std::string_view fresh(chunk.data(), count);
    if (bytes.size() + count > limit::file_bytes) text.fail(1, "the input is larger than the limit of 1 GiB");
    if (const std::size_t end = fresh.find_last_of("\r\n"); end != std::string_view::npos)
      line_start = bytes.size() + end;
    bytes += fresh;
    if (bytes.size() == count) refuse_foreign(text.name, bytes);
    if (bytes.size() == count && wide_encoding(bytes) == nullptr) refuse_binary(text);
    if (bytes.size() - line_start > 4 * limit::line_bytes &&
        !opens_with_bracket(std::string_view(bytes).substr(0, 4096))) {
      refuse_long_line(text, line_start + 1);
    }
    lines += static_cast<std::size_t>(std::ranges::count(fresh, '\n'));
    if (lines > limit::lines) text.fail(limit::lines + 1, fmt::format("more lines than the limit of {}", limit::lines));
  }
  if (std::ferror(file) != 0) text.fail(0, fmt::format("cannot read it: {}", std::strerror(errno)));
}

}  // namespace

Text decode_text(std::string name, std::string bytes) {
  constexpr std::string_view byte_order_mark = "\xef\xbb\xbf";
  Text text{std::move(name), {}, {}};
  refuse_foreign(text.name, bytes);
  const char* encoding = wide_encoding(bytes);
  if (encoding == nullptr && !is_ascii(bytes) && !convert(bytes, "UTF-8", "UTF-16LE", text.content)) {
    text.guessed_code_page = !bytes.starts_with(byte_order_mark);
    encoding = text.guessed_code_page ? "WINDOWS-1252" : "UTF-8";
  }
  if (encoding == nullptr) {
    text.content = std::move(bytes);
  } else if (!convert(bytes, encoding, "UTF-8", text.content)) {
    text.fail(text.line_at(text.content.size()), fmt::format("the text is not valid {}; save it as UTF-8", encoding));
  }
  std::size_t marks = 0;
  while (std::string_view(text.content).substr(marks).starts_with(byte_order_mark)) marks += byte_order_mark.size();
  text.content.erase(0, marks);
  if (text.content.ends_with('\x1a')) text.content.pop_back();  // DOS's end of file
  unify_line_ends(text.content);
  refuse_binary(text);
  refuse_long_lines(text);
  return text;
}

Text read_text(const std::filesystem::path& path) {
  const bool standard_input = path == "-";
  Text raw{standard_input ? "<stdin>" : path.string(), {}, {}};
  if (standard_input) {
    read_bytes(stdin, raw);
  } else {
    const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rb"), std::fclose);
    if (!file) raw.fail(0, fmt::format("cannot open it: {}", std::strerror(errno)));
    std::error_code no_size;
    const std::uintmax_t size = std::filesystem::file_size(path, no_size);
    if (!no_size && size > limit::file_bytes) raw.fail(1, "the file is larger than the limit of 1 GiB");
    if (!no_size) raw.content.reserve(size);
    read_bytes(file.get(), raw);
  }
  Text text = decode_text(std::move(raw.name), std::move(raw.content));
  text.folder = path.parent_path();
  return text;
}

}  // namespace wsmt

#include "wsmt/formats/text/quoting.hpp"

#include <nlohmann/json.hpp>

#include "wsmt/support/strings.hpp"

namespace wsmt {

std::string json_string(std::string_view text) {
  return replaced(nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace), "<", "\\u003c");
}

std::string from_json_string(std::string_view quoted) {
  if (!quoted.starts_with('"')) return std::string(quoted);
  const auto value = nlohmann::json::parse(quoted, nullptr, false);
  return value.is_string() ? value.get<std::string>() : std::string(quoted);
}

std::string csv_cell(std::string_view text) {
  if (text.empty()) return "";
  const std::size_t first = text.find_first_not_of(' ');
  const bool formula =
      first != std::string_view::npos && std::string_view("=+-@\t\r\n").find(text[first]) != std::string_view::npos;
  return (formula ? "\"'" : "\"") + replaced(text, "\"", "\"\"") + '"';
}

std::string xml_text(std::string_view text) {
  std::string safe;
  for (const char c : text) {
    if (std::string_view("&<>\"'").find(c) != std::string_view::npos) {
      safe += "&#" + std::to_string(c) + ';';
    } else {
      safe += static_cast<unsigned char>(c) < 0x20 && c != '\n' ? ' '
                                                                : c;  // XML has no way to write most control characters
    }
  }
  return replaced(replaced(safe, "\xef\xbf\xbe", " "), "\xef\xbf\xbf", " ");
}

}  // namespace wsmt

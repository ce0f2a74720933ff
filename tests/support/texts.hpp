// Point files for the readers' tests, and what was read of them.
#pragma once

#include <fmt/format.h>

#include "wsmt/formats/input.hpp"

namespace wsmt::test {

inline std::string listed(const Input& input) {
  std::string text;
  for (const Network::Vertex& v : input.network.vertices) text += fmt::format("({} {} {})", v.at[0], v.at[1], v.weight);
  return text;
}

inline std::string remarks_of(const Input& input) {
  std::string text;
  for (const std::string& remark : input.remarks) text += remark + "\n";
  return text;
}

inline std::string feature(const std::string& properties, const std::string& coordinates,
                           const std::string& type = "Point") {
  return fmt::format(R"({{"type":"Feature","properties":{{{}}},"geometry":{{"type":"{}","coordinates":{}}}}})",
                     properties, type, coordinates);
}

inline std::string collection(const std::string& first, const std::string& second, const std::string& crs = "") {
  const std::string member = crs.empty() ? "" : R"("crs":{"type":"name","properties":{"name":")" + crs + "\"}},";
  return R"({"type":"FeatureCollection",)" + member + "\"features\":[\n" + first + ",\n" + second + "]}";
}

/// The message with which a text is refused under some options.
inline std::string refusal_with(const std::string& content, const ReadOptions& options,
                                const std::string& name = "in") {
  try {
    parse_input(decode_text(name, content), options);
  } catch (const FileError& error) {
    return error.what();
  }
  return "accepted";
}

/// The `--columns` that a message gives first.
inline ReadOptions remedy_in(const std::string& message) {
  const std::string option = message.substr(message.find("--columns ") + 10);
  if (option[0] == '\'') return {"", option.substr(1, option.find('\'', 1) - 1)};
  const std::string word = option.substr(0, option.find_first_of(" \n"));
  return {"", word.ends_with(',') ? word.substr(0, word.size() - 1) : word};
}

}  // namespace wsmt::test

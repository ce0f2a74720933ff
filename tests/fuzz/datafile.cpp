// libFuzzer target for Evolver datafiles. What is accepted must reach Evolver without a command section.
#include "wsmt/wsmt.hpp"

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  try {
    const wsmt::Text text = wsmt::decode_text("fuzz.fe", {data, size});  // it has no folder, so it includes nothing
    wsmt::Input input = wsmt::parse_input(text);
    const std::string inert = wsmt::lower_case(wsmt::inert_datafile(text).text);
    if (inert.find('`') != std::string::npos) std::abort();
    std::string word;
    for (const char c : inert) {
      if (wsmt::is_letter(c) || wsmt::is_digit(c)) {
        word += c;
        continue;
      }
      if (word == "read" || word == "include") std::abort();
      word.clear();
    }
    wsmt::make_problem(input, size % 2 == 0 ? wsmt::Method::relax : wsmt::Method::film);
  } catch (const wsmt::FileError&) {
    return 0;
  }
  return 0;
}

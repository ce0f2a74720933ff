// Prints the options of both programs as JSON, for generate.py.
#include "cli/programs.hpp"
#include "wsmt/formats/text/quoting.hpp"
#include "wsmt/support/strings.hpp"

int main() {
  using wsmt::json_string;
  std::vector<std::string> programs;
  for (const wsmt::cli::CommandLine& line : {wsmt::cli::wsmt2fe_line(), wsmt::cli::wsmt_run_line()}) {
    std::vector<std::string> options;
    for (const wsmt::Option& option : line.options) {
      options.push_back(
          fmt::format(R"({{"name": {}, "letter": {}, "value": {}, "group": {}, "help": {}}})", json_string(option.name),
                      json_string(std::string(option.letter == 0 ? 0 : 1, option.letter)), json_string(option.value),
                      json_string(option.group), json_string(full_help(option))));
    }
    programs.push_back(fmt::format("{}: [{}]", json_string(line.program), wsmt::joined(options, ",\n")));
  }
  fmt::print("{{{}}}\n", wsmt::joined(programs, ",\n"));
}

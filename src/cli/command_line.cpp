#include "cli/command_line.hpp"

#include <CLI/CLI.hpp>

namespace wsmt::cli {
namespace {

void declare(CLI::App& app, const Option& option, Settings& settings) {
  const std::string names =
      fmt::format("{}--{}", option.letter == 0 ? "" : fmt::format("-{},", option.letter), option.name);
  const auto take_flag = [&](std::int64_t count) {
    if (count > 0) settings.set(option);
  };
  const auto take_values = [&](const std::vector<std::string>& values) {
    for (const std::string& value : values) settings.set(option, value);
  };
  CLI::Option* const declared =
      option.type == Option::Type::flag
          ? app.add_flag_function(names, take_flag, short_help(option))
          : app.add_option_function<std::vector<std::string>>(names, take_values, short_help(option))
                ->allow_extra_args(false);
  if (option.type != Option::Type::flag) declared->trigger_on_parse();  // the order tells which layer an option is for
  if (!option.group.empty()) declared->group(std::string(option.group));
  // A text of its own, even a blank one, keeps the help from listing the option's type and conditions.
  declared->option_text(option.value.empty() ? " " : std::string(option.value));
}

}  // namespace

std::optional<Settings> parse_arguments(const CommandLine& line, int argc, char** argv) {
  CLI::App app(line.purpose, line.program);
  Settings settings;
  std::string argument;
  app.add_option(std::string(line.argument.name), argument, short_help(line.argument))
      ->required(line.needs_argument)
      ->option_text(" ");
  for (const Option& option : line.options) declare(app, option, settings);
  app.set_version_flag("--version", line.program + " " WSMT_VERSION, "Print the version and exit");
  app.footer(line.footer);
  app.get_formatter()->column_width(32);
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    app.exit(request);
    return std::nullopt;
  } catch (const CLI::ParseError& error) {
    throw OptionError(error.what());
  }
  settings.set(line.argument, argument);
  settings.require_consistent(line.options);
  return settings;
}

}  // namespace wsmt::cli

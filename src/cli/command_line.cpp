#include "cli/command_line.hpp"

#include <CLI/CLI.hpp>

namespace wsmt::cli {
namespace {

/// Declares an option to CLI11, in the way that its target calls for.
struct Declaration {
  CLI::App& app;
  const Option& option;

  CLI::Option* operator()(bool* flag) const { return app.add_flag(option.names, *flag, option.help); }
  CLI::Option* operator()(const std::function<void()>& act) const {
    return app.add_flag_callback(option.names, act, option.help);
  }
  CLI::Option* operator()(const Choice& choice) const {
    const auto take = [&choice](const std::string& name) {
      choice.take(static_cast<std::size_t>(std::ranges::find(choice.names, name) - choice.names.begin()));
    };
    return app.add_option_function<std::string>(option.names, take, option.help)->check(CLI::IsMember(choice.names));
  }
  template <class Value>
  CLI::Option* operator()(Value* value) const {
    return app.add_option(option.names, *value, option.help)->allow_extra_args(false);
  }
};

void declare(CLI::App& app, const Option& option) {
  CLI::Option* const declared = std::visit(Declaration{app, option}, option.target);
  declared->required(option.is_required);
  if (option.check) declared->check(option.check);
  if (!option.group.empty()) declared->group(option.group);
  if (!option.needs.empty()) declared->needs(option.needs);
  if (!option.excludes.empty()) declared->excludes(option.excludes);
  // A text of its own, even a blank one, keeps the help from listing the option's type and conditions.
  declared->option_text(option.value.empty() ? " " : option.value);
}

}  // namespace

bool parse_arguments(const CommandLine& line, int argc, char** argv) {
  CLI::App app(line.purpose, line.program);
  for (const Option& option : line.options) declare(app, option);
  app.set_version_flag("--version", line.program + " " WSMT_VERSION, "Print the version and exit");
  app.footer(line.footer);
  app.get_formatter()->column_width(32);
  try {
    app.parse(argc, argv);
    return true;
  } catch (const CLI::Success& request) {
    app.exit(request);
    return false;
  } catch (const CLI::ParseError& error) {
    throw UsageError(error.what());
  }
}

}  // namespace wsmt::cli

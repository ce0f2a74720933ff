#include "cli/console.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <csignal>

#include "cli/signals.hpp"
#include "wsmt/formats/table/columns.hpp"
#include "wsmt/gis/source.hpp"

namespace wsmt::cli {
namespace {

using Clock = std::chrono::steady_clock;

void complain(const std::string& message) { std::fputs((message + '\n').c_str(), stderr); }

/// Keeps files that are opened later from taking the place of a closed stream. Using such a stream still fails.
void plug_closed_streams() {
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (::fcntl(stream, F_GETFD) < 0) ::open("/dev/null", stream == STDOUT_FILENO ? O_RDONLY : O_WRONLY);
  }
}

/// Makes an option's check from a function that throws at a bad option.
template <class Parse>
auto check_by(Parse parse) {
  return [parse](const std::string& option) -> std::string {
    try {
      parse(option);
      return option.empty() ? "it is empty" : "";
    } catch (const std::invalid_argument& error) {
      return error.what();
    }
  };
}

}  // namespace

void add_read_options(CommandLine& line, ReadOptions& options) {
  const auto take_mark = [&](std::size_t i) {
    options.decimal_mark = i == 0 ? DecimalMark::point : DecimalMark::comma;
  };
  line.options.insert(
      line.options.end(),
      {{"--crs", &options.crs, "What the coordinates are, if the file does not say; plane holds in any case",
        "lonlat|plane|EPSG:N", "Input", check_by(check_crs_option)},
       {"--layer", &options.layer, "Layer or sheet to take from a GIS file or a workbook", "NAME", "Input"},
       {"--skip-missing", &options.skip_missing, "Skip and count the rows and features that have no point", "",
        "Input"},
       {"--instance", &options.instance, "Instance to take from an STP or OR-Library file", "NAME", "Input"},
       {"--columns", &options.columns, "Layout of a table: id,x,y,weight or x=East,y=North,weight=Demand", "LAYOUT",
        "Input", check_by([](const std::string& option) { return ColumnChoice(option); })},
       {"--decimal", Choice{{"point", "comma"}, take_mark}, "Decimal mark, where a number such as 1,234 leaves doubt",
        "point|comma", "Input"}});
}

Text open_input(const std::string& file, const ReadOptions& options, ProgressLine& progress) {
  Text text;
  run_interruptible(progress, [&](const Monitor& monitor) { text = read_source(file, options, monitor); });
  return text;
}

int run_program(const CommandLine& line, int argc, char** argv, const std::function<int()>& job) {
  plug_closed_streams();
  // A closed pipe or an exceeded file size must be an error message, not a silent death.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  try {
    return parse_arguments(line, argc, argv) ? job() : done;
  } catch (const UsageError& error) {
    complain(fmt::format("{0}: {1}\nRun '{0} --help' for the options.", line.program, error.what()));
    return bad_usage;
  } catch (const FileError& error) {
    complain(error.what());
  } catch (const std::bad_alloc&) {
    complain(line.program + ": out of memory");
  } catch (const std::exception& error) {
    complain(line.program + ": " + error.what());
  }
  return bad_input;
}

void print_remarks(Input& input) {
  for (const std::string& remark : input.remarks) complain(remark);
  input.remarks.clear();
}

ProgressLine::ProgressLine(bool wanted)
    : enabled_(wanted && ::isatty(STDERR_FILENO) == 1), next_(Clock::now() + std::chrono::milliseconds(400)) {}

Monitor ProgressLine::monitor() {
  if (!enabled_) return {};
  return {[this](std::string_view stage, double share) { show(stage, share); }, {}};
}

void ProgressLine::show(std::string_view stage, double share) {
  const std::lock_guard lock(mutex_);
  if (Clock::now() < next_) return;
  next_ = Clock::now() + std::chrono::milliseconds(100);
  shown_ = true;
  std::fputs(
      (share > 0 ? fmt::format("\r\033[K{} {:.0f}%", stage, 100 * share) : fmt::format("\r\033[K{}...", stage)).c_str(),
      stderr);
}

void ProgressLine::clear() {
  const std::lock_guard lock(mutex_);
  if (shown_) std::fputs("\r\033[K", stderr);
  shown_ = false;
}

}  // namespace wsmt::cli

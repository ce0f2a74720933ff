// libFuzzer target for graphs and for layers of lines. Any input must be refused with a message, or give a tree.
#include "wsmt/formats/reading.hpp"
#include "wsmt/job/job.hpp"
#include "wsmt/output/output_formats.hpp"

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  using namespace wsmt;
  const std::string content(data, size);
  const bool is_layer = content.starts_with('{');
  Settings settings;
  const auto set = [&](std::string_view name, std::string value) {
    settings.set(option_named(run_options(), name), std::move(value));
  };
  set("effort", "fast");
  set("method", is_layer && size % 3 > 0 ? "start" : "search");
  if (is_layer) {
    settings.set_content(option_named(run_options(), std::array{"roads", "existing", "zones"}.at(size % 3)), "fuzz",
                         content);
    if (size % 5 == 0) set("crs", "lonlat");
    if (size % 6 == 0) set("snap", "1");
  } else {
    set("graph", "");
  }
  try {
    Job job(settings, {});
    Instance input =
        read_instance(decode_text("fuzz", is_layer ? "0 0\n9 1\n4 8\n" : content), settings, Graphs::taken);
    job.read_layers(input, {});
    job.pose(input, {});
    const Solution solution = job.solve_natively({});
    if (!std::isfinite(solution.result.totals.weighted_length) || text_in_format(".svg", solution).empty())
      std::abort();
  } catch (const FileError&) {
    return 0;
  }
  return 0;
}

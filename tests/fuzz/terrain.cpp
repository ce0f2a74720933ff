// libFuzzer target for ASCII grids and formulas. Any input must be refused with a message, or give its values.
#include "wsmt/core/height_options.hpp"
#include "wsmt/formats/datafile/formula.hpp"
#include "wsmt/formats/raster/rasters.hpp"

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  using namespace wsmt;
  const std::string content(data, size);
  try {
    if (!starts_ascii_grid(content)) {
      if (std::isinf(read_formula(option::surface, content)({0.5, -3}))) std::abort();
      return 0;
    }
    const Raster raster = read_ascii_grid(decode_text("fuzz", content));
    const CellWindow window{raster.columns / 3, raster.rows / 2, (raster.columns + 1) / 2, (raster.rows + 1) / 2};
    if (raster.read(window, {}).size() != window.cells() || raster.line_of(window.column, window.row) == 0)
      std::abort();
  } catch (const FileError&) {
    return 0;
  } catch (const OptionError&) {
    return 0;
  }
  return 0;
}

#include "wsmt/gis/gdal.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "wsmt/formats/text.hpp"
#include "wsmt/formats/text/output_file.hpp"
#include "wsmt/process/launch.hpp"

namespace wsmt {

void Gdal::require(const std::string& file, const std::string& job) {
  for (const char* program : {"ogr2ogr", "ogrinfo"}) {
    if (!find_program(program).empty()) continue;
    throw InputError(
        {file}, fmt::format("{} needs GDAL's {}, which is not installed (Debian's package is gdal-bin); GeoJSON and "
                            "CSV do not",
                            job, program));
  }
}

Gdal::Gdal(std::string file, std::string job, const std::vector<std::string_view>& drivers, std::size_t bytes,
           const Monitor& monitor)
    : file_(std::move(file)),
      job_(std::move(job)),
      seconds_(120 + static_cast<double>(bytes) / 1e5),
      monitor_(monitor),
      folder_(monitor) {
  require(file_, job_);
  const std::string formats = ogrinfo({"--formats"});
  std::string skipped;
  Lines lines(formats);
  while (const auto line = lines.next()) {
    const std::size_t end = line->find(" -");  // as in "ESRI Shapefile -vector- (rw+v): ..."
    const std::string_view driver = line->substr(0, end);
    if (end != std::string_view::npos && std::ranges::count(drivers, driver) == 0) skipped += std::string(driver) + ",";
  }
  if (skipped.empty()) throw InputError({file_}, fmt::format("{} failed: ogrinfo lists no formats", job_));
  skipped_drivers_ = std::move(skipped);
}

void Gdal::put(const std::string& name, std::string_view content) const {
  OutputFile(folder() / name, content).commit();
}

std::string Gdal::run(const std::string& program, std::vector<std::string> arguments) const {
  if (!skipped_drivers_.empty()) arguments.insert(arguments.begin(), {"--config", "GDAL_SKIP", skipped_drivers_});
  try {
    std::string printed =
        run_contained({program, find_program(program), std::move(arguments), seconds_}, folder_, monitor_);
    // GDAL may report an error, lose features, and still end with status 0.
    const std::size_t error = ("\n" + printed).find("\nERROR ");
    if (error != std::string::npos) throw ProcessError(program + " says" + first_error_in(printed.substr(error)));
    return printed;
  } catch (const std::runtime_error& error) {
    throw InputError({file_}, fmt::format("{} failed: {}", job_, error.what()));
  }
}

}  // namespace wsmt

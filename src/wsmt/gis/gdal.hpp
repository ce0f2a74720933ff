// GDAL's programs, which convert GIS files. They run only when such a file is met, so nothing else needs them.
#pragma once

#include "wsmt/core/message.hpp"
#include "wsmt/process/contained.hpp"

namespace wsmt {

/// Runs them in a private folder. They may use only the named drivers, so a file in disguise, such as a VRT that points
/// to other files or to the network, is not opened. Failures throw `InputError` in the name of `file`.
class Gdal {
 public:
  /// `job` is for messages, as in "reading a GeoPackage". `bytes` sets the time limit.
  Gdal(std::string file, std::string job, const std::vector<std::string_view>& drivers, std::size_t bytes,
       const Monitor& monitor);

  /// Throws if GDAL is not installed.
  static void require(const std::string& file, const std::string& job);

  [[nodiscard]] const std::filesystem::path& folder() const { return folder_.path(); }
  void put(const std::string& name, std::string_view content) const;
  /// What ogrinfo prints.
  [[nodiscard]] std::string ogrinfo(std::vector<std::string> arguments) const {
    return run("ogrinfo", std::move(arguments));
  }
  void ogr2ogr(std::vector<std::string> arguments) const { static_cast<void>(run("ogr2ogr", std::move(arguments))); }

 private:
  [[nodiscard]] std::string run(const std::string& program, std::vector<std::string> arguments) const;

  std::string file_;
  std::string job_;
  double seconds_;
  const Monitor& monitor_;
  PrivateFolder folder_;
  std::string skipped_drivers_;
};

}  // namespace wsmt

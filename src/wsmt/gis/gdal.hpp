// GDAL, which reads and writes GIS files. It is optional, and is loaded when such a file is first met.
#pragma once

#include <list>
#include <memory>

#include "wsmt/core/message.hpp"
#include "wsmt/gis/gdal_api.hpp"
#include "wsmt/tree/monitor.hpp"

namespace wsmt {

/// One job on one thread. It changes nothing that other users of GDAL in the process would notice. Failures throw
/// `InputError` in the name of `file`.
class Gdal {
 public:
  using Owned = std::unique_ptr<void, void (*)(void*)>;
  /// The flags of GDALOpenEx.
  enum class Access : unsigned { read_raster = 0x42, read = 0x44, read_any = 0x46, update_any = 0x47 };

  /// `job` is for messages, as in "reading a GeoPackage".
  Gdal(std::string file, std::string job, const Monitor& monitor);
  Gdal(const Gdal&) = delete;
  Gdal& operator=(const Gdal&) = delete;
  ~Gdal();

  const GdalApi* operator->() const { return &api_; }
  [[nodiscard]] const std::string& file() const { return file_; }

  /// GDAL also reports errors that do no harm, so each step says which ones count.
  void forget_errors() { first_error_.clear(); }
  void require(bool has_worked) const;
  void require_no_error() const { require(first_error_.empty()); }
  /// Reports progress, and fails if the monitor says to stop.
  void heed_monitor(double done = 0);

  void set_option(const char* name, const char* value);
  /// The path of a file in memory, which lasts as long as this.
  std::string put(std::string_view name, std::string content);
  /// These take GDAL's own paths, such as those into an archive. That of a folder ends in a slash.
  [[nodiscard]] std::vector<std::string> files_under(const std::string& folder) const;
  [[nodiscard]] std::string content_of(const std::string& path) const;

  /// A coordinate system as well-known text.
  [[nodiscard]] std::string text_of_system(void* system) const;

  /// Only the named drivers may open it, so a file in disguise, such as a VRT that points to other files or to the
  /// network, is not opened.
  Owned open(const std::string& path, const std::vector<std::string>& drivers, Access access = Access::read,
             const std::vector<std::string>& options = {});
  /// As ogr2ogr, into a new file or into an open one.
  void translate(void* source, const std::vector<std::string>& arguments, const std::string& path, void* opened);

 private:
  std::string file_;
  std::string job_;
  const Monitor& monitor_;
  const GdalApi& api_;
  std::string first_error_;
  std::vector<const char*> options_;
  std::list<std::pair<std::string, std::string>> files_;  // paths and contents
};

}  // namespace wsmt

// Writing files whole or not at all.
#pragma once

#include <filesystem>
#include <string_view>

namespace wsmt {

/// Content written beside its destination, which it replaces only on `commit`. Failures throw `FileError`.
/// A device or a pipe cannot be replaced, and is written at once.
class OutputFile {
 public:
  OutputFile(const std::filesystem::path& path, std::string_view content);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  void commit();

 private:
  std::string name_;
  std::filesystem::path destination_;
  std::filesystem::path draft_;
};

/// Throws `FileError` on a full disk, or on a closed pipe if SIGPIPE is ignored.
void write_standard_output(std::string_view content);

/// Whether two paths lead to one file, which need not exist yet.
bool same_file(const std::filesystem::path& one, const std::filesystem::path& other);

}  // namespace wsmt

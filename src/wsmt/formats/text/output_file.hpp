// Writing files whole or not at all.
#pragma once

#include <filesystem>
#include <functional>
#include <string_view>

namespace wsmt {

/// Content written beside its destination, which it replaces only on `commit`. Failures throw `FileError`.
/// A device or a pipe cannot be replaced, and is written at once.
class OutputFile {
 public:
  OutputFile(const std::filesystem::path& path, std::string_view content);
  /// A copy of a file, which may be larger than the memory.
  struct Copy {
    std::filesystem::path of;
  };
  OutputFile(const std::filesystem::path& path, const Copy& copy);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  void commit();

 private:
  /// `write` takes a descriptor, and returns 0 or the number of an error.
  void fill(const std::filesystem::path& path, const std::function<int(int)>& write);

  std::string name_;
  std::filesystem::path destination_;
  std::filesystem::path draft_;
};

/// Throws `FileError` on a full disk, or on a closed pipe if SIGPIPE is ignored.
void write_standard_output(std::string_view content);

/// Whether two paths lead to one file, which need not exist yet.
bool same_file(const std::filesystem::path& one, const std::filesystem::path& other);

}  // namespace wsmt

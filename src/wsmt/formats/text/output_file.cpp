#include "wsmt/formats/text/output_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cstring>
#include <fstream>
#include <random>

#include "wsmt/support/file_error.hpp"

namespace wsmt {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail(const std::string& name, int error) {
  throw FileError(name, 0, fmt::format("cannot write it: {}", std::strerror(error)));
}

/// Returns 0, or the number of the error.
int write_all(int descriptor, std::string_view content) {
  while (!content.empty()) {
    const ssize_t written = ::write(descriptor, content.data(), content.size());
    if (written < 0 && errno != EINTR) return errno;
    if (written > 0) content.remove_prefix(static_cast<std::size_t>(written));
  }
  return 0;
}

/// Follows symbolic links, also to a file that does not exist yet, so that the link itself survives.
fs::path resolved(fs::path path) {
  std::error_code ignored;
  for (int hops = 0; hops < 40 && fs::is_symlink(path, ignored); ++hops)
    path = path.parent_path() / fs::read_symlink(path, ignored);
  return path;
}

}  // namespace

OutputFile::OutputFile(const fs::path& path, std::string_view content) {
  fill(path, [&](int descriptor) { return write_all(descriptor, content); });
}

OutputFile::OutputFile(const fs::path& path, const Copy& copy) {
  fill(path, [&](int descriptor) {
    std::ifstream source(copy.of, std::ios::binary);
    std::string chunk(std::size_t{1} << 20U, 0);
    while (source.read(chunk.data(), std::ssize(chunk)).gcount() > 0) {
      if (const int error = write_all(descriptor, {chunk.data(), static_cast<std::size_t>(source.gcount())}))
        return error;
    }
    return source.eof() && !source.bad() ? 0 : EIO;
  });
}

void OutputFile::fill(const fs::path& path, const std::function<int(int)>& write) {
  name_ = path.string();
  destination_ = resolved(path);
  struct stat old {};
  const bool exists = ::stat(path.c_str(), &old) == 0;
  const bool direct = exists && !S_ISREG(old.st_mode);
  if (exists && ::access(path.c_str(), W_OK) != 0) fail(name_, errno);
  if (!direct) draft_ = destination_.parent_path() / fmt::format(".wsmt-{:08x}.part", std::random_device()());
  const int descriptor = direct ? ::open(path.c_str(), O_WRONLY | O_CLOEXEC)
                                : ::open(draft_.c_str(), O_WRONLY | O_CLOEXEC | O_CREAT | O_EXCL, 0666);
  if (descriptor < 0) fail(name_, errno);
  if (exists && !direct) ::fchmod(descriptor, old.st_mode & 0777U);
  int error = write(descriptor);
  // A crash just after the rename must not leave neither the old content nor the new.
  if (error == 0 && exists && !direct && ::fsync(descriptor) != 0) error = errno;
  if (::close(descriptor) != 0 && error == 0) error = errno;
  if (error == 0) return;
  if (!direct) ::unlink(draft_.c_str());
  fail(name_, error);
}

OutputFile::~OutputFile() {
  if (!draft_.empty()) ::unlink(draft_.c_str());
}

void OutputFile::commit() {
  if (!draft_.empty() && ::rename(draft_.c_str(), destination_.c_str()) != 0) fail(name_, errno);
  draft_.clear();
}

void write_standard_output(std::string_view content) {
  if (const int error = write_all(STDOUT_FILENO, content); error != 0) fail("<stdout>", error);
}

bool same_file(const fs::path& one, const fs::path& other) {
  std::error_code ignored;
  const auto canonical = [&](const fs::path& path) {
    return fs::weakly_canonical(fs::absolute(resolved(path), ignored), ignored);
  };
  return fs::equivalent(one, other, ignored) || (!canonical(one).empty() && canonical(one) == canonical(other));
}

}  // namespace wsmt

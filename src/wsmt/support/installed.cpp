#include "wsmt/support/installed.hpp"

#include <dlfcn.h>
#include <unistd.h>

#include <cstdlib>
#include <sstream>
#include <vector>

namespace wsmt {
namespace {

std::vector<std::string> files_to_try(const SharedLibrary::Name& name) {
  if (const char* const chosen = std::getenv(name.variable); chosen != nullptr && *chosen != 0) return {chosen};
  std::vector<std::string> files;
  const auto add = [&](const std::filesystem::path& folder) {
    for (int version = name.newest; version >= name.oldest; --version)
      files.push_back(folder / (name.file + "." + std::to_string(version)));
    files.push_back(folder / name.file);
  };
  add({});
  std::error_code ignored;
  if (const std::filesystem::path program = find_program(name.program); !program.empty())
    add(std::filesystem::canonical(program, ignored).parent_path().parent_path() / "lib");
  return files;
}

}  // namespace

std::filesystem::path find_program(const std::string& name) {
  namespace fs = std::filesystem;
  const auto is_program = [](const fs::path& path) {
    std::error_code ignored;
    return fs::is_regular_file(path, ignored) && ::access(path.c_str(), X_OK) == 0;
  };
  if (name.find('/') != std::string::npos) return is_program(name) ? fs::absolute(name) : fs::path();
  const char* const variable = std::getenv("PATH");
  std::istringstream folders(variable != nullptr ? variable : "");
  for (std::string folder; std::getline(folders, folder, ':');) {
    if (is_program(fs::path(folder) / name)) return fs::absolute(fs::path(folder) / name);
  }
  return {};
}

std::optional<SharedLibrary> SharedLibrary::load(const Name& name) {
  for (const std::string& file : files_to_try(name)) {
    if (void* const handle = ::dlopen(file.c_str(), RTLD_LAZY | RTLD_LOCAL)) return SharedLibrary(handle, file);
  }
  return std::nullopt;
}

SharedLibrary::Function SharedLibrary::operator[](const char* function) const {
  void* const address = ::dlsym(handle_, function);
  if (address == nullptr) throw std::runtime_error(file_ + " is too old: it lacks " + function);
  return {address};
}

}  // namespace wsmt

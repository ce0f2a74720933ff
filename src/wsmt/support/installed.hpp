// Finding what is optional: a program, or a library that is loaded only when it is needed.
#pragma once

#include <filesystem>
#include <optional>
#include <string>

namespace wsmt {

/// The program of that name on the PATH, or at that path if it has a slash; empty if there is none. Boost.Process's own
/// search throws where the user's locale is not installed.
std::filesystem::path find_program(const std::string& name);

/// It stays loaded until the process ends.
class SharedLibrary {
 public:
  struct Name {
    /// As in "libproj.so", and the versions that may follow that.
    std::string file;
    int oldest;
    int newest;
    /// If this environment variable is set, it alone names the file.
    const char* variable;
    /// Where the system has no such library, one may be installed with this program, as in a conda environment.
    std::string program;
  };
  /// It turns into any pointer to a function.
  struct Function {
    void* address;

    template <class Signature>
    operator Signature*() const {
      return reinterpret_cast<Signature*>(address);
    }
  };

  static std::optional<SharedLibrary> load(const Name& name);

  /// Throws `std::runtime_error` if it has no such function.
  Function operator[](const char* function) const;

 private:
  SharedLibrary(void* handle, std::string file) : handle_(handle), file_(std::move(file)) {}

  void* handle_;
  std::string file_;
};

}  // namespace wsmt

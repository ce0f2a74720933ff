#include "wsmt/gis/gdal.hpp"

#include <algorithm>
#include <mutex>

#include "wsmt/support/strings.hpp"

namespace wsmt {
namespace {

const GdalApi& gdal_for(const std::string& file, const std::string& job) {
  static const std::optional<GdalApi> api = []() -> std::optional<GdalApi> {
    const auto library = SharedLibrary::load({"libgdal.so", 27, 50, "WSMT_GDAL", "ogr2ogr"});
    return library ? std::optional(GdalApi{*library}) : std::nullopt;
  }();
  if (api) return *api;
  std::string refusal =
      job + " needs GDAL, which is not installed (Debian's package is gdal-bin); GeoJSON, CSV and ASCII grids do not";
  // That of another environment may need later versions of libraries that this program has loaded.
  if (const std::filesystem::path program = find_program("ogr2ogr");
      !program.empty() && program.parent_path() != "/usr/bin")
    refusal += fmt::format("; for the GDAL of {}, set LD_LIBRARY_PATH={}", program.string(),
                           (program.parent_path().parent_path() / "lib").string());
  throw InputError({file}, refusal);
}

std::vector<const char*> c_words(const std::vector<std::string>& words) {
  std::vector<const char*> pointers(words.size() + 1);
  std::ranges::transform(words, pointers.begin(), &std::string::c_str);
  return pointers;
}

}  // namespace

Gdal::Gdal(std::string file, std::string job, const Monitor& monitor)
    : file_(std::move(file)), job_(std::move(job)), monitor_(monitor), api_(gdal_for(file_, job_)) {
  const auto note_error = [](int severity, int, const char* text) {
    constexpr int failure = 3;
    std::string& first = *static_cast<std::string*>(gdal_for("", "").error_handler_data());
    if (severity >= failure && first.empty()) first = text;
  };
  api_.push_error_handler(note_error, &first_error_);
  static std::once_flag registered;
  std::call_once(registered, api_.all_register);
  forget_errors();
}

Gdal::~Gdal() {
  for (const auto& [path, content] : files_) api_.unlink(path.c_str());
  for (const char* name : options_) api_.set_thread_option(name, nullptr);
  api_.pop_error_handler();
}

void Gdal::require(bool has_worked) const {
  if (has_worked) return;
  std::string cause = first_error_.substr(0, 400);
  std::ranges::replace_if(
      cause, [](unsigned char c) { return c < ' '; }, ' ');
  for (const auto& [path, content] : files_) cause = replaced(cause, path, file_);
  throw InputError({file_}, fmt::format("{} failed{}{}", job_, cause.empty() ? "" : "; GDAL says: ", cause));
}

void Gdal::heed_monitor(double done) {
  monitor_.report(job_, done);
  if (monitor_.stopped()) throw InputError({file_}, job_ + " was interrupted");
}

void Gdal::set_option(const char* name, const char* value) {
  options_.push_back(name);
  api_.set_thread_option(name, value);
}

std::string Gdal::put(std::string_view name, std::string content) {
  auto& [path, bytes] =
      files_.emplace_back(fmt::format("/vsimem/wsmt-{}/{}", static_cast<const void*>(this), name), std::move(content));
  void* const handle = api_.file_from_memory(path.c_str(), bytes.data(), bytes.size(), 0);
  require(handle != nullptr);
  api_.close_file(handle);
  return path;
}

std::vector<std::string> Gdal::files_under(const std::string& folder) const {
  const std::unique_ptr<char*, void (*)(char**)> words(api_.files_under(folder.substr(0, folder.size() - 1).c_str()),
                                                       api_.free_words);
  std::vector<std::string> files;
  for (char** word = words.get(); word != nullptr && *word != nullptr; ++word) files.emplace_back(*word);
  std::ranges::sort(files);
  return files;
}

std::string Gdal::content_of(const std::string& path) const {
  char* bytes = nullptr;
  std::uint64_t size = 0;
  require(api_.ingest_file(nullptr, path.c_str(), &bytes, &size, limit::file_bytes) != 0);
  const Owned owner(bytes, api_.free);
  return {bytes, size};
}

std::string Gdal::text_of_system(void* system) const {
  char* text = nullptr;
  const int error = api_.system_text(system, &text, c_words({"FORMAT=WKT2_2018", "MULTILINE=NO"}).data());
  const Owned owner(text, api_.free);
  require(error == 0);
  return text;
}

Gdal::Owned Gdal::open(const std::string& path, const std::vector<std::string>& drivers, Access access,
                       const std::vector<std::string>& options) {
  forget_errors();
  Owned dataset(
      api_.open(path.c_str(), static_cast<unsigned>(access), c_words(drivers).data(), c_words(options).data(), nullptr),
      api_.close);
  require(dataset != nullptr);
  return dataset;
}

void Gdal::translate(void* source, const std::vector<std::string>& arguments, const std::string& path, void* opened) {
  forget_errors();
  const Owned options(api_.translate_options(c_words(arguments).data(), nullptr), api_.free_translate_options);
  require(options != nullptr);
  struct Progress {
    Gdal& gdal;
    std::exception_ptr error;  // it must not pass through GDAL
  } progress{*this, nullptr};
  const auto goes_on = [](double done, const char*, void* data) {
    Progress& own = *static_cast<Progress*>(data);
    try {
      own.gdal.heed_monitor(done);
    } catch (...) {
      own.error = std::current_exception();
    }
    return own.error ? 0 : 1;
  };
  api_.set_progress(options.get(), goes_on, &progress);
  void* const written =
      api_.translate(opened != nullptr ? nullptr : path.c_str(), opened, 1, &source, options.get(), nullptr);
  if (written != nullptr && opened == nullptr) api_.close(written);
  if (progress.error) std::rethrow_exception(progress.error);
  require(written != nullptr);
}

}  // namespace wsmt

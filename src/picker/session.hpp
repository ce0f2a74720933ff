// The picker's points and the trees on them, apart from HTTP.
#pragma once

#include <atomic>
#include <mutex>

#include "wsmt/core/instance.hpp"

namespace wsmt {

/// Safe to use from several threads. Bad points throw `FileError`, and leave the session as it was.
class PickerSession {
 public:
  PickerSession(std::span<const Terminal> terminals, const Labels& labels);

  [[nodiscard]] std::string page(std::string_view nonce) const;

  /// Takes a JSON array of [x, y, weight, name], and stops any search on the earlier points.
  void set_points(const std::string& json);

  /// The distinct terminals and, on them, the plane WMST and the film, or else the search's tree.
  [[nodiscard]] std::string trees_json(bool search) const;

  /// The points in a file that the user opened, as `set_points` takes them, and the reader's remarks.
  [[nodiscard]] static std::string points_in(std::string name, std::string bytes);

  /// Stops any search, and returns the points.
  Instance finish();

 private:
  [[nodiscard]] Instance current() const;

  mutable std::mutex mutex_;
  Instance input_;
  std::atomic<std::uint64_t> version_ = 0;
};

}  // namespace wsmt

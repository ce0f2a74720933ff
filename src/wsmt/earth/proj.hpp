// PROJ, by its C interface. It is optional, and is loaded when it is first asked. It never uses the network.
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "wsmt/geometry/point.hpp"

namespace wsmt::proj {

/// For messages, as in "converting needs ...".
inline constexpr std::string_view missing = "PROJ, which is not installed (Debian's package is proj-bin)";

bool is_installed();
/// What converting needs, where there is no `Transformation`.
inline std::string_view unmet_need() { return is_installed() ? "two systems that PROJ knows" : missing; }

/// Whether the name is a code, well-known text or a PROJ string. Any other would be looked up as a file or a title.
bool is_definition(const std::string& name);

/// The horizontal part of a coordinate system.
struct Description {
  /// In degrees for a geographic system, and in metres for a projected one.
  double unit = 1;
  /// The geographic system under a projected one, as well-known text; empty for a geographic one.
  std::string base{};
};

/// Nothing if PROJ is absent or does not know the system, or if that is neither geographic nor projected.
std::optional<Description> describe(const std::string& name);

/// From one system to another, with their datums. The easting or the longitude comes first, as in GIS files. Threads
/// may share it.
class Transformation {
 public:
  /// Null if PROJ is absent, or knows no way.
  static std::shared_ptr<const Transformation> between(const std::string& from, const std::string& to);

  struct State;
  explicit Transformation(std::shared_ptr<State> state) : state_(std::move(state)) {}

  /// Both give a point that is not finite where they fail.
  [[nodiscard]] Point forward(Point point) const { return apply(point, 1); }
  [[nodiscard]] Point backward(Point point) const { return apply(point, -1); }

 private:
  [[nodiscard]] Point apply(Point point, int direction) const;

  std::shared_ptr<State> state_;
};

}  // namespace wsmt::proj

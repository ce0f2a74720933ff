#include "wsmt/earth/proj.hpp"

#include <array>
#include <mutex>
#include <utility>
#include <vector>

#include "wsmt/support/installed.hpp"
#include "wsmt/support/words.hpp"

namespace wsmt::proj {
namespace binding {

// Values of PJ_TYPE and PJ_WKT_TYPE.
enum : int { geographic_2d = 12, geographic_3d = 13, projected = 15, compound = 16, bound = 19, wkt2_2019 = 2 };

/// The functions of proj.h, with `void` for its opaque types.
struct Api {
  using Coordinate = std::array<double, 4>;

  SharedLibrary library;
  void* (*context_create)() = library["proj_context_create"];
  void* (*context_destroy)(void*) = library["proj_context_destroy"];
  int (*set_enable_network)(void*, int) = library["proj_context_set_enable_network"];
  void (*log_func)(void*, void*, void (*)(void*, int, const char*)) = library["proj_log_func"];
  void* (*create)(void*, const char*) = library["proj_create"];
  void* (*destroy)(void*) = library["proj_destroy"];
  int (*get_type)(void*) = library["proj_get_type"];
  const char* (*as_wkt)(void*, void*, int, const char* const*) = library["proj_as_wkt"];
  void* (*get_source_crs)(void*, void*) = library["proj_get_source_crs"];
  void* (*get_target_crs)(void*, void*) = library["proj_get_target_crs"];
  void* (*get_operation)(void*, void*) = library["proj_crs_get_coordoperation"];
  void* (*create_bound_crs)(void*, void*, void*, void*) = library["proj_crs_create_bound_crs"];
  void* (*get_sub_crs)(void*, void*, int) = library["proj_crs_get_sub_crs"];
  void* (*get_geodetic_crs)(void*, void*) = library["proj_crs_get_geodetic_crs"];
  void* (*get_coordinate_system)(void*, void*) = library["proj_crs_get_coordinate_system"];
  int (*get_axis_info)(void*, void*, int, const char**, const char**, const char**, double*, const char**, const char**,
                       const char**) = library["proj_cs_get_axis_info"];
  void* (*create_crs_to_crs)(void*, void*, void*, void*,
                             const char* const*) = library["proj_create_crs_to_crs_from_pj"];
  void* (*normalize_for_visualization)(void*, void*) = library["proj_normalize_for_visualization"];
  Coordinate (*trans)(void*, int, Coordinate) = library["proj_trans"];
};

const std::optional<Api>& loaded() {
  static const std::optional<Api> api = []() -> std::optional<Api> {
    const auto library = SharedLibrary::load({"libproj.so", 19, 30, "WSMT_PROJ", "projinfo"});
    return library ? std::optional(Api{*library}) : std::nullopt;
  }();
  return api;
}

using Owned = std::unique_ptr<void, void* (*)(void*)>;

/// It must outlive the objects that it makes.
class Context {
 public:
  Context() {
    api.set_enable_network(get(), 0);
    api.log_func(get(), nullptr, [](void*, int, const char*) {});
  }

  [[nodiscard]] void* get() const { return context_.get(); }
  [[nodiscard]] Owned own(void* object) const { return {object, api.destroy}; }
  [[nodiscard]] Owned system(const std::string& name) const {
    if (!is_definition(name)) return own(nullptr);
    return own(api.create(get(), (name.starts_with('+') ? name + " +type=crs" : name).c_str()));
  }
  /// With the easting first.
  [[nodiscard]] Owned operation(const Owned& source, const Owned& target, const char* option = nullptr) const {
    const std::array<const char*, 2> options{option, nullptr};
    const Owned as_defined = own(api.create_crs_to_crs(get(), source.get(), target.get(), nullptr, options.data()));
    return own(as_defined ? api.normalize_for_visualization(get(), as_defined.get()) : nullptr);
  }

  const Api& api = loaded().value();

 private:
  Owned context_{api.context_create(), api.context_destroy};
};

}  // namespace binding

using namespace binding;

bool is_installed() { return loaded().has_value(); }

bool is_definition(const std::string& name) {
  if (name.starts_with("+proj=")) return name.find('/') == std::string::npos;
  const auto is_code = [](char c) { return is_letter(c) || is_digit(c) || c == ':'; };
  const std::string_view keyword = std::string_view(name).substr(0, name.find('['));
  return !keyword.empty() && std::ranges::all_of(keyword, is_code) && name.find_first_of(":[") != std::string::npos;
}

std::optional<Description> describe(const std::string& name) {
  if (!is_definition(name) || !is_installed()) return std::nullopt;
  const Context context;
  const Api& api = context.api;
  Owned system = context.system(name);
  const auto is = [&](int type) { return system && api.get_type(system.get()) == type; };
  Owned with_shift = context.own(nullptr);
  while (is(bound) || is(compound)) {
    if (is(bound)) {
      with_shift = std::exchange(system, context.own(api.get_source_crs(context.get(), system.get())));
    } else {
      system = context.own(api.get_sub_crs(context.get(), system.get(), 0));
    }
  }
  if (!is(projected) && !is(geographic_2d) && !is(geographic_3d)) return std::nullopt;
  Description description;
  const Owned axes = context.own(api.get_coordinate_system(context.get(), system.get()));
  if (!axes || api.get_axis_info(context.get(), axes.get(), 0, nullptr, nullptr, nullptr, &description.unit, nullptr,
                                 nullptr, nullptr) == 0)
    return std::nullopt;
  if (!is(projected)) return Description{description.unit * 180 / std::numbers::pi};
  Owned base = context.own(api.get_geodetic_crs(context.get(), system.get()));
  if (base && with_shift) {
    const Owned hub = context.own(api.get_target_crs(context.get(), with_shift.get()));
    const Owned shift = context.own(api.get_operation(context.get(), with_shift.get()));
    base = context.own(api.create_bound_crs(context.get(), base.get(), hub.get(), shift.get()));
  }
  const std::array<const char*, 2> on_one_line{"MULTILINE=NO", nullptr};
  const char* const text = base ? api.as_wkt(context.get(), base.get(), wkt2_2019, on_one_line.data()) : nullptr;
  if (text == nullptr) return std::nullopt;
  description.base = text;
  return description;
}

struct Transformation::State {
  Context context;
  std::vector<Owned> steps;
  std::mutex mutex;
};

std::shared_ptr<const Transformation> Transformation::between(const std::string& from, const std::string& to) {
  if (!is_installed()) return nullptr;
  const auto state = std::make_shared<State>();
  const Context& context = state->context;
  const Owned source = context.system(from);
  const Owned target = context.system(to);
  if (!source || !target) return nullptr;
  std::vector<Owned>& steps = state->steps;
  // For a system that states its own shift to WGS 84, PROJ may find only a way that ignores the other's datum.
  const bool is_bound = context.api.get_type(source.get()) == bound || context.api.get_type(target.get()) == bound;
  if (is_bound && !context.operation(source, target, "ALLOW_BALLPARK=NO")) {
    const Owned hub = context.system("EPSG:4326");
    steps.push_back(context.operation(source, hub));
    steps.push_back(context.operation(hub, target));
  } else {
    steps.push_back(context.operation(source, target));
  }
  return std::ranges::count(steps, nullptr, &Owned::get) == 0 ? std::make_shared<const Transformation>(state) : nullptr;
}

Point Transformation::apply(Point point, int direction) const {
  const std::lock_guard lock(state_->mutex);
  const std::vector<Owned>& steps = state_->steps;
  for (std::size_t i = 0; i < steps.size(); ++i) {
    void* const step = steps[direction > 0 ? i : steps.size() - 1 - i].get();
    const auto to = state_->context.api.trans(step, direction, {point.x, point.y, 0, infinity});
    point = {to[0], to[1]};
  }
  return point;
}

}  // namespace wsmt::proj

#include "python/pickling.hpp"

#include "wsmt/earth/chart.hpp"

namespace wsmt::python {
namespace pickling {

namespace py = pybind11;

/// Calls `visit(key, member)` for each member of a struct.
template <class Struct, class Visit>
void for_members(Struct& s, Visit visit) {
  using Type = std::remove_const_t<Struct>;
  const auto all = [&](std::string_view keys, auto&... members) {
    const std::vector<std::string_view> words = words_of(keys);
    auto key = words.begin();
    (visit(std::string(*key++).c_str(), members), ...);
  };
  if constexpr (std::is_same_v<Type, Solution>) {
    all("result start stages baselines counts stopped_early optimal lower_bound runs warnings advice junction skipped "
        "backdrop method engine evolver_part labels geodesic check",
        s.result, s.start, s.stages, s.baselines, s.counts, s.stopped_early, s.optimal, s.lower_bound, s.runs,
        s.warnings, s.advice, s.junction, s.skipped, s.backdrop, s.method, s.engine, s.evolver_part, s.labels,
        s.geodesic, s.check);
  } else if constexpr (std::is_same_v<Type, PricedTree>) {
    all("points terminal_weights edges weights factors lengths totals figures vertex_columns edge_columns bends held "
        "network taps heights course source",
        s.tree.points, s.tree.weights, s.tree.edges, s.weights, s.factors, s.lengths, s.totals, s.figures,
        s.vertex_columns, s.edge_columns, s.bends, s.held, s.network, s.taps, s.heights, s.course, s.source);
  } else if constexpr (std::is_same_v<Type, Labels>) {
    all("ids names next_id chart given has_coordinates", s.ids, s.names, s.next_id, s.chart, s.given,
        s.has_coordinates);
  } else if constexpr (std::is_same_v<Type, Network>) {
    all("dimension vertices strings", s.dimension, s.vertices, s.strings);
  } else if constexpr (std::is_same_v<Type, Network::Vertex>) {
    all("x y z fixed weight", s.at[0], s.at[1], s.at[2], s.fixed, s.weight);
  } else if constexpr (std::is_same_v<Type, Network::String>) {
    all("from to tension", s.ends.a, s.ends.b, s.tension);
  } else if constexpr (std::is_same_v<Type, Totals>) {
    all("length weighted_length", s.length, s.weighted_length);
  } else if constexpr (std::is_same_v<Type, Figure>) {
    all("name title value is_cost is_in_legend", s.name, s.title, s.value, s.is_cost, s.is_in_legend);
  } else if constexpr (std::is_same_v<Type, Column>) {
    all("name plural values is_in_tables mark is_width is_whole", s.name, s.plural, s.values, s.is_in_tables, s.mark,
        s.is_width, s.is_whole);
  } else if constexpr (std::is_same_v<Type, Verdict>) {
    all("status reason evolver", s.status, s.reason, s.evolver);
  } else if constexpr (std::is_same_v<Type, Backdrop>) {
    all("name areas legend image", s.name, s.areas, s.legend, s.image);
  } else if constexpr (std::is_same_v<Type, Backdrop::Image>) {
    all("left bottom right top width pixels", s.box.low.x, s.box.low.y, s.box.high.x, s.box.high.y, s.width, s.pixels);
  } else if constexpr (std::is_same_v<Type, Backdrop::Area>) {
    all("look rings", s.look, s.rings);
  } else if constexpr (std::is_same_v<Type, Backdrop::Look>) {
    all("caption colour is_hatched is_dashed line_width", s.caption, s.colour, s.is_hatched, s.is_dashed, s.line_width);
  } else if constexpr (std::is_same_v<Type, Solution::Step>) {
    all("title priced", s.title, s.priced);
  } else if constexpr (std::is_same_v<Type, Solution::Baseline>) {
    all("name totals", s.name, s.totals);
  } else if constexpr (std::is_same_v<Type, Solution::Count>) {
    all("singular plural value", s.singular, s.plural, s.value);
  } else if constexpr (std::is_same_v<Type, Solution::Runs>) {
    all("count at_best spread", s.count, s.at_best, s.spread);
  } else {
    static_assert(std::is_same_v<Type, Solution::Skipped>);
    all("id name x y", s.id, s.name, s.at.x, s.at.y);
  }
}

template <class Type, template <class...> class Template>
constexpr bool is_a = false;
template <class... Arguments, template <class...> class Template>
constexpr bool is_a<Template<Arguments...>, Template> = true;

/// These go as their bytes.
template <class List>
constexpr bool is_packed = std::is_same_v<List, std::string> || std::is_same_v<List, std::vector<double>> ||
                           std::is_same_v<List, std::vector<Point>> || std::is_same_v<List, std::vector<Edge>> ||
                           std::is_same_v<List, std::vector<std::int64_t>>;

template <class Type>
py::object packed(const Type& value) {
  if constexpr (is_packed<Type>) {
    return py::bytes(reinterpret_cast<const char*>(value.data()), value.size() * sizeof(value[0]));
  } else if constexpr (std::is_arithmetic_v<Type>) {
    return py::cast(value);
  } else if constexpr (std::is_enum_v<Type>) {
    return py::cast(static_cast<int>(value));
  } else if constexpr (std::is_same_v<Type, Message>) {
    return packed(value.spelled());
  } else if constexpr (is_a<Type, std::optional> || is_a<Type, std::shared_ptr>) {
    return value ? packed(*value) : py::none();
  } else if constexpr (is_a<Type, std::vector>) {
    py::list list;
    for (const typename Type::value_type& item : value) list.append(packed(item));
    return list;
  } else if constexpr (std::is_same_v<Type, Chart>) {
    return py::make_tuple(packed(value.crs.name), packed(value.crs.kind),
                          packed(value.projection ? std::vector{value.projection->centre()} : std::vector<Point>()));
  } else {
    py::dict members;
    for_members(value, [&](const char* key, const auto& member) { members[key] = packed(member); });
    return members;
  }
}

template <class Type>
Type unpacked(const py::handle& state);

std::shared_ptr<const Chart> chart_from(const py::tuple& state) {
  Chart chart{examined(crs_named(unpacked<std::string>(state[0])))};
  chart.crs.kind = unpacked<Crs::Kind>(state[1]);
  if (chart.crs.kind == Crs::Kind::other_map && !chart.crs.base)
    throw std::invalid_argument(fmt::format("this result needs {}", proj::missing));
  for (const Point centre : unpacked<std::vector<Point>>(state[2])) chart.projection.emplace(centre);
  return std::make_shared<const Chart>(std::move(chart));
}

template <class Type>
Type unpacked(const py::handle& state) {
  Type value{};
  if constexpr (is_packed<Type>) {
    const auto bytes = state.cast<std::string_view>();
    value.resize(bytes.size() / sizeof(value[0]));
    std::copy_n(bytes.data(), value.size() * sizeof(value[0]), reinterpret_cast<char*>(value.data()));
  } else if constexpr (std::is_arithmetic_v<Type>) {
    value = state.cast<Type>();
  } else if constexpr (std::is_enum_v<Type>) {
    value = static_cast<Type>(state.cast<int>());
  } else if constexpr (std::is_same_v<Type, Message>) {
    value = unpacked<std::string>(state);
  } else if constexpr (is_a<Type, std::optional>) {
    if (!state.is_none()) value = unpacked<typename Type::value_type>(state);
  } else if constexpr (is_a<Type, std::shared_ptr>) {
    if (!state.is_none()) value = chart_from(state.cast<py::tuple>());
  } else if constexpr (is_a<Type, std::vector>) {
    for (const py::handle item : state) value.push_back(unpacked<typename Type::value_type>(item));
  } else {
    for_members(value, [&]<class Member>(const char* key, Member& member) {
      if (state.contains(key)) member = unpacked<Member>(state[key]);
    });
  }
  return value;
}

}  // namespace pickling

pybind11::object state_of(const Solution& solution) { return pickling::packed(solution); }

Solution solution_from(const pybind11::handle& state) {
  auto solution = pickling::unpacked<Solution>(state);
  const auto& evolver = solution.check.evolver;
  if (!solution.result.is_consistent() || !solution.start.is_consistent() || (evolver && !evolver->is_consistent()) ||
      !std::ranges::all_of(solution.stages, &PricedTree::is_consistent, &Solution::Step::priced))
    throw std::invalid_argument("the pickled result is damaged");
  return solution;
}

}  // namespace wsmt::python

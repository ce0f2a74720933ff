// Keeping the structured bindings of a released struct, such as `auto [ids, names, next_id] = labels`, as it gains
// members.
#pragma once

#include <tuple>
#include <utility>

namespace wsmt {

/// For a struct that has grown: a tuple of pointers to the members with which it was first released.
template <class Struct>
inline constexpr bool first_members = false;

template <class Struct>
concept HasGrown = requires {
  std::get<0>(first_members<Struct>);
};

template <std::size_t Member, class Whole>
requires HasGrown<std::remove_cvref_t<Whole>>
auto&& get(Whole&& whole) {
  return std::forward<Whole>(whole).*std::get<Member>(first_members<std::remove_cvref_t<Whole>>);
}

}  // namespace wsmt

template <wsmt::HasGrown Struct>
struct std::tuple_size<Struct> : std::tuple_size<decltype(wsmt::first_members<Struct>)> {};

template <std::size_t Member, wsmt::HasGrown Struct>
struct std::tuple_element<Member, Struct>
    : std::remove_reference<decltype(wsmt::get<Member>(std::declval<Struct&>()))> {};

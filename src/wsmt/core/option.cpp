#include "wsmt/core/option.hpp"

#include <algorithm>
#include <cassert>
#include <charconv>
#include <map>

#include "wsmt/geometry/point.hpp"
#include "wsmt/support/strings.hpp"

namespace wsmt {
namespace {

std::optional<std::uint64_t> parse_whole(std::string_view text) {
  if (text.starts_with('+')) text.remove_prefix(1);
  std::uint64_t value = 0;
  const auto [stop, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  return error == std::errc() && stop == text.data() + text.size() ? std::optional(value) : std::nullopt;
}

void require_suitable(const Option& option, std::string_view value) {
  if (option.type == Option::Type::whole || option.type == Option::Type::real) {
    const double number = parse_number(value).value_or(std::nan(""));
    const bool is_in_range = number >= option.range.low && number <= option.range.high;
    if (!is_in_range || (option.type == Option::Type::whole && !parse_whole(value)))
      throw std::invalid_argument(fmt::format("{} is not {}", cited(value), option.range.words));
  }
  if (option.type == Option::Type::choice && !is_one_of(value, option.choices))
    throw std::invalid_argument(
        fmt::format("{} is none of {}", cited(value), in_words(words_of(option.choices), "and")));
  if (option.check != nullptr) option.check(value);
}

/// Each choice, with what it means.
std::vector<std::string> explained_choices(const Option& option, std::string_view layout) {
  std::vector<std::string> items;
  std::string_view rest = option.meanings;
  for (const std::string_view choice : words_of(option.choices)) {
    const std::string_view meaning = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(std::min(meaning.size() + 1, rest.size()));
    items.push_back(fmt::format(fmt::runtime(layout), choice, meaning) +
                    (choice == option.default_value ? " (default)" : ""));
  }
  return items;
}

}  // namespace

std::string short_help(const Option& option) {
  if (!option.meanings.empty()) return joined(explained_choices(option, "{:7} {}"), "\n");
  if (!option.choices.empty())
    return fmt::format("{}: {}", option.help, in_words(explained_choices(option, "{0}"), "or"));
  return option.default_value.empty() ? std::string(option.help)
                                      : fmt::format("{} (default {})", option.help, option.default_value);
}

std::string full_help(const Option& option) {
  const std::string first = option.meanings.empty() ? short_help(option)
                                                    : fmt::format("{}: {}", option.help,
                                                                  joined(explained_choices(option, "{} for {}"), "; "));
  return fmt::format("{}.{}{}", first, option.details.empty() ? "" : " ", option.details);
}

void require_filled(std::string_view value) {
  if (value.empty()) throw std::invalid_argument("it is empty");
}

void Settings::set(const Option& option, std::string value) {
  try {
    if (option.type == Option::Type::flag && !value.empty()) throw std::invalid_argument("it takes no value");
    if (has(option) && !option.is_repeatable && !option.is_per_layer) throw std::invalid_argument("it is given twice");
    require_suitable(option, value);
  } catch (const std::invalid_argument& error) {
    throw OptionError(phrase("{}: {}", option, error.what()));
  }
  if (option.type == Option::Type::flag || option.is_repeatable || !value.empty())
    set_unchecked(option, std::move(value));
}

void Settings::set_unchecked(const Option& option, std::string value) {
  entries_.push_back({std::string(option.name), std::move(value)});
}

void Settings::set_content(const Option& option, std::string name, std::string content) {
  assert(option.is_layer() || option.type == Option::Type::classes);
  entries_.push_back({std::string(option.name), std::move(name), std::make_shared<std::string>(std::move(content))});
}

void Settings::require_consistent(std::span<const Option> options) const {
  for (const Option& option : options) {
    if (!has(option)) continue;
    const std::vector<std::string_view> needed = words_of(option.needs);
    if (!needed.empty() && std::ranges::all_of(needed, [&](std::string_view name) { return find(name) == nullptr; })) {
      Message refusal = phrase("{} requires {}", option, option_named(options, needed[0]));
      for (const std::string_view name : std::span(needed).subspan(1))
        refusal += phrase(" or {}", option_named(options, name));
      throw OptionError(refusal);
    }
    if (option.is_layer()) static_cast<void>(of_layers(option, options));
    if (find(option.excludes) != nullptr)
      throw OptionError(phrase("{} excludes {}", option, option_named(options, option.excludes)));
  }
}

const Settings::Entry* Settings::find(std::string_view name) const {
  const auto found = std::ranges::find(entries_, name, &Entry::name);
  return found == entries_.end() ? nullptr : &*found;
}

std::string Settings::text(const Option& option) const {
  const Entry* const entry = find(option.name);
  return entry != nullptr ? entry->value : std::string(option.default_value);
}

std::uint64_t Settings::whole(const Option& option) const {
  assert(option.type == Option::Type::whole);
  return parse_whole(text(option)).value_or(0);
}

double Settings::real(const Option& option) const {
  assert(option.type == Option::Type::real);
  return parse_number(text(option)).value_or(infinity);
}

std::size_t Settings::choice(const Option& option) const {
  const std::vector<std::string_view> choices = words_of(option.choices);
  const auto found = std::ranges::find(choices, text(option));
  assert(found != choices.end());
  return static_cast<std::size_t>(found - choices.begin());
}

std::vector<std::string> Settings::all(const Option& option) const {
  std::vector<std::string> values;
  for (const Entry& entry : entries_) {
    if (entry.name == option.name) values.push_back(entry.value);
  }
  return values;
}

const Settings::Entry* Settings::owner_of(const Entry& entry, std::string_view names) const {
  const auto is_layer = [&](const Entry& other) { return is_one_of(other.name, names); };
  const Entry* owner = nullptr;
  for (const Entry* other = &entry; other != entries_.data() && owner == nullptr;) {
    if (is_layer(*--other)) owner = other;
  }
  if (owner != nullptr || std::ranges::count_if(entries_, is_layer) != 1) return owner;
  return &*std::ranges::find_if(entries_, is_layer);
}

std::vector<Settings> Settings::of_layers(const Option& layer, std::span<const Option> options) const {
  std::map<const Entry*, Settings> owned;
  for (const Entry& entry : entries_) {
    if (entry.name == layer.name) owned[&entry].entries_.push_back(entry);
  }
  for (const Entry& entry : entries_) {
    const auto option = std::ranges::find(options, entry.name, &Option::name);
    if (owned.empty() || option == options.end() || !option->is_per_layer || !is_one_of(layer.name, option->needs))
      continue;
    const Entry* const owner = owner_of(entry, option->needs);
    if (owner == nullptr)
      throw OptionError(phrase("with several layers, put {} after the {} that it is for", *option, layer));
    if (!owned.contains(owner)) continue;
    if (owned[owner].has(*option))
      throw OptionError(phrase("{}: it is given twice for one layer; put each after its own {}", *option, layer));
    owned[owner].entries_.push_back(entry);
  }
  std::vector<Settings> layers;
  layers.reserve(owned.size());
  for (auto& [owner, own] : owned) layers.push_back(std::move(own));
  return layers;
}

std::shared_ptr<const std::string> Settings::content(const Option& option) const {
  const Entry* const entry = find(option.name);
  return entry != nullptr ? entry->content : nullptr;
}

const Option& option_named(std::span<const Option> options, std::string_view name) {
  const auto found = std::ranges::find(options, name, &Option::name);
  if (found == options.end()) throw OptionError(phrase("there is no option {}", cited(name)));
  return *found;
}

}  // namespace wsmt

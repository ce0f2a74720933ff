#include "support/inputs.hpp"
#include "wsmt/core/priced_tree.hpp"
#include "wsmt/formats/read_options.hpp"
#include "wsmt/job/options.hpp"

namespace wsmt::test {
namespace {

class Shouting final : public Spelling {
 public:
  using Spelling::of;
  [[nodiscard]] std::string of(const OptionMention& option) const override { return option.name + "!"; }
};

}  // namespace

TEST_CASE("a message keeps its options as data, apart from text that looks like them", "[core]") {
  const InputError error({"a.csv", 3, 2, "Pond"},
                         phrase("{} is odd; give {}", "--seed {}", option::columns.with("x=it's")));
  CHECK(std::string(error.what()) == R"(a.csv:3: feature 2 ('Pond'): --seed {} is odd; give --columns 'x=it'\''s')");
  CHECK(message_of(error).spelled(Shouting()) == "a.csv:3: feature 2 ('Pond'): --seed {} is odd; give columns!");
}

TEST_CASE("settings check their values, and give the defaults", "[core]") {
  Settings settings;
  CHECK(search_options(settings).effort == SearchOptions().effort);
  CHECK(search_options(settings).seed == SearchOptions().seed);
  CHECK(settings.real(option::time_limit) == infinity);
  for (const char* seed : {"", "-1", "1.5", "1e3", "0x10", "18446744073709551616"})
    CHECK_THROWS_WITH(settings.set(option::seed, seed), contains("--seed: '") && contains("is not a whole number"));
  CHECK_THROWS_WITH(settings.set(option::effort, "fast normal"), contains("is none of fast, normal, high and endless"));
  CHECK_THROWS_AS(settings.set(option::tolerance, "nan"), OptionError);
  CHECK_THROWS_WITH(settings.set(option::check, "false"), contains("takes no value"));
  settings.set(option::seed, "18446744073709551615");
  settings.set(option::effort, "high");
  CHECK(search_options(settings).seed == std::numeric_limits<std::uint64_t>::max());
  CHECK(search_options(settings).effort == Effort::high);
  CHECK_THROWS_WITH(settings.set(option::seed, "2"), contains("twice"));
}

TEST_CASE("every option has its help, a sound default, and partners that exist", "[core]") {
  for (const Option& option : run_options()) {
    CAPTURE(option.name);
    CHECK_FALSE(option.help.empty());
    CHECK(option.value.empty() == (option.type == Option::Type::flag));
    CHECK_THAT(full_help(option), !contains("--"));
    if (!option.default_value.empty()) CHECK_NOTHROW(Settings().set(option, std::string(option.default_value)));
    for (const std::string_view others : {option.needs, option.excludes, option.layer_option}) {
      for (const std::string_view other : words_of(others)) CHECK_NOTHROW(option_named(run_options(), other));
    }
  }
}

TEST_CASE("an edge costs its factor, times its mean weight, times its length", "[core]") {
  PricedTree priced = priced_in_plane({{{0, 0}, {3, 4}, {3, 0}}, {1, 3, 5}, {{0, 1}, {1, 2}}}, {2, 1});
  CHECK(priced.cost(0) == 20);
  CHECK(priced.totals.weighted_length == 36);
  priced.lengths = {1, 1};
  CHECK(priced.sum().weighted_length == 8);
  CHECK(priced.is_consistent());
  priced.edge_columns.push_back({"short", "shorts", {1}});
  CHECK_FALSE(priced.is_consistent());
}

}  // namespace wsmt::test

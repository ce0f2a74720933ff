#include "wsmt/job/options.hpp"

#include <cassert>

#include "wsmt/formats/read_options.hpp"
#include "wsmt/models/models.hpp"

namespace wsmt {
namespace {

struct Methods {
  Methods() {
    for (const ModelType& model : models()) {
      for (const Solver& solver : model.solvers) {
        if (is_one_of(solver.method, names)) continue;
        assert(!solver.purpose.empty());
        names += fmt::format("{} ", solver.method);
        purposes += solver.purpose + '\n';
      }
    }
  }

  std::string names;
  std::string purposes;
};

std::vector<Option> gathered_options() {
  static const Methods methods;
  std::vector<Option> all{option::method};
  all[0].choices = methods.names;
  all[0].meanings = methods.purposes;
  all[0].default_value = models()[0].solvers[0].method;
  const auto add = [&](std::span<const Option> more) {
    for (const Option& option : more) {
      if (std::ranges::count(all, option.name, &Option::name) == 0) all.push_back(option);  // models may share one
    }
  };
  add(option::of_solvers);
  for (const ModelType& model : models()) add(model.options);
  add(option::of_evolver);
  add(option::of_reading);
  return all;
}

}  // namespace

const std::vector<Option>& run_options() {
  static const std::vector<Option> all = gathered_options();
  return all;
}

}  // namespace wsmt

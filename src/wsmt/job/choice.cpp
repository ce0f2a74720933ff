#include "wsmt/job/choice.hpp"

#include "wsmt/core/dimension.hpp"
#include "wsmt/core/flow_options.hpp"
#include "wsmt/job/options.hpp"
#include "wsmt/models/models.hpp"
#include "wsmt/support/strings.hpp"

namespace wsmt {
namespace {

using Models = std::vector<const ModelType*>;

bool takes(std::span<const Option> options, std::string_view name) {
  return std::ranges::count(options, name, &Option::name) > 0;
}

bool chooses(const Option& own, const ModelType& model) {
  return own.needs.empty() || own.name == model.options[0].name;
}

/// The option that has chosen the model, or null.
const Option* chooser_of(const ModelType& model, const Settings& settings) {
  const auto found =
      std::ranges::find_if(model.options, [&](const Option& own) { return chooses(own, model) && settings.has(own); });
  return found == model.options.end() ? nullptr : &*found;
}

/// Those that take all the models' options which are given, and need no other.
Models models_for(const Settings& settings) {
  std::vector<Option> given;
  const auto is_new = [&](const Option& own) { return settings.has(own) && !takes(given, own.name); };
  for (const ModelType& model : models()) std::ranges::copy_if(model.options, std::back_inserter(given), is_new);
  const Dimensions unfit = is_in_space(settings) ? Dimensions::two : Dimensions::three;
  Models fitting;
  bool fits_other_dimension = false;
  for (const ModelType& model : models()) {
    const auto is_foreign = [&](const Option& option) { return !takes(model.options, option.name); };
    if (!model.options.empty() && chooser_of(model, settings) == nullptr) continue;
    if (!std::ranges::all_of(words_of(model.needs), [&](std::string_view name) { return takes(given, name); }))
      continue;
    if (std::ranges::any_of(given, is_foreign)) continue;
    if (model.dimensions != unfit) fitting.push_back(&model);
    fits_other_dimension = fits_other_dimension || model.dimensions == unfit;
  }
  if (!fitting.empty()) return fitting;
  if (fits_other_dimension && !is_in_space(settings)) throw OptionError(phrase("{} requires {}", given[0], in_space()));
  if (fits_other_dimension)
    throw OptionError(phrase("{} takes points of the plane; leave it out, or {}", given[0], in_space()));
  // One that only serves another is no remedy.
  std::erase_if(given, [](const Option& option) {
    return std::ranges::none_of(
        models(), [&](const ModelType& model) { return takes(model.options, option.name) && chooses(option, model); });
  });
  Message names = given[0];
  for (const Option& option : std::span(given).subspan(1)) names += phrase(", {}", option);
  throw OptionError(phrase("no model takes these options together: {}; leave one out", names));
}

template <class Test>
std::vector<std::string> methods_of(const Models& among, Test test) {
  std::vector<std::string> methods;
  for (const ModelType* model : among) {
    for (const Solver& solver : model->solvers) {
      if (test(solver) && std::ranges::count(methods, solver.method) == 0) methods.emplace_back(solver.method);
    }
  }
  std::ranges::sort(methods);
  return methods;
}

Message any_method(std::vector<std::string> methods) {
  return OptionMention{std::string(option::method.name), std::move(methods)};
}

SolverChoice solver_among(const Models& fitting, const Settings& settings) {
  const ModelType& first = *fitting[0];
  if (!settings.has(option::method)) return {&first, first.solvers.data(), chooser_of(first, settings)};
  const std::string method = settings.text(option::method);
  for (const ModelType* model : fitting) {
    if (const Solver* solver = model->solver(method)) return {model, solver, chooser_of(*model, settings)};
  }
  if (const Option* const chooser = chooser_of(first, settings); chooser != nullptr || first.takes_graphs) {
    throw OptionError(phrase("the method {} cannot {}; use {}{}", method, first.task,
                             any_method(methods_of(fitting, [](const Solver&) { return true; })),
                             first.takes_graphs ? Message() : phrase(", or leave {} out", *chooser)));
  }
  const auto owner =
      std::ranges::find_if(models(), [&](const ModelType& model) { return model.solver(method) != nullptr; });
  throw OptionError(owner == models().end() ? phrase("there is no method {}", method)
                                            : phrase("the method {} requires {}", method, owner->options.at(0)));
}

void require_evolver_able(const SolverChoice& choice, const Models& fitting, const Settings& settings) {
  const EvolverPart part = choice.solver->evolver_part;
  if (settings.text(option::engine) == "evolver" && !runs_in_evolver(part)) {
    const auto able = methods_of(fitting, [](const Solver& solver) { return runs_in_evolver(solver.evolver_part); });
    if (!able.empty()) throw OptionError(phrase("Evolver runs the methods {} only", in_words(able, "and")));
    throw OptionError(phrase(
        "Evolver cannot {}; leave {} out{}", choice.model->task, option::engine,
        part == EvolverPart::none ? Message() : phrase(", and give {} to have it confirm the tree", option::check)));
  }
  if (settings.has(option::script) && part != EvolverPart::film)
    throw OptionError(phrase("{} applies to the method film only", option::script));
  if (settings.has(option::check) && part == EvolverPart::none)
    throw OptionError(phrase("Evolver cannot confirm a tree of this model; leave {} out", option::check));
}

/// What the user asked for, as the subject of a refusal.
Message subject_of(const SolverChoice& choice) {
  if (choice.chooser != nullptr && choice.solver->method == "exact")
    return phrase("the method exact with {}", *choice.chooser);
  if (choice.chooser != nullptr) return *choice.chooser;
  return phrase("the method {}{}", choice.solver->method,
                choice.model->dimensions == Dimensions::three ? " in space" : "");
}

/// Nothing unless the model's search takes more than the chosen method.
std::optional<Message> use_search(const SolverChoice& choice) {
  const Solver* const search = choice.model->solver("search");
  if (search == nullptr || search->most_terminals <= choice.solver->most_terminals) return std::nullopt;
  return phrase("use {}", option::method.with("search"));
}

/// Empty unless the model has a like with flows.
Message or_as_demands(const SolverChoice& choice) {
  const bool can = choice.chooser != nullptr && std::ranges::any_of(models(), [&](const ModelType& model) {
                     return takes(model.options, option::source.name) && takes(model.options, choice.chooser->name);
                   });
  return can ? phrase("; if they are demands, give {}", with_flows()) : Message();
}

/// Terminals at one spot count once, with the least weight.
void require_few_if_weighted(const Instance& given, const SolverChoice& choice) {
  Instance input{given.files, given.format, given.network, given.has_edges, false, given.labels, given.vertex_places};
  const Tree sites = bare_tree(distinct_terminals(input));
  if (sites.terminals() <= choice.solver->most_weighted_terminals || has_equal_weights(sites)) return;
  const Solver* const search = choice.model->solver("search");
  const bool search_can = search != nullptr && search->most_weighted_terminals >= sites.terminals();
  input.fail({}, phrase("the method {} takes at most {} terminals of unequal weights, and there are {}{}",
                        choice.solver->method, choice.solver->most_weighted_terminals, sites.terminals(),
                        search_can ? phrase("; use {}", option::method.with("search")) : Message()));
}

}  // namespace

SolverChoice choose_solver(const Settings& settings) {
  settings.require_consistent(run_options());
  const Models fitting = models_for(settings);
  const SolverChoice choice = solver_among(fitting, settings);
  require_evolver_able(choice, fitting, settings);
  return choice;
}

SolverChoice choose_solver_for_graph(const Settings& settings) {
  const ModelType& model = *std::ranges::find_if(models(), &ModelType::takes_graphs);
  for (const ModelType& other : models()) {
    if (const Option* const chooser = chooser_of(other, settings); chooser != nullptr && &other != &model)
      throw OptionError(phrase("the input is a graph, whose edges bring their own weights; leave {} out", *chooser));
  }
  if (is_in_space(settings))
    throw OptionError(
        phrase("the input is a graph, whose edges bring their own weights; leave {} out", option::dimension));
  const SolverChoice choice = solver_among({&model}, settings);
  require_evolver_able(choice, {&model}, settings);
  return choice;
}

void require_supported(const Instance& input, const SolverChoice& choice) {
  const Solver& solver = *choice.solver;
  if (solver.most_terminals == no_index && solver.most_weighted_terminals == no_index) return;
  const auto& vertices = input.network.vertices;
  const auto first = std::ranges::find_if(vertices, &Network::Vertex::fixed);
  const std::optional<Message> instead = use_search(choice);
  Index terminals = 0;
  bool is_weighted = false;
  for (Index v = 0; v < vertices.size(); ++v) {
    if (!vertices[v].fixed || std::ranges::binary_search(input.border_vertices, v)) continue;
    if (++terminals > solver.most_terminals)
      input.fail(input.vertex_places[v], phrase("{} takes at most {} terminals{}", subject_of(choice),
                                                solver.most_terminals, instead ? phrase("; {}", *instead) : Message()));
    is_weighted = is_weighted || vertices[v].weight != first->weight;
    if (!is_weighted || solver.most_weighted_terminals > 0) continue;
    const Message remedy = input.without_weights ? phrase("leave the weights out with {}", *input.without_weights)
                                                 : "give all the same weight";
    input.fail(input.vertex_places[v],
               phrase("{} needs terminals of equal weight, but this has {} and the first {}; {}, or {}{}",
                      subject_of(choice), vertices[v].weight, first->weight, remedy,
                      instead.value_or(phrase("do without {}", subject_of(choice))), or_as_demands(choice)));
  }
  if (is_weighted && solver.most_weighted_terminals < vertices.size()) require_few_if_weighted(input, choice);
}

}  // namespace wsmt

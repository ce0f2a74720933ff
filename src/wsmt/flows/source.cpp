#include "wsmt/flows/source.hpp"

#include "wsmt/core/dimension.hpp"
#include "wsmt/core/flow_options.hpp"
#include "wsmt/geometry/tolerances.hpp"
#include "wsmt/support/strings.hpp"

namespace wsmt::flows {
namespace {

template <class Test>
std::vector<Index> terminals_that(const Instance& input, Test test) {
  std::vector<Index> found;
  for (Index v = 0; v < input.network.vertices.size(); ++v) {
    if (input.network.vertices[v].fixed && test(v)) found.push_back(v);
  }
  return found;
}

[[noreturn]] void refuse_unknown(const Instance& input, const std::string& wanted) {
  const std::vector<Index> all = terminals_that(input, [](Index) { return true; });
  if (all.empty()) input.fail(input.vertex_places[0], "no vertex is fixed, so there are no terminals");
  std::vector<std::string> names;
  for (const Index v : all) {
    const std::string name(input.labels.name(v));
    if (lower_case(trimmed(name)) == lower_case(trimmed(wanted)))
      input.fail(input.vertex_places[v],
                 phrase("no terminal is named {}; for this one, give {}", cited(wanted), option::source.with(name)));
    if (!name.empty()) names.push_back(name);
  }
  const Message first = option::source.with(std::to_string(input.labels.id(all[0])));
  input.fail({}, phrase("no terminal has the name or the id {}; {}, and {} is the first", cited(wanted),
                        names.empty() ? "they have no names" : "they are named " + cited_list(names), first));
}

/// By its name; else by the id in its row; else by its number in the outputs.
Index source_of(Instance& input, const std::string& wanted) {
  const auto key = [&](Index v) { return v < input.keys.size() ? std::string_view(input.keys[v]) : ""; };
  std::vector<Index> found = terminals_that(input, [&](Index v) { return input.labels.name(v) == wanted; });
  if (found.empty()) found = terminals_that(input, [&](Index v) { return key(v) == wanted; });
  if (found.empty()) {
    found = terminals_that(input, [&](Index v) { return std::to_string(input.labels.id(v)) == wanted; });
    if (found.empty()) refuse_unknown(input, wanted);
    const std::string_view own = key(found[0]).empty() ? input.labels.name(found[0]) : key(found[0]);
    if (!input.has_edges && parse_number(own))
      input.warn(
          input.vertex_places[found[0]],
          phrase("no point has the id {}, so the source is point {} in order, whose id is {}", wanted, wanted, own));
  }
  for (const Index other : found) {
    if (input.network.vertices[other].at == input.network.vertices[found[0]].at) continue;
    const SourceLocation first = input.location(input.vertex_places[found[0]]);
    input.fail(input.vertex_places[other], phrase("this terminal is called {}, as is that of {}; rename the source",
                                                  cited(wanted), LineMention{first.file, first.line}));
  }
  return found[0];
}

void require_demands(Instance& input) {
  for (Index v = 0; Network::Vertex & vertex : input.network.vertices) {
    const Place place = input.vertex_places[v];
    const bool is_ignored = v++ == input.source || !vertex.fixed;
    double& demand = vertex.weight;
    demand += 0.0;  // which turns -0 into 0
    if (demand >= 0 && tolerance::in_range(demand)) continue;
    if (is_ignored) {
      demand = 0;
    } else if (std::isnan(demand)) {
      input.fail(place, "the demand is missing; give 0 if there is none");
    } else if (demand < 0) {
      input.fail(place, phrase("the demand is {}, but must be 0 or more; only the terminal of {} supplies", demand,
                               option::source));
    } else {
      input.fail(place, phrase("the demand {} is not 0 or 1e-100 to 1e100", demand));
    }
  }
}

}  // namespace

Start start_from_source(Instance& input, const Request& request, Edges edges) {
  forget_prices(input);
  input.source = source_of(input, request.settings.text(option::source));
  require_demands(input);
  return fed_tree(input, request.solver.method, is_in_space(request.settings), edges);
}

Message account_of_source(const Start& start) {
  double demand = 0;
  for (Index t = 0; t < start.tree.terminals(); ++t) demand += t == start.source ? 0 : start.tree.weights[t];
  const std::string_view name = start.labels.name(start.source);
  return fmt::format("The source has the id {}{}, and feeds a demand of {:.10g}.", start.labels.id(start.source),
                     name.empty() ? "" : " and the name " + cited(name), demand);
}

}  // namespace wsmt::flows

#include "wsmt/earth/chart.hpp"
#include "wsmt/formats/datafile/comments.hpp"
#include "wsmt/formats/text/quoting.hpp"
#include "wsmt/formats/writers/row_writer.hpp"
#include "wsmt/formats/writers/text_formats.hpp"
#include "wsmt/support/file_error.hpp"

namespace wsmt {
namespace {

std::string chart_comments(const Labels& labels) {
  if (!labels.chart) return "";
  std::string text = fmt::format("{}{}\n", datafile_comment::crs, json_string(labels.chart->crs.name));
  if (!labels.chart->projection) return text;
  const Point centre = labels.chart->projection->centre();
  return text +
         fmt::format("{}{} {}\n// Coordinates are metres in the stereographic plane at that longitude and latitude.\n",
                     datafile_comment::centre, centre.x, centre.y);
}

/// Fixed vertices from `terminals` on are marked as held by a border. `weight` names the attribute.
template <class VertexAt, class StringAt>
std::string datafile(int dimension, std::size_t vertices, VertexAt vertex_at, std::size_t edges, StringAt string_at,
                     const Labels& labels, Index terminals, std::string_view weight) {
  // Evolver could not load larger ids, which a JSON result may bring.
  bool ids_fit = true;
  for (Index v = 0; v < vertices; ++v) ids_fit = ids_fit && labels.id(v) <= limit::datafile_id;
  const auto id = [&](Index v) { return ids_fit ? labels.id(v) : std::int64_t{v} + 1; };
  std::string text = fmt::format(
      "// A weighted tree: fixed vertices are terminals, and free ones are Steiner points.\n"
      "{}STRING\nSPACE_DIMENSION {}\n\ndefine vertex attribute {} real\n\nvertices\n",
      chart_comments(labels), dimension, weight);
  append_rows(text, vertices, "", [&](fmt::appender out, Index v) {
    const Network::Vertex vertex = vertex_at(v);
    fmt::format_to(out, FMT_COMPILE("{} {} {}"), id(v), vertex.at[0], vertex.at[1]);
    if (dimension == 3) fmt::format_to(out, " {}", vertex.at[2]);
    fmt::format_to(out, FMT_COMPILE("{} {} {}"), vertex.fixed ? " fixed" : "", weight, vertex.weight);
    if (vertex.fixed && v < labels.given.size())
      fmt::format_to(out, FMT_COMPILE(" {}{} {}"), datafile_comment::at, labels.given[v].x, labels.given[v].y);
    if (vertex.fixed && v >= terminals) fmt::format_to(out, " {}", datafile_comment::border);
    if (!labels.name(v).empty()) fmt::format_to(out, " {}{}", datafile_comment::name, json_string(labels.name(v)));
    *out = '\n';
  });
  text += "\nedges\n";
  append_rows(text, edges, "", [&](fmt::appender out, Index i) {
    const Network::String string = string_at(i);
    fmt::format_to(out, FMT_COMPILE("{} {} {}"), i + 1, id(string.ends.a), id(string.ends.b));
    if (string.tension != 1) fmt::format_to(out, " density {}", string.tension);
    *out = '\n';
  });
  return text;
}

/// The factors are tensions, and what the ground holds is fixed.
std::string datafile(const Tree& tree, const PricedTree& prices, const Labels& labels) {
  const auto vertex_at = [&](Index v) {
    const bool is_fixed = tree.is_terminal(v) || prices.is_fixed(v);
    return Network::Vertex{{tree.points[v].x, tree.points[v].y, 0}, is_fixed, prices.weights[v]};
  };
  const auto string_at = [&](Index i) { return Network::String{tree.edges[i], prices.factor(i)}; };
  return datafile(2, tree.vertices(), vertex_at, tree.edges.size(), string_at, labels, tree.terminals(),
                  prices.word_for_weight());
}

std::string datafile(const Network& network, const Labels& labels, Index terminals,
                     std::string_view weight = "weight") {
  return datafile(
      network.dimension, network.vertices.size(), [&](Index v) { return network.vertices[v]; }, network.strings.size(),
      [&](Index i) { return network.strings[i]; }, labels, terminals, weight);
}

}  // namespace

std::string datafile_of(const Tree& tree, const Labels& labels) {
  return datafile(tree, {{}, vertex_weights(tree)}, labels);
}

std::string datafile_of(const Network& network, const Labels& labels) { return datafile(network, labels, no_index); }

std::string datafile_of(const PricedTree& priced, const Labels& labels) {
  if (priced.is_in_space())
    return fmt::format("{}\n", datafile_comment::in_space) +
           datafile(as_network(priced), labels, priced.tree.terminals(), priced.word_for_weight());
  if (!priced.heights.empty()) return datafile(as_network(priced), labels, priced.tree.terminals());
  return priced.network ? datafile_of(*priced.network, labels) : datafile(priced.tree, priced, labels);
}

}  // namespace wsmt

// An STP instance as a graph. Only the vertices that an edge or a terminal names are kept.
#include <unordered_map>

#include "wsmt/formats/points/stp.hpp"

namespace wsmt {
namespace {

class GraphReader {
 public:
  GraphReader(const Text& text, Instance& input) : text_(text), input_(input) {}

  void add(const StpInstance::Entry& entry) {
    place_ = {0, static_cast<std::uint32_t>(entry.line)};
    if (entry.key == "section") return open(entry.section);
    if (entry.section == "graph") add_to_graph(entry.key, entry.words);
    if (entry.section == "terminals") add_to_terminals(entry.key, entry.words);
    if (entry.section == "coordinates") add_coordinates(entry.key, entry.words);
    if (entry.section.empty()) fail(fmt::format("{} stands outside any section", cited(entry.words[0])));
  }

  void finish(std::size_t last_line) {
    place_.line = static_cast<std::uint32_t>(last_line);
    require_count(promised_edges_, input_.network.strings.size(), "edges");
    require_count(promised_terminals_, listed_terminals_, "terminals");
    auto& vertices = input_.network.vertices;
    if (std::ranges::none_of(vertices, &Network::Vertex::fixed))
      fail("the graph has no terminals; list them in a section Terminals, each as 'T number'");
    std::vector<bool> is_placed(vertices.size());
    for (const auto& [id, at] : points_) {
      if (id >= index_of_.size() || index_of_[id] == no_index) continue;
      vertices[index_of_[id]].at = {at.x, at.y, 0};
      is_placed[index_of_[id]] = true;
    }
    const auto unplaced = std::ranges::find(is_placed, false);
    input_.labels.has_coordinates = unplaced == is_placed.end();
    if (coordinates_line_ == 0 || input_.labels.has_coordinates) return;
    input_.warn(coordinates_line_,
                fmt::format("vertex {} has no line 'DD number x y', so the results have no coordinates",
                            input_.labels.ids[static_cast<std::size_t>(unplaced - is_placed.begin())]));
  }

 private:
  using Words = std::span<const std::string_view>;

  [[noreturn]] void fail(const std::string& cause) const { input_.fail(place_, cause); }

  void open(const std::string& section) {
    if (section == "coordinates") coordinates_line_ = place_.line;
    if (section == "presolve")
      input_.warn(place_, "this section is passed over, so its fixed cost is not in the totals");
    // PACE's tree decomposition is only a hint to solvers.
    if (!is_one_of(section, "graph terminals coordinates comment comments presolve decomposition"))
      fail(
          fmt::format("the section {} is not supported; delete it to solve the plain Steiner problem", cited(section)));
  }

  [[nodiscard]] std::size_t whole_number(std::string_view word, std::size_t least, std::size_t most,
                                         std::string_view what) const {
    const double number = number_at(text_, place_.line, word, what);
    if (!(number >= static_cast<double>(least) && number <= static_cast<double>(most)) || number != std::floor(number))
      fail(fmt::format("{} is {}, but must be a whole number from {} to {}", what, cited(word), least, most));
    return static_cast<std::size_t>(number);
  }
  [[nodiscard]] std::size_t count_in(Words words) const {
    if (words.size() != 2) fail(fmt::format("expected {} and a count", cited(words[0])));
    return whole_number(words[1], 0, limit::elements, "the count");
  }
  [[nodiscard]] std::size_t id_in(std::string_view word) const { return whole_number(word, 1, nodes_, "the vertex"); }

  void require_count(std::optional<std::size_t> promised, std::size_t listed, std::string_view plural) const {
    if (promised.value_or(listed) != listed)
      fail(fmt::format("the instance has {} {}, but lists {}", promised.value_or(0), plural, listed));
  }

  Index vertex_in(std::string_view word) {
    const std::size_t id = id_in(word);
    if (id >= index_of_.size()) index_of_.resize(id + 1, no_index);
    if (index_of_[id] == no_index) {
      index_of_[id] = static_cast<Index>(input_.network.vertices.size());
      input_.add_vertex({}, place_);
      input_.labels.ids.push_back(static_cast<std::int64_t>(id));
    }
    return index_of_[id];
  }

  void add_to_graph(const std::string& key, Words words) {
    if (key == "e" && words.size() == 4) {
      const Edge ends{vertex_in(words[1]), vertex_in(words[2])};
      input_.add_edge({ends, number_at(text_, place_.line, words[3], "the weight")}, place_);
    } else if (key == "nodes") {
      nodes_ = count_in(words);
    } else if (key == "edges") {
      promised_edges_ = count_in(words);
    } else {
      fail(is_one_of(key, "a arcs") ? "directed graphs are not supported; if each arc may be used both ways, write "
                                      "'Edges' for 'Arcs' and 'E' for 'A'"
                                    : "expected 'E number number weight'");
    }
  }

  void add_to_terminals(const std::string& key, Words words) {
    if (key == "terminals") {
      promised_terminals_ = count_in(words);
      return;
    }
    // In an undirected graph a root is a terminal like any other.
    if (!is_one_of(key, "t root") || words.size() != 2) fail("expected 'T number'; prizes are not supported");
    const Index v = vertex_in(words[1]);
    input_.network.vertices[v].fixed = true;
    input_.vertex_places[v] = place_;
    if (key == "t") ++listed_terminals_;
  }

  void add_coordinates(const std::string& key, Words words) {
    if (key.find_first_not_of('d') != std::string::npos || words.size() != key.size() + 2)
      fail("expected 'DD number x y'");
    if (key != "dd") return;
    const Point at{number_at(text_, place_.line, words[2], "x"), number_at(text_, place_.line, words[3], "y")};
    input_.require_coordinates({at.x, at.y, 0}, place_);
    if (!points_.emplace(id_in(words[1]), at).second) fail(fmt::format("node {} has coordinates already", words[1]));
  }

  const Text& text_;
  Instance& input_;
  Place place_;
  std::size_t nodes_ = limit::elements;
  std::optional<std::size_t> promised_edges_;
  std::optional<std::size_t> promised_terminals_;
  std::size_t listed_terminals_ = 0;
  std::size_t coordinates_line_ = 0;
  std::vector<Index> index_of_;
  std::unordered_map<std::size_t, Point> points_;
};

}  // namespace

void read_stp_graph(const Text& text, const StpInstance& instance, Instance& input) {
  input.is_graph = input.has_edges = true;
  GraphReader reader(text, input);
  instance.for_entries(text, [&](const StpInstance::Entry& entry) { reader.add(entry); });
  reader.finish(instance.last_line);
}

}  // namespace wsmt

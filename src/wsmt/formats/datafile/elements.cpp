// The element lists of an Evolver datafile (Evolver manual, "Element lists").
#include <fmt/format.h>

#include "wsmt/formats/datafile/comments.hpp"
#include "wsmt/formats/datafile/declarations.hpp"
#include "wsmt/formats/datafile/keywords.hpp"
#include "wsmt/formats/inert_datafile.hpp"
#include "wsmt/formats/readers.hpp"
#include "wsmt/formats/text/quoting.hpp"

namespace wsmt {
namespace {

/// Indexes by id. While the ids run 1, 2, 3, as they mostly do, it stores nothing.
class IdTable {
 public:
  /// Returns whether the id is new.
  bool add(std::int64_t id) {
    if (find(id) != no_index) return false;
    if (others_.empty() && id == consecutive_ + 1) {
      ++consecutive_;
    } else {
      others_.emplace(id, static_cast<Index>(consecutive_) + static_cast<Index>(others_.size()));
    }
    return true;
  }

  [[nodiscard]] Index find(std::int64_t id) const {
    if (id <= consecutive_) return static_cast<Index>(id - 1);
    const auto found = others_.find(id);
    return found == others_.end() ? no_index : found->second;
  }

 private:
  std::int64_t consecutive_ = 0;
  std::unordered_map<std::int64_t, Index> others_;
};

std::optional<Point> point_in(std::string_view text) {
  text = trimmed(text);
  const std::size_t space = std::min(text.find(' '), text.size());
  const std::optional<double> x = parse_number(text.substr(0, space));
  const std::optional<double> y = parse_number(trimmed(text.substr(space)));
  return x && y ? std::optional(Point{*x, *y}) : std::nullopt;
}

class ElementReader {
 public:
  ElementReader(const Text& text, Instance& input, Transcript* transcript)
      : input_(input),
        lexer_(text, input, transcript),
        declared_(read_declarations(lexer_)),
        global_tension_(declared_.quantities.global_tension()) {
    const auto of_vertices = [&](const char* name) {
      const auto found = declared_.attributes.find(name);
      return found != declared_.attributes.end() && found->second.element == "vertex" && !found->second.is_array
                 ? &found->second
                 : nullptr;
    };
    weight_ = of_vertices("weight");
    const Declarations::Attribute* const demand = transcript == nullptr ? of_vertices("demand") : nullptr;
    if (demand == nullptr) return;
    if (input.has_demands) {
      if (weight_ != nullptr) input.note(0, "its weights are not used, since it has demands");
      std::tie(weight_, weight_word_) = std::pair(demand, "demand");
    } else {
      input.note(0, phrase("its demands are not used; they are with {}", with_flows()));
    }
  }

  /// Stops at the command section, or at the end.
  void read() {
    input_.has_edges = true;
    input_.network.dimension = declared_.dimension;
    input_.is_in_space = input_.is_in_space && declared_.dimension == 3;
    lexer_.take();
    while (at_element()) read_vertex();
    if (lexer_.take_if("edges")) {
      while (at_element()) read_edge();
    }
    if ((lexer_.take_if("faces") || lexer_.take_if("facets")) && at_element()) {
      lexer_.fail("'faces' are not supported: only plain strings are, without surfaces");
    }
    if (lexer_.take_if("bodies") && at_element()) lexer_.fail("'bodies' are not supported: only plain strings are");
    if (lexer_.peek().is("read")) {
      input_.note(lexer_.peek().place, "the command section is skipped");
    } else if (lexer_.peek().kind != Token::Kind::file_end) {
      refuse_word(lexer_, "an element's number, or the next section");
    }
  }

  [[nodiscard]] StatedCrs stated_crs() const {
    StatedCrs stated{StatedCrs::By::result};
    for (const auto& [comment, place] : lexer_.map_comments()) {
      if (place.file == 0) stated.line = place.line;
      if (comment.starts_with(datafile_comment::crs)) {
        stated.crs = crs_named(from_json_string(trimmed(comment.substr(datafile_comment::crs.size()))));
      } else if (stated.centre = point_in(comment.substr(datafile_comment::centre.size())); !stated.centre) {
        input_.fail(place, "the centre of the plane must be a longitude and a latitude");
      }
    }
    return stated;
  }

  /// What was read, with the text that the transcript has of it.
  InertDatafile inert(const Transcript& transcript) {
    return {transcript.finish(lexer_.peek().span.begin), declared_.quantities.differentiated(),
            std::move(input_.network), weight_ != nullptr, largest_id_};
  }

 private:
  bool at_element() {
    lexer_.skip_line_ends();
    return lexer_.peek().kind == Token::Kind::number;
  }

  bool at_attribute() {
    lexer_.skip_separators();
    return !lexer_.peek().ends_line();
  }

  double value(std::string_view what) { return read_expression(lexer_, declared_.parameters, Setting::in_list, what); }

  std::int64_t id(std::string_view what) {
    const Token& token = lexer_.peek();
    if (token.kind != Token::Kind::number || token.value < 1 || token.value >= 1e15 ||
        token.value != std::floor(token.value)) {
      lexer_.fail_expecting(fmt::format("{} (a whole number from 1 to {})", what, limit::datafile_id));
    }
    if (token.value > limit::datafile_id || !std::ranges::all_of(token.text, is_digit))
      lexer_.warn_unloadable(fmt::format("{} as {}", cited(token.text), what));
    const auto number = static_cast<std::int64_t>(lexer_.take().value);
    largest_id_ = std::max(largest_id_, number);
    return number;
  }

  void read_vertex() {
    const Place place = lexer_.peek().place;
    if (!lexer_.peek().starts_line) lexer_.warn_unloadable("anything before a vertex's number on its line");
    const std::int64_t number = id("the vertex's number");
    if (!vertex_ids_.add(number)) input_.fail(place, fmt::format("vertex {} is defined twice", number));
    Network::Vertex vertex{.weight = weight_word_ == "demand" ? 0.0 : 1.0};
    for (int axis = 0; axis < declared_.dimension; ++axis) {
      const bool third = axis == 2;
      vertex.at.at(static_cast<std::size_t>(axis)) =
          value(third ? "a third coordinate, as there is no SPACE_DIMENSION 2" : "a coordinate");
    }
    while (at_attribute()) {
      if (lexer_.take_if("fixed")) {
        vertex.fixed = true;
      } else if (lexer_.peek().is(weight_word_)) {
        vertex.weight = read_weight();
      } else {
        read_other_attribute("vertex");
      }
    }
    if (!vertex.fixed) vertex.weight = 1;  // a Steiner point's weight follows from its component
    input_.labels.ids.push_back(number);
    std::string_view comment = lexer_.comment();
    if (comment.starts_with(datafile_comment::at)) {
      const std::size_t end = std::min(comment.find("//", 2), comment.size());
      input_.labels.given.resize(input_.network.vertices.size(), {infinity, infinity});
      input_.labels.given.push_back(
          point_in(comment.substr(0, end).substr(datafile_comment::at.size())).value_or(Point{infinity, infinity}));
      comment.remove_prefix(end);
    }
    if (comment.starts_with(datafile_comment::border))
      input_.border_vertices.push_back(static_cast<Index>(input_.network.vertices.size()));
    const bool is_named = comment.starts_with(datafile_comment::name);
    input_.add_vertex(vertex, place, is_named ? from_json_string(comment.substr(datafile_comment::name.size())) : "");
  }

  double read_weight() {
    if (weight_ == nullptr)
      lexer_.fail("'weight' is not defined; put 'define vertex attribute weight real' above the vertices");
    lexer_.take();
    const double weight = value("the weight");
    if (weight_->is_integer && (weight != std::floor(weight) || weight >= 0x1p31))
      lexer_.fail(fmt::format("the weight {} is declared to be an integer, of 32 bits", weight));
    return weight;
  }

  Index end_of_edge() {
    lexer_.take_if(",");
    lexer_.skip_separators();
    const Place place = lexer_.peek().place;
    if (lexer_.peek().after_long_comment) lexer_.warn_unloadable("a comment that spans lines inside an edge");
    const std::int64_t number = id("a vertex's number");
    const Index vertex = vertex_ids_.find(number);
    if (vertex == no_index) input_.fail(place, fmt::format("there is no vertex {}", number));
    return vertex;
  }

  void read_edge() {
    const Place place = lexer_.peek().place;
    const bool is_plain = lexer_.peek().starts_line && std::ranges::all_of(lexer_.peek().text, is_digit);
    if (!is_plain && !input_.network.strings.empty())
      lexer_.fail("Evolver passes over an edge unless its number is in plain digits, and the first thing on its line");
    if (!is_plain) lexer_.warn_unloadable("an edge whose number is not in plain digits at the start of its line");
    const std::int64_t number = id("the edge's number");
    if (!edge_ids_.add(number)) input_.fail(place, fmt::format("edge {} is defined twice", number));
    const Edge ends{end_of_edge(), end_of_edge()};
    double density = 1;
    bool fixed = false;
    instances_.clear();
    while (at_attribute()) {
      if (lexer_.take_if("density") || lexer_.take_if("tension")) {
        density = value("the density");
      } else if (lexer_.take_if("fixed")) {
        fixed = true;
      } else {
        read_other_attribute("edge");
      }
    }
    double added = global_tension_;
    for (const Index instance : instances_) added += declared_.quantities.own_tension(instance);
    if (fixed) input_.fixed_edges.push_back(static_cast<Index>(input_.network.strings.size()));
    input_.add_edge({ends, density + added}, place);
  }

  void read_other_attribute(std::string_view element) {
    const std::string word = lexer_.peek().kind == Token::Kind::word ? lower_case(lexer_.peek().text) : "";
    const auto attribute = declared_.attributes.find(word);
    if (const auto* instances = declared_.quantities.instances_of(word)) return read_instances(*instances);
    if (attribute != declared_.attributes.end() && attribute->second.element == element)
      return skip_values(attribute->second);
    const bool is_flag = is_one_of(word, "bare no_refine noncontent no_transform no_hessian_normal hit_partner");
    if (!is_flag && !is_one_of(word, "original color orientation"))
      refuse_word(lexer_, fmt::format("an attribute of the {}", element));
    if (element == "vertex" ? !is_one_of(word, "bare original hit_partner") : word == "no_hessian_normal")
      lexer_.warn_unloadable(fmt::format("{} on a {}", cited(word), element));
    lexer_.take();
    if (is_flag) return;
    if (word == "color" && is_color(lower_case(lexer_.peek().text))) {
      lexer_.take();
    } else if (word == "color") {
      value("a color");
    } else {
      lexer_.skip_separators();
      lexer_.take_if("-");
      if (!std::ranges::all_of(lexer_.peek().text, is_digit)) lexer_.fail_expecting("a whole number");
      lexer_.take();
    }
  }

  void read_instances(const std::vector<Index>& named) {
    lexer_.take();
    for (const Index instance : named) {
      if (std::ranges::find(instances_, instance) == instances_.end()) instances_.push_back(instance);
    }
    if (!lexer_.peek().is("-")) return;
    if (std::ranges::any_of(named, [&](Index i) { return declared_.quantities.own_tension(i) != 0; }))
      lexer_.fail("a length has no orientation, so no '-' may follow its name");
    lexer_.warn_unloadable("every '-' after a quantity");
    lexer_.take();
  }

  void skip_values(const Declarations::Attribute& attribute) {
    lexer_.take();
    if (attribute.is_array && lexer_.peek().is("{")) return skip_array(lexer_, declared_.parameters);
    if (attribute.is_array) lexer_.warn_unloadable("every array without braces");
    for (std::size_t i = 0; i < attribute.values; ++i) value("the attribute's value");
  }

  Instance& input_;
  Lexer lexer_;
  const Declarations declared_;
  const double global_tension_;
  const Declarations::Attribute* weight_ = nullptr;
  /// A result with flows has demands, so that it is a plain network to all else.
  std::string_view weight_word_ = "weight";
  std::vector<Index> instances_;  // that the element being read names
  IdTable vertex_ids_;
  IdTable edge_ids_;
  std::int64_t largest_id_ = 0;
};

}  // namespace

StatedCrs read_datafile(const Text& text, Instance& input) {
  ElementReader reader(text, input, nullptr);
  reader.read();
  return reader.stated_crs();
}

InertDatafile inert_datafile(const Text& text) {
  Instance input;
  input.files.push_back(text.name);
  input.has_demands = true;  // the weights were checked when the text was first read
  Transcript transcript;
  ElementReader reader(text, input, &transcript);
  reader.read();
  for (Network::Vertex& vertex : input.network.vertices)
    vertex.weight = vertex.weight > 0 ? vertex.weight : 1;  // as Evolver reports it
  return reader.inert(transcript);
}

}  // namespace wsmt

// The element lists of an Evolver datafile (Evolver manual, "Element lists").
#include <fmt/core.h>

#include "wsmt/formats/datafile/declarations.hpp"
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

class ElementReader {
 public:
  ElementReader(const Text& text, Input& input, std::string* echo) : input_(input), lexer_(text, input) {
    lexer_.echo = echo;
    declared_ = read_declarations(lexer_);
    for (const auto& [name, quantity] : declared_.quantities) global_tension_ += quantity.global ? quantity.tension : 0;
    const auto weight = declared_.attributes.find("weight");
    if (weight != declared_.attributes.end() && weight->second.element == "vertex") weight_ = &weight->second;
  }

  void read() {
    input_.has_edges = true;
    input_.network.dimension = declared_.dimension;
    lexer_.take();
    while (at_element()) read_vertex();
    if (lexer_.take_if("edges")) {
      while (at_element()) read_edge();
    } else if (lexer_.echo != nullptr) {
      *lexer_.echo += "\nedges\n";
    }
    const Unechoed quiet(lexer_);
    if ((lexer_.take_if("faces") || lexer_.take_if("facets")) && at_element()) {
      lexer_.fail("'faces' are not supported: only plain strings are, without surfaces");
    }
    if (lexer_.take_if("bodies") && at_element()) lexer_.fail("'bodies' are not supported: only plain strings are");
    if (lexer_.peek().is("read")) {
      input_.remark(lexer_.peek().place, "note: the command section is skipped");
    } else if (lexer_.peek().kind != Token::Kind::file_end) {
      refuse_word(lexer_, "an element's number, or the next section");
    }
  }

  [[nodiscard]] std::vector<std::string> length_quantities() const {
    std::vector<std::string> names;
    for (const auto& [name, quantity] : declared_.quantities) {
      if (quantity.tension != 0) names.push_back(name);
    }
    return names;
  }

 private:
  bool at_element() {
    for (lexer_.skip_separators(); lexer_.peek().kind == Token::Kind::line_end; lexer_.skip_separators()) lexer_.take();
    return lexer_.peek().kind == Token::Kind::number;
  }

  bool at_attribute() {
    lexer_.skip_separators();
    return !lexer_.peek().ends_line();
  }

  double value(std::string_view what) { return read_expression(lexer_, declared_.parameters, what); }

  std::int64_t id(std::string_view what) {
    lexer_.skip_separators();
    const Token& token = lexer_.peek();
    if (token.kind != Token::Kind::number || token.value < 1 || token.value > 2147483647 ||
        token.value != std::floor(token.value)) {
      lexer_.fail_expecting(fmt::format("{} (a whole number from 1 to 2147483647)", what));
    }
    return static_cast<std::int64_t>(lexer_.take().value);
  }

  void read_vertex() {
    const Place place = lexer_.peek().place;
    const std::int64_t number = id("the vertex's number");
    if (!vertex_ids_.add(number)) input_.fail(place, fmt::format("vertex {} is defined twice", number));
    Network::Vertex vertex;
    for (int axis = 0; axis < declared_.dimension; ++axis) {
      const bool third = axis == 2;
      vertex.at.at(static_cast<std::size_t>(axis)) =
          value(third ? "a third coordinate, as there is no SPACE_DIMENSION 2" : "a coordinate");
    }
    while (at_attribute()) {
      if (lexer_.take_if("fixed")) {
        vertex.fixed = true;
      } else if (lexer_.peek().is("weight")) {
        vertex.weight = read_weight();
      } else {
        read_other_attribute("vertex");
      }
    }
    if (!vertex.fixed) vertex.weight = 1;  // a Steiner point's weight follows from its component
    input_.labels.ids.push_back(number);
    constexpr std::string_view name_mark = "// name: ";
    const std::string_view comment = lexer_.comment();
    input_.add_vertex(vertex, place,
                      comment.starts_with(name_mark) ? from_json_string(comment.substr(name_mark.size())) : "");
  }

  double read_weight() {
    if (weight_ == nullptr)
      lexer_.fail("'weight' is not defined; put 'define vertex attribute weight real' above the vertices");
    lexer_.take();
    const double weight = value("the weight");
    if (weight_->is_integer && weight != std::floor(weight))
      lexer_.fail(fmt::format("the weight {} is declared to be an integer", weight));
    return weight;
  }

  Index end_of_edge() {
    const Place place = lexer_.peek().place;
    const std::int64_t number = id("a vertex's number");
    const Index vertex = vertex_ids_.find(number);
    if (vertex == no_index) input_.fail(place, fmt::format("there is no vertex {}", number));
    return vertex;
  }

  void read_edge() {
    const Place place = lexer_.peek().place;
    const std::int64_t number = id("the edge's number");
    if (!edge_ids_.add(number)) input_.fail(place, fmt::format("edge {} is defined twice", number));
    const Edge ends{end_of_edge(), end_of_edge()};
    double density = 1;
    double added = global_tension_;
    while (at_attribute()) {
      if (lexer_.take_if("density") || lexer_.take_if("tension")) {
        density = value("the density");
      } else {
        added += read_other_attribute("edge");
      }
    }
    input_.add_edge({ends, density + added}, place);
  }

  /// Returns the tension that the attribute adds. Only one that adds some is echoed, or one the user defined.
  double read_other_attribute(std::string_view element) {
    const std::string word = lexer_.peek().kind == Token::Kind::word ? lower_case(lexer_.peek().text) : "";
    const auto quantity = declared_.quantities.find(word);
    if (quantity != declared_.quantities.end() && quantity->second.tension != 0 && !quantity->second.global &&
        element == "edge") {
      lexer_.take();
      return quantity->second.tension;
    }
    const auto attribute = declared_.attributes.find(word);
    if (attribute != declared_.attributes.end() && attribute->second.element == element) {
      skip_values(attribute->second);
      return 0;
    }
    const Unechoed quiet(lexer_);
    if (quantity != declared_.quantities.end()) {
      lexer_.take();
      lexer_.take_if("-");
    } else if (is_one_of(word, "fixed bare no_refine noncontent no_transform no_hessian_normal hit_partner")) {
      lexer_.take();
    } else if (is_one_of(word, "original color orientation")) {
      lexer_.take();
      if (word == "color" && lexer_.peek().kind == Token::Kind::word &&
          !declared_.parameters.contains(lower_case(lexer_.peek().text))) {
        lexer_.take_name("a color");
      } else {
        value("a value");
      }
    } else {
      refuse_word(lexer_, fmt::format("an attribute of the {}", element));
    }
    return 0;
  }

  void skip_values(const Declarations::Attribute& attribute) {
    if (!attribute.is_array) {
      lexer_.take();
      value("the attribute's value");
      return;
    }
    const Unechoed quiet(lexer_);
    lexer_.take();
    if (lexer_.peek().is("{")) return skip_braces(lexer_);
    for (std::size_t i = 0; i < attribute.values; ++i) value("the attribute's value");
  }

  Input& input_;
  Lexer lexer_;
  Declarations declared_;
  const Declarations::Attribute* weight_ = nullptr;
  double global_tension_ = 0;
  IdTable vertex_ids_;
  IdTable edge_ids_;
};

}  // namespace

void read_datafile(const Text& text, Input& input) { ElementReader(text, input, nullptr).read(); }

InertDatafile inert_datafile(const Text& text) {
  Input input;
  input.files.push_back(text.name);
  InertDatafile inert;
  ElementReader reader(text, input, &inert.text);
  reader.read();
  inert.text += '\n';
  inert.length_quantities = reader.length_quantities();
  return inert;
}

}  // namespace wsmt

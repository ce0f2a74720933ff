#include "wsmt/formats/table/doubts.hpp"

#include <fmt/format.h>

#include "wsmt/formats/table/rows.hpp"

namespace wsmt {
namespace {

void question_counting_x(const Text& text, const Layout& layout, Instance& input) {
  const auto& points = input.network.vertices;
  if (points.size() < 4 || (points[0].at[0] != 0 && points[0].at[0] != 1)) return;
  bool collinear = true;
  bool usual_weights = true;
  bool equal_weights = true;
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (points[i].at[0] != points[0].at[0] + static_cast<double>(i)) return;
    const double on_line = points[0].at[1] + static_cast<double>(i) * (points[1].at[1] - points[0].at[1]);
    collinear = collinear && std::abs(points[i].at[1] - on_line) <= 1e-9 * std::abs(on_line);
    usual_weights = usual_weights && points[i].weight <= 77 && points[i].weight == std::floor(points[i].weight);
    equal_weights = equal_weights && points[i].weight == points[0].weight;
  }
  if (collinear || equal_weights) return;
  const Message with_id = option::columns.with(has(layout.roles, Role::z) ? "id,x,y,z" : "id,x,y");
  if (!usual_weights) {
    refuse(text, layout.line,
           phrase("the first column counts the rows, so the layout is ambiguous; give {} or {}", with_id,
                  option::columns.with(has(layout.roles, Role::z) ? "x,y,z,weight" : "x,y,weight")));
  }
  input.warn(layout.line,
             phrase("the first column counts the rows but is read as x; if it is an id, give {}", with_id));
}

void question_first_row(const Text& text, const Layout& layout, Instance& input) {
  Row row;
  row.split(std::string_view(text.content).substr(layout.offset), layout.separator);
  if ((layout.separator == blanks && !layout.has_tabs) || row.cells.size() != layout.roles.size() ||
      !are_made_up(row.cells, has(layout.roles, Role::z)))
    return;
  const std::string_view by_number = has(layout.roles, Role::z) ? "x=0,y=1,z=2,weight=3" : "x=0,y=1,weight=2";
  input.warn(layout.line, phrase("this row is read as a point, but may be the header that pandas makes up; if it "
                                 "is, give {}, and if not, {}",
                                 option::columns.with(std::string(by_number.substr(
                                     0, has(layout.roles, Role::weight) ? absent : by_number.rfind(',')))),
                                 columns_option(layout.roles)));
}

/// GRASS ends each row with a category, which at first counts the rows.
void drop_categories(const Layout& layout, Instance& input) {
  auto& points = input.network.vertices;
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (points.size() < 2 || points[i].weight != static_cast<double>(i + 1)) return;
  }
  for (Network::Vertex& point : points) point.weight = 1;
  input.warn_of_unused_weights(
      layout.line, phrase("the last number counts the rows, as GRASS writes it, so all weights are 1; if it "
                          "is the weight, give {}",
                          columns_option(layout.roles)));
}

}  // namespace

bool is_survey(const Text& text) {
  return is_one_of(lower_case(std::filesystem::path(text.name).extension().string()), ".xyz .enz .nez .pts .asc");
}

void question_guessed_roles(const Text& text, const Layout& layout, Instance& input) {
  question_first_row(text, layout, input);
  if (!has(layout.roles, Role::weight)) return;
  if (is_survey(text) && !has(layout.roles, Role::z)) {
    input.warn(layout.line,
               phrase("the third number is read as the weight; if it is a height, give {}, and if "
                      "not, {}; {} reads it as z",
                      columns_option(layout.roles, Role::weight), columns_option(layout.roles), in_space()));
  }
  if (layout.separator == '|') drop_categories(layout, input);
  if (!has(layout.roles, Role::name)) question_counting_x(text, layout, input);
}

void question_header(const Layout& layout, const ColumnChoice& choice, Instance& input) {
  if (layout.counts_rows) {
    input.warn(layout.line,
               phrase("the first column counts the rows and has no heading, so it is read as their names{}",
                      layout.roles.size() == 3 ? phrase("; if it is x, give {}", option::columns.with("x,y,weight"))
                                               : Message()));
  }
  if (choice.given() ||
      !are_made_up(std::vector<std::string_view>(layout.headings.begin(), layout.headings.end()), choice.is_in_space()))
    return;
  const std::string& last = layout.headings.back();
  if (layout.roles.back() == Role::weight) {
    input.warn(layout.header_line, phrase("the column {} is read as the weight; if it is none, give {}", cited(last),
                                          choice.with({{Role::skipped, last}})));
  } else if (parse_number(last)) {
    input.note(layout.header_line, "this row is read as the header that pandas makes up");
  }
}

}  // namespace wsmt

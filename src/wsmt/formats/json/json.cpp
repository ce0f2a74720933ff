// Telling the kinds of JSON apart: GeoJSON, tables of points, and results of ours.
#include <fmt/format.h>

#include "wsmt/formats/json/features.hpp"
#include "wsmt/formats/json/result.hpp"
#include "wsmt/formats/json/tables.hpp"
#include "wsmt/formats/readers.hpp"

namespace wsmt {
namespace {

class JsonReader {
 public:
  JsonReader(const Text& text, const Settings& settings, Instance& input)
      : text_(text), input_(input), records_(text, settings, input), features_(text, records_) {}

  StatedCrs read() {
    parse_json(text_, {[](const std::string& key) { return key == "features"; },
                       [&](const std::string& list, const Json& item, std::size_t line) {
                         list.empty() ? read_item(item, line) : features_.read_feature(item, line);
                       },
                       [&](const Json& root, std::size_t line) { read_document(root, line); }});
    if (is_result_) return read_result(text_, input_, records_.sites().is_in_space());
    if (wrapped_) read_wrapped(*wrapped_);
    const StatedCrs by_keys = records_.finish();
    return features_.has_read() ? features_.stated_crs() : by_keys;
  }

 private:
  void read_item(const Json& item, std::size_t line) {
    if (is_geojson(item)) return features_.read(item, line);
    if (headings_.empty() || !item.is_array()) return read_table_item(text_, item, line, records_);
    Record record = record_of(item, line);
    if (record.cells.size() != headings_.size())
      text_.fail(line, "this row does not have a value for each of the columns");
    record.keys = headings_;
    records_.add(record);
  }

  void read_document(const Json& root, std::size_t line) {
    if (is_result_ || wrapped_) text_.fail(line, "a second JSON document starts here; give one at a time");
    const bool is_first = std::exchange(is_first_, false);
    if (root.is_array()) return;
    if (is_geojson(root)) return features_.read(root, line);
    if (member(root, "type") == "Topology") text_.fail(line, "this is TopoJSON; convert it with ogr2ogr -f GeoJSON");
    if (root.contains("features"))
      text_.fail(line, R"(this JSON has features, but is no GeoJSON: its "type" is not "FeatureCollection")");
    is_result_ = is_first && root.contains("format") && (root.contains("vertices") || root.contains("method"));
    if (is_result_ || read_table_object(root, line, records_)) return;
    if (is_first) wrapped_ = wrapped_list(root);
    if (!wrapped_ && !is_first) return records_.add(record_of(root, line));
    if (!wrapped_) {
      refuse(text_, line,
             phrase("this JSON is no GeoJSON, and no list of [x, y] or of records; if two of its keys ({}) "
                    "are the coordinates, give {}",
                    cited_list(record_of(root, line).keys), option::columns.with("x=KEY,y=KEY")));
    }
    if (member(root, "columns").is_array())
      headings_ = record_of(root["columns"], line).cells;  // pandas' orient="split"
  }

  /// Parsing again gives each item its line.
  void read_wrapped(const std::string& name) {
    parse_json(text_, {[&](const std::string& key) { return key == name; },
                       [&](const std::string&, const Json& item, std::size_t line) { read_item(item, line); },
                       [](const Json&, std::size_t) {}});
  }

  const Text& text_;
  Instance& input_;
  RecordReader records_;
  FeatureReader features_;
  bool is_first_ = true;
  bool is_result_ = false;
  std::optional<std::string> wrapped_;  // the member that holds the points
  std::vector<std::string> headings_;   // of its rows
};

}  // namespace

bool is_json(const Text& text) {
  constexpr std::string_view gaps = " \t\n\x1e";
  const std::string_view content = text.content;
  const std::size_t first = content.find_first_not_of(gaps);
  if (first == std::string_view::npos || (content[first] != '{' && content[first] != '[')) return false;
  const std::size_t inner = content.find_first_not_of(" \t\n[{", first);
  const std::string_view opening = content.substr(first, inner - first);
  if (inner == std::string_view::npos) return true;
  if (opening.find('{') != std::string_view::npos)
    return !is_digit(content[inner]) && std::string_view("-+.").find(content[inner]) == std::string_view::npos;
  return std::ranges::count(opening, '[') > 1 || content[inner] == ']' || content[inner] == 'n' ? Json::accept(content)
                                                                                                : false;
}

StatedCrs read_json(const Text& text, const Settings& settings, Instance& input) {
  // A result as it was written needs no first pass, which would hold all of it in memory.
  if (text.content.starts_with(R"({"format": 1, "method": )")) return read_result(text, input, is_in_space(settings));
  return JsonReader(text, settings, input).read();
}

}  // namespace wsmt

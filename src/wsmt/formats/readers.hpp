// One reader for each format. Each fills an `Input` that already names the file.
#pragma once

#include "wsmt/formats/input.hpp"

namespace wsmt {

void read_table(const Text& text, const ReadOptions& options, Input& input);
void read_stp(const Text& text, const ReadOptions& options, Input& input);
void read_tsplib(const Text& text, Input& input);
/// GeoJSON points, or a result that `to_json` wrote.
void read_json(const Text& text, const ReadOptions& options, Input& input);
void read_datafile(const Text& text, Input& input);

/// `word` as a number, or a refusal that says it should be `what`.
double number_at(const Text& text, std::size_t line, std::string_view word, std::string_view what);

/// `word` as a number of points within the limit.
std::size_t count_at(const Text& text, std::size_t line, std::string_view word);

}  // namespace wsmt

// One reader for each format. Each fills an `Instance` that already names the file.
#pragma once

#include "wsmt/formats/stated_crs.hpp"

namespace wsmt {

StatedCrs read_table(const Text& text, const Settings& settings, Instance& input);
void read_stp(const Text& text, const Settings& settings, Graphs graphs, Instance& input);
StatedCrs read_tsplib(const Text& text, const Settings& settings, Instance& input);
StatedCrs read_datafile(const Text& text, Instance& input);

/// GeoJSON points, a table, or a result that `json_of` wrote.
bool is_json(const Text& text);
StatedCrs read_json(const Text& text, const Settings& settings, Instance& input);

/// Whether it has numbers in brackets, and no row of two outside them.
bool has_tuples(const Text& text);
StatedCrs read_tuples(const Text& text, const Settings& settings, Instance& input);

bool is_or_library(const Text& text);
void read_or_library(const Text& text, const Settings& settings, Instance& input);

/// The index of the instance that the option names, or of the only one. The refusal lists them.
std::size_t instance_named(const Text& text, std::span<const std::string> names, const std::string& wanted);

/// `word` as a number, or a refusal that says it should be `what`.
double number_at(const Text& text, std::size_t line, std::string_view word, std::string_view what);

/// Two or three words as x, y and z.
Coordinates coordinates_at(const Text& text, std::size_t line, std::span<const std::string_view> words);

/// `word` as a number of points within the limit.
std::size_t count_at(const Text& text, std::size_t line, std::string_view word);

}  // namespace wsmt

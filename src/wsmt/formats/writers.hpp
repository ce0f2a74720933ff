// Trees and results as text. Every number is written so that it reads back exactly.
#pragma once

#include "wsmt/solve/problem.hpp"

namespace wsmt {

/// An Evolver datafile in the string model, with no command section.
std::string to_datafile(const Tree& tree, const Labels& labels = {});
std::string to_datafile(const Network& network, const Labels& labels = {});
std::string to_datafile(const Answer& answer, const Labels& labels = {});

/// The result in format 1 (docs/formats.md).
std::string to_json(const Result& result, const Labels& labels = {});

/// One row for each edge.
std::string to_csv(const Answer& answer, const Labels& labels = {});

/// A point for each vertex and a line for each edge.
std::string to_geojson(const Answer& answer, const Labels& labels = {});

/// The figures of a result, for people.
std::string summary(const Result& result);

}  // namespace wsmt

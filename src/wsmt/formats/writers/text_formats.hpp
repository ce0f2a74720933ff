// Solutions as text. Every number is written so that it reads back exactly.
#pragma once

#include "wsmt/core/solution.hpp"

namespace wsmt {

/// An Evolver datafile in the string model, with no command section.
std::string datafile_of(const Tree& tree, const Labels& labels = {});
std::string datafile_of(const Network& network, const Labels& labels = {});
std::string datafile_of(const PricedTree& priced, const Labels& labels = {});

/// In format 1 (docs/formats.md).
std::string json_of(const Solution& solution);

/// The same without the lists that have an item for each vertex or edge.
std::string figures_json_of(const Solution& solution);

/// One row for each edge.
std::string csv_of(const PricedTree& priced, const Labels& labels);

/// A point for each vertex and a line for each edge.
std::string geojson_of(const PricedTree& priced, const Labels& labels);

/// Lines in three dimensions. The second has the columns too.
std::string obj_of(const PricedTree& priced, const Labels& labels);
std::string vtk_of(const PricedTree& priced, const Labels& labels);

/// The figures, for people.
Message summary_of(const Solution& solution);

}  // namespace wsmt

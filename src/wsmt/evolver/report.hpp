// Reading back the network and the totals that Evolver prints.
#pragma once

#include <string_view>

#include "wsmt/relax/network.hpp"
#include "wsmt/tree/tree.hpp"

namespace wsmt {

/// What evolver_scripts/report.cmd prints.
struct Report {
  struct Vertex {
    std::size_t id;
    Network::Vertex state;
    double film_weight;
  };

  std::vector<Vertex> vertices;  // by id
  std::vector<std::pair<std::size_t, std::size_t>> edges;
  Totals totals;
  double film_weighted_length = 0;
  double energy = 0;
};

/// Throws `EvolverError` unless the output holds a whole report.
Report parse_report(std::string_view output);

}  // namespace wsmt

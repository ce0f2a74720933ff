// Evolver's model: any network of strings, in two or three dimensions, whose energy is their lengths times their
// tensions.
#pragma once

#include "wsmt/core/model.hpp"

namespace wsmt {

const ModelType& network_model();

class NetworkModel final : public Model {
 public:
  using Model::Model;
  NetworkModel(Instance& input, const Request& request) : Model(given_network(input, request.monitor)) {}

  [[nodiscard]] Solution relax(const Request& request) const;
};

/// What the summary calls a vertex that is not fixed.
inline constexpr std::string_view free_point = "free point";

/// The start's own network, or else its tree at unit tension.
Network network_at_start(const Start& start);

/// A network that is numbered like the start, with its totals in the plane or in space.
PricedTree priced_network(const Start& start, Network network);

/// Makes a tree the view of a network, with its lengths, its densities and this energy.
void attach_network(PricedTree& priced, Network network, double energy);

}  // namespace wsmt

// The one list that registers a model.
#include "wsmt/models/models.hpp"

#include "wsmt/models/flows/model.hpp"
#include "wsmt/models/graph/model.hpp"
#include "wsmt/models/network/model.hpp"
#include "wsmt/models/plane/model.hpp"
#include "wsmt/models/roads/model.hpp"
#include "wsmt/models/space/model.hpp"
#include "wsmt/models/terrain/model.hpp"
#include "wsmt/models/zones/model.hpp"

namespace wsmt {

const std::vector<ModelType>& models() {
  static const std::vector<ModelType> all{plane_model(), space_model(),          network_model(), existing_model(),
                                          zones_model(), roads_model(),          terrain_model(), decline_model(),
                                          flows_model(), flows_on_roads_model(), graph_model()};
  return all;
}

}  // namespace wsmt

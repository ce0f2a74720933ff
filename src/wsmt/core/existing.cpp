#include "wsmt/core/existing.hpp"

#include "wsmt/core/ground.hpp"
#include "wsmt/core/systems.hpp"

namespace wsmt {

PlaneLines take_existing(Instance& input, const Start& start) {
  // A trunk line may well be some way off. This much is likelier to be a wrong system.
  constexpr double extents_to_doubt = 1000;
  const auto layer = std::ranges::find(input.layers, option::existing.name, &Layer::option);
  if (layer == input.layers.end()) return {};
  const Box box = box_of_terminals(start.tree);
  PlaneLines lines = lines_in_plane(*layer, start.labels, box.extent(), input.remarks);
  const SourceLocation whole{layer->file};
  input.layers.erase(layer);
  if (lines.segments.empty()) throw InputError(whole, phrase("it has no line to tap; leave {} out", option::existing));
  if (box.extent() > 0 && box_of_points(lines.points).distance_to(middle_of(box)) > extents_to_doubt * box.extent())
    warn_of_far_layer(whole.file, "lines", input.remarks);
  return lines;
}

void show_taps(PricedTree& priced, const std::vector<bool>& is_on_existing) {
  priced.vertex_columns.push_back(
      {"tap", "is_tap", {is_on_existing.begin(), is_on_existing.end()}, true, "on an existing line"});
  priced.taps = is_on_existing;
  for (Index v = 0; v < priced.tree.vertices(); ++v) {
    priced.taps[v] = priced.taps[v] && !priced.tree.is_terminal(v);
    priced.bends[v] = priced.bends[v] && !priced.taps[v];
  }
}

}  // namespace wsmt

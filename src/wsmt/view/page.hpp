// What the report and the picker share: building a page, and trees as its scripts take them.
#pragma once

#include "wsmt/core/priced_tree.hpp"

namespace wsmt {

/// Replaces each `{{key}}` in `page` by its value. Values are not searched again, so no input can name a key.
std::string fill_page(std::string_view page,
                      std::initializer_list<std::pair<std::string_view, std::string_view>> values);

/// An array of [x, y, weight, name].
std::string terminals_json(const Tree& tree, const Labels& labels);

/// A `Tree` of web/types.d.ts: what a tree adds to its terminals.
std::string tree_json(const PricedTree& priced, std::string_view title);

}  // namespace wsmt

// An image within a page.
#pragma once

#include "wsmt/core/solution.hpp"

namespace wsmt {

/// A `data:` address that holds it as PNG.
std::string data_address_of(const Backdrop::Image& image);

}  // namespace wsmt

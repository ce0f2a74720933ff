// Looking one number up in a JSON text.
#pragma once

#include <optional>
#include <string>

namespace wsmt {

/// The path is keys with `/` between them. True is 1, and false 0. Gives nothing if no such value is there.
std::optional<double> number_under(const std::string& json, const std::string& path);

}  // namespace wsmt

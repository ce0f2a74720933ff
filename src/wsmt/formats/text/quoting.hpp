// Keeping a name from the input plain text in each output format.
#pragma once

#include <string>
#include <string_view>

namespace wsmt {

/// In double quotes. It is also safe inside an HTML script element and on one line of a comment.
std::string json_string(std::string_view text);

/// The inverse of `json_string`; anything that is no JSON string is returned as it is.
std::string from_json_string(std::string_view quoted);

/// A CSV cell that a spreadsheet will not take for a formula.
std::string csv_cell(std::string_view text);

/// For XML text and attribute values.
std::string xml_text(std::string_view text);

}  // namespace wsmt

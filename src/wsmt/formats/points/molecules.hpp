// The atoms of a molecule as points in space: XYZ files, and those of the Protein Data Bank.
#pragma once

#include "wsmt/formats/readers.hpp"

namespace wsmt {

/// A count, a line of comment, and then rows of an element with its x, y and z.
bool is_xyz(const Text& text);
bool is_pdb(const Text& text);

/// Of several frames or models it takes that of the option `instance`, or else the first, with a warning.
void read_molecule(const Text& text, const Settings& settings, Instance& input);

}  // namespace wsmt

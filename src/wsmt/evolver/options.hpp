// What Evolver is run with.
#pragma once

#include "wsmt/evolver/process.hpp"
#include "wsmt/formats/inert_datafile.hpp"

namespace wsmt {

struct EvolverOptions {
  /// See `find_evolver`.
  std::string program;
  /// The text of a user's own `h`, in place of the built-in one.
  std::optional<std::string> script;
  /// The user's own datafile. Without it, Evolver gets one written from the problem.
  std::optional<InertDatafile> datafile;
  double tolerance_percent = 0;
  double seconds = 60;
};

/// The script `h`, including the datafile of the given name.
std::string film_script(std::string_view datafile = "st.fe");

}  // namespace wsmt

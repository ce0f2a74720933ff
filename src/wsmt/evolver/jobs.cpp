#include "wsmt/evolver/jobs.hpp"

#include <fmt/format.h>

#include "wsmt/embedded.hpp"
#include "wsmt/formats/writers/text_formats.hpp"

namespace wsmt {
namespace {

/// The script, with `datafile` in place of the file that it includes: st.fe, or failing that the first.
std::string including(std::string script, std::string_view datafile) {
  std::string_view name;
  Lines lines(script);
  while (const auto line = lines.next()) {
    const std::size_t open = line->find('"');
    const std::size_t close = line->find('"', open + 1);
    if (close == std::string_view::npos || trimmed(line->substr(0, open)) != "#include") continue;
    const std::string_view included = line->substr(open + 1, close - open - 1);
    if (name.empty() || included == "st.fe") name = included;
  }
  if (!name.empty()) script.replace(static_cast<std::size_t>(name.data() - script.data()), name.size(), datafile);
  return script;
}

/// Commands that switch the datafile's own energies off, and on again. Their derivatives are undefined on an edge that
/// has vanished.
std::pair<std::string, std::string> energy_switches(const EvolverOptions& options) {
  std::string off;
  std::string on;
  if (!options.datafile) return {off, on};
  for (std::size_t i = 0; const std::string& name : options.datafile->length_quantities) {
    off += fmt::format("wsmt_modulus_{0} := {1}.modulus; {1}.modulus := 0\n", ++i, name);
    on += fmt::format("{1}.modulus := wsmt_modulus_{0}\n", i, name);
  }
  return {off, on};
}

std::string relax_commands(const Start& start, const EvolverOptions& options) {
  std::string commands = "define edge attribute wsmt_pull real\nset edge wsmt_pull density\n";
  const auto [off, on] = energy_switches(options);
  // Only the smoothed energy takes the tensions from here. The energy reported is Evolver's own, from the datafile.
  for (std::size_t i = 0; start.network && !off.empty() && i < start.network->strings.size(); ++i)
    commands += fmt::format("edge[{}].wsmt_pull := {}\n", i + 1, start.network->strings[i].tension);
  return commands + off + std::string(embedded::relax_cmd) + on;
}

}  // namespace

std::string film_script(std::string_view datafile) { return including(std::string(embedded::h), datafile); }

bool starts_from(const Start& start, const InertDatafile& datafile) {
  return datafile.network.vertices.size() <= start.tree.vertices();
}

Report run_job(const Start& start, EvolverPart part, const EvolverOptions& options, const Monitor& monitor) {
  const std::filesystem::path program = find_evolver(options.program);
  std::map<std::string, std::string> files;
  std::string& datafile = files["st.fe"] =
      options.datafile ? options.datafile->text
                       : (start.network ? datafile_of(*start.network) : datafile_of(priced_as_given(start)));
  std::string& job = files["job"];
  if (part == EvolverPart::film) {
    const std::string off = energy_switches(options).first;
    if (!off.empty()) datafile += "\nread\n" + off;
    files["h"] = including(options.script.value_or(std::string(embedded::h)), "st.fe") + "\n";
    job = fmt::format("parameter wsmt_tolerance = {}\n#include \"h\"\n\nwsmt_done := film_done\n",
                      options.tolerance_percent);
  } else {
    job = "#include \"st.fe\"\nread\nquiet on\n" +
          (part == EvolverPart::relax ? relax_commands(start, options) : "wsmt_done := 1\n");
  }
  job += fmt::format("wsmt_has_weights := {:d}; wsmt_has_film := {:d}\n{}",
                     !options.datafile || options.datafile->may_have_weights, part == EvolverPart::film,
                     embedded::report_cmd);
  return parse_report(run_evolver(program, files, "job", options.seconds, monitor));
}

}  // namespace wsmt

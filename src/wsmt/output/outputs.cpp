#include "wsmt/output/outputs.hpp"

#include <list>

#include "wsmt/formats/text/output_file.hpp"

namespace wsmt {

void write_outputs(std::span<const Output> outputs, const Monitor& monitor) {
  // A pipe or a device leaves nothing to clear away, and may block for ever.
  const auto is_stream = [](const Output& output) {
    std::error_code ignored;
    return std::filesystem::is_other(output.path, ignored);
  };
  for (const Output& output : outputs) {
    if (output.content && is_stream(output)) OutputFile(output.path, *output.content).commit();
  }
  std::list<OutputFile> drafts;
  for (const Output& output : outputs) {
    if (output.content && !is_stream(output) && !monitor.stopped()) drafts.emplace_back(output.path, *output.content);
  }
  if (monitor.stopped()) return;
  for (OutputFile& draft : drafts) draft.commit();
  std::error_code absent;
  for (const Output& output : outputs) {
    if (!output.content) std::filesystem::remove(output.path, absent);
  }
}

}  // namespace wsmt

#include "wsmt/output/outputs.hpp"

#include <list>

namespace wsmt {

void write_outputs(std::span<const Output> outputs, const Monitor& monitor) {
  // A pipe or a device leaves nothing to clear away, and may block for ever.
  const auto is_stream = [](const Output& output) {
    std::error_code ignored;
    return std::filesystem::is_other(output.path, ignored);
  };
  std::list<OutputFile> drafts;
  const auto draft_of = [&](const Output& output) {
    if (const auto* const text = std::get_if<std::string>(&output.content)) drafts.emplace_back(output.path, *text);
    if (const auto* const copy = std::get_if<OutputFile::Copy>(&output.content))
      drafts.emplace_back(output.path, *copy);
  };
  for (const Output& output : outputs) {
    if (is_stream(output)) draft_of(output);
  }
  for (const Output& output : outputs) {
    if (!is_stream(output) && !monitor.stopped()) draft_of(output);
  }
  if (monitor.stopped()) return;
  for (OutputFile& draft : drafts) draft.commit();
  std::error_code ignored;
  for (const Output& output : outputs) {
    if (std::holds_alternative<std::monostate>(output.content)) std::filesystem::remove(output.path, ignored);
  }
}

}  // namespace wsmt

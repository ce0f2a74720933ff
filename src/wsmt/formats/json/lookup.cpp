#include "wsmt/formats/json/lookup.hpp"

#include "wsmt/formats/json/document.hpp"

namespace wsmt {

std::optional<double> number_under(const std::string& json, const std::string& path) {
  const Json root = Json::parse(json);
  const Json* value = &root;
  for (std::size_t begin = 0; begin <= path.size();) {
    const std::size_t end = std::min(path.find('/', begin), path.size());
    value = &member(*value, path.substr(begin, end - begin).c_str());
    begin = end + 1;
  }
  if (value->is_boolean()) return value->get<bool>() ? 1 : 0;
  return value->is_number() ? std::optional(value->get<double>()) : std::nullopt;
}

}  // namespace wsmt

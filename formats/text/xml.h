#pragma once

#include <map>
#include <string>
#include <vector>

namespace overland {

struct XmlElement {
  std::string name;  ///< in lower case, like the names of attributes
  std::map<std::string, std::string> attributes{};
  std::string text{};
  std::vector<XmlElement> children{};

  /// In lower case; empty if it is absent.
  [[nodiscard]] std::string attribute(const std::string& key) const;
};

/// The outermost element of the plain XML that GDAL writes: no DTD, and no entities of its own. Throws `InputError`.
XmlElement parse_xml(std::string_view stored, std::string_view file);

}  // namespace overland

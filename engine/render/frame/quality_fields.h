#pragma once

#include <map>
#include <span>
#include <string>
#include <variant>

#include "engine/render/frame/quality_settings.h"

namespace overland {

/// A member of `QualitySettings`, for those who change them one by one. Switches are 0 or 1.
struct QualityField {
  const char* name;
  const char* help;
  std::variant<double QualitySettings::*, int QualitySettings::*, bool QualitySettings::*> member;
  double low = 0;
  double high = 1;
  bool is_live = false;           ///< every frame reads it; for the others, the world has to be streamed again
  const char* follows = nullptr;  ///< a broader setting, which sets this one too unless it is set itself

  [[nodiscard]] bool is_switch() const { return std::holds_alternative<bool QualitySettings::*>(member); }
  [[nodiscard]] bool is_whole() const { return !std::holds_alternative<double QualitySettings::*>(member); }
  [[nodiscard]] double in(const QualitySettings& quality) const;
};

std::span<const QualityField> quality_fields();
/// Throws `std::invalid_argument`, which lists them, if there is none such.
const QualityField& quality_field(const std::string& name);

/// With values by the names of fields, each brought into its range.
QualitySettings tuned(QualitySettings quality, const std::map<std::string, double>& values);

}  // namespace overland

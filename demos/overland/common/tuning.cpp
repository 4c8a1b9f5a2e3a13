#include "demos/overland/common/tuning.h"

#include <cmath>

#include "demos/overland/common/option_values.h"
#include "engine/render/frame/quality_fields.h"
#include "engine/sources/option.h"
#include "formats/text/text.h"

namespace overland::app {

void parse_tuning(std::string_view option, std::string_view text, std::map<std::string, double>& tuning) {
  const std::vector<std::string_view> parts = split(text, '=');
  const QualityField& field = quality_field(lower_case(trimmed(parts[0])));
  if (parts.size() != 2) throw OptionError(option, text, "NAME=VALUE");
  const std::string word = lower_case(trimmed(parts[1]));
  const std::string subject = std::string(option) + " " + field.name;
  const double value = field.is_switch() && (word == "on" || word == "off")
                           ? (word == "on" ? 1 : 0)
                           : parse_between(subject, word, field.low, field.high);
  if (field.is_whole() && value != std::floor(value)) throw OptionError(subject, word, "a whole number");
  tuning[field.name] = value;
}

}  // namespace overland::app

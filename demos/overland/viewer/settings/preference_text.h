#pragma once

#include "demos/overland/viewer/settings/preferences.h"
#include "formats/input_error.h"

namespace overland::app {

/// settings.json, version 1. Releases add keys to it, which earlier ones pass over.

struct ParsedPreferences {
  Preferences preferences;  ///< all that could be read
  Warnings faults;          ///< what could not
  bool is_later = false;    ///< a later release wrote it
};

ParsedPreferences parse_preferences(std::string_view stored, const std::string& file);

/// It keeps the keys of `old_text` that mean nothing here.
std::string format_preferences(const Preferences& preferences, std::string_view old_text);

}  // namespace overland::app

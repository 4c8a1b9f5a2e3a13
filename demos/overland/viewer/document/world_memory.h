#pragma once

#include "demos/overland/viewer/document/document.h"
#include "demos/overland/viewer/settings/preferences.h"

namespace overland::app {

/// Each world comes back as it was left: camera, time, view and options.

/// Left out are what is only being tried, such as another load order, and what is remembered elsewhere.
void remember_world(const Document& document, Preferences& preferences);

/// Null if nothing is known of the files, or if `arguments` say how to look at them.
const WorldMemory* memory_for(const Arguments& arguments, const Preferences& preferences);
/// `arguments` with what is remembered; as they are if that makes no sense.
Arguments as_remembered(const Arguments& arguments, const WorldMemory& memory);
/// What arguments cannot say, once the world is open.
void resume(Document& document, const WorldMemory& memory);

const char* mode_name(Navigator::Mode mode);

}  // namespace overland::app

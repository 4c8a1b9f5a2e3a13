#pragma once

#include "formats/tes/plugin_index.h"

namespace overland::tes {

PluginHeader read_plugin_header(const InputFile& file);
PluginIndex index_plugin(const InputFile& file);

}  // namespace overland::tes

#pragma once

#include "formats/elevation/raw_layout.h"
#include "formats/geo/georeference.h"

namespace overland {

/// Esri's .hdr, which describes the .bil, .bip, .bsq or .flt beside it.
struct EsriHeader {
  RawLayout layout;  ///< of the first band
  Georeference where;
};

/// `file` is the .hdr, and `data` the file that it describes. Throws `InputError`, also if their sizes disagree.
EsriHeader parse_esri_header(std::string_view stored, const std::string& file, const InputFile& data);

}  // namespace overland

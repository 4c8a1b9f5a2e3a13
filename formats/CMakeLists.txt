# On Windows, StormLib brings the macros of windows.h with it.
overland_library(formats FOLDERS warcraft .
  PRIVATE overland_platform PNG::PNG JPEG::JPEG ZLIB::ZLIB PkgConfig::OverlandStb PkgConfig::OverlandDeflate PkgConfig::OverlandLz4
          nlohmann_json::nlohmann_json ${OVERLAND_STORM} TIFF::TIFF OverlandTinyExr)
add_library(Overland::formats ALIAS overland_formats)

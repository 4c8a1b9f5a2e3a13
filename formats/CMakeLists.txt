# On Windows, StormLib brings the macros of windows.h with it, so its users are a unit of their own.
set(folders .)
if(WIN32)
  list(PREPEND folders warcraft)
endif()
overland_library(formats FOLDERS ${folders}
  PRIVATE overland_platform PNG::PNG JPEG::JPEG ZLIB::ZLIB PkgConfig::OverlandStb PkgConfig::OverlandDeflate PkgConfig::OverlandLz4
          nlohmann_json::nlohmann_json ${OVERLAND_STORM} TIFF::TIFF OverlandTinyExr)
add_library(Overland::formats ALIAS overland_formats)

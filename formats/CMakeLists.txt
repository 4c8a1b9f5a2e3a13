# On Windows, StormLib brings the macros of windows.h with it, so its users are a unit of their own.
set(folders .)
if(WIN32)
  list(PREPEND folders warcraft)
endif()
overland_library(formats FOLDERS ${folders} PUBLIC glm::glm
  PRIVATE overland_platform PNG::PNG JPEG::JPEG ZLIB::ZLIB PkgConfig::OverlandStb PkgConfig::OverlandDeflate PkgConfig::OverlandLz4
          nlohmann_json::nlohmann_json ${OVERLAND_STORM} TIFF::TIFF OverlandTinyExr)
overland_embed(overland_formats embedded_epsg ${CMAKE_CURRENT_SOURCE_DIR}/geo/epsg.txt)
add_library(Overland::formats ALIAS overland_formats)

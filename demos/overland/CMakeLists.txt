find_package(CLI11 REQUIRED)
pkg_check_modules(ImGui REQUIRED IMPORTED_TARGET imgui)
if(ImGui_VERSION VERSION_LESS 1.86)
  message(FATAL_ERROR "Dear ImGui ${ImGui_VERSION} is too old: the viewer needs 1.86 or later, as in Debian 12 and "
                      "Ubuntu 24.04.")
endif()
find_file(OVERLAND_FONT DejaVuSans.ttf REQUIRED NO_CMAKE_FIND_ROOT_PATH
  PATHS /usr/share/fonts PATH_SUFFIXES truetype/dejavu dejavu-sans-fonts TTF)

overland_sources(sources .)
add_executable(overland ${sources})
overland_configure(overland)
overland_optimise(overland g)  # it only calls the engine, where the time goes
overland_embed(overland embedded_font ${OVERLAND_FONT})
file(GLOB thumbnails CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/assets/thumbnails/*.jpg)
overland_embed(overland embedded_thumbnail ${thumbnails})
target_compile_definitions(overland PRIVATE GLFW_INCLUDE_NONE OVERLAND_VERSION="${PROJECT_VERSION}")
target_link_libraries(overland PRIVATE Overland::engine overland_glad CLI11::CLI11 PkgConfig::ImGui ${CMAKE_DL_LIBS})

if(EMSCRIPTEN)
  include(${PROJECT_SOURCE_DIR}/cmake/Page.cmake)
else()
  find_package(glfw3 REQUIRED)
  target_link_libraries(overland PRIVATE glfw)
endif()

if(WIN32)
  enable_language(RC)
  set(packaging ${PROJECT_SOURCE_DIR}/packaging/windows)
  configure_file(${packaging}/overland.rc overland.rc @ONLY)
  set(resources ${CMAKE_CURRENT_BINARY_DIR}/overland.rc)
  set_source_files_properties(${resources} PROPERTIES OBJECT_DEPENDS "${packaging}/overland.ico;${packaging}/overland.manifest")
  # A target of its own keeps the C++ options from the resource compiler.
  add_library(overland_resources OBJECT ${resources})
  target_link_libraries(overland PRIVATE overland_resources)
  target_link_options(overland PRIVATE $<$<BOOL:${MSVC}>:/MANIFEST:NO>)
endif()

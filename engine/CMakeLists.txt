# One target to a layer, each linking only what it may know. tests/layering.cmake holds the includes to the same rule.
overland_library(platform FOLDERS platform PUBLIC Threads::Threads)
overland_library(support FOLDERS support PUBLIC overland_formats glm::glm PRIVATE overland_platform hwy::hwy)
overland_library(terrain FOLDERS terrain PUBLIC overland_formats glm::glm)
overland_library(kit FOLDERS kit art nature PUBLIC overland_terrain overland_support PRIVATE hwy::hwy)
overland_library(chunk FOLDERS chunk PUBLIC overland_terrain overland_support PRIVATE hwy::hwy ${OVERLAND_MESHOPTIMIZER})
# Without optimisation GCC rejects some of Highway's AVX-512 code.
set_source_files_properties(${overland_simd_sources} PROPERTIES
  COMPILE_OPTIONS $<$<AND:$<CXX_COMPILER_ID:GNU>,$<NOT:$<CONFIG:Release>>>:-O2> SKIP_PRECOMPILE_HEADERS ON)
file(GLOB games LIST_DIRECTORIES true CONFIGURE_DEPENDS sources/*)
list(FILTER games EXCLUDE REGEX "\\.[a-z]+$|/builtin$")  # that one is too small for a unit of its own
overland_library(sources FOLDERS ${games} sources PUBLIC overland_kit PRIVATE overland_platform)
overland_library(stream FOLDERS stream PUBLIC overland_chunk overland_platform)
overland_library(tools FOLDERS tools PUBLIC overland_stream
  PRIVATE overland_kit nlohmann_json::nlohmann_json ${OVERLAND_TINYGLTF} PkgConfig::OverlandStb
          ${OVERLAND_MESHOPTIMIZER})
overland_library(render FOLDERS render PUBLIC overland_stream PRIVATE overland_kit ${CMAKE_DL_LIBS})
overland_share_headers(overland_support overland_terrain overland_kit overland_chunk overland_sources)
# These run in every frame, and in a unit of their size GCC would stop inlining before it gets to their inner loops.
foreach(target overland_stream overland_render)
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:--param=inline-unit-growth=200>)
endforeach()
overland_optimise(overland_tools 1)  # their time goes in the sources and the encoders
if(WIN32)
  target_link_libraries(overland_platform PRIVATE advapi32 ole32 psapi shell32 user32 uuid)
  target_link_libraries(overland_render PRIVATE gdi32 opengl32)
endif()

find_program(OVERLAND_GLAD glad REQUIRED)
execute_process(COMMAND ${OVERLAND_GLAD} --help OUTPUT_VARIABLE glad_help ERROR_QUIET)
if(NOT glad_help MATCHES "--merge")
  message(FATAL_ERROR "${OVERLAND_GLAD} is not glad 2. Overland builds on Debian 12, Ubuntu 24.04 and later; on an "
                      "older system, install glad 2 and name it with -DOVERLAND_GLAD=PROGRAM.")
endif()
set(glad ${CMAKE_CURRENT_BINARY_DIR}/glad)
add_custom_command(OUTPUT ${glad}/src/gl.c ${glad}/include/glad/gl.h ${glad}/include/glad/functions.h
  COMMAND ${OVERLAND_GLAD} --quiet --reproducible --api gl:core=3.3 --out-path ${glad}
          --extensions GL_ARB_base_instance,GL_ARB_buffer_storage,GL_ARB_clip_control,GL_ARB_draw_indirect,GL_ARB_multi_draw_indirect,GL_ATI_meminfo,GL_EXT_texture_filter_anisotropic,GL_KHR_debug,GL_NVX_gpu_memory_info c
  COMMAND ${CMAKE_COMMAND} -DFOLDER=${glad} -P ${PROJECT_SOURCE_DIR}/cmake/GlFunctions.cmake
  DEPENDS ${PROJECT_SOURCE_DIR}/cmake/GlFunctions.cmake VERBATIM)
add_library(overland_glad STATIC ${glad}/src/gl.c)
target_include_directories(overland_glad SYSTEM PUBLIC $<BUILD_INTERFACE:${glad}/include>)
target_link_libraries(overland_render PRIVATE overland_glad)

file(GLOB tables CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/assets/*.tsv)
overland_embed(overland_sources embedded_table ${tables})
file(GLOB shaders CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/shaders/*)
overland_embed(overland_render embedded_shader ${shaders})

add_library(overland_engine INTERFACE)
target_link_libraries(overland_engine INTERFACE overland_sources overland_render overland_tools)
add_library(Overland::engine ALIAS overland_engine)

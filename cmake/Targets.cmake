# overland_configure(<target>): the language, warnings and options that all our code is built with.
function(overland_configure target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
  target_link_libraries(${target} PRIVATE fmt::fmt)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF)
  if(MSVC)
    target_compile_options(${target} PRIVATE /W4 /utf-8 /permissive- /fp:precise /bigobj
      $<$<BOOL:${OVERLAND_WARNINGS_AS_ERRORS}>:/WX>)
  else()
    target_compile_options(${target} PRIVATE
      -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -Wold-style-cast -Wnon-virtual-dtor
      $<$<BOOL:${OVERLAND_WARNINGS_AS_ERRORS}>:-Werror>
      # Without fused multiply-add every processor computes the same heights. The other two let loops vectorise.
      -ffp-contract=off -fno-math-errno -fno-trapping-math)
  endif()
  if(WIN32)
    target_compile_definitions(${target} PRIVATE UNICODE _UNICODE NOMINMAX WIN32_LEAN_AND_MEAN _CRT_SECURE_NO_WARNINGS)
  endif()
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    # It takes a source file that a unit includes for a header.
    target_compile_options(${target} PRIVATE -Wno-subobject-linkage)
    # In kB. Collecting its garbage only above a gibibyte makes it an eighth quicker.
    target_compile_options(${target} PRIVATE --param=ggc-min-heapsize=1048576)
  endif()
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    # False alarms inside std::string (GCC bug 105329).
    target_compile_options(${target} PRIVATE -Wno-restrict -Wno-stringop-overflow -Wno-array-bounds)
  endif()
  if(OVERLAND_SANITIZERS)
    target_compile_options(${target} PRIVATE -fsanitize=${OVERLAND_SANITIZERS} -fno-sanitize-recover=all -g1)
    target_compile_definitions(${target} PRIVATE _GLIBCXX_ASSERTIONS)
    target_link_options(${target} PUBLIC -fsanitize=${OVERLAND_SANITIZERS})
  endif()
endfunction()

# overland_optimise(<target> <level>): in place of the build type's level, where the compiler takes -O.
function(overland_optimise target level)
  if(NOT MSVC)
    target_compile_options(${target} PRIVATE $<$<NOT:$<CONFIG:Debug>>:-O${level}>)
  endif()
endfunction()

# overland_share_headers(<target>...): they start from one precompiled header, which is made at the first call. Only GCC
# takes one that was made with other definitions. It brings its level of optimisation with it, so it is not for targets
# that have their own.
function(overland_share_headers)
  if(NOT CMAKE_CXX_COMPILER_ID STREQUAL "GNU" OR NOT CMAKE_BUILD_TYPE STREQUAL "Release")
    return()
  endif()
  if(NOT TARGET overland_headers)
    file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/headers.cpp CONTENT "")
    add_library(overland_headers OBJECT ${PROJECT_BINARY_DIR}/headers.cpp)
    overland_configure(overland_headers)
    target_link_libraries(overland_headers PRIVATE glm::glm)
    target_precompile_headers(overland_headers PRIVATE
      <algorithm> <atomic> <chrono> <cmath> <functional> <future> <map> <mutex> <numbers> <numeric> <set> <unordered_map>
      <fmt/core.h> <glm/geometric.hpp> <glm/mat4x4.hpp> <glm/trigonometric.hpp> [["engine/terrain/source.h"]])
  endif()
  foreach(target IN LISTS ARGN)
    target_precompile_headers(${target} REUSE_FROM overland_headers)
  endforeach()
endfunction()

# overland_library(<name> FOLDERS <folder>... [PUBLIC <target>...] [PRIVATE <target>...])
function(overland_library name)
  cmake_parse_arguments(ARG "" "" "FOLDERS;PUBLIC;PRIVATE" ${ARGN})
  overland_sources(sources ${ARG_FOLDERS})
  add_library(overland_${name} STATIC ${sources})
  overland_configure(overland_${name})
  target_link_libraries(overland_${name} PUBLIC ${ARG_PUBLIC} PRIVATE ${ARG_PRIVATE})
endfunction()

# overland_embed(<target> <function> <file>...): compiles files into the target. It gains
# `std::string_view overland::<function>(std::string_view file_name)`.
function(overland_embed target function)
  set(output ${CMAKE_CURRENT_BINARY_DIR}/${function}.cpp)
  add_custom_command(OUTPUT ${output}
    COMMAND ${CMAKE_COMMAND} -DFUNCTION=${function} -DOUTPUT=${output} "-DFILES=${ARGN}"
            -P ${PROJECT_SOURCE_DIR}/cmake/Embed.cmake
    DEPENDS ${ARGN} ${PROJECT_SOURCE_DIR}/cmake/Embed.cmake VERBATIM)
  target_sources(${target} PRIVATE ${output})
  set_source_files_properties(${output} PROPERTIES SKIP_PRECOMPILE_HEADERS ON)
endfunction()

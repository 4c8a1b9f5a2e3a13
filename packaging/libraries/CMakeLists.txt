# Builds the libraries that come without a usable CMake project. SOURCES is the folder that holds their sources.
cmake_minimum_required(VERSION 3.22)
project(OverlandLibraries C CXX)

# library(<name> <version> <header folder> <source>...): builds and installs it, with a file for pkg-config.
function(library name version header_folder)
  add_library(${name} STATIC ${ARGN})
  target_include_directories(${name} PRIVATE ${CMAKE_INSTALL_PREFIX}/include ${SOURCES}/libstb)
  string(REGEX REPLACE "^lib" "" stem ${name})
  set_target_properties(${name} PROPERTIES OUTPUT_NAME ${stem})
  install(TARGETS ${name} DESTINATION lib)
  file(WRITE ${PROJECT_BINARY_DIR}/${name}.pc
    "Name: ${name}\nDescription: ${name}\nVersion: ${version}\nLibs: -L\${pcfiledir}/.. -l${stem}\n"
    "Cflags: -I\${pcfiledir}/../../include/${header_folder}\n")
  install(FILES ${PROJECT_BINARY_DIR}/${name}.pc DESTINATION lib/pkgconfig)
endfunction()

# MinGW has these already. The other libraries need them first.
if(ONLY_COMPRESSORS)
  file(GLOB files ${SOURCES}/zlib/*.c)
  library(libz 0 . ${files})
  target_compile_definitions(libz PRIVATE HAVE_UNISTD_H)
  set(files blocksort.c bzlib.c compress.c crctable.c decompress.c huffman.c randtable.c)
  list(TRANSFORM files PREPEND ${SOURCES}/bzip2/)
  library(libbz2 0 . ${files})
  install(FILES ${SOURCES}/zlib/zlib.h ${SOURCES}/zlib/zconf.h ${SOURCES}/bzip2/bzlib.h DESTINATION include)
  return()
endif()

# implementation(<file> <macro> <header>): writes the source file of a single-header library.
function(implementation file macro header)
  file(WRITE ${PROJECT_BINARY_DIR}/${file} "#define ${macro}\n#include <${header}>\n")
endfunction()

implementation(stb_image.c STB_IMAGE_IMPLEMENTATION stb_image.h)
implementation(stb_image_write.c STB_IMAGE_WRITE_IMPLEMENTATION stb_image_write.h)
library(stb 0 stb ${PROJECT_BINARY_DIR}/stb_image.c ${PROJECT_BINARY_DIR}/stb_image_write.c)
file(GLOB headers ${SOURCES}/libstb/stb_*.h)
install(FILES ${headers} DESTINATION include/stb)

# Its own source file would bring a second copy of stb's code.
implementation(tiny_gltf.cpp TINYGLTF_IMPLEMENTATION tiny_gltf.h)
library(tinygltf 0 . ${PROJECT_BINARY_DIR}/tiny_gltf.cpp)
target_include_directories(tinygltf PRIVATE ${SOURCES}/tinygltf ${CMAKE_INSTALL_PREFIX}/include/nlohmann)
target_compile_options(tinygltf PRIVATE -O1)  # most of it is never called, and it is slow to optimise
install(FILES ${SOURCES}/tinygltf/tiny_gltf.h DESTINATION include)

file(WRITE ${PROJECT_BINARY_DIR}/tinyexr.cpp "#include <zlib.h>\n#define TINYEXR_IMPLEMENTATION\n#include <tinyexr.h>\n")
library(tinyexr 0 . ${PROJECT_BINARY_DIR}/tinyexr.cpp)
target_include_directories(tinyexr PRIVATE ${SOURCES}/tinyexr)
target_compile_definitions(tinyexr PRIVATE TINYEXR_USE_MINIZ=0)
install(FILES ${SOURCES}/tinyexr/tinyexr.h DESTINATION include)

file(GLOB files ${SOURCES}/libdeflate/lib/*.c ${SOURCES}/libdeflate/lib/x86/*.c)
library(libdeflate 0 . ${files})
target_include_directories(libdeflate PRIVATE ${SOURCES}/libdeflate)
install(FILES ${SOURCES}/libdeflate/libdeflate.h DESTINATION include)

set(imgui ${SOURCES}/imgui)
file(STRINGS ${imgui}/imgui.h version REGEX "^#define IMGUI_VERSION ")
string(REGEX MATCH "[0-9.]+" version "${version}")
library(imgui ${version} imgui ${imgui}/imgui.cpp ${imgui}/imgui_draw.cpp ${imgui}/imgui_tables.cpp
  ${imgui}/imgui_widgets.cpp ${imgui}/backends/imgui_impl_glfw.cpp ${imgui}/backends/imgui_impl_opengl3.cpp)
target_include_directories(imgui PRIVATE ${imgui})
target_compile_definitions(imgui PRIVATE GLFW_INCLUDE_NONE $<$<BOOL:${EMSCRIPTEN}>:IMGUI_IMPL_OPENGL_ES3>)
install(DIRECTORY ${imgui}/ DESTINATION include/imgui FILES_MATCHING PATTERN "im*.h")

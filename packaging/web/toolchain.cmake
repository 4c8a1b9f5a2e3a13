# Cross-compiles for browsers with the Emscripten of the PATH. CMAKE_PREFIX_PATH names the libraries' prefix.
find_program(OVERLAND_EMCC emcc REQUIRED NO_CMAKE_FIND_ROOT_PATH)
file(REAL_PATH ${OVERLAND_EMCC} emscripten)
get_filename_component(emscripten ${emscripten} DIRECTORY)
set(CMAKE_FIND_ROOT_PATH ${CMAKE_PREFIX_PATH})
include(${emscripten}/cmake/Modules/Platform/Emscripten.cmake)
set(ENV{PKG_CONFIG_LIBDIR} ${CMAKE_PREFIX_PATH}/lib/pkgconfig)

# All code that is linked together must agree on these. libpng and libjpeg report errors with longjmp.
set(CMAKE_C_FLAGS_INIT "-pthread -fwasm-exceptions -sSUPPORT_LONGJMP=wasm -msimd128")
set(CMAKE_CXX_FLAGS_INIT "${CMAKE_C_FLAGS_INIT} -DHWY_COMPILE_ONLY_STATIC")
# Higher levels run Binaryen, which takes minutes, and conda-forge's is too old for this Emscripten.
set(CMAKE_EXE_LINKER_FLAGS_INIT "-O1 -Wno-version-check")
set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)  # each link takes seconds

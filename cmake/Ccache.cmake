# Compiles through ccache where that is installed. With the checkout as its base folder, a fresh clone finds what
# another one compiled. The other two settings let it take a precompiled header, and spare it a run of the preprocessor.
find_program(OVERLAND_CCACHE ccache NO_CACHE)
if(OVERLAND_CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER AND NOT MSVC)
  set(CMAKE_CXX_COMPILER_LAUNCHER ${CMAKE_COMMAND} -E env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR}
    CCACHE_SLOPPINESS=pch_defines,time_macros CCACHE_DEPEND=1 ${OVERLAND_CCACHE})
  set(CMAKE_C_COMPILER_LAUNCHER ${CMAKE_CXX_COMPILER_LAUNCHER})
endif()

# find_package(Overland) gives Overland::formats and Overland::engine.
include(${CMAKE_CURRENT_LIST_DIR}/Dependencies.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/OverlandTargets.cmake)

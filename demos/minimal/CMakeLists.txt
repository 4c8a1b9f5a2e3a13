cmake_minimum_required(VERSION 3.22)
project(Minimal LANGUAGES C CXX)

# With -DOVERLAND_GIT=URL, Overland is fetched and built; otherwise it must be installed.
if(OVERLAND_GIT)
  include(FetchContent)
  FetchContent_Declare(Overland GIT_REPOSITORY ${OVERLAND_GIT} GIT_TAG main)
  FetchContent_MakeAvailable(Overland)
else()
  find_package(Overland 1.0 REQUIRED)
endif()

add_executable(minimal main.cpp)
target_link_libraries(minimal PRIVATE Overland::engine Overland::formats)

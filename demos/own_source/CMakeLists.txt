cmake_minimum_required(VERSION 3.22)
project(OwnSource LANGUAGES C CXX)

find_package(Overland 1.2 REQUIRED)

add_executable(own_source main.cpp)
target_link_libraries(own_source PRIVATE Overland::engine Overland::formats)

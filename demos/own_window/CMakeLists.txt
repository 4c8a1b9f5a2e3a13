cmake_minimum_required(VERSION 3.22)
project(OwnWindow LANGUAGES C CXX)

find_package(Overland 1.2 REQUIRED)
find_package(glfw3 REQUIRED)
find_package(OpenGL REQUIRED)

add_executable(own_window main.cpp)
target_link_libraries(own_window PRIVATE Overland::engine glfw OpenGL::GL)

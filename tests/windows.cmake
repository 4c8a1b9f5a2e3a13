# The tests that only the Windows build has. They expect what `scripts/windows test` prepares.
if(NOT CMAKE_CROSSCOMPILING)
  set(program $<TARGET_FILE:overland>)
  return()
endif()
set(launcher wine)
set(program ${CMAKE_CURRENT_SOURCE_DIR}/wine/overland.sh)

add_executable(overland_helper windows_helper/main_windows.cpp)
overland_configure(overland_helper)
target_link_libraries(overland_helper PRIVATE overland_formats overland_platform)

add_test(NAME wine COMMAND ${PROJECT_BINARY_DIR}/../overland_tests "--source-file=*/tests/wine/*")
set_tests_properties(wine PROPERTIES FAIL_REGULAR_EXPRESSION "${failures}" RUN_SERIAL ON
  ENVIRONMENT OVERLAND_WINDOWS_BUILD=${PROJECT_BINARY_DIR})

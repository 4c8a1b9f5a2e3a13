# The tests that only the Windows build has. They expect what `scripts/windows test` prepares.
if(NOT CMAKE_CROSSCOMPILING)
  return()
endif()
set(program ${CMAKE_CURRENT_SOURCE_DIR}/wine/overland.sh)

# Files are some 30 times slower under Wine, and this test writes thousands.
set_tests_properties(formats/damage PROPERTIES ENVIRONMENT OVERLAND_SLOW_FILES=1)

add_executable(overland_helper windows_helper/main_windows.cpp)
overland_configure(overland_helper)
target_link_libraries(overland_helper PRIVATE overland_formats overland_platform)

# These are cases of the Linux build. The first has the display and Wine's registry to itself.
foreach(name own_files real_files)
  set(choice $<IF:$<STREQUAL:${name},real_files>,--test-suite,--test-suite-exclude>)
  add_test(NAME wine/${name}
    COMMAND ${PROJECT_BINARY_DIR}/../overland_tests "--source-file=*tests/wine/*" "${choice}=real files")
endforeach()
set_tests_properties(wine/own_files wine/real_files PROPERTIES FAIL_REGULAR_EXPRESSION "${no_case};${crash}"
  ENVIRONMENT OVERLAND_WINDOWS_BUILD=${PROJECT_BINARY_DIR})
set_tests_properties(wine/own_files PROPERTIES RUN_SERIAL ON)
set_tests_properties(wine/real_files PROPERTIES SKIP_REGULAR_EXPRESSION ${no_case})

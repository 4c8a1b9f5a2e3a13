find_package(doctest REQUIRED)
find_program(OVERLAND_PYTHON python3 REQUIRED)

overland_library(fixtures FOLDERS fixtures PUBLIC overland_formats glm::glm
  PRIVATE JPEG::JPEG ZLIB::ZLIB PkgConfig::OverlandLz4 ${OVERLAND_STORM})
overland_optimise(overland_fixtures 1)

# Tools for benchmarks and samples.
if(NOT WIN32)
  overland_sources(sources generator)
  add_executable(overland_generate ${sources})
  overland_configure(overland_generate)
  target_link_libraries(overland_generate PRIVATE overland_fixtures overland_kit)

  add_executable(overland_simd_bench simd_bench/main.cpp)
  overland_configure(overland_simd_bench)
  target_link_libraries(overland_simd_bench PRIVATE overland_sources hwy::hwy)
endif()

overland_library(fuzz_targets FOLDERS fuzz PUBLIC overland_fixtures overland_sources overland_tools)
overland_sources(sources ../demos/overland/viewer/settings)
target_sources(overland_fuzz_targets PRIVATE ${sources} ../demos/overland/common/option_values.cpp)
if(OVERLAND_SANITIZERS MATCHES "fuzzer")
  add_executable(overland_fuzz fuzzer/main.cpp)
  target_link_options(overland_fuzz PRIVATE -fsanitize=fuzzer)
else()
  add_library(overland_fuzz OBJECT fuzzer/main.cpp)
endif()
overland_configure(overland_fuzz)
target_link_libraries(overland_fuzz PRIVATE overland_fuzz_targets)

# overland_test_program(<target> <source>...)
function(overland_test_program target)
  add_executable(${target} ${ARGN})
  overland_configure(${target})
  target_link_libraries(${target} PRIVATE doctest::doctest overland_platform)
  overland_optimise(${target} 0)  # the tests' own code takes longer to optimise than to run
  target_compile_definitions(${target} PRIVATE DOCTEST_CONFIG_SUPER_FAST_ASSERTS
    OVERLAND_ROOT="${PROJECT_SOURCE_DIR}" OVERLAND_PROGRAM="${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/overland")
endfunction()

if(OVERLAND_SANITIZERS STREQUAL "thread")
  overland_test_program(overland_streamer_tests support/main.cpp support/testing.cpp engine/streamer_test.cpp)
  target_link_libraries(overland_streamer_tests PRIVATE overland_render)
endif()

overland_sources(sources support platform formats engine)
overland_test_program(overland_tests ${sources})
target_link_libraries(overland_tests PRIVATE Overland::engine overland_fuzz_targets overland_glad)
if(NOT OVERLAND_BUILD_PROGRAM)
  return()
endif()

# overland_test_folder(<folder> [<launcher>...]): a test of the cases in that folder.
function(overland_test_folder folder)
  add_test(NAME ${folder} COMMAND ${ARGN} $<TARGET_FILE:overland_tests> "--source-file=*/tests/${folder}/*")
  set_tests_properties(${folder} PROPERTIES FAIL_REGULAR_EXPRESSION "${failures}")
endfunction()

set(failures "test cases: +0 " "Unhandled (page fault|exception)")
set(shared ${PROJECT_SOURCE_DIR}/../shared)
if(WIN32)
  include(windows.cmake)
else()
  include(linux.cmake)
endif()

foreach(folder platform formats engine)
  overland_test_folder(${folder} ${launcher})
endforeach()
if(EXISTS ${shared}/check_corpus.py)
  foreach(game daggerfall daggerfall-models warcraft warcraft-objects tes load-orders fable elevation)
    add_test(NAME corpus_${game} COMMAND ${CMAKE_COMMAND} -E env OVERLAND_WINDOWS_BUILD=${PROJECT_BINARY_DIR}
             ${OVERLAND_PYTHON} -B ${shared}/check_corpus.py ${program} ${shared}/corpus/${game})
  endforeach()
endif()

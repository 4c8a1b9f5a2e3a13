find_package(doctest REQUIRED)
find_program(OVERLAND_XVFB_RUN xvfb-run REQUIRED)
find_program(OVERLAND_PYTHON python3 REQUIRED)

overland_library(fixtures FOLDERS fixtures PUBLIC overland_formats glm::glm
  PRIVATE JPEG::JPEG ZLIB::ZLIB PkgConfig::OverlandLz4 ${OVERLAND_STORM})
target_compile_options(overland_fixtures PRIVATE -O1)

overland_sources(sources generator)
add_executable(overland_generate ${sources})
overland_configure(overland_generate)
target_link_libraries(overland_generate PRIVATE overland_fixtures overland_kit)

add_executable(overland_simd_bench simd_bench/main.cpp)
overland_configure(overland_simd_bench)
target_link_libraries(overland_simd_bench PRIVATE overland_sources hwy::hwy)

overland_library(fuzz_targets FOLDERS fuzz PUBLIC overland_fixtures overland_sources overland_tools)
target_sources(overland_fuzz_targets PRIVATE ../demos/overland/option_values.cpp ../demos/overland/viewer/preferences.cpp)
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
  target_link_libraries(${target} PRIVATE doctest::doctest)
  target_compile_options(${target} PRIVATE -O0)  # the tests' own code takes longer to optimise than to run
  target_compile_definitions(${target} PRIVATE DOCTEST_CONFIG_SUPER_FAST_ASSERTS
    OVERLAND_ROOT="${PROJECT_SOURCE_DIR}" OVERLAND_PROGRAM="${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/overland")
endfunction()

if(OVERLAND_SANITIZERS STREQUAL "thread")
  overland_test_program(overland_streamer_tests support/main.cpp support/testing.cpp engine/streamer_test.cpp)
  target_link_libraries(overland_streamer_tests PRIVATE overland_render)
endif()

overland_sources(sources support formats engine)
overland_test_program(overland_tests ${sources} ../demos/overland/viewer/preference_file.cpp)
target_link_libraries(overland_tests PRIVATE Overland::engine overland_fuzz_targets overland_glad)
if(NOT OVERLAND_BUILD_PROGRAM)
  return()
endif()
overland_sources(sources program ui)
target_sources(overland_tests PRIVATE ${sources})
add_dependencies(overland_tests overland)

foreach(folder formats engine program)
  add_test(NAME ${folder} COMMAND overland_tests "--source-file=*/tests/${folder}/*")
endforeach()
add_test(NAME ui COMMAND ${OVERLAND_XVFB_RUN} -a -s "-screen 0 1280x720x24 -noreset"
                         $<TARGET_FILE:overland_tests> "--source-file=*/tests/ui/*")
set_tests_properties(formats engine program ui PROPERTIES FAIL_REGULAR_EXPRESSION "test cases: +0 ")

# OpenGL 3.3 is the floor, and it has no clip control.
add_test(NAME opengl_3_3 COMMAND overland_tests "--source-file=*/tests/engine/scene_test.cpp")
add_test(NAME opengl_3_3_shadows COMMAND overland_tests "--test-case=a tower shades*")
set_tests_properties(opengl_3_3 opengl_3_3_shadows PROPERTIES FAIL_REGULAR_EXPRESSION "test cases: +0 "
  ENVIRONMENT "MESA_GL_VERSION_OVERRIDE=3.3;MESA_EXTENSION_OVERRIDE=-GL_ARB_clip_control")

add_test(NAME install COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/install.sh ${PROJECT_BINARY_DIR})
add_test(NAME old_tools COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/old_tools.sh)
add_test(NAME layering COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} -P ${CMAKE_CURRENT_SOURCE_DIR}/layering.cmake)

set(shared ${PROJECT_SOURCE_DIR}/../shared)
if(EXISTS ${shared}/check_corpus.py)
  foreach(game daggerfall warcraft tes fable)
    add_test(NAME corpus_${game}
             COMMAND ${OVERLAND_PYTHON} -B ${shared}/check_corpus.py $<TARGET_FILE:overland> ${shared}/corpus/${game})
  endforeach()
  add_test(NAME released COMMAND ${OVERLAND_PYTHON} -B ${shared}/released/check_released.py ${PROJECT_BINARY_DIR})
endif()

find_package(doctest REQUIRED)
find_program(OVERLAND_PYTHON python3 HINTS /usr/bin REQUIRED)  # the one that Debian's modules are for

overland_library(fixtures FOLDERS fixtures PUBLIC overland_formats glm::glm
  PRIVATE JPEG::JPEG ZLIB::ZLIB PkgConfig::OverlandLz4 ${OVERLAND_STORM})
overland_optimise(overland_fixtures 1)

# Tools for benchmarks, samples and the page's tests.
if(NOT WIN32)
  overland_sources(sources generator)
  add_executable(overland_generate ${sources})
  overland_configure(overland_generate)
  target_link_libraries(overland_generate PRIVATE overland_fixtures overland_kit)

  add_executable(overland_simd_bench simd_bench/main.cpp)
  overland_configure(overland_simd_bench)
  target_link_libraries(overland_simd_bench PRIVATE overland_sources hwy::hwy)

  add_executable(overland_es_shaders EXCLUDE_FROM_ALL es_shaders/main.cpp)
  overland_configure(overland_es_shaders)
  overland_optimise(overland_es_shaders 0)
  target_link_libraries(overland_es_shaders PRIVATE Overland::engine overland_glad)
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
  target_compile_options(${target} PRIVATE $<$<BOOL:${MINGW}>:-Wa,-mbig-obj>)  # a unit has over 32,767 sections
  target_compile_definitions(${target} PRIVATE DOCTEST_CONFIG_SUPER_FAST_ASSERTS
    OVERLAND_RELEASE="${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR}"
    OVERLAND_ROOT="${PROJECT_SOURCE_DIR}" OVERLAND_PROGRAM="${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/overland")
endfunction()

if(OVERLAND_SANITIZERS STREQUAL "thread")
  overland_test_program(overland_streamer_tests support/main.cpp support/testing.cpp engine/streamer_test.cpp)
  target_link_libraries(overland_streamer_tests PRIVATE overland_render)
endif()

overland_sources(sources support platform formats engine)
overland_test_program(overland_tests ${sources})
target_link_libraries(overland_tests PRIVATE Overland::engine overland_fuzz_targets overland_glad)

set(shared ${PROJECT_SOURCE_DIR}/../shared)
set(no_case "test cases: +0 ")
set(crash "Unhandled (page fault|exception)")

# overland_test_cases(<name> <doctest option>...): a test of the cases that the options choose, run through ${launcher}.
function(overland_test_cases name)
  add_test(NAME ${name} COMMAND ${launcher} $<TARGET_FILE:overland_tests> ${ARGN})
  set_tests_properties(${name} PROPERTIES FAIL_REGULAR_EXPRESSION "${no_case};${crash}")
endfunction()

# overland_test_folder(<folder> <doctest option>...): a test for each file in it, such as engine/towns, so that they can run side by side.
# The cases that read real files are one more.
function(overland_test_folder folder)
  file(GLOB files RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS ${folder}/*_test.cpp ${folder}/*_test_${system}.cpp)
  foreach(file IN LISTS files)
    string(REGEX REPLACE "_test.*" "" name ${file})
    overland_test_cases(${name} "--source-file=*tests/${file}" "--test-suite-exclude=real files,exhaustive" ${ARGN})
  endforeach()
  if(folder MATCHES "^(formats|engine|program)$")
    overland_test_cases(${folder}/real_files "--source-file=*tests/${folder}/*" "--test-suite=real files" ${ARGN})
    set_tests_properties(${folder}/real_files PROPERTIES SKIP_REGULAR_EXPRESSION ${no_case} COST 100)
  endif()
endfunction()

# overland_shared_test(<name> <script in ../shared> <argument>...): it counts as skipped where that folder is missing.
function(overland_shared_test name script)
  if(EXISTS ${shared}/${script})
    add_test(NAME ${name} COMMAND ${OVERLAND_PYTHON} -B ${shared}/${script} ${ARGN})
    set_tests_properties(${name} PROPERTIES ENVIRONMENT "OVERLAND_STRICT_GL=1;OVERLAND_WINDOWS_BUILD=${PROJECT_BINARY_DIR}")
  else()
    add_test(NAME ${name} COMMAND ${CMAKE_COMMAND} -E echo "There is no ../shared/${script}")
    set_tests_properties(${name} PROPERTIES SKIP_REGULAR_EXPRESSION "There is no")
  endif()
endfunction()

set(system linux)
if(WIN32)
  set(system windows)
endif()
if(CMAKE_CROSSCOMPILING)
  set(launcher wine)
endif()
set(unit_options "")
if(OVERLAND_SANITIZERS)
  set(unit_options "--test-case-exclude=*200 seeded poses*,*and changes something")  # they only repeat their steps many times
elseif(CMAKE_CROSSCOMPILING)
  set(unit_options "--test-case-exclude=in random load orders the plan*")  # a minute of Wine's slow files
endif()
foreach(folder platform formats engine)
  overland_test_folder(${folder} ${unit_options})
endforeach()
if(NOT OVERLAND_BUILD_PROGRAM)
  return()
endif()

set(program $<TARGET_FILE:overland>)
include(${system}.cmake)
foreach(game daggerfall bay-seasons daggerfall-models warcraft warcraft-objects warcraft-play casc tes load-orders plugin-conflicts fable elevation surveys misreads)
  overland_shared_test(corpus/${game} check_corpus.py ${program} ${shared}/corpus/${game})
endforeach()
overland_shared_test(corpus/casc-colours corpus/casc/check_colours.py ${program} ${shared}/corpus/casc)

# The tests that only the Linux build has.
set(with_display ${CMAKE_CURRENT_SOURCE_DIR}/with_display.sh)

# The cases in wine/ are run by windows.cmake.
overland_sources(sources program ui wine)
target_sources(overland_tests PRIVATE ${sources})
add_dependencies(overland_tests overland)
overland_test_folder(program)
overland_test_cases(every_variant --test-suite=exhaustive)
set_tests_properties(every_variant PROPERTIES ENVIRONMENT MESA_SHADER_CACHE_DISABLE=true COST 200)

# OpenGL 3.3 is the floor, and it has no clip control.
overland_test_cases(opengl_3_3/scene "--source-file=*tests/engine/scene_test.cpp,*tests/engine/embedding_test.cpp,*tests/engine/planning_test.cpp")
overland_test_cases(opengl_3_3/shadows "--test-case=a tower shades*")
set_tests_properties(opengl_3_3/scene opengl_3_3/shadows PROPERTIES
  ENVIRONMENT "MESA_GL_VERSION_OVERRIDE=3.3;MESA_EXTENSION_OVERRIDE=-GL_ARB_clip_control -GL_ARB_multi_draw_indirect -GL_ARB_buffer_storage")

set(launcher ${with_display})
overland_test_folder(ui)
# They move a real mouse in real time, so no other test may hold up the viewer's frames.
get_property(window_tests DIRECTORY PROPERTY TESTS)
list(FILTER window_tests INCLUDE REGEX "^ui/")
set_tests_properties(${window_tests} PROPERTIES RUN_SERIAL ON)

add_test(NAME install COMMAND ${with_display} ${CMAKE_CURRENT_SOURCE_DIR}/install.sh ${PROJECT_BINARY_DIR})
set_tests_properties(install PROPERTIES ENVIRONMENT OVERLAND_STRICT_GL=1)
add_test(NAME old_tools COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/old_tools.sh)
add_test(NAME layering COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} -P ${CMAKE_CURRENT_SOURCE_DIR}/layering.cmake)
overland_shared_test(released released/check_released.py ${PROJECT_BINARY_DIR})
# Both write the build's list of installed files.
set_tests_properties(install released PROPERTIES RESOURCE_LOCK installing)

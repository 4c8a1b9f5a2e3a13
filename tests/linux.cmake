# The tests that only the Linux build has.
find_program(OVERLAND_XVFB_RUN xvfb-run REQUIRED)
set(program $<TARGET_FILE:overland>)

# The cases in wine/ are run by windows.cmake.
overland_sources(sources program ui wine)
target_sources(overland_tests PRIVATE ${sources})
add_dependencies(overland_tests overland)
overland_test_folder(program)
overland_test_folder(ui ${OVERLAND_XVFB_RUN} -a -s "-screen 0 1280x720x24 -noreset")

# OpenGL 3.3 is the floor, and it has no clip control.
add_test(NAME opengl_3_3 COMMAND overland_tests "--source-file=*/tests/engine/scene_test.cpp")
add_test(NAME opengl_3_3_shadows COMMAND overland_tests "--test-case=a tower shades*")
set_tests_properties(opengl_3_3 opengl_3_3_shadows PROPERTIES FAIL_REGULAR_EXPRESSION "test cases: +0 "
  ENVIRONMENT "MESA_GL_VERSION_OVERRIDE=3.3;MESA_EXTENSION_OVERRIDE=-GL_ARB_clip_control -GL_ARB_multi_draw_indirect")

add_test(NAME install COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/install.sh ${PROJECT_BINARY_DIR})
add_test(NAME old_tools COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/old_tools.sh)
add_test(NAME layering COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} -P ${CMAKE_CURRENT_SOURCE_DIR}/layering.cmake)
if(EXISTS ${shared}/released)
  add_test(NAME released COMMAND ${OVERLAND_PYTHON} -B ${shared}/released/check_released.py ${PROJECT_BINARY_DIR})
endif()

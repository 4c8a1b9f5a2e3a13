# Which files the compiler gets. Most of its time goes on the standard library's headers and templates, so a folder's
# sources are compiled as one unit (a unity build). Private names must therefore differ within a unit.

# Highway includes each of these again for every instruction set, so they are compiled alone.
set(overland_simd_sources engine/kit/gullies.cpp engine/kit/noise.cpp engine/support/height_rows.cpp
  engine/chunk/row_kernels.cpp)
list(TRANSFORM overland_simd_sources PREPEND ${PROJECT_SOURCE_DIR}/)

# overland_unit(<variable> <name> <source>...): adds the sources to the list, as one unit unless that is switched off.
# The unit names them from the project's root, unlike CMake's own, so that ccache knows it again in another checkout.
function(overland_unit variable name)
  if(NOT OVERLAND_UNITY)
    set(${variable} ${${variable}} ${ARGN} PARENT_SCOPE)
    return()
  endif()
  set(text "")
  foreach(source IN LISTS ARGN)
    file(RELATIVE_PATH source ${PROJECT_SOURCE_DIR} ${source})
    string(APPEND text "#include \"${source}\"  // NOLINT(bugprone-suspicious-include)\n")
  endforeach()
  set(unit ${PROJECT_BINARY_DIR}/units/${name}.cpp)
  file(CONFIGURE OUTPUT ${unit} CONTENT "${text}" @ONLY)
  set(${variable} ${${variable}} ${unit} PARENT_SCOPE)
endfunction()

# overland_sources(<variable> <folder>...): what to compile for these folders, which lie below the current one. Each is
# a unit, with the folders in it that are not named before it. Files that end in _linux.cpp, _windows.cpp or _web.cpp
# are for that system alone, and those in _posix.cpp for all but Windows.
function(overland_sources variable)
  set(result "")
  set(taken "")
  foreach(folder IN LISTS ARGN)
    get_filename_component(folder ${folder} ABSOLUTE)
    file(GLOB_RECURSE files CONFIGURE_DEPENDS ${folder}/*.cpp)
    if(WIN32)
      list(FILTER files EXCLUDE REGEX "_(linux|posix|web)\\.cpp$")
    elseif(EMSCRIPTEN)
      list(FILTER files EXCLUDE REGEX "_(linux|windows)\\.cpp$")
    else()
      list(FILTER files EXCLUDE REGEX "_(windows|web)\\.cpp$")
    endif()
    list(REMOVE_ITEM files ${taken})
    list(APPEND taken ${files})

    set(together "")
    foreach(file IN LISTS files)
      # The macros of windows.h and EGL would reach the files after it.
      if(file IN_LIST overland_simd_sources OR (file MATCHES "_(linux|windows)\\.cpp$" AND NOT folder MATCHES "/platform$"))
        list(APPEND result ${file})
      else()
        list(APPEND together ${file})
      endif()
    endforeach()
    file(RELATIVE_PATH name ${PROJECT_SOURCE_DIR} ${folder})
    string(REPLACE "/" "_" name ${name})
    overland_unit(result ${name} ${together})
  endforeach()
  set(${variable} ${result} PARENT_SCOPE)
endfunction()

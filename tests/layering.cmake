# Fails if a folder includes what it must not know, if one has no rule, or if includes run in a circle.
# A module is a header with the source file of the same name.
cmake_minimum_required(VERSION 3.22)

set(here "[a-z0-9_]+\\.h")  # a header that lies directly in the folder before it

# may_know(<folder> <pattern>...): of the project, of OpenGL and of the window's libraries, the files directly in the
# folder include only each other and what starts with one of the patterns.
function(may_know folder)
  file(GLOB files ${ROOT}/${folder}/*.h ${ROOT}/${folder}/*.cpp)
  if(NOT files)
    message(SEND_ERROR "${folder} has no sources")
  endif()
  string(JOIN "|" allowed ${folder}/${here} ${ARGN})
  foreach(file IN LISTS files)
    file(STRINGS ${file} lines REGEX "^#include (\"|<(glad/|GLFW/|imgui|backends/))")
    list(FILTER lines EXCLUDE REGEX "^#include .(${allowed})")
    if(lines)
      message(SEND_ERROR "${file}: ${lines}")
    endif()
  endforeach()
  set_property(GLOBAL APPEND PROPERTY ruled ${folder})
endfunction()

# in_order(<parent> FOLDERS <folder>... MAY_KNOW <pattern>...): each folder may also know those before it.
function(in_order parent)
  cmake_parse_arguments(ARG "" "" "FOLDERS;MAY_KNOW" ${ARGN})
  foreach(folder IN LISTS ARG_FOLDERS)
    may_know(${parent}/${folder} ${ARG_MAY_KNOW})
    list(APPEND ARG_MAY_KNOW ${parent}/${folder}/)
  endforeach()
endfunction()

may_know(engine/platform GLFW/)  # a page has a GLFW of our own

set(decoding "engine/platform/(files|file_reader|code_pages|temporaries)\\.h" formats/${here})
may_know(formats ${decoding} formats/text/)
in_order(formats FOLDERS text store image geo elevation MAY_KNOW ${decoding})
set(no_game "formats/((text|store|image|geo|elevation)/)?${here}")
foreach(game daggerfall fable tes warcraft)
  may_know(formats/${game} ${decoding} ${no_game})
endforeach()

set(base ${no_game} engine/platform/ engine/support/ engine/terrain/)
may_know(engine/support ${no_game} engine/platform/)
may_know(engine/terrain ${no_game})
in_order(engine FOLDERS kit art nature MAY_KNOW ${base})
in_order(engine FOLDERS chunk stream MAY_KNOW ${base})

# No source knows another's folder or files, but the built-in world is a made-up Daggerfall.
set(sourcing ${base} engine/kit/ engine/art/ engine/nature/ engine/sources/${here})
may_know(engine/sources ${sourcing} "engine/sources/[a-z]+/(format|builtin_world|set_up/finder|set_up/editions)\\.h")
may_know(engine/sources/heightmap ${sourcing})
may_know(engine/sources/fable ${sourcing} formats/fable/)
may_know(engine/sources/warcraft ${sourcing} formats/warcraft/)
may_know(engine/sources/tes/set_up ${sourcing} formats/tes/)
may_know(engine/sources/tes/references ${sourcing} formats/tes/ engine/sources/tes/${here})
may_know(engine/sources/tes/conflicts ${sourcing} formats/tes/ engine/sources/tes/${here} engine/sources/tes/references/)
may_know(engine/sources/tes ${sourcing} formats/tes/ engine/sources/tes/)
in_order(engine/sources/daggerfall FOLDERS land rich MAY_KNOW ${sourcing} formats/daggerfall/)
in_order(engine/sources/daggerfall FOLDERS paint towns inspect
  MAY_KNOW ${sourcing} formats/daggerfall/ engine/sources/daggerfall/land/)
foreach(folder daggerfall builtin)
  may_know(engine/sources/${folder} ${sourcing} formats/daggerfall/ engine/sources/daggerfall/)
endforeach()

set(tooling ${base} engine/kit/ engine/chunk/ engine/stream/ engine/tools/${here})
may_know(engine/tools ${tooling})
in_order(engine/tools FOLDERS inspect map camera diff export MAY_KNOW ${tooling})

# gl/ knows no terrain, and no folder of passes knows those after it.
set(opengl ${no_game} engine/platform/ engine/support/ glad/ "engine/render/(context|draw_stats|quality)\\.h")
set(drawing ${opengl} ${base} engine/art/ engine/nature/ engine/chunk/ engine/stream/)
may_know(engine/render/gl ${opengl})
in_order(engine/render FOLDERS light frame store debug ground props backdrop weather post
  MAY_KNOW engine/render/scene_settings.h ${drawing} engine/render/gl/)
may_know(engine/render ${drawing} engine/render/)

# Commands, the viewer and its panels share common/, and only the loop above them knows all three.
set(program demos/overland)
set(library ${base} "engine/(chunk|stream|tools|render)/" engine/sources/${here})
set(viewing ${library} ${program}/common/ glad/ GLFW/ imgui backends/)
may_know(${program}/common ${library} imgui backends/)
may_know(${program}/commands ${library} ${program}/common/)
may_know(${program}/viewer/settings ${library} ${program}/common/)
in_order(${program}/viewer FOLDERS window document MAY_KNOW ${viewing} ${program}/viewer/settings/)
may_know(${program}/viewer ${viewing} ${program}/viewer/)
may_know(${program}/panels ${viewing} ${program}/viewer/)
may_know(${program} ${viewing} ${program}/)

# The short programs are a user's: they know only what is installed.
include(${ROOT}/cmake/PublicHeaders.cmake)
may_know(demos/minimal ${public_headers})
may_know(demos/own_source ${public_headers})
may_know(demos/own_window ${public_headers} GLFW/)

file(GLOB_RECURSE modules RELATIVE ${ROOT} ${ROOT}/formats/* ${ROOT}/engine/* ${ROOT}/demos/*)
list(FILTER modules INCLUDE REGEX "\\.(h|cpp)$")
list(TRANSFORM modules REPLACE "/[^/]+$" "" OUTPUT_VARIABLE folders)
list(REMOVE_DUPLICATES folders)
get_property(ruled GLOBAL PROPERTY ruled)
list(REMOVE_ITEM folders ${ruled})
if(folders)
  message(SEND_ERROR "no rule says what these may include: ${folders}")
endif()

foreach(file IN LISTS modules)
  string(REGEX REPLACE "\\.[a-z]+$" "" module ${file})
  file(STRINGS ${ROOT}/${file} lines REGEX "^#include \"")
  list(TRANSFORM lines REPLACE "^#include \"(.*)\\.h\".*" "\\1")
  list(REMOVE_ITEM lines ${module})
  list(APPEND needs_${module} ${lines})
endforeach()
list(TRANSFORM modules REPLACE "\\.[a-z]+$" "")
list(REMOVE_DUPLICATES modules)

# Depth first: a module that is met again on the way down closes a circle.
function(visit module trail)
  get_property(is_done GLOBAL PROPERTY done_${module})
  if(module IN_LIST trail)
    message(SEND_ERROR "these include each other: ${trail};${module}")
  elseif(NOT is_done)
    foreach(needed IN LISTS needs_${module})
      visit(${needed} "${trail};${module}")
    endforeach()
    set_property(GLOBAL PROPERTY done_${module} TRUE)
  endif()
endfunction()
foreach(module IN LISTS modules)
  visit(${module} "")
endforeach()

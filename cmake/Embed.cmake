# Run by overland_embed: writes OUTPUT, whose FUNCTION returns the bytes of each of FILES by name.
set(text "#include <stdexcept>\n#include <string_view>\n\nnamespace overland {\n\n")
string(APPEND text "std::string_view ${FUNCTION}(std::string_view name) {\n")
foreach(file IN LISTS FILES)
  get_filename_component(name ${file} NAME)
  file(READ ${file} hex HEX)
  # Numbers, since compilers limit the length of a string.
  string(REGEX REPLACE "(..)" "0x\\1," bytes "${hex}")
  string(APPEND text "  if (name == \"${name}\") {\n    static const unsigned char kBytes[] = {${bytes}};\n"
                     "    return {reinterpret_cast<const char*>(kBytes), sizeof kBytes};\n  }\n")
endforeach()
string(APPEND text "  throw std::logic_error(\"no such embedded file\");\n}\n\n}\n")
file(WRITE ${OUTPUT} "${text}")

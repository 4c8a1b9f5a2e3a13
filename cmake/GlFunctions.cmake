# Finishes the loader that glad has written into FOLDER.
set(header ${FOLDER}/include/glad/gl.h)

# functions.h has OVERLAND_GL_FUNCTION(pointer) for each function pointer.
file(STRINGS ${header} lines REGEX "^GLAD_API_CALL PFN")
list(TRANSFORM lines REPLACE ".* (glad_gl[A-Za-z0-9_]+).*" "OVERLAND_GL_FUNCTION(\\1)")
list(JOIN lines "\n" text)
file(WRITE ${FOLDER}/include/glad/functions.h "${text}\n")

# Its symbols get a prefix, so that a program can link a glad of its own beside it.
file(STRINGS ${header} lines REGEX "^GLAD_API_CALL ")
list(TRANSFORM lines REPLACE "^GLAD_API_CALL [A-Za-z0-9_]+ ([A-Za-z0-9_]+).*" "#define \\1 overland_\\1")
list(JOIN lines "\n" prefixes)
file(READ ${header} text)
file(WRITE ${header} "${prefixes}\n${text}")

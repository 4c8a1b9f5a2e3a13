# Writes OUTPUT, with OVERLAND_GL_FUNCTION(pointer) for each function pointer that glad's HEADER declares.
file(STRINGS ${HEADER} lines REGEX "^GLAD_API_CALL PFN")
list(TRANSFORM lines REPLACE ".* (glad_gl[A-Za-z0-9_]+).*" "OVERLAND_GL_FUNCTION(\\1)")
list(JOIN lines "\n" text)
file(WRITE ${OUTPUT} "${text}\n")

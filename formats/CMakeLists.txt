overland_library(formats FOLDERS . PRIVATE PNG::PNG)
add_library(Overland::formats ALIAS overland_formats)

# Every library is a system package; scripts/packages.txt has their Debian names.
find_package(Threads REQUIRED)
find_package(fmt REQUIRED)
find_package(glm REQUIRED)
find_package(hwy REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(PNG REQUIRED)
find_program(OVERLAND_GLAD glad REQUIRED)

include(CMakePackageConfigHelpers)
include(${CMAKE_CURRENT_LIST_DIR}/PublicHeaders.cmake)

foreach(header IN LISTS public_headers)
  get_filename_component(folder ${header} DIRECTORY)
  install(FILES ${header} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/overland/${folder} COMPONENT dev)
endforeach()

foreach(name formats platform support terrain kit chunk sources stream tools render glad engine)
  set_target_properties(overland_${name} PROPERTIES EXPORT_NAME ${name})
  install(TARGETS overland_${name} EXPORT OverlandTargets
          ARCHIVE DESTINATION ${CMAKE_INSTALL_LIBDIR}/overland COMPONENT dev
          INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/overland)
endforeach()
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/Overland)
install(EXPORT OverlandTargets NAMESPACE Overland:: DESTINATION ${package_folder} COMPONENT dev)
write_basic_package_version_file(OverlandConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/OverlandConfig.cmake cmake/Dependencies.cmake ${PROJECT_BINARY_DIR}/OverlandConfigVersion.cmake
        DESTINATION ${package_folder} COMPONENT dev)

if(NOT OVERLAND_BUILD_PROGRAM)
  return()
endif()
set(page ${PROJECT_SOURCE_DIR}/build/web)  # for `publish`, if scripts/web has built it
if(WIN32)
  install(DIRECTORY ${page} DESTINATION . COMPONENT program OPTIONAL PATTERN samples EXCLUDE)
  install(TARGETS overland DESTINATION . COMPONENT program)
  install(FILES README.md CONTRIBUTING.md DESTINATION . COMPONENT program)
  install(FILES LICENSE DESTINATION . RENAME LICENSE.txt COMPONENT program)
  install(DIRECTORY docs shaders assets/samples DESTINATION . COMPONENT program)
  return()
endif()
install(TARGETS overland COMPONENT program)
install(FILES packaging/overland.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications COMPONENT program)
install(FILES packaging/overland.svg DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps COMPONENT program)
install(FILES packaging/overland.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1 COMPONENT program)
install(FILES README.md CONTRIBUTING.md LICENSE DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/overland COMPONENT program)
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/overland COMPONENT program)
install(DIRECTORY shaders assets/samples DESTINATION ${CMAKE_INSTALL_DATADIR}/overland COMPONENT program)
install(DIRECTORY ${page} DESTINATION ${CMAKE_INSTALL_DATADIR}/overland COMPONENT program OPTIONAL PATTERN samples EXCLUDE)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The Overland project")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PROGRAM_PACKAGE_NAME overland)
set(CPACK_DEBIAN_PROGRAM_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PROGRAM_PACKAGE_SHLIBDEPS ON)
# OpenGL is loaded at run time, so dpkg-shlibdeps cannot see it.
set(CPACK_DEBIAN_PROGRAM_PACKAGE_DEPENDS "libegl1, libgl1, libgl1-mesa-dri")
set(CPACK_DEBIAN_PROGRAM_PACKAGE_RECOMMENDS "fonts-wqy-microhei | fonts-noto-cjk")
set(CPACK_DEBIAN_DEV_PACKAGE_NAME liboverland-dev)
set(CPACK_DEBIAN_DEV_PACKAGE_SECTION libdevel)
string(JOIN ", " CPACK_DEBIAN_DEV_PACKAGE_DEPENDS pkg-config libegl1 libgl1-mesa-dri libglm-dev libfmt-dev libhwy-dev
  nlohmann-json3-dev libpng-dev libjpeg-dev libstb-dev libdeflate-dev liblz4-dev zlib1g-dev libstorm-dev libbz2-dev libtinygltf-dev
  libmeshoptimizer-dev libtiff-dev libtinyexr-dev)
include(CPack)

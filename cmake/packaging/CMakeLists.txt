include(CMakePackageConfigHelpers)
set(config_dir ${CMAKE_INSTALL_LIBDIR}/cmake/shadelab)
set(data_dir ${CMAKE_INSTALL_DATADIR})

# The downloads hold this component alone.
install(TARGETS shadelab_program EXPORT shadelab COMPONENT program)
install(TARGETS shadelab-images shadelab-meshes shadelab-tests shadelab-check DESTINATION libexec/shadelab COMPONENT program)

install(TARGETS shadelab_engine EXPORT shadelab FILE_SET HEADERS)
install(EXPORT shadelab NAMESPACE shadelab:: FILE shadelabTargets.cmake DESTINATION ${config_dir})
write_basic_package_version_file(shadelabConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES shadelabConfig.cmake ${CMAKE_CURRENT_BINARY_DIR}/shadelabConfigVersion.cmake ../GlslTests.cmake
        DESTINATION ${config_dir})

# The program has these built in. The copies are for reading, and for use elsewhere.
install(DIRECTORY ${PROJECT_SOURCE_DIR}/shaders/shadelab DESTINATION ${data_dir}/shadelab/shaders)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/models DESTINATION ${data_dir}/shadelab PATTERN *.py EXCLUDE)
# The example has a copy beside the manual too, which is where release 1.0 installs it.
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs ${PROJECT_SOURCE_DIR}/docs/example TYPE DOC)
install(FILES ${PROJECT_SOURCE_DIR}/README.md TYPE DOC)
install(FILES ${PROJECT_SOURCE_DIR}/LICENSE TYPE DOC RENAME copyright)

install(FILES shadelab.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES shadelab.bash DESTINATION ${data_dir}/bash-completion/completions RENAME shadelab)
install(FILES shadelab.desktop DESTINATION ${data_dir}/applications)
install(FILES shadelab.svg DESTINATION ${data_dir}/icons/hicolor/scalable/apps)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The shadelab project")
set(CPACK_PACKAGE_DESCRIPTION "It lights OBJ and FBX models per vertex or per pixel, explains each pixel's colour,
and runs unit tests of GLSL with no display and no GPU.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
# What is loaded at run time, which the linker cannot tell.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libgl1, libegl1, libegl-mesa0, libgl1-mesa-dri, libembree4-4 | libembree3-3, fonts-inter | fonts-dejavu-core")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "fonts-wqy-microhei | fonts-noto-cjk, libdecor-0-plugin-1-cairo")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libglm-dev, cmake")
include(CPack)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS shadelab/*.cpp)

file(GLOB_RECURSE embedded CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/shaders/*
     ${PROJECT_SOURCE_DIR}/models/*.obj ${PROJECT_SOURCE_DIR}/models/*.mtl ${PROJECT_SOURCE_DIR}/models/*.toml
     ${PROJECT_SOURCE_DIR}/models/*.glsl)
list(TRANSFORM embedded PREPEND ${PROJECT_SOURCE_DIR}/ OUTPUT_VARIABLE embedded_paths)
add_custom_command(OUTPUT embedded.cpp
    COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} "-DFILES=${embedded}" -DOUTPUT=embedded.cpp
            -P ${PROJECT_SOURCE_DIR}/cmake/Embed.cmake
    DEPENDS ${embedded_paths} ${PROJECT_SOURCE_DIR}/cmake/Embed.cmake
    COMMENT "Embedding shaders, samples and lessons" VERBATIM)
set_source_files_properties(${CMAKE_CURRENT_BINARY_DIR}/embedded.cpp PROPERTIES
    SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS -Wno-overlength-strings)

# The whole engine, for our own program and tests.
add_library(shadelab_internal STATIC ${sources} ${CMAKE_CURRENT_BINARY_DIR}/embedded.cpp)
shadelab_strict(shadelab_internal)
target_include_directories(shadelab_internal PUBLIC . SYSTEM PRIVATE ${FAST_FLOAT_INCLUDE_DIR})
target_link_libraries(shadelab_internal
    PUBLIC glm::glm fmt::fmt shadelab_glad Threads::Threads
    PRIVATE assimp::assimp tomlplusplus::tomlplusplus OpenGL::EGL PkgConfig::deflate PkgConfig::stb)

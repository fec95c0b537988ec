file(GLOB_RECURSE sources CONFIGURE_DEPENDS shadelab/*.cpp)

file(GLOB_RECURSE embedded CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/shaders/*
     ${PROJECT_SOURCE_DIR}/models/*.obj ${PROJECT_SOURCE_DIR}/models/*.mtl ${PROJECT_SOURCE_DIR}/models/*.toml
     ${PROJECT_SOURCE_DIR}/models/*.glsl ${PROJECT_SOURCE_DIR}/models/*.gltf)
list(TRANSFORM embedded PREPEND ${PROJECT_SOURCE_DIR}/ OUTPUT_VARIABLE embedded_paths)
add_custom_command(OUTPUT embedded.cpp
    COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} "-DFILES=${embedded}" -DOUTPUT=embedded.cpp
            -P ${PROJECT_SOURCE_DIR}/cmake/Embed.cmake
    DEPENDS ${embedded_paths} ${PROJECT_SOURCE_DIR}/cmake/Embed.cmake
    COMMENT "Embedding shaders, samples and lessons" VERBATIM)
set_source_files_properties(${CMAKE_CURRENT_BINARY_DIR}/embedded.cpp PROPERTIES
    SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS -Wno-overlength-strings)

# glslang is built without the type information that this check needs.
set_source_files_properties(shadelab/glsl/validation.cpp PROPERTIES
    SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS -fno-sanitize=vptr)

# The whole engine, for our own program and tests.
add_library(shadelab_internal STATIC ${sources} ${CMAKE_CURRENT_BINARY_DIR}/embedded.cpp)
shadelab_strict(shadelab_internal)
set_target_properties(shadelab_internal PROPERTIES CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
target_include_directories(shadelab_internal PUBLIC . SYSTEM PRIVATE ${FAST_FLOAT_INCLUDE_DIR})
target_link_libraries(shadelab_internal
    PUBLIC glm::glm fmt::fmt shadelab_glad Threads::Threads
    PRIVATE assimp::assimp tomlplusplus::tomlplusplus OpenGL::EGL PkgConfig::deflate PkgConfig::stb
            nlohmann_json::nlohmann_json meshoptimizer::meshoptimizer PkgConfig::draco PkgConfig::webp
            OpenEXR::OpenEXR glslang::glslang glslang::glslang-default-resource-limits)

# The same code for other programs, with only the headers that we promise to keep. Its dependencies stay inside it.
add_library(shadelab_engine SHARED $<TARGET_OBJECTS:shadelab_internal>)
add_library(shadelab::engine ALIAS shadelab_engine)
target_link_libraries(shadelab_engine PUBLIC glm::glm PRIVATE shadelab_internal)
target_link_options(shadelab_engine PRIVATE LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
target_compile_features(shadelab_engine PUBLIC cxx_std_20)
target_sources(shadelab_engine PUBLIC FILE_SET HEADERS FILES
    shadelab/core/api.hpp shadelab/core/error.hpp shadelab/core/image.hpp
    shadelab/geometry/normal_options.hpp shadelab/geometry/shape.hpp
    shadelab/scene/camera.hpp shadelab/scene/light.hpp shadelab/scene/material.hpp shadelab/scene/object.hpp
    shadelab/scene/render_settings.hpp shadelab/scene/scene.hpp shadelab/scene/settings.hpp shadelab/scene/view.hpp
    shadelab/io/image_file.hpp shadelab/io/scene_file.hpp shadelab/measure/comparison.hpp
    shadelab/gl/offscreen_context.hpp shadelab/render/probe.hpp shadelab/render/renderer.hpp
    shadelab/testing/glsl_functions.hpp)
# A later release may add members to the structs: sources keep compiling, but must be compiled again.
set_target_properties(shadelab_engine PROPERTIES OUTPUT_NAME shadelab EXPORT_NAME engine LINKER_LANGUAGE CXX
    VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})

set(like_gcc $<NOT:$<BOOL:${MSVC}>>)
file(GLOB_RECURSE sources CONFIGURE_DEPENDS shadelab/*.cpp)
shadelab_keep_own_layers(sources)

file(GLOB_RECURSE embedded CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/shaders/*
     ${PROJECT_SOURCE_DIR}/models/*.obj ${PROJECT_SOURCE_DIR}/models/*.mtl ${PROJECT_SOURCE_DIR}/models/*.toml
     ${PROJECT_SOURCE_DIR}/models/*.glsl ${PROJECT_SOURCE_DIR}/models/*.gltf
     ${PROJECT_SOURCE_DIR}/models/*.vert ${PROJECT_SOURCE_DIR}/models/*.frag ${PROJECT_SOURCE_DIR}/models/*.webp)
list(TRANSFORM embedded PREPEND ${PROJECT_SOURCE_DIR}/ OUTPUT_VARIABLE embedded_paths)
add_custom_command(OUTPUT embedded.cpp
    COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} "-DFILES=${embedded}" -DOUTPUT=embedded.cpp
            -P ${PROJECT_SOURCE_DIR}/cmake/Embed.cmake
    DEPENDS ${embedded_paths} ${PROJECT_SOURCE_DIR}/cmake/Embed.cmake
    COMMENT "Embedding shaders, samples and lessons" VERBATIM)
set_source_files_properties(${CMAKE_CURRENT_BINARY_DIR}/embedded.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

file(GLOB library CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/shaders/shadelab/*.glsl)
add_custom_command(OUTPUT generated/glsl_library.hpp
    COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR}/shaders/shadelab -DOUTPUT=generated/glsl_library.hpp
            -P ${PROJECT_SOURCE_DIR}/cmake/GlslAsCpp.cmake
    DEPENDS ${library} ${PROJECT_SOURCE_DIR}/cmake/GlslAsCpp.cmake
    COMMENT "Turning the GLSL library into C++" VERBATIM)

# Each system has its own way to a context with no window.
list(FILTER sources EXCLUDE REGEX "/gl/[ecw]gl_context.cpp$")
list(APPEND sources shadelab/gl/${SHADELAB_CONTEXT_API}_context.cpp)

if(TARGET glfw)
    list(FILTER sources EXCLUDE REGEX "/without_glfw.cpp$")
else()
    list(FILTER sources EXCLUDE REGEX "/hidden_window.cpp$")
endif()

# Apart, so that a worker that needs no context does not load GLFW, and that Apple's OpenGL header does not meet glad's.
set_source_files_properties(shadelab/gl/context.cpp shadelab/gl/hidden_window.cpp shadelab/gl/offscreen_context.cpp
    shadelab/gl/cgl_context.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

# glslang is built without the type information that this check needs.
set_source_files_properties(shadelab/glsl/validation.cpp PROPERTIES
    SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS $<${like_gcc}:-fno-sanitize=vptr>)

# The tracer and the filters call small functions millions of times, so they are inlined freely, even in a debug build.
file(GLOB_RECURSE numeric CONFIGURE_DEPENDS shadelab/trace/*.cpp shadelab/measure/flip.cpp shadelab/render/environment/prefilter.cpp
     shadelab/render/environment/lobe_fit.cpp shadelab/scene/environment/sky.cpp shadelab/scene/environment/built_in_skies.cpp
     shadelab/render/environment/ground_occlusion.cpp shadelab/render/environment/voxel_grid.cpp
     shadelab/scene/reflection_models.cpp)
list(REMOVE_ITEM sources ${numeric})
if(SHADELAB_WITH_EMBREE)
    list(FILTER numeric EXCLUDE REGEX "/without_embree.cpp$")
else()
    list(FILTER numeric EXCLUDE REGEX "/bvh.cpp$")
endif()
add_library(shadelab_numeric OBJECT ${numeric} ${CMAKE_CURRENT_BINARY_DIR}/generated/glsl_library.hpp)
shadelab_strict(shadelab_numeric)
shadelab_precompile_common_headers(shadelab_numeric)
set_target_properties(shadelab_numeric PROPERTIES CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON
                      UNITY_BUILD_BATCH_SIZE 0)
if(NOT MSVC)
    target_compile_options(shadelab_numeric PRIVATE $<IF:$<CONFIG:Release>,-O3,-O1>
        -fno-trapping-math -freciprocal-math -fno-signed-zeros
        "$<$<CXX_COMPILER_ID:GNU>:-fno-tree-slp-vectorize;--param=inline-unit-growth=100>")
    # These loops parse no bytes, and AddressSanitizer checks their accesses. UBSan's pointer checks only slow them down.
    target_compile_options(shadelab_numeric PRIVATE -fno-sanitize=null,alignment,pointer-overflow,object-size,vptr)
endif()
target_include_directories(shadelab_numeric PRIVATE .)
target_include_directories(shadelab_numeric SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)
target_link_libraries(shadelab_numeric PRIVATE glm::glm fmt::fmt shadelab_embree)

# The whole engine, for our own program and tests.
add_library(shadelab_internal STATIC ${sources} ${CMAKE_CURRENT_BINARY_DIR}/embedded.cpp $<TARGET_OBJECTS:shadelab_numeric>)
add_dependencies(shadelab_internal shadelab_numeric) # for the generated header
shadelab_strict(shadelab_internal)
shadelab_precompile_common_headers(shadelab_internal)
set_target_properties(shadelab_internal PROPERTIES CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
target_compile_definitions(shadelab_internal PUBLIC GLFW_INCLUDE_NONE PRIVATE SHADELAB_BUILDING)
foreach(part IN LISTS SHADELAB_PARTS)
    target_compile_definitions(shadelab_internal PUBLIC SHADELAB_WITH_${part}=$<BOOL:${SHADELAB_WITH_${part}}>)
    target_compile_definitions(shadelab_numeric PRIVATE SHADELAB_WITH_${part}=$<BOOL:${SHADELAB_WITH_${part}}>)
endforeach()
target_include_directories(shadelab_internal PUBLIC .)
target_include_directories(shadelab_internal SYSTEM PUBLIC ${CMAKE_CURRENT_BINARY_DIR}/generated PRIVATE ${FAST_FLOAT_INCLUDE_DIR})
target_link_libraries(shadelab_internal
    PUBLIC glm::glm fmt::fmt shadelab_glad Threads::Threads
    PRIVATE tomlplusplus::tomlplusplus $<TARGET_NAME_IF_EXISTS:glfw> PkgConfig::deflate nlohmann_json::nlohmann_json
            meshoptimizer::meshoptimizer shadelab_platform glslang::glslang glslang::glslang-default-resource-limits
            GIF::GIF PkgConfig::webp shadelab_embree)

# The same code for other programs, with only the headers that we promise to keep. Its dependencies stay inside it.
add_library(shadelab_engine SHARED $<TARGET_OBJECTS:shadelab_internal>)
add_library(shadelab::engine ALIAS shadelab_engine)
target_link_libraries(shadelab_engine PUBLIC glm::glm PRIVATE shadelab_internal)
if(linux IN_LIST SHADELAB_LAYERS)
    target_link_options(shadelab_engine PRIVATE LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
endif()
target_compile_features(shadelab_engine PUBLIC cxx_std_20)
target_sources(shadelab_engine PUBLIC FILE_SET HEADERS FILES
    shadelab/core/api.hpp shadelab/core/error.hpp shadelab/core/image.hpp
    shadelab/geometry/normal_options.hpp shadelab/geometry/shape.hpp
    shadelab/scene/camera.hpp shadelab/scene/environment.hpp shadelab/scene/light.hpp
    shadelab/scene/material.hpp shadelab/scene/object.hpp
    shadelab/scene/render_settings.hpp shadelab/scene/scene.hpp shadelab/scene/settings.hpp shadelab/scene/view.hpp
    shadelab/io/image_file.hpp shadelab/io/scene_file.hpp shadelab/measure/comparison.hpp
    shadelab/gl/offscreen_context.hpp shadelab/render/probe.hpp shadelab/render/renderer.hpp
    shadelab/testing/glsl_functions.hpp)
# A later release may add members to the structs: sources keep compiling, but must be compiled again.
set_target_properties(shadelab_engine PROPERTIES OUTPUT_NAME shadelab EXPORT_NAME engine LINKER_LANGUAGE CXX
    VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})

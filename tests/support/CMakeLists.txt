# What the tests and the benchmarks share.
find_package(OpenGL REQUIRED COMPONENTS OpenGL)
add_library(shadelab_support STATIC fbx_writer.cpp gltf_writer.cpp fixed_function.cpp process.cpp scenes.cpp scratch.cpp)
target_include_directories(shadelab_support PUBLIC ..)
target_link_libraries(shadelab_support PUBLIC shadelab_internal nlohmann_json::nlohmann_json PRIVATE OpenGL::OpenGL PkgConfig::deflate)
target_compile_definitions(shadelab_support PRIVATE SHADELAB_PROGRAM="$<TARGET_FILE:shadelab_program>")
add_dependencies(shadelab_support shadelab_program)
# It uses the system's GL header, which cannot stand beside glad's.
set_source_files_properties(fixed_function.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

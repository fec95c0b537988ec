# The programs that the engine starts for work that may crash or hang. It finds them by this folder's name.
add_custom_target(shadelab_workers)
function(shadelab_add_worker name)
    file(GLOB sources CONFIGURE_DEPENDS ${name}/*.cpp)
    shadelab_add_program(shadelab-${name} ${sources})
    target_link_libraries(shadelab-${name} PRIVATE ${ARGN} shadelab_internal)
    set_target_properties(shadelab-${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY $<1:${PROJECT_BINARY_DIR}/libexec/shadelab>)
    add_dependencies(shadelab_workers shadelab-${name})
endfunction()

add_library(shadelab_serve OBJECT serve.cpp)
shadelab_strict(shadelab_serve)
target_include_directories(shadelab_serve PUBLIC .)
target_link_libraries(shadelab_serve PUBLIC shadelab_internal)

shadelab_add_worker(images shadelab_serve shadelab_stb PkgConfig::webp OpenEXR::OpenEXR TIFF::TIFF shadelab_squish)
shadelab_add_worker(meshes shadelab_serve assimp::assimp draco::draco)
shadelab_add_worker(tests)
add_dependencies(shadelab_engine shadelab_workers)

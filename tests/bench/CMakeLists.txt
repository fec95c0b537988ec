find_package(benchmark REQUIRED)
find_package(tinyobjloader REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(shadelab_bench ${sources})
target_compile_definitions(shadelab_bench PRIVATE SHADELAB_BENCH_DIR="${CMAKE_CURRENT_SOURCE_DIR}")
target_link_libraries(shadelab_bench PRIVATE shadelab_support shadelab_app benchmark::benchmark_main assimp::assimp
                      tinyobjloader::tinyobjloader)

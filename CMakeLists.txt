cmake_minimum_required(VERSION 3.25)
project(shadelab VERSION 1.0.0 LANGUAGES C CXX
        DESCRIPTION "A shading lab: compare Gouraud and Phong on your own models, and unit-test GLSL")

option(SHADELAB_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(SHADELAB_BUILD_BENCHMARKS "Build the benchmarks" OFF)
option(SHADELAB_BUILD_FUZZERS "Build the libFuzzer targets, which need Clang" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

include(GNUInstallDirs)
include(cmake/Compiler.cmake)
add_subdirectory(third_party)
add_subdirectory(engine)
add_subdirectory(app)

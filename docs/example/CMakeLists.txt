# A project that uses shadelab: it renders a model, and tests a shader from GLSL and from C++.
cmake_minimum_required(VERSION 3.25)
project(example LANGUAGES CXX)

set(SHADELAB_GIT_URL "" CACHE STRING "Where to fetch shadelab from; if empty, the installed one is used")
set(SHADELAB_GIT_TAG main CACHE STRING "Its branch, tag or commit")
if(SHADELAB_GIT_URL)
    include(FetchContent)
    FetchContent_Declare(shadelab GIT_REPOSITORY ${SHADELAB_GIT_URL} GIT_TAG ${SHADELAB_GIT_TAG})
    FetchContent_MakeAvailable(shadelab)
else()
    find_package(shadelab 1.0 REQUIRED)
endif()
find_package(GTest REQUIRED)

add_executable(render_model render_model.cpp)
target_link_libraries(render_model PRIVATE shadelab::engine)

add_executable(fog_test fog_test.cpp)
target_link_libraries(fog_test PRIVATE shadelab::engine GTest::gtest_main)

enable_testing()
add_test(NAME render_model COMMAND render_model)
add_test(NAME fog_test COMMAND fog_test WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
shadelab_add_glsl_tests(.)

shadelab_add_glsl_tests(shaders INCLUDE_DIRECTORIES ${PROJECT_SOURCE_DIR}/shaders)
add_subdirectory(portable)
if(NOT has_everything)
    return()
endif()

find_package(GTest REQUIRED)
include(GoogleTest)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *_test.cpp)
add_executable(shadelab_tests ${sources} support/checks.cpp support/sampler_watch.cpp fuzz/targets.cpp
               testing/shader_generator.cpp)
target_link_libraries(shadelab_tests PRIVATE shadelab_support shadelab_app GTest::gmock_main
                      meshoptimizer::meshoptimizer draco::draco OpenEXR::OpenEXR TIFF::TIFF GIF::GIF PkgConfig::webpdemux)
target_compile_definitions(shadelab_tests PRIVATE SHADELAB_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
# The tests' own code is not where their time goes, and it compiles three times as fast like this.
target_compile_options(shadelab_tests PRIVATE -O0)
gtest_discover_tests(shadelab_tests DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES PROPERTIES TIMEOUT 300)

# This one has only what a client has: the shared library and its installed headers.
add_executable(shadelab_client library/client.cpp)
target_link_libraries(shadelab_client PRIVATE shadelab::engine GTest::gtest_main)
target_compile_options(shadelab_client PRIVATE -O0)
gtest_discover_tests(shadelab_client DISCOVERY_MODE PRE_TEST)
target_compile_definitions(shadelab_tests PRIVATE SHADELAB_LIBRARY="$<TARGET_FILE:shadelab_engine>")
add_dependencies(shadelab_tests shadelab_engine)

add_subdirectory(glsl/as_cpp)

add_executable(misbehave tools/misbehave.cpp)
target_link_libraries(misbehave PRIVATE shadelab_internal)
set_target_properties(misbehave PROPERTIES RUNTIME_OUTPUT_DIRECTORY $<TARGET_FILE_DIR:shadelab-images>)
add_dependencies(shadelab_tests misbehave)

# A stand-in for libEGL, in a folder of its own so that only the tests that ask for it get it.
find_library(SHADELAB_SYSTEM_EGL NAMES libEGL.so.1 REQUIRED)
add_library(unreliable_egl MODULE tools/unreliable_egl.cpp)
target_link_libraries(unreliable_egl PRIVATE ${CMAKE_DL_LIBS})
target_include_directories(unreliable_egl SYSTEM PRIVATE $<TARGET_PROPERTY:shadelab_glad,INTERFACE_INCLUDE_DIRECTORIES>)
target_compile_definitions(unreliable_egl PRIVATE SHADELAB_SYSTEM_EGL="${SHADELAB_SYSTEM_EGL}")
set_target_properties(unreliable_egl PROPERTIES OUTPUT_NAME EGL SUFFIX .so.1 CXX_VISIBILITY_PRESET default
                      LIBRARY_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/unreliable_egl)
target_compile_definitions(shadelab_tests PRIVATE SHADELAB_UNRELIABLE_EGL="$<TARGET_FILE_DIR:unreliable_egl>")
add_dependencies(shadelab_tests unreliable_egl)

add_executable(shadelab_write_variants tools/write_variants.cpp)
target_link_libraries(shadelab_write_variants PRIVATE shadelab_internal)

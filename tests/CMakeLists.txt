find_package(GTest REQUIRED)
include(GoogleTest)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *_test.cpp)
add_executable(shadelab_tests ${sources} support/checks.cpp fuzz/targets.cpp)
target_link_libraries(shadelab_tests PRIVATE shadelab_support shadelab_app GTest::gmock_main)
target_compile_definitions(shadelab_tests PRIVATE SHADELAB_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
# The tests' own code is not where their time goes, and it compiles three times as fast like this.
target_compile_options(shadelab_tests PRIVATE -O0)
gtest_discover_tests(shadelab_tests DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES PROPERTIES TIMEOUT 300)

shadelab_add_glsl_tests(shaders INCLUDE_DIRECTORIES ${PROJECT_SOURCE_DIR}/shaders)

add_executable(shadelab_write_variants tools/write_variants.cpp)
target_link_libraries(shadelab_write_variants PRIVATE shadelab_internal)

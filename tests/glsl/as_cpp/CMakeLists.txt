# Tests of cmake/GlslAsCpp.cmake. They are a program of their own, since the fixture shares the library's namespace.
set(translator ${PROJECT_SOURCE_DIR}/cmake/GlslAsCpp.cmake)

# The fixture is translated when configuring, so that clang-tidy finds the header without a build.
file(GLOB fixture CONFIGURE_DEPENDS fixture/*.glsl)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${fixture} ${translator})
execute_process(COMMAND ${CMAKE_COMMAND} -DROOT=${CMAKE_CURRENT_SOURCE_DIR}/fixture
                        -DOUTPUT=${CMAKE_CURRENT_BINARY_DIR}/fixture.new -P ${translator} COMMAND_ERROR_IS_FATAL ANY)
file(COPY_FILE ${CMAKE_CURRENT_BINARY_DIR}/fixture.new ${CMAKE_CURRENT_BINARY_DIR}/fixture.hpp ONLY_IF_DIFFERENT)

add_executable(shadelab_glsl_as_cpp translated.cpp second_unit.cpp)
set_target_properties(shadelab_glsl_as_cpp PROPERTIES UNITY_BUILD OFF)
target_include_directories(shadelab_glsl_as_cpp SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(shadelab_glsl_as_cpp PRIVATE glm::glm GTest::gtest_main)
target_compile_options(shadelab_glsl_as_cpp PRIVATE -O0)
gtest_discover_tests(shadelab_glsl_as_cpp DISCOVERY_MODE PRE_TEST)

# Adds a test that the translator refuses a line of GLSL, naming the place and giving the reason.
function(expect_refusal name glsl reason)
    set(folder ${CMAKE_CURRENT_BINARY_DIR}/${name})
    file(WRITE ${folder}/refused.glsl "/* two lines\n   of comment */\n${glsl}\n")
    add_test(NAME GlslAsCpp.Refuses${name} COMMAND ${CMAKE_COMMAND} -DROOT=${folder} -DOUTPUT=${folder}/refused.hpp -P ${translator})
    set_tests_properties(GlslAsCpp.Refuses${name} PROPERTIES
        PASS_REGULAR_EXPRESSION "refused.glsl:3: cannot translate to C..: ${reason}")
endfunction()

expect_refusal(Out "void f(out float x) { x = 1.0; }" "`out` copies")
expect_refusal(Inout "void f(inout float x) { x += 1.0; }" "`inout` copies")
expect_refusal(Swizzle "vec2 f(vec3 v) { return v.zx; }" "`.zx` is a swizzle")
expect_refusal(ArrayParameter "float f(float a[2]) { return a[0] = 1.0; }" "arrays")
expect_refusal(ArrayConstructor "float f() { return float[](1.0, 2.0)[0]; }" "arrays")
expect_refusal(LogicalXor "bool f(bool a, bool b) { return a ^^ b; }" "C.. has no")
expect_refusal(ShadowingInitialiser "float f(float x) { { float x = max(1.0, x); return x; } }" "`x` is used in its own")
expect_refusal(GlobalVariable "float total = 0.0;" "only functions, structs and constants")
expect_refusal(GlobalStructVariable "struct S { float x; } s;" "only functions, structs and constants")
expect_refusal(Uniform "uniform vec3 color;" "only functions, structs and constants")
expect_refusal(Macro "#define PI 3.14" "#include is the only directive")
expect_refusal(MissingInclude "#include \"absent.glsl\"" "the included file absent.glsl")

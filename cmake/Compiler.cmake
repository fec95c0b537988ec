# Warnings are errors where CMAKE_COMPILE_WARNING_AS_ERROR is on, as it is in CI. A newer compiler's new warning
# should not stop a user's build.
function(shadelab_strict target)
    target_compile_options(${target} PRIVATE
        -Wall -Wextra -Wpedantic -Wconversion -Wsign-conversion -Wshadow -Wold-style-cast -Wnon-virtual-dtor
        -Wno-missing-field-initializers # designated initialisers leave defaults out on purpose
        -fno-math-errno -fno-semantic-interposition)
endfunction()

# -O3 takes a third longer to compile, and the benchmarks cannot tell it apart.
string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")
set(CMAKE_UNITY_BUILD_BATCH_SIZE 16)

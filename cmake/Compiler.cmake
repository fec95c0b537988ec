# Warnings are errors where CMAKE_COMPILE_WARNING_AS_ERROR is on, as it is in CI. A newer compiler's new warning
# should not stop a user's build.
function(shadelab_strict target)
    if(MSVC)
        target_compile_options(${target} PRIVATE /W4 /utf-8 /permissive- /bigobj)
        return()
    endif()
    target_compile_options(${target} PRIVATE
        -Wall -Wextra -Wpedantic -Wconversion -Wsign-conversion -Wshadow -Wold-style-cast -Wnon-virtual-dtor
        -Wno-missing-field-initializers # designated initialisers leave defaults out on purpose
        -fno-math-errno $<$<PLATFORM_ID:Linux>:-fno-semantic-interposition>)
endfunction()

# Without a unity build, over a third of the time goes on parsing these headers, which almost every file includes anyway.
# The list is short so that such a build still finds a missing #include of any other header.
function(shadelab_precompile_common_headers target)
    if(NOT CMAKE_UNITY_BUILD)
        target_precompile_headers(${target} PRIVATE
            <filesystem> <functional> <map> <memory> <optional> <string> <vector> <fmt/format.h> <glm/glm.hpp>)
    endif()
endfunction()

# -O3 takes a third longer to compile, and the benchmarks cannot tell it apart.
string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")

# Larger batches are quicker from scratch, but slower after an edit, and leave cores idle.
if(NOT DEFINED CMAKE_UNITY_BUILD_BATCH_SIZE)
    set(CMAKE_UNITY_BUILD_BATCH_SIZE 16)
endif()

if(APPLE) # before version 20, libc++ has std::jthread only behind this flag
    add_compile_options($<$<COMPILE_LANGUAGE:CXX>:-fexperimental-library>)
    add_link_options(-fexperimental-library)
endif()

# conda's compilers write an RPATH, with which LD_LIBRARY_PATH could not choose another OpenGL library.
if(LINUX)
    add_link_options(LINKER:--enable-new-dtags)
endif()

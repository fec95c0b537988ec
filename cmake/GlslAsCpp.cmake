# Run with -P. Writes OUTPUT, a header with the GLSL library in ROOT as C++ over GLM, in double precision.
set(code "")
foreach(name color falloff glass reflection lighting tone_map)
    file(READ ${ROOT}/${name}.glsl text)
    string(APPEND code "\n${text}")
endforeach()
string(REGEX REPLACE "#include[^\n]*" "" code "${code}")
string(REGEX REPLACE "([^A-Za-z])float([^A-Za-z])" "\\1double\\2" code "${code}")
string(REGEX REPLACE "\n([A-Za-z0-9]+ sl[A-Za-z]+\\()" "\ninline \\1" code "${code}")
file(WRITE ${OUTPUT} "#pragma once
#include <glm/glm.hpp>
namespace sl {
using namespace glm;
using vec3 = dvec3;
using mat3 = dmat3;
${code}
} // namespace sl
")

# Run with -P. Writes OUTPUT, which defines embeddedFiles() to hold FILES, given relative to ROOT.
set(entries "")
foreach(file IN LISTS FILES)
    string(REGEX REPLACE "^shaders/" "shader:/" name ${file})
    string(REGEX REPLACE "^models/" "sample:/" name ${name})
    if(file MATCHES "\\.webp$")
        # A raw string cannot hold arbitrary bytes, and MSVC limits the length of each piece of a literal.
        file(READ ${ROOT}/${file} digits HEX)
        string(REPEAT "." 64 row)
        string(REGEX REPLACE "(${row})" "\\1\"\n\"" digits "${digits}")
        string(REGEX REPLACE "([0-9a-f][0-9a-f])" "\\\\x\\1" escaped "${digits}")
        string(APPEND entries "    {\"${name}\", \"${escaped}\"sv},\n")
    else()
        file(READ ${ROOT}/${file} text)
        string(APPEND entries "    {\"${name}\", R\"shadelab(${text})shadelab\"sv},\n")
    endif()
endforeach()
file(WRITE ${OUTPUT} "#include <shadelab/core/embedded.hpp>
using namespace std::string_view_literals;
static constexpr shadelab::EmbeddedFile files[] = {
${entries}};
std::span<const shadelab::EmbeddedFile> shadelab::embeddedFiles() { return files; }
")

# Run with -P. Writes OUTPUT, which defines embeddedFiles() to hold FILES, given relative to ROOT.
#
# Each file becomes an array of characters. A string literal would be shorter, but MSVC refuses one of over 16,380 bytes.
set(arrays "")
set(entries "")
set(number 0)
string(REPEAT "." 32 row)
foreach(file IN LISTS FILES)
    string(REGEX REPLACE "^shaders/" "shader:/" name ${file})
    string(REGEX REPLACE "^models/" "sample:/" name ${name})
    file(READ ${ROOT}/${file} digits HEX)
    string(REGEX REPLACE "(${row})" "\\1\n" digits "${digits}")
    string(REGEX REPLACE "([0-9a-f][0-9a-f])" "'\\\\x\\1'," characters "${digits}")
    math(EXPR number "${number} + 1")
    string(APPEND arrays "static constexpr char file${number}[] = {\n${characters}0};\n")
    string(APPEND entries "    {\"${name}\", {file${number}, sizeof file${number} - 1}},\n")
endforeach()
file(WRITE ${OUTPUT} "#include <shadelab/core/embedded.hpp>
${arrays}static constexpr shadelab::EmbeddedFile files[] = {
${entries}};
std::span<const shadelab::EmbeddedFile> shadelab::embeddedFiles() { return files; }
")

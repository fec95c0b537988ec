# Run with -P. Writes OUTPUT, which defines embeddedFiles() to hold FILES, given relative to ROOT.
set(entries "")
foreach(file IN LISTS FILES)
    file(READ ${ROOT}/${file} text)
    string(REGEX REPLACE "^shaders/" "shader:/" name ${file})
    string(REGEX REPLACE "^models/" "sample:/" name ${name})
    string(APPEND entries "    {\"${name}\", R\"shadelab(${text})shadelab\"sv},\n")
endforeach()
file(WRITE ${OUTPUT} "#include <shadelab/core/embedded.hpp>
using namespace std::string_view_literals;
static constexpr shadelab::EmbeddedFile files[] = {
${entries}};
std::span<const shadelab::EmbeddedFile> shadelab::embeddedFiles() { return files; }
")

#include <shadelab/glsl/dialects.hpp>
#include <shadelab/glsl/parser.hpp>
#include <shadelab/glsl/preprocessor.hpp>

namespace shadelab::glsl {

void addBuiltIns(const char* file, Stage stage, Checker& checker) {
    PreprocessorOptions options;
    if (stage == Stage::Vertex) options.defines.emplace_back("VERTEX_SHADER");
    Tokens tokens = preprocess(Path{file}, options).tokens;
    for (SourceToken& token : tokens) token.origin = {};
    for (Statement& item : parse(tokens)) checker.add(std::move(item));
}

} // namespace shadelab::glsl

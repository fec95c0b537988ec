#include <shadelab/core/fail.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/glsl/dialects.hpp>
#include <shadelab/glsl/parser.hpp>
#include <shadelab/glsl/preprocessor.hpp>

#include <fmt/ranges.h>

namespace shadelab::glsl {

Dialect dialectOf(std::string_view words) {
    const int version = static_cast<int>(parseNumber(takeWord(words)).value_or(0));
    return {.version = version, .es = version == 100 || takeWord(words) == "es"};
}

std::string versionNamed(std::string_view name) {
    std::vector<std::string> known{"100", "300 es", "310 es", "320 es", "110", "120", "130", "140"};
    std::string typed = lowerCase(name);
    std::erase_if(typed, [](char c) { return c == ' ' || c == '.'; });
    for (const std::string& version : known) {
        const std::string number = version.substr(0, 3);
        if (typed == number || (dialectOf(version).es && typed == number + "es")) return version;
    }
    for (std::string number : {"150", "330", "400", "410", "420", "430", "440", "450", "460"}) {
        if (typed == number || typed == number + "core") return number;
        if (typed == number + "compatibility") return number + " compatibility";
        known.push_back(number);
    }
    fail("--dialect: '{}' is not a version of GLSL; it takes {}", excerpt(name), fmt::join(known, ", "));
}

void addBuiltIns(const char* file, Stage stage, Checker& checker) {
    PreprocessorOptions options;
    if (stage == Stage::Vertex) options.defines.emplace_back("VERTEX_SHADER");
    Tokens tokens = preprocess(Path{file}, options).tokens;
    for (SourceToken& token : tokens) token.origin = {};
    for (Statement& item : parse(tokens)) checker.add(std::move(item));
}

} // namespace shadelab::glsl

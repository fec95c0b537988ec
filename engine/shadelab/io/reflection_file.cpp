#include <shadelab/core/fail.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/glsl/tokens.hpp>
#include <shadelab/io/brdf_file.hpp>
#include <shadelab/io/reflection_file.hpp>

#include <cmath>
#include <utility>

namespace shadelab {
namespace {

/// The numbers in `3.0`, `-1` or `vec3(1, 0.5, 0)`; none if it is any other expression.
std::vector<double> literalNumbers(std::span<const glsl::Token> tokens) {
    std::vector<double> numbers;
    double sign = 1;
    for (const glsl::Token& token : tokens) {
        if (token.kind == glsl::TokenKind::Number) {
            const auto number = parseNumber(token.text);
            if (!number) return {};
            numbers.push_back(std::exchange(sign, 1) * *number);
        } else if (token.text == "-") {
            sign = -1;
        } else if (token.text != "vec3" && token.text != "(" && token.text != "," && token.text != ")") {
            return {};
        }
    }
    return numbers;
}

/// Reads the comment `// MIN..MAX HELP`. Without a range, the slider covers 0..1 and twice the initial value.
void readAnnotation(std::string_view restOfLine, ReflectionParameter& parameter) {
    parameter.min = std::min(0.0, 2 * parameter.initial.x);
    parameter.max = std::max(1.0, 2 * parameter.initial.x);
    const std::size_t slashes = restOfLine.find("//");
    if (slashes == std::string_view::npos) return;
    std::string_view comment = trim(restOfLine.substr(slashes + 2));
    const std::string_view range = comment.substr(0, comment.find_first_of(" \t"));
    if (const std::size_t dots = range.find(".."); dots != std::string_view::npos) {
        const auto low = parseNumber(range.substr(0, dots));
        const auto high = parseNumber(range.substr(dots + 2));
        if (low && high && *low < *high) {
            parameter.min = *low;
            parameter.max = *high;
            comment.remove_prefix(range.size());
        }
    }
    parameter.help = trim(comment);
}

} // namespace

CustomReflection parseReflection(const Path& path, std::string glsl) {
    if (extensionOf(path) == ".brdf") return parseBrdf(path, glsl);
    CustomReflection reflection{.file = path, .glsl = std::move(glsl)};
    const std::vector<glsl::Token> tokens = glsl::tokenize(reflection.glsl);
    bool defined = false;
    for (std::size_t i = 0; i + 2 < tokens.size(); ++i) {
        defined = defined || (tokens[i].text == "SlReflectance" && tokens[i + 1].text == "reflection") ||
                  tokens[i].kind == glsl::TokenKind::Directive;
        if (tokens[i].text != "uniform") continue;
        std::size_t end = i + 3;
        while (end < tokens.size() && tokens[end].text != ";") ++end;
        const bool isColor = tokens[i + 1].text == "vec3";
        ReflectionParameter parameter{.name = std::string{tokens[i + 2].text},
                                      .kind = isColor ? FieldKind::Color : FieldKind::Real};
        const bool wellFormed = end < tokens.size() && end > i + 4 && tokens[i + 3].text == "=" &&
                                (isColor || tokens[i + 1].text == "float");
        const std::vector<double> numbers =
            wellFormed ? literalNumbers(std::span{tokens}.subspan(i + 4, end - i - 4)) : std::vector<double>{};
        if (numbers.size() != 1 && (numbers.size() != 3 || !isColor)) {
            fail("{}:{}: '{}' cannot be a parameter; write 'uniform float {} = 0.5; // 0..1 What it does', or a vec3 "
                 "for a colour",
                 path.string(), tokens[i].line, excerpt(parameter.name), excerpt(parameter.name));
        }
        parameter.initial =
            numbers.size() == 1 ? glm::dvec3{numbers[0]} : glm::dvec3{numbers[0], numbers[1], numbers[2]};
        const std::string_view rest = std::string_view{reflection.glsl}.substr(tokens[end].offset);
        readAnnotation(rest.substr(0, rest.find('\n')), parameter);
        if (parameter.help.empty()) parameter.help = "A parameter of " + path.filename().string() + ".";
        reflection.parameters.push_back(parameter);
    }
    if (!defined)
        fail("{}: it must define 'SlReflectance reflection(SlMaterial material, vec3 n, vec3 l, vec3 v)'",
             path.string());
    return reflection;
}

} // namespace shadelab

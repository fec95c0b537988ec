#include <shadelab/core/fail.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/glsl/tokens.hpp>
#include <shadelab/io/brdf_file.hpp>

#include <algorithm>
#include <cmath>
#include <iterator>
#include <sstream>

namespace shadelab {
namespace {

// Adapts the file's `BRDF` function to our `reflection`. The tangent is horizontal in the image, as on BRDF Explorer's
// lit sphere. Like BRDF Explorer, this clamps negative values to zero.
constexpr std::string_view brdfAsReflection =
    "SlReflectance reflection(SlMaterial sl_m, vec3 sl_n, vec3 sl_l, vec3 sl_v) {"
    "  vec3 sl_x = abs(sl_n.y) < 0.99999 ? normalize(cross(vec3(0, 1, 0), sl_n)) : vec3(1, 0, 0);"
    "  vec3 sl_f = BRDF(sl_l, sl_v, sl_n, sl_x, cross(sl_n, sl_x));"
    "  sl_f = mix(vec3(0), sl_f, greaterThan(sl_f, vec3(0)));"
    "  return SlReflectance(vec3(0), radians(180.0) * sl_f * dot(sl_n, sl_l)); }\n";

std::vector<std::string> wordsOf(std::string_view line) {
    std::istringstream stream{std::string{line.substr(0, std::min(line.find('#'), line.find("//")))}};
    return {std::istream_iterator<std::string>{stream}, {}};
}

ReflectionParameter parameterOf(const std::vector<std::string>& words) {
    const std::string type = lowerCase(words[0]);
    std::vector<double> numbers;
    for (std::size_t i = 2; i < words.size(); ++i) {
        const std::string word = lowerCase(words[i]);
        numbers.push_back(word == "true" ? 1 : word == "false" ? 0 : parseNumber(word).value_or(NAN));
    }
    const bool known = type == "float" || type == "color" || type == "bool";
    if (!known || numbers.size() < (type == "bool" ? 1U : 3U) ||
        !std::ranges::all_of(numbers, [](double x) { return std::isfinite(x); }))
        fail("a parameter is written 'float NAME MIN MAX DEFAULT', 'color NAME R G B' or 'bool NAME 1'");
    if (type == "bool")
        return {.name = words[1], .kind = FieldKind::Flag, .initial = glm::dvec3{numbers[0] != 0 ? 1.0 : 0.0}};
    if (type == "color")
        return {.name = words[1], .kind = FieldKind::Color, .initial = {numbers[0], numbers[1], numbers[2]}};
    return {.name = words[1], .initial = glm::dvec3{numbers[2]}, .min = numbers[0], .max = numbers[1]};
}

std::string declarationOf(const ReflectionParameter& parameter) {
    const char* type = parameter.kind == FieldKind::Real    ? "float"
                       : parameter.kind == FieldKind::Color ? "vec3"
                                                            : "bool";
    return fmt::format("uniform {} {};", type, parameter.name);
}

} // namespace

CustomReflection parseBrdf(const Path& path, std::string_view text) {
    CustomReflection reflection{.file = path};
    std::string section;
    std::size_t currentLine = 0;
    for (const std::string& line : split(text, '\n')) {
        const std::string location = fmt::format("{}:{}", path.string(), ++currentLine);
        const std::vector<std::string> words = wordsOf(line);
        const std::string first = words.empty() ? "" : lowerCase(words[0]);
        if (first == "::begin" || first == "::end") {
            section = first == "::begin" && words.size() > 1 ? lowerCase(words[1]) : "";
        } else if (section == "shader") {
            reflection.glsl += line;
        } else if (section == "parameters" && !words.empty()) {
            reflection.parameters.push_back(at(location, [&] { return parameterOf(words); }));
            reflection.parameters.back().help = "A parameter of " + path.filename().string() + ".";
            reflection.glsl += declarationOf(reflection.parameters.back());
        } else if (section.empty() && (first == "measured" || first == "bparam" || first == "imageslice")) {
            fail("{}: only analytic BRDFs can be read, not '{}' ones", location, first);
        }
        reflection.glsl += '\n';
    }
    if (std::ranges::count(glsl::tokenize(reflection.glsl), "BRDF", &glsl::Token::text) == 0)
        fail("{}: it must define 'vec3 BRDF(vec3 L, vec3 V, vec3 N, vec3 X, vec3 Y)' between '::begin shader' and "
             "'::end shader'",
             path.string());
    reflection.glsl += brdfAsReflection;
    return reflection;
}

} // namespace shadelab

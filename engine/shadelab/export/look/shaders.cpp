#include <shadelab/core/text.hpp>
#include <shadelab/export/look/library_excerpt.hpp>
#include <shadelab/export/look/lights.hpp>
#include <shadelab/export/look/own_reflection.hpp>
#include <shadelab/export/look/shaders.hpp>
#include <shadelab/scene/reflection_models.hpp>
#include <shadelab/scene/shading_methods.hpp>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cctype>

namespace shadelab::look {
namespace {

/// Fills in each piece, and joins those that are not empty.
std::string joined(std::string_view separator, const std::vector<std::string>& pieces, const Variables& v) {
    std::string text;
    for (const std::string& piece : pieces) {
        const std::string filled = fillTemplate(piece, v);
        if (!filled.empty()) text.append(text.empty() ? "" : separator).append(filled);
    }
    return text;
}

/// `blinn-phong` as `Blinn-Phong`.
std::string capitalised(std::string_view name) {
    std::vector<std::string> words = split(name, '-');
    for (std::string& word : words) word[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(word[0])));
    return fmt::format("{}", fmt::join(words, "-"));
}

std::string modeInWords(const Look& look, const Variables& v) {
    if (!v.isOn("lit")) return "unlit surfaces";
    if (!v.isOn("lights")) return "a scene with no lights";
    const ShadingMethod& method = shadingMethod(look.variant.shading);
    const std::string shading = method.isLitPerPolygon() ? std::string{method.name} : capitalised(method.name);
    if (v.isOn("lambert")) return shading + " shading with Lambert reflection";
    if (look.variant.custom) return shading + " shading with a custom reflection";
    const std::string reflection = v.isOn("ggx") ? "GGX" : capitalised(reflectionModel(look.variant.reflection).name);
    return fmt::format("{} shading with {} reflection", shading, reflection);
}

/// The statement that puts the vertex colour into the material, without the colours that no term reads.
std::string colorStatement(VertexColor role, const Variables& v) {
    constexpr const char* ka = "${ambient ? surface.ka}";
    constexpr const char* kd = "${usesKd ? surface.kd}";
    std::vector<std::string> colors;
    switch (role) {
    case VertexColor::None: break;
    case VertexColor::Ambient: colors = {ka}; break;
    case VertexColor::Diffuse: colors = {kd}; break;
    case VertexColor::AmbientAndDiffuse: colors = {ka, kd}; break;
    case VertexColor::Specular: colors = {"${specular ? surface.ks}"}; break;
    case VertexColor::Emission: colors = {"${emission ? surface.ke}"}; break;
    case VertexColor::Multiply:
        return joined("\n", {"${ambient ? surface.ka *= ${color};}", "${usesKd ? surface.kd *= ${color};}"}, v);
    }
    const std::string assigned = joined(" = ", colors, v);
    return assigned.empty() ? "" : fmt::format("{} = {};", assigned, v.text("color"));
}

void addColorLines(const Look& look, Variables& v) {
    const std::string color = v.isOn("perVertex") ? "vertexColor.rgb" : "color.rgb";
    v.set("color", v.isOn("encodesColors") ? "encoded" : color);
    v.setFlag("usesKd", v.isOn("lights") || v.isOn("someUnlit") || !v.isOn("lit"));
    std::set<VertexColor> roles;
    for (const Surface& surface : look.surfaces) roles.insert(surface.variant.vertexColor);
    std::vector<std::string> lines;
    for (const VertexColor role : roles) {
        for (const std::string& statement : split(colorStatement(role, v), '\n')) {
            if (statement.empty()) continue;
            const std::string condition = fmt::format("if (vertexColorRole == {}) ", static_cast<int>(role));
            lines.push_back(v.isOn("colorRoles") ? condition + statement : statement);
        }
    }
    if (!lines.empty() && v.isOn("encodesColors")) {
        lines.insert(lines.begin(), fmt::format("vec3 encoded = slSrgbFromLinear(max({}, 0.0)); // the vertex colours "
                                                "are linear, and the lighting is not",
                                                color));
    }
    v.set("colorLines", fmt::format("{}", fmt::join(lines, "\n")));
    v.setFlag("ownSurface", !lines.empty() || v.isOn("zeroShininess") || v.isOn("leastRoughness") ||
                                (v.isOn("emissiveMap") && !v.isOn("perVertex")));
    v.set("surface", v.isOn("ownSurface") ? "surface" : "material");
}

std::string reflectanceCall(const Look& look, const Variables& v) {
    if (v.isOn("ggx")) {
        return fillTemplate("slGgx(${diffuseMap ? textured}${!diffuseMap ? ${surface}}, "
                            "${metallicMap ? metalness}${!metallicMap ? metallic}, ior, n, l, v)",
                            v);
    }
    const std::string_view function =
        look.variant.custom ? "reflection" : reflectionModel(look.variant.reflection).glslFunction;
    return fmt::format("{}({}, n, l, v)", function, v.text("surface"));
}

void addLightCode(const Look& look, Variables& v) {
    v.set("reflectance", reflectanceCall(look, v));
    std::map<render::LightKind, std::string> structs;
    std::vector<std::string> uniforms;
    std::vector<std::string> loops;
    uniforms.reserve(look.lightArrays.size());
    loops.reserve(look.lightArrays.size());
    for (const LightArray& array : look.lightArrays) {
        const Variables own = withLightVariables(v, look, array);
        structs[array.kind] = fillTemplateFile("light_struct.glsl", own);
        uniforms.push_back(fmt::format("uniform {} {}[{}];", own.text("type"), array.name, array.lights.size()));
        loops.push_back(fillTemplateFile("light_loop.glsl", own));
    }
    std::string allStructs;
    for (const auto& [kind, text] : structs) allStructs += text + "\n\n";
    v.set("lightStructs", allStructs);
    v.set("lightUniforms", fmt::format("{}", fmt::join(uniforms, "\n")));
    v.set("lightLoops", fmt::format("{}", fmt::join(loops, "\n")));
}

/// The expressions with which `shade` ends.
void addSums(Variables& v) {
    const auto clamped = [&](const std::string& color) {
        return v.isOn("clamped") && !color.empty() ? fmt::format("clamp({}, 0.0, {})", color, v.text("white")) : color;
    };
    const std::string emission = fillTemplate("${emission ? ${surface}.ke}", v);
    const std::string specular = fillTemplate("${specular ? specular}", v);
    std::string diffuse =
        joined(" + ", {"${ambient ? ${surface}.ka * ambient}", "${lights ? ${surface}.kd * diffuse}"}, v);
    const std::string sum = joined(" + ", {emission, diffuse, specular}, v);
    v.set("clampedSum", clamped(sum));
    v.set("clampedTerms",
          joined(",\n             ",
                 {diffuse.empty() ? "vec3(0)" : clamped(diffuse), clamped(specular), clamped(emission)}, v));
    if (v.isOn("diffuseMap") && !diffuse.empty()) diffuse = fmt::format("texel * ({})", diffuse);
    v.set("sum", joined(" + ", {emission, diffuse, specular}, v));
}

/// What the stages pass to `shade` and to each other.
void addInterfaces(Variables& v) {
    const std::string position = v.isOn("perVertex") ? "${position ? position.xyz}" : "${position ? eyePosition}";
    v.set("parameters", joined(", ", {"${position ? vec3 position}", "${lights ? vec3 n}"}, v));
    v.set("frontArguments", joined(", ", {position, "${lights ? n}"}, v));
    v.set("backArguments", joined(", ", {position, "-n"}, v));
    v.set("frontColors", fillTemplate("${!terms ? frontColor}${terms ? frontDiffuse${specular ? , frontSpecular}}", v));
    v.set("backColors", fillTemplate("${!terms ? backColor}${terms ? backDiffuse${specular ? , backSpecular}}", v));
    v.set("mapFlags", joined(", ",
                             {"${diffuseMap ? hasDiffuseMap}", "${specularMap ? hasSpecularMap}",
                              "${emissiveMap ? hasEmissiveMap}"},
                             v));
    v.set("noMapFlag", joined(" && ",
                              {"${diffuseMap ? !hasDiffuseMap}", "${specularMap ? !hasSpecularMap}",
                               "${emissiveMap ? !hasEmissiveMap}"},
                              v));
}

std::string stageOf(std::string_view name, Variables v, std::set<std::string>& materialMembers) {
    v.set("library", "");
    const LibraryExcerpt library = libraryExcerptFor(fillTemplateFile(name, v));
    materialMembers.insert(library.materialMembers.begin(), library.materialMembers.end());
    v.set("library", library.text);
    return fillTemplateFile(name, v) + '\n';
}

Shaders stagesOf(Variables& v) {
    v.set("lighting", fillTemplateFile("lighting.glsl", v));
    Shaders shaders;
    shaders.vertex = stageOf("look.vert", v, shaders.materialMembers);
    shaders.fragment = stageOf("look.frag", v, shaders.materialMembers);
    return shaders;
}

} // namespace

Shaders shadersOf(const Scene& scene, const Look& look, Variables variables) {
    Variables& v = variables;
    v.set("mode", modeInWords(look, v));
    v.set("ownReflection", "");
    addColorLines(look, v);
    addLightCode(look, v);
    addSums(v);
    addInterfaces(v);
    Shaders shaders = stagesOf(v);
    if (!look.variant.custom || !v.isOn("lights")) return shaders;
    v.set("ownReflection",
          ownReflectionText(*look.variant.custom, scene, v.isOn("perVertex") ? shaders.vertex : shaders.fragment));
    return stagesOf(v);
}

} // namespace shadelab::look

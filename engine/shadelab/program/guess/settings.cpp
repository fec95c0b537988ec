#include <shadelab/program/guess/steps.hpp>

namespace shadelab::program::guess {
namespace {

/// For booleans and integers.
constexpr auto switchRules = std::to_array<NameRule>({
    {"count|n|size light|directional|spot|point !max|shadow|sample|samples", "light_count"},
    {"use|enabled light texture", "0"}, // a light map, or image-based light
    {"use|enabled vertex color", "0"},
    {"vertex color role", "material.vertex_color"},
    {"unlit", "material.unlit"},
    {"use|enabled|is normal|bump", "material.has_normal_map"},
    {"use|enabled|is specular texture", "material.has_specular_map"},
    {"use|enabled|is emissive texture", "material.has_emissive_map"},
    {"use|enabled|is roughness", "material.has_roughness_map"},
    {"use|enabled|is metallic", "material.has_metallic_map"},
    {"use|enabled|is occlusion", "material.has_occlusion_map"},
    {"use|enabled|is opacity texture", "material.has_opacity_map"},
    {"shadow|fog|bone|instance|environment|animated|wireframe|debug !count|size|sample|samples", "0"},
    {"use|enabled|is texture|textured", "material.has_diffuse_map"},
    {"textured", "material.has_diffuse_map"},
    {"is orthographic", "camera.orthographic"},
    {"use|enabled ambient|diffuse|specular|highlights", "1"},
    {"use|enabled light !point|spot|directional|count", "1"},
    {"shininess", "material.shininess"},
    {"normal texture", "material.has_normal_map"},
    {"specular texture", "material.has_specular_map"},
    {"specular|diffuse|ambient !type|model|mode", "1"},
    {"frame", "0"},
});

/// For fog, whose inputs get values that put it out of sight.
constexpr auto fogRules = std::to_array<NameRule>({
    {"start|near|min", "1e9"},
    {"end|far|max", "2e9"},
    {"scale", "1e-9"},
    {"", "0"},
});

constexpr auto floatRules = std::to_array<NameRule>({
    {"use specular texture", "material.has_specular_map"},
    {"use normal texture", "material.has_normal_map"},
    {"use texture", "material.has_diffuse_map"},
    {"shininess !strength", "material.shininess"},
    {"specular|phong|blinn|material power|exponent|n", "material.shininess"},
    {"roughness quadratic|opacity", "material.roughness"}, // `roughnessSquared` or `alphaRoughness`
    {"roughness", "material.perceptual_roughness"},
    {"metallic", "material.metallic"},
    {"opacity cutoff", "material.alpha_cutoff"},
    {"opacity test|threshold|ref|mask", "0"},
    {"opacity|dissolve", "material.opacity"},
    {"transparency", "material.opacity"},
    {"ior|ni", "material.ior"},
    {"refraction|refractive index", "material.ior"},
    {"occlusion|exposure", "1"},
    {"gamma", "2.2"},
    {"normal|bump scale|strength|intensity", "1"},
    {"time !delta", "time"},
    {"near", "camera.near"},
    {"far", "camera.far"},
    {"shadow texture size|resolution|width|height", "1024"},
});

/// For floats and vectors alike.
constexpr auto sizeRules = std::to_array<NameRule>({
    {"shadow size|resolution", "1024"},
    {"resolution", "resolution"},
    {"screen|window size", "resolution"},
    {"scale !light|height|time|parallax|displacement|bias", "1"},
    {"offset|bias !light", "0"},
    {"plane !near|far", "0"}, // a clip plane that clips nothing
    {"mouse|date|delta", "0"},
    {"texture environment color", "0"},
});

/// The symbols that are the exponent of a `pow` whose base is not constant, and is a scalar.
std::vector<bool> exponentSymbols(const Evidence& evidence) {
    std::vector<bool> found(evidence.symbols.size());
    for (const Node& node : evidence.graph.nodes) {
        if (!node.is("pow", 2) || !node.type.isScalar()) continue;
        const Node* exponent = &evidence.graph.operand(node, 1);
        if (exponent->kind == Node::Kind::Construct) exponent = &evidence.graph.operand(*exponent, 0);
        if (const auto symbol = evidence.symbolAt(*exponent)) found[*symbol] = true;
    }
    return found;
}

void guessFloat(Symbol& symbol, bool isExponent) {
    if (isExponent && symbol.all.match("!spot|rim|fresnel|gamma|attenuation|decay|falloff|roughness") &&
        symbol.own.match("opacity|specular|n|phong|material") && symbol.offer("material.shininess"))
        return;
    // The roughness of our library's SlMaterial is the microfacet alpha.
    if (symbol.context.match("sl material") && symbol.own.match("roughness") && symbol.offer("material.roughness"))
        return;
    if (applyFirstRule(symbol, symbol.own, floatRules)) return;
    if (symbol.context.match("material") && symbol.own.match("power|exponent")) symbol.offer("material.shininess");
}

void guessSwitch(Symbol& symbol, bool isExponent) {
    if (isExponent && symbol.own.match("specular|power|exponent")) {
        symbol.offer("material.shininess");
    } else if (symbol.own.areOnly("count|n|size") && symbol.isOfLight() && !symbol.isInArray()) {
        symbol.offer("light_count");
    } else {
        applyFirstRule(symbol, symbol.own, switchRules);
    }
}

} // namespace

void guessSettings(Evidence& evidence) {
    const std::vector<bool> isExponent = exponentSymbols(evidence);
    const bool hasShadowMap = evidence.feeds("shadow_map");
    for (std::size_t i = 0; i < evidence.symbols.size(); ++i) {
        Symbol& symbol = evidence.symbols[i];
        const glsl::Type& type = symbol.type();
        if (!symbol.isOpenUniform() || !type.isPlain() || type.isMatrix()) continue;
        if (symbol.all.match("fog") && type.isFloatingPoint()) {
            applyFirstRule(symbol, symbol.own, fogRules);
            continue;
        }
        if (symbol.first->name.starts_with("gl_Point.")) {
            symbol.offer(symbol.own.match("linear|quadratic") ? "0" : "1");
            continue;
        }
        // The far plane of a point light's shadow map must lie beyond the light, however distant that is.
        if (hasShadowMap && symbol.isFloat() && symbol.own.match("far") && symbol.offer("1e15")) continue;
        if (symbol.isFloat()) guessFloat(symbol, isExponent[i]);
        if (!type.isFloatingPoint() && type.isScalar()) guessSwitch(symbol, isExponent[i]);
        if (!symbol.guess && symbol.own.match("!ambient|diffuse|specular"))
            applyFirstRule(symbol, symbol.own, sizeRules);
    }
}

} // namespace shadelab::program::guess

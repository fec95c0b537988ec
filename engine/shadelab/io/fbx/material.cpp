#include <shadelab/core/text.hpp>
#include <shadelab/io/fbx/objects.hpp>
#include <shadelab/scene/texture.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace shadelab::fbx {
namespace {

std::string decodeBase64(std::string_view text) {
    constexpr std::string_view digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    std::string bytes;
    std::size_t bits = 0;
    unsigned count = 0;
    for (const char c : text) {
        const std::size_t value = digits.find(c);
        if (value == std::string_view::npos) continue;
        bits = bits << 6U | value;
        count += 6;
        if (count >= 8) bytes += static_cast<char>(bits >> (count -= 8));
    }
    return bytes;
}

/// A `Video` record's image: raw in a binary file, and pieces of base 64 in an ASCII one.
std::string contentOf(const Record& video) {
    const Record& content = video["Content"];
    if (video.text(1).find('\0') != std::string_view::npos) return std::string{content.text()};
    std::string bytes;
    for (std::size_t i = 0; i < content.values.size(); ++i) bytes += decodeBase64(content.text(i));
    return bytes;
}

std::shared_ptr<const Texture> imageOf(const Document& document, const Record& texture, ModelBuilder& builder) {
    const std::string relative = decodeText(std::string{texture["RelativeFilename"].text()});
    const std::string absolute = decodeText(std::string{texture["FileName"].text()});
    const std::string& name = relative.empty() ? absolute : relative;
    std::vector<const Record*> videos = document.sources(texture.integer(), "Video");
    // An image that is used twice is embedded only in its first record.
    for (const Record& other : document.root()["Objects"].children) {
        if (other.name == "Video" && !name.empty() &&
            other["RelativeFilename"].text() == texture["RelativeFilename"].text())
            videos.push_back(&other);
    }
    for (const Record* video : videos) {
        if (const std::string bytes = contentOf(*video); !bytes.empty()) return builder.embeddedTexture(name, bytes);
    }
    if (name.empty()) return nullptr;
    const Path folder = builder.file.parent_path();
    return builder.texture(builder.file, !findFile(folder, name) && findFile(folder, absolute) ? absolute : name);
}

TextureMap mapOf(const Document& document, const Record& material, std::initializer_list<std::string_view> properties,
                 ModelBuilder& builder) {
    for (const std::string_view property : properties) {
        std::vector<const Record*> textures = document.sources(material.integer(), "Texture", property);
        for (const Record* layered : document.sources(material.integer(), "LayeredTexture", property)) {
            if (textures.empty()) textures = document.sources(layered->integer(), "Texture");
        }
        if (textures.empty()) continue;
        const Properties keys = document.properties(*textures[0]);
        TextureMap map{.texture = imageOf(document, *textures[0], builder),
                       .scale = keys.vector("Scaling").value_or(glm::dvec3{1}),
                       .offset = keys.vector("Translation").value_or(glm::dvec3{0}),
                       .clamp = keys.number("WrapModeU") == 1.0 && keys.number("WrapModeV") == 1.0};
        if (map.texture) return map;
    }
    return {};
}

// Files hold floats as doubles: 0.8 is written 0.800000011920929.
glm::dvec3 tidy(const glm::dvec3& color) {
    return {roundToDigits(color.r, 6), roundToDigits(color.g, 6), roundToDigits(color.b, 6)};
}

} // namespace

ModelMaterial readMaterial(const Document& document, const Record& material, ModelBuilder& builder) {
    const Properties keys = document.properties(material);
    const auto factor = [&](const std::string& term) { return keys.number(term + "Factor").value_or(1); };
    const auto color = [&](const std::string& term, const glm::dvec3& usual) {
        // The short name is what older exporters write, with the factor already in.
        if (!keys.isOwn(term + "Color") && !keys.isOwn(term + "Factor") && keys.isOwn(term))
            return tidy(keys.vector(term).value_or(usual));
        return tidy(keys.vector(term + "Color").value_or(usual) * factor(term));
    };
    ModelMaterial made{.name = nameOf(material)};
    Material& values = made.values;
    const auto repair = [&](std::string_view what) {
        builder.repair(fmt::format("material '{}': {}", excerpt(made.name), what));
    };

    values.maps = {.diffuse = mapOf(document, material,
                                    {"DiffuseColor", "Maya|baseColor", "3dsMax|Parameters|base_color_map"}, builder),
                   .specular = mapOf(document, material, {"SpecularColor", "SpecularFactor"}, builder),
                   .emissive = mapOf(document, material, {"EmissiveColor", "EmissiveFactor"}, builder),
                   .opacity = mapOf(document, material, {"TransparentColor", "TransparencyFactor"}, builder),
                   .normal = mapOf(document, material, {"NormalMap", "Bump"}, builder)};
    const bool masked = values.maps.opacity.texture != nullptr;
    values.kd = color("Diffuse", values.kd);
    values.ka = color("Ambient", values.ka);
    values.ke = color("Emissive", values.ke);
    // Maya connects a colour image to the transparency for the sake of its alpha, whether or not it has one.
    if (const auto& mask = values.maps.opacity.texture; mask && !mask->grey && mask->alpha == Coverage::Opaque) {
        values.maps.opacity = {};

        repair("its transparency map is in colour and has no alpha, so it is solid");
    }
    if (values.maps.diffuse.texture && values.kd == glm::dvec3{0}) {
        values.kd = glm::dvec3{1};
        repair("the diffuse colour is black under its texture, so it is white");
    }
    if (values.maps.emissive.texture && keys.vector("EmissiveColor").value_or(glm::dvec3{0}) == glm::dvec3{0})
        values.ke = glm::dvec3{factor("Emissive")};

    const bool lambert = lowerCase(material["ShadingModel"].text()) == "lambert";
    const char* exponent =
        keys.isOwn("Shininess") && !keys.isOwn("ShininessExponent") ? "Shininess" : "ShininessExponent";
    values.shininess = roundToDigits(std::max(keys.number(exponent).value_or(20), 0.0), 6);
    if (!lambert) values.ks = color("Specular", glm::dvec3{0.2});
    if (values.shininess == 0 && values.ks != glm::dvec3{0}) {
        values.ks = glm::dvec3{0};
        repair("an exponent of 0 means no highlight");
    }

    const glm::dvec3 clear =
        keys.vector("TransparentColor").value_or(glm::dvec3{0}) * keys.number("TransparencyFactor").value_or(0);
    const double opacity =
        keys.isOwn("Opacity") ? keys.number("Opacity").value_or(1) : 1 - (clear.r + clear.g + clear.b) / 3;
    values.opacity = masked ? 1 : roundToDigits(std::clamp(opacity, 0.0, 1.0), 6);
    return made;
}

} // namespace shadelab::fbx

#include <shadelab/io/physical_material.hpp>
#include <shadelab/io/tds/chunks.hpp>
#include <shadelab/scene/texture.hpp>

namespace shadelab::tds {
namespace {

/// The significant digits that are kept of a percentage, which drops the noise of single precision.
constexpr int percentageDigits = 6;

glm::dvec3 colorIn(const ByteReader& parent) {
    for (auto [id, in] : chunksIn(parent)) {
        if (id == FloatColor || id == LinearFloatColor) return roundColor(readVector(in));
        if (id == ByteColor || id == LinearByteColor)
            return roundColor(glm::dvec3{in.read<std::uint8_t>(), in.read<std::uint8_t>(), in.read<std::uint8_t>()} /
                              255.0);
    }
    return glm::dvec3{0};
}

/// Reads a percentage chunk as a fraction, so that 100% is 1.
double fractionIn(const ByteReader& parent) {
    for (auto [id, in] : chunksIn(parent)) {
        if (id == IntPercentage) return in.read<std::int16_t>() / 100.0;
        if (id == FloatPercentage) return roundToDigits(in.read<float>(), percentageDigits);
    }
    return 0;
}

TextureMap mapIn(const ByteReader& parent, ModelBuilder& builder) {
    constexpr unsigned mirrorFlag = 0x2;
    constexpr unsigned noTilingFlag = 0x10;
    TextureMap map;
    glm::dvec2 shift{0};
    for (auto [id, in] : chunksIn(parent)) {
        if (id == MapFileName && in.left() > 1) map.texture = builder.texture(builder.file, readName(in));
        if (id == MapTiling) {
            const unsigned tiling = in.read<std::uint16_t>();
            map.clamp = (tiling & noTilingFlag) != 0;
            if ((tiling & mirrorFlag) != 0) map.wrap.fill(TextureMap::Wrap::Mirror);
        }
        if (id == MapUScale) map.scale.x = in.read<float>();
        if (id == MapVScale) map.scale.y = in.read<float>();
        if (id == MapUOffset) shift.x = in.read<float>();
        if (id == MapVOffset) shift.y = in.read<float>();
        if (id == MapAngle && in.read<float>() != 0) builder.reportUnsupported("the rotation of textures");
    }
    if (map.scale.x == 0 || map.scale.y == 0) map.scale = glm::dvec2{1};
    map.offset = 0.5 - map.scale * (0.5 + shift * glm::dvec2{1, -1}); // 3D Studio scales about the image's centre
    return map.texture ? map : TextureMap{};
}

} // namespace

ModelMaterial readMaterial(ByteReader in, ModelBuilder& builder) {
    // These are in the order of `mapRoles`.
    constexpr std::array<std::uint16_t, firstPbrRole> mapIds{MatTextureMap, MatSpecularMap, MatSelfIlluminationMap,
                                                             MatOpacityMap, MatBumpMap};
    ModelMaterial result{.values = {.ka = glm::dvec3{1}}};
    Material& material = result.values;
    double specularStrength = 1;
    double selfIllumination = 0;
    for (auto [id, contents] : chunksIn(in)) {
        switch (id) {
        case MatName: result.name = readName(contents); break;
        case MatAmbient: material.ka = colorIn(contents); break;
        case MatDiffuse: material.kd = colorIn(contents); break;
        case MatSpecular: material.ks = colorIn(contents); break;
        case MatShininess:
            material.shininess = std::max(roundToDigits(100 * fractionIn(contents), percentageDigits), 0.0);
            break;
        case MatShininessStrength: specularStrength = fractionIn(contents); break;
        case MatTransparency: material.opacity = std::clamp(1 - fractionIn(contents), 0.0, 1.0); break;
        case MatSelfIllumination: selfIllumination = fractionIn(contents); break;
        case MatWireframe: builder.reportUnsupported("wire materials"); break;
        case MatReflectionMap:
        case MatSecondTextureMap:
        case MatShininessMap: builder.reportUnsupported("reflection maps, shininess maps and second textures"); break;
        default: break;
        }
        if (const auto role = std::ranges::find(mapIds, id); role != mapIds.end())
            material.maps.*mapRoles.at(static_cast<std::size_t>(role - mapIds.begin())) = mapIn(contents, builder);
    }
    if (material.maps.diffuse.texture && material.kd == glm::dvec3{0}) material.kd = glm::dvec3{1};
    if (material.ka == glm::dvec3{1}) material.ka = material.kd;
    material.ks *= material.shininess > 0 ? specularStrength : 0;
    material.ke = material.maps.emissive.texture ? glm::dvec3{1} : selfIllumination * material.kd;
    if (!material.maps.emissive.texture && selfIllumination > 0) material.maps.emissive = material.maps.diffuse;
    return result;
}

} // namespace shadelab::tds

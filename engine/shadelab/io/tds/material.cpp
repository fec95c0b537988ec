#include <shadelab/io/physical_material.hpp>
#include <shadelab/io/tds/chunks.hpp>
#include <shadelab/scene/texture.hpp>

namespace shadelab::tds {
namespace {

glm::dvec3 colorIn(const ByteReader& parent) {
    for (auto [id, in] : chunksIn(parent)) {
        if (id < 0x10 || id > 0x13) continue;
        const glm::dvec3 color =
            id == 0x10 || id == 0x13
                ? readVector(in)
                : glm::dvec3{in.read<std::uint8_t>(), in.read<std::uint8_t>(), in.read<std::uint8_t>()} / 255.0;
        return tidy(color);
    }
    return glm::dvec3{0};
}

double shareIn(const ByteReader& parent) {
    for (auto [id, in] : chunksIn(parent)) {
        if (id == 0x30) return in.read<std::int16_t>() / 100.0;
        if (id == 0x31) return roundToDigits(in.read<float>(), 6);
    }
    return 0;
}

TextureMap mapIn(const ByteReader& parent, ModelBuilder& builder) {
    TextureMap map;
    glm::dvec2 shift{0};
    for (auto [id, in] : chunksIn(parent)) {
        if (id == 0xA300 && in.left() > 1) map.texture = builder.texture(builder.file, readName(in));
        if (id == 0xA351) {
            const unsigned tiling = in.read<std::uint16_t>();
            map.clamp = (tiling & 0x10U) != 0;
            if ((tiling & 0x2U) != 0) map.wrap.fill(TextureMap::Wrap::Mirror);
        }
        if (id == 0xA354) map.scale.x = in.read<float>();
        if (id == 0xA356) map.scale.y = in.read<float>();
        if (id == 0xA358) shift.x = in.read<float>();
        if (id == 0xA35A) shift.y = in.read<float>();
        if (id == 0xA35C && in.read<float>() != 0) builder.passOver("the rotation of textures");
    }
    if (map.scale.x == 0 || map.scale.y == 0) map.scale = glm::dvec2{1};
    map.offset = 0.5 - map.scale * (0.5 + shift * glm::dvec2{1, -1}); // 3D Studio tiles about the image's middle
    return map.texture ? map : TextureMap{};
}

} // namespace

ModelMaterial readMaterial(ByteReader in, ModelBuilder& builder) {
    constexpr std::array<std::uint16_t, firstPhysicalRole> mapIds{0xA200, 0xA204, 0xA33D, 0xA210, 0xA230};
    ModelMaterial made{.values = {.ka = glm::dvec3{1}}};
    Material& material = made.values;
    double strength = 1;
    double glow = 0;
    for (auto [id, own] : chunksIn(in)) {
        switch (id) {
        case 0xA000: made.name = readName(own); break;
        case 0xA010: material.ka = colorIn(own); break;
        case 0xA020: material.kd = colorIn(own); break;
        case 0xA030: material.ks = colorIn(own); break;
        case 0xA040: material.shininess = std::max(roundToDigits(100 * shareIn(own), 6), 0.0); break;
        case 0xA041: strength = shareIn(own); break;
        case 0xA050: material.opacity = std::clamp(1 - shareIn(own), 0.0, 1.0); break;
        case 0xA084: glow = shareIn(own); break;
        case 0xA085: builder.passOver("wire materials"); break;
        case 0xA220:
        case 0xA33A:
        case 0xA33C: builder.passOver("reflection maps, shininess maps and second textures"); break;
        default: break;
        }
        if (const auto role = std::ranges::find(mapIds, id); role != mapIds.end())
            material.maps.*mapRoles.at(static_cast<std::size_t>(role - mapIds.begin())) = mapIn(own, builder);
    }
    if (material.maps.diffuse.texture && material.kd == glm::dvec3{0}) material.kd = glm::dvec3{1};
    if (material.ka == glm::dvec3{1}) material.ka = material.kd;
    material.ks *= material.shininess > 0 ? strength : 0;
    material.ke = material.maps.emissive.texture ? glm::dvec3{1} : glow * material.kd;
    if (!material.maps.emissive.texture && glow > 0) material.maps.emissive = material.maps.diffuse;
    return made;
}

} // namespace shadelab::tds

#include <shadelab/core/fail.hpp>
#include <shadelab/core/srgb.hpp>
#include <shadelab/scene/drawn_material.hpp>
#include <shadelab/scene/texture.hpp>

namespace shadelab {

Material drawnMaterial(const Scene& scene, Material material) {
    if (scene.render.srgb && material.encoded) {
        const std::array colors{&material.ka, &material.kd, &material.ks, &material.ke};
        for (std::size_t i = 0; i < colors.size(); ++i) {
            if (*colors.at(i) == material.encoded->at(i)) *colors.at(i) = linearFromSrgb(*colors.at(i));
        }
    }
    for (const auto role : mapRoles) {
        TextureMap& map = material.maps.*role;
        if (!map.file) continue;
        const auto found = scene.images.find(*map.file);
        if (found == scene.images.end() && !map.file->empty())
            fail("the image '{}' is not loaded; call resolveScene first", map.file->string());
        map.texture = map.file->empty() ? nullptr : found->second;
        map.normals = false;
    }
    return material;
}

} // namespace shadelab

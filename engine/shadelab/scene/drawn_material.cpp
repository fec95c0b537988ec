#include <shadelab/core/srgb.hpp>
#include <shadelab/scene/drawn_material.hpp>

namespace shadelab {

Material drawnMaterial(const Scene& scene, Material material) {
    if (scene.render.srgb && material.encoded) {
        const std::array colors{&material.ka, &material.kd, &material.ks, &material.ke};
        for (std::size_t i = 0; i < colors.size(); ++i) {
            if (*colors.at(i) == material.encoded->at(i)) *colors.at(i) = linearFromSrgb(*colors.at(i));
        }
    }
    return material;
}

} // namespace shadelab

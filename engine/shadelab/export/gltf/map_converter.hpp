#pragma once

#include <shadelab/scene/texture.hpp>

#include <map>

namespace shadelab::gltf_export {

/// Whether a texel of one map lies on the texel at the same place in the other, so that they can share an image.
/// So it does if either map has no image.
bool arePlacedAlike(const TextureMap& a, const TextureMap& b);

/// Turns a material's maps into those that glTF has. A map that glTF reads in the same way keeps its image. Materials
/// that share their images share the converted ones too.
class MapConverter {
public:
    /// The diffuse map, with the coverage in its alpha. If the material is `blended`, the image must do the alpha test
    /// itself. An opacity map must be placed like the diffuse one.
    TextureMap baseColor(const TextureMaps& maps, bool blended);

    /// Roughness in green and metalness in blue. The two maps must be placed alike.
    TextureMap metallicRoughness(const TextureMaps& maps, double metallic);

    /// A height map becomes the normal map that shades alike.
    TextureMap normals(TextureMap map);

private:
    using SharedTexture = std::shared_ptr<const Texture>;

    TextureMap combined(const TextureMap& first, const TextureMap& second, const std::string& recipe,
                        const std::function<glm::vec4(const glm::vec4&, const glm::vec4&)>& blend);

    std::map<std::tuple<SharedTexture, SharedTexture, std::string>, SharedTexture> made_;
};

} // namespace shadelab::gltf_export

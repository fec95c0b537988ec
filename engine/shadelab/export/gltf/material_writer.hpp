#pragma once

#include <shadelab/export/gltf/map_converter.hpp>
#include <shadelab/export/gltf/texture_writer.hpp>
#include <shadelab/export/omissions.hpp>
#include <shadelab/geometry/geometry.hpp>

namespace shadelab::gltf_export {

/// A glTF material, and the optional attributes that a primitive needs for it.
struct WrittenMaterial {
    std::size_t index = 0;
    bool usesColors = false;
    bool usesAlphas = false;
    std::optional<TangentOptions> tangents{};
};

/// One of the scene's materials can become several in glTF, because a glTF material depends on its mesh: it may have no
/// maps without texture coordinates, and its base colour must be white where vertex colours replace kd.
class MaterialWriter {
public:
    MaterialWriter(const Scene& scene, Document& document, Omissions& omissions);

    const WrittenMaterial& materialFor(const std::string& name, const Geometry& geometry);

private:
    [[nodiscard]] Material withImages(Material stored) const;
    void fitToMesh(const std::string& name, Material& material, const Mesh& mesh);
    WrittenMaterial write(const std::string& name, const Geometry& geometry);
    void addMaps(const Material& material, bool blended, Json& json);
    void addSpecular(const Material& material, Json& json);

    const Scene& scene_;
    Document& document_;
    Omissions& omissions_;
    TextureWriter textures_;
    MapConverter converter_;
    /// Keyed by the name, and by which of the UV sets, colours and alphas the mesh lacks.
    std::map<std::pair<std::string, std::array<bool, 4>>, WrittenMaterial> written_;
};

} // namespace shadelab::gltf_export

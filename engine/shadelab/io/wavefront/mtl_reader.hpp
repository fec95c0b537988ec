#pragma once

#include <shadelab/io/model_builder.hpp>
#include <shadelab/scene/texture.hpp>

namespace shadelab::wavefront {

/// This comment, inside a `newmtl` block, turns off the repairs that `interpret` makes to the material.
inline constexpr std::string_view asWrittenMark = "# shadelab: values as written";

/// A `newmtl` block as written. Values are optional, because an absent statement is not treated like its default.
struct MtlEntry {
    struct Map {
        std::string file;
        TextureMap options;
        char channel = 0;               ///< of `-imfchan`: r, g, b, m for alpha, l for luminance, or z for depth
        glm::dvec2 range{0, 1};         ///< the base and the gain of `-mm`
        bool blenderConvention = false; ///< a `map_Ns` read as roughness, or a `map_refl` read as metallic
        bool operator==(const Map&) const = default;
    };

    Path library;
    bool asWritten = false;
    std::optional<glm::dvec3> ka, kd, ks, ke;
    std::optional<double> ns, d, tr, ni, illum, pr, pm;
    std::array<Map, mapRoles.size()> maps; ///< in the order of `mapRoles`

    bool operator==(const MtlEntry&) const = default;
};

/// Converts an entry to a material, without its textures. Each departure from the written values is described in
/// `repairs`.
Material interpret(const MtlEntry& entry, std::vector<std::string>& repairs);

/// The materials of an OBJ's MTL files. The first definition of a name is used, as the format specifies. A later one
/// that differs gets a warning.
class MaterialLibrary {
public:
    void read(const Path& path, std::string text, std::vector<std::string>& warnings);

    /// The images that the libraries name, also for materials and statements that are not drawn.
    std::vector<FileReference> references;

    /// Looks for the exact name, and then ignores letter case. Returns null if there is no match.
    [[nodiscard]] const MtlEntry* find(const std::string& name) const;

    /// Queues the images that `material` will need immediately, so that they are decoded in parallel.
    void queueImages(const std::string& name, ModelBuilder& builder) const;

    /// The named material with its textures. Those are loaded only here, so the images of unused materials are never
    /// decoded.
    std::optional<ModelMaterial> material(const std::string& name, ModelBuilder& builder) const;

private:
    std::map<std::string, MtlEntry> entries_;
    std::map<std::string, std::string> namesInLowerCase_;
};

} // namespace shadelab::wavefront

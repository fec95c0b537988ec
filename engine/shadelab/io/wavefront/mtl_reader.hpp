#pragma once

#include <shadelab/io/model_builder.hpp>
#include <shadelab/scene/texture.hpp>

namespace shadelab::wavefront {

/// Among a material's lines, this comment turns the repairs off.
inline constexpr std::string_view asWrittenMark = "# shadelab: values as written";

/// A `newmtl` block as it stands: an absent key is not the same as its default.
struct MtlEntry {
    struct Map {
        std::string file;
        TextureMap options;
        char channel = 0;       ///< of `-imfchan`: r, g, b, m for alpha, l for luminance, or z for depth
        glm::dvec2 range{0, 1}; ///< the base and the gain of `-mm`
        bool asBlender = false; ///< a `map_Ns` or a `map_refl`
        bool operator==(const Map&) const = default;
    };

    Path library;
    bool asWritten = false;
    std::optional<glm::dvec3> ka, kd, ks, ke;
    std::optional<double> ns, d, tr, ni, illum, pr, pm;
    std::array<Map, mapRoles.size()> maps; ///< in the order of `mapRoles`

    bool operator==(const MtlEntry&) const = default;
};

/// The numbers that an entry stands for. Each departure from what is written is added to `repairs`.
Material interpret(const MtlEntry& entry, std::vector<std::string>& repairs);

/// The materials of an OBJ's MTL files. The first of a name wins, as the format says; a later one that differs gets a
/// warning.
class MaterialLibrary {
public:
    void read(const Path& path, std::string text, std::vector<std::string>& warnings);

    /// The images that the libraries name, also for materials and statements that are not drawn.
    std::vector<FileReference> references;

    /// By its name, or failing that in any letter case.
    [[nodiscard]] const MtlEntry* find(const std::string& name) const;

    /// Tells the builder of the images that `material` will need at once.
    void noteImages(const std::string& name, ModelBuilder& builder) const;

    /// Loads the material's textures, so that only those in use are decoded.
    std::optional<ModelMaterial> material(const std::string& name, ModelBuilder& builder) const;

private:
    std::map<std::string, MtlEntry> entries_;
    std::map<std::string, std::string> namesInLowerCase_;
};

} // namespace shadelab::wavefront

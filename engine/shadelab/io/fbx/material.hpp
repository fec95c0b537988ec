#pragma once

#include <shadelab/io/fbx/textures.hpp>

namespace shadelab::fbx {

/// The significant digits that are kept of a material's numbers, which drops the noise of a float stored as a double.
inline constexpr int materialDigits = 6;

/// A `Material` record, and the textures that version 6 assigns to the faces that use it.
struct MaterialSource {
    const Record* record = nullptr; ///< null for faces that have only textures
    std::array<const Record*, firstPbrRole> textures{};

    auto operator<=>(const MaterialSource&) const = default;
};

struct FileMaterial {
    ModelMaterial material;
    UvSets uvSets;
};

FileMaterial readMaterial(const Document& document, const MaterialSource& source, Textures& textures,
                          ModelBuilder& builder);

/// Reads Maya's Standard Surface, OpenPBR, Arnold and Stingray materials, and 3ds Max's physical, PBR and glTF ones.
/// Returns nothing if the record is none of them.
std::optional<FileMaterial> readPhysicalMaterial(const Document& document, const Record& record, Textures& textures,
                                                 ModelBuilder& builder);

} // namespace shadelab::fbx

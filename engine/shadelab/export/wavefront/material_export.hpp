#pragma once

#include <shadelab/export/wavefront/texture_files.hpp>

#include <set>

namespace shadelab::wavefront {

/// Builds an MTL file from a scene's materials, with the images that they need.
class MaterialExport {
public:
    MaterialExport(const Scene& scene, const Path& library, TextureFiles::Originals originals)
        : scene_{scene}, library_{library}, textures_{library.parent_path(), originals} {}

    /// Adds one of the scene's materials, unless it has been added before. Returns its name as `usemtl` must write it.
    const std::string& use(const std::string& name);

    /// Appends the materials of the library that is being replaced which have not been added. Other models may use
    /// them.
    void keepUnusedOf(std::string_view library);

    /// The images, and then the MTL file.
    ExportedFiles finish();

private:
    void addStatements(const std::string& name);
    void addMap(std::string_view keyword, const TextureMap& map, std::size_t role);

    const Scene& scene_;
    Path library_;
    TextureFiles textures_;
    std::string text_;
    std::vector<std::string> warnings_;
    std::map<std::string, std::string> writtenNames_;
    std::set<std::string> takenNames_{"(null)"}; // reserved, because it is read as no material
    std::map<std::string, int> copies_;
};

} // namespace shadelab::wavefront

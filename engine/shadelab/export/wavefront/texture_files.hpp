#pragma once

#include <shadelab/export/export.hpp>

#include <map>

namespace shadelab::wavefront {

/// A file name that every system accepts, and that needs no quotes in an OBJ or MTL file. Readers disagree about
/// quotes, and many know none.
std::string unquotedFileName(std::string_view name);

/// The image files beside an exported MTL file. No file that is already there is overwritten: one that has the right
/// bytes is used as it is, and otherwise the new file gets a number.
class TextureFiles {
public:
    enum class Originals {
        Copied,
        NamedInPlace, ///< the MTL file gives the path to an image that is already a file of its own
    };

    TextureFiles(Path folder, Originals originals) : folder_{std::move(folder)}, originals_{originals} {}

    /// The name that the MTL file gives the image of a map, whose role is an index into `mapRoles`.
    const std::string& nameOf(const TextureMap& map, std::size_t role);

    std::vector<std::pair<Path, std::string>> takeFiles() { return std::move(files_); }

private:
    std::string addTexture(const TextureMap& map, std::size_t role);
    std::string addFile(const std::string& wantedName, std::string bytes);

    Path folder_;
    Originals originals_;
    std::map<std::tuple<const Texture*, std::size_t, bool>, std::string> names_;
    std::vector<std::pair<Path, std::string>> files_;
    std::map<std::string, std::size_t> fileIndices_; ///< by name in lower case, which is all that Windows goes by
};

} // namespace shadelab::wavefront

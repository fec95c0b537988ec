#pragma once

#include <shadelab/export/pack/written_names.hpp>
#include <shadelab/io/zip/zip_writer.hpp>

#include <deque>
#include <map>

namespace shadelab::pack {

/// The models or shaders of one folder, with the files that they name. They get a folder of the archive, in which each
/// file is put where its name leads, so that the file which names it can stay as it is. Where that cannot be, the file
/// is put elsewhere, and a name that is written in a text is changed to match.
class Bundle {
public:
    struct File {
        Path source;      ///< spelt as its reader found it
        Path modelFolder; ///< the folder of the model or shader that it belongs to, spelt likewise
        std::string bytes;
        Syntax syntax = Syntax::None;
        bool mustKeepName = false; ///< it is named by a model that cannot be changed
    };

    explicit Bundle(std::string folder) : folder_{std::move(folder)} {}

    [[nodiscard]] bool contains(const Path& source) const { return indices_.contains(source); }
    void add(File file);

    /// Decides where the files go, and moves them into the archive. Returns the path in it for each source.
    std::map<Path, std::string> moveInto(zip::Files& archive, std::vector<std::string>& warnings);

private:
    struct Place {
        std::string path;       ///< within the archive; empty if the file had to be left out
        bool isNatural = false; ///< the path is where the file's name leads
    };

    [[nodiscard]] std::vector<Place> choosePlaces(std::vector<std::string>& warnings) const;
    [[nodiscard]] std::optional<std::string> newName(const WrittenName& written, std::size_t index,
                                                     std::span<const Place> places) const;
    [[nodiscard]] std::optional<std::string> rewritten(std::size_t index, std::span<const Place> places) const;

    std::string folder_;
    std::deque<File> files_;
    std::map<Path, std::size_t> indices_;
};

} // namespace shadelab::pack

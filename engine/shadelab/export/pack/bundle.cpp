#include <shadelab/core/encodings.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/export/pack/bundle.hpp>
#include <shadelab/io/file_names.hpp>
#include <shadelab/io/zip/entry_names.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <ranges>

namespace shadelab::pack {
namespace {

/// The way from the model's folder to the file, as the model's names spell it, so that a symbolic link becomes a plain
/// file or folder. It is empty if only an absolute name leads to the file.
Path routeTo(const Bundle::File& file) {
    const auto [folderRest, rest] = std::ranges::mismatch(file.modelFolder, file.source);
    Path route;
    if (folderRest == file.modelFolder.end()) {
        for (const Path& component : std::ranges::subrange{rest, file.source.end()}) route /= component;
    }
    if (route.empty() || route.has_root_path()) {
        route = relativePath(file.source, file.modelFolder);
        if (route.has_root_path() || *route.begin() == "..") return {};
    }
    return route.lexically_normal();
}

bool isPortablePath(const Path& path) {
    return std::ranges::all_of(path, [](const Path& name) { return portableFileName(name.string()) == name.string(); });
}

/// A name that needs no quotes or escapes in any syntax.
std::string plainFileName(const Path& file) {
    std::string name = portableFileName(file.filename().string());
    std::ranges::replace_if(name, [](char c) { return std::string_view{" #'%+"}.find(c) != std::string::npos; }, '_');
    return name;
}

/// The file's name, then that with its folder, and so on. The readers try the same endings of a name that leads
/// nowhere.
std::vector<Path> endingsOf(const Path& file) {
    std::vector<Path> endings{file.filename()};
    for (Path rest = file.parent_path(); rest.has_relative_path() && rest.filename() != ".."; rest = rest.parent_path())
        endings.push_back((rest.filename() / endings.back()).lexically_normal());
    return endings;
}

/// Hands out the paths within a bundle's folder.
class PathClaims {
public:
    /// A file that is named in two ways may claim the same path twice.
    bool claim(const Path& path, const Path& source) {
        const auto owner = owners_.find(path);
        if (owner != owners_.end()) return isSameFile(owner->second, source);
        if (!distinct_.add(path.generic_string())) return false;
        owners_.emplace(path, source);
        return true;
    }

    /// The first of `name`, `name-2` and so on that is free.
    Path claimNumbered(const Path& folder, const std::string& name, const Path& source) {
        for (int number = 1;; ++number) {
            if (Path path = folder / numberedFileName(name, number); claim(path, source)) return path;
        }
    }

private:
    zip::DistinctPaths distinct_;
    std::map<Path, Path> owners_;
};

/// Finds a path for a file whose name does not lead to a free one. Returns an empty path if there is none.
Path claimOtherPath(const Bundle::File& file, const Path& modelFolder, PathClaims& claims) {
    if (!file.mustKeepName) return claims.claimNumbered(modelFolder, plainFileName(file.source), file.source);
    for (const Path& ending : endingsOf(file.source)) {
        Path path = modelFolder / decodeText(ending.generic_string());
        if (claims.claim(path, file.source)) return path;
    }
    return {};
}

} // namespace

void Bundle::add(File file) {
    if (indices_.try_emplace(file.source, files_.size()).second) files_.push_back(std::move(file));
}

std::vector<Bundle::Place> Bundle::choosePlaces(std::vector<std::string>& warnings) const {
    constexpr std::ptrdiff_t maxLevelsUp = 8;
    std::vector<Path> routes(files_.size());
    std::ptrdiff_t levelsUp = 0;
    for (std::size_t i = 0; i < files_.size(); ++i) {
        const Path route = routeTo(files_[i]);
        const std::ptrdiff_t levels = std::ranges::count(route, Path{".."});
        if (levels > maxLevelsUp) continue;
        routes[i] = route;
        levelsUp = std::max(levelsUp, levels);
    }
    // The models go deep enough for each `..` to stay within the bundle. Their real folders' names are private.
    Path modelFolder = folder_;
    for (std::ptrdiff_t level = 0; level < levelsUp; ++level) modelFolder /= "_";

    std::vector<Place> places(files_.size());
    PathClaims claims;
    for (std::size_t i = 0; i < files_.size(); ++i) {
        if (routes[i].empty()) continue;
        const Path path = (modelFolder / decodeText(routes[i].generic_string())).lexically_normal();
        if ((files_[i].mustKeepName || isPortablePath(path)) && claims.claim(path, files_[i].source))
            places[i] = {path.generic_string(), true};
    }
    for (std::size_t i = 0; i < files_.size(); ++i) {
        if (!places[i].isNatural) places[i].path = claimOtherPath(files_[i], modelFolder, claims).generic_string();
        const std::string source = files_[i].source.string();
        if (places[i].path.empty())
            warnings.push_back(source + " is left out, because another file needs the same name");
        else if (!isPortablePath(places[i].path))
            warnings.push_back(source + " has a name that Windows does not allow, and its model needs that name");
    }
    return places;
}

// Returns nothing if the name can stay.
std::optional<std::string> Bundle::newName(const WrittenName& written, std::size_t index,
                                           std::span<const Place> places) const {
    const File& file = files_[index];
    const std::string name = file.syntax == Syntax::Gltf ? decodePercents(written.name) : written.name;
    const std::optional<Path> source = resolveName(written.name, file.syntax, file.source, file.modelFolder);
    const auto target = source ? indices_.find(*source) : indices_.end();
    if (target == indices_.end()) {
        // The folders of a file that is not packed would only give away where the user keeps things. A `mtllib`
        // statement that leads nowhere may be a list of names.
        const bool dropsFolders = isAbsoluteName(name) && name.find(".mtl ") == std::string::npos;
        return dropsFolders ? std::optional{std::string{lastComponent(name)}} : std::nullopt;
    }
    const Place& place = places[target->second];
    if (place.path.empty()) return std::nullopt;
    std::string route = Path{place.path}.lexically_relative(Path{places[index].path}.parent_path()).generic_string();
    const bool isModel = file.syntax == Syntax::Obj || file.syntax == Syntax::Gltf;
    const std::string followed = lowerCase(withForwardSlashes(name));
    if (followed == lowerCase(route) || followed == "./" + lowerCase(route)) return std::nullopt;
    // The readers' search finds the file as it did before, so a model need not change.
    if (isModel && place.isNatural && !isAbsoluteName(name)) return std::nullopt;
    return route;
}

// Returns nothing if the file can stay as it is.
std::optional<std::string> Bundle::rewritten(std::size_t index, std::span<const Place> places) const {
    const File& file = files_[index];
    if (file.syntax == Syntax::None) return std::nullopt;
    const std::string text = decodeText(file.bytes);
    std::string changed;
    std::size_t copied = 0;
    for (const WrittenName& written : writtenNames(text, file.syntax)) {
        const std::optional<std::string> name = newName(written, index, places);
        if (!name) continue;
        changed.append(text, copied, written.start - copied).append(spelling(*name, file.syntax));
        copied = written.start + written.size;
    }
    if (copied == 0) return std::nullopt;
    return changed.append(text, copied);
}

std::map<Path, std::string> Bundle::moveInto(zip::Files& archive, std::vector<std::string>& warnings) {
    const std::vector<Place> places = choosePlaces(warnings);
    std::map<Path, std::string> paths;
    for (std::size_t i = 0; i < files_.size(); ++i) {
        if (places[i].path.empty()) continue;
        if (auto text = rewritten(i, places)) files_[i].bytes = std::move(*text);
        archive.try_emplace(places[i].path, std::move(files_[i].bytes));
        paths[files_[i].source] = places[i].path;
    }
    return paths;
}

} // namespace shadelab::pack

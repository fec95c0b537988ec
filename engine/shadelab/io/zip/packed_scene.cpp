#include <shadelab/core/fail.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/io/asset_store.hpp>
#include <shadelab/io/file_names.hpp>
#include <shadelab/io/zip/packed_scene.hpp>
#include <shadelab/io/zip/unpacking.hpp>

#include <fmt/ranges.h>

#include <algorithm>
#include <array>

namespace shadelab {
namespace {

struct PathInZip {
    Path zipFile;
    Path inner; ///< empty for the zip itself
};

/// The zip need not exist, so that a scene whose zip has gone can say so.
std::optional<PathInZip> splitAtZip(const Path& path) {
    if (isEmbedded(path)) return std::nullopt;
    std::optional<PathInZip> split;
    Path start;
    for (const Path& component : path) {
        if (split) {
            split->inner /= component;
            continue;
        }
        start /= component;
        std::error_code error;
        if (extensionOf(component) == ".zip" && !std::filesystem::is_directory(start, error)) split = {start, {}};
    }
    return split;
}

/// Such as `pyproject.toml`. A scene with something to show has a key called `object`.
bool isOtherToml(const zip::Entry& entry) {
    return extensionOf(entry.name) == ".toml" && entry.name != packedSceneName &&
           decodeText(zip::contentOf(entry)).find("object") == std::string::npos;
}

/// The entries that could be what the user means to open. Each kind is considered only if the zip has none of the
/// kinds before it: scenes, the usual formats of models, and then rarer ones that Assimp reads.
std::vector<std::string> openableEntries(std::span<const zip::Entry> entries) {
    constexpr std::array kinds{".toml", ".obj .fbx .gltf .glb .ply .stl .3ds .dae",
                               ".3mf .ac .amf .ase .b3d .blend .dxf .ifc .iqm .lwo .lws .lxo .md2 .md3 .md5mesh .ms3d "
                               ".off .ogex .pmx .smd .x .x3d .zae"};
    std::vector<std::string> names;
    std::vector<std::string> doubtful; // opened only if there is nothing else
    for (const std::string_view kind : kinds) {
        const std::vector<std::string> extensions = split(kind, ' ');
        for (const zip::Entry& entry : entries) {
            if (std::ranges::count(extensions, extensionOf(entry.name)) != 0)
                (isOtherToml(entry) ? doubtful : names).push_back(entry.name);
        }
        if (!names.empty()) break;
    }
    if (names.empty()) names = doubtful;
    std::ranges::sort(names);
    return names;
}

[[noreturn]] void failAsAmbiguous(const Path& zipFile, std::vector<std::string> names) {
    constexpr std::size_t maxListed = 6;
    const std::string what = counted(names.size(), extensionOf(names[0]) == ".toml" ? "scene" : "model");
    const bool listsAll = names.size() <= maxListed;
    names.resize(std::min(names.size(), maxListed));
    std::ranges::transform(names, names.begin(), excerpt);
    fail("{0}: it holds {1} ({2}{3}), so it is not clear which to open; name one, as in {0}/{4}", zipFile.string(),
         what, fmt::join(names, ", "), listsAll ? "" : " and more", names[0]);
}

std::vector<zip::Entry> entriesOf(const Path& zipFile, std::string_view archive) {
    return at(zipFile.string(), [&] { return zip::readDirectory(archive); });
}

/// Assimp knows 3MF, zipped Collada and others by their contents, whatever their extension.
std::optional<Scene> loadAsModel(const Path& file, const std::function<Scene(const Path&)>& load) try {
    return load(file);
} catch (const InputError&) {
    return std::nullopt;
}

Scene loadWholeZip(const Path& zipFile, const Progress* progress, const std::function<Scene(const Path&)>& load) {
    announceFile(progress, zipFile);
    const std::string archive = readFile(zipFile);
    if (!archive.starts_with("PK")) {
        if (auto misnamed = loadAsModel(zipFile, load)) return std::move(*misnamed);
    }
    const std::vector<zip::Entry> entries = entriesOf(zipFile, archive);
    const std::vector<std::string> names = at(zipFile.string(), [&] { return openableEntries(entries); });
    const auto marksColladaOr3mf = [](const zip::Entry& entry) {
        return entry.name == "manifest.xml" || entry.name == "[Content_Types].xml";
    };
    if (names.empty() || std::ranges::any_of(entries, marksColladaOr3mf)) {
        if (auto model = loadAsModel(zipFile, load)) return std::move(*model);
    }
    if (names.empty()) fail("{}: it holds no scene and no model", zipFile.string());
    if (names.size() > 1) failAsAmbiguous(zipFile, names);
    return load(unpackZip(zipFile, archive, entries, progress) / names[0]);
}

/// The GLSL preprocessor knows nothing of zips, so what it has included is checked afterwards.
void refuseOutsideIncludes(const Scene& scene, const Path& zipFile) {
    for (const Path& file : filesOf({.reflections = scene.reflections, .programs = scene.programs})) {
        if (isFile(file) && !isEmbedded(file) && !isUnpackedCopy(file))
            fail("{}: a shader includes {}, which is outside the zip", zipFile.string(), file.string());
    }
}

} // namespace

bool leadsToZip(const Path& path) {
    return splitAtZip(path).has_value();
}

Scene loadFromZip(const Path& input, const Progress* progress, const std::function<Scene(const Path&)>& load) {
    const auto [zipFile, inner] = splitAtZip(input).value();
    const Path file = inner.empty() ? zipFile : SceneFileFinder{{}, progress}.locate(input);
    // A zipped course may hold packed scenes. Those two levels are all, since each one multiplies the limits.
    const bool isWholeZip = inner.empty() || (extensionOf(file) == ".zip" && !leadsToZip(inner.parent_path()));
    Scene scene = isWholeZip ? loadWholeZip(file, progress, load) : load(file);
    refuseOutsideIncludes(scene, zipFile);
    return scene;
}

Path SceneFileFinder::unpack(const Path& zipFile) {
    Path& folder = unpackedFolders_[zipFile];
    if (folder.empty()) {
        announceFile(progress_, zipFile);
        const std::string archive = readFile(zipFile);
        folder = unpackZip(zipFile, archive, entriesOf(zipFile, archive), progress_);
    }
    return folder;
}

Path SceneFileFinder::locate(const Path& name) {
    if (name.empty()) return name;
    Path expected = resolvePath(folder_, name);
    const std::optional<PathInZip> split = splitAtZip(expected);
    if (split && !isFile(split->zipFile)) { // the zip may have been unpacked by hand
        if (auto found = findFileWithinZip(folder_, name.string())) return *found;
    }
    // A scene in a zip cannot have further zips unpacked, since that would multiply the limits.
    if (split && !split->inner.empty() && !isUnpackedCopy(folder_)) {
        Path folder = unpack(split->zipFile);
        Path inner = split->inner;
        const auto nested = splitAtZip(inner); // a packed scene in a zipped course
        const Path packed = nested ? folder / nested->zipFile : Path{};
        if (nested && !nested->inner.empty() && isFile(packed) && unpackedFolderOf(packed) == folder) {
            folder = unpack(packed);
            inner = nested->inner;
        }
        if (auto found = findFileWithinZip(folder, inner.string())) return *found;
        fail("{} does not hold '{}'", split->zipFile.string(), excerpt(split->inner.generic_string()));
    }
    if (auto found = findFileWithinZip(folder_, name.string())) return *found;
    if (isUnpackedCopy(folder_) && !isEmbedded(expected) && !isUnpackedCopy(expected))
        return folder_ / lastComponent(name.string());
    return expected;
}

} // namespace shadelab

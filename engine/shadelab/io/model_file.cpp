#include <shadelab/core/fail.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/io/assimp/assimp_reader.hpp>
#include <shadelab/io/fbx/fbx_reader.hpp>
#include <shadelab/io/gltf/gltf_reader.hpp>
#include <shadelab/io/model_file.hpp>
#include <shadelab/io/ply/ply_reader.hpp>
#include <shadelab/io/stl/stl_reader.hpp>
#include <shadelab/io/tds/tds_reader.hpp>
#include <shadelab/io/wavefront/obj_reader.hpp>

#include <algorithm>

namespace shadelab {
namespace {

using Reader = void (*)(std::string bytes, ModelBuilder& builder);

struct Format {
    std::string_view extension;
    std::string_view magic; ///< the signature that identifies it whatever the extension; empty if none
    Reader read;
};

/// The formats that we read ourselves.
constexpr std::array formats{
    Format{".obj", "", readObj},      Format{".fbx", "Kaydara FBX", readFbx}, Format{".gltf", "", readGltf},
    Format{".glb", "glTF", readGltf}, Format{".ply", "ply\n", readPly},       Format{".stl", "", readStl},
    Format{".3ds", "", read3ds},
};

Reader readerFor(std::string_view bytes, std::string_view extension) {
    auto found = std::ranges::find_if(
        formats, [&](const Format& format) { return !format.magic.empty() && bytes.starts_with(format.magic); });
    if (found == formats.end()) found = std::ranges::find(formats, extension, &Format::extension);
    return found == formats.end() ? readWithAssimp : found->read;
}

/// Downloads go wrong in a few well-known ways, and a parser's complaint about them would not help.
void rejectNonModels(std::string_view bytes, std::string_view extension) {
    constexpr std::size_t probeBytes = 256;
    const std::string start = lowerCase(trim(decodeText(std::string{bytes.substr(0, probeBytes)})));
    if (bytes.size() <= probeBytes && start.empty()) fail("the file is empty, so it has no faces");
    if (start.starts_with("version https://git-lfs"))
        fail("this is a Git LFS pointer, not the model; 'git lfs pull' fetches that");
    if (start.starts_with("<!doctype html") || start.starts_with("<html"))
        fail("this is a web page, not a model; download the raw file");
    if (readerFor({}, extension) == readWithAssimp) return; // some of Assimp's formats are archives
    constexpr std::string_view zipMagic = "PK\3\4";
    constexpr std::string_view gzipMagic = "\x1F\x8B";
    if (bytes.starts_with(zipMagic) || bytes.starts_with(gzipMagic))
        fail("this is an archive, not a model; unpack it first");
}

} // namespace

bool isModelExtension(std::string_view extension) {
    // Assimp runs in another process, and claims general endings such as .xml too, so it is not asked.
    constexpr auto throughAssimp = std::to_array<std::string_view>(
        {".3mf",     ".ac",   ".amf", ".ase", ".b3d", ".cob", ".dae",     ".dxf", ".ifc",  ".iqm",
         ".irrmesh", ".lwo",  ".lws", ".lxo", ".md2", ".md3", ".md5mesh", ".mdl", ".ms3d", ".nff",
         ".off",     ".ogex", ".pmx", ".smd", ".x",   ".x3d", ".xgl",     ".zae"});
    return readerFor({}, extension) != readWithAssimp || std::ranges::count(throughAssimp, extension) != 0;
}

Model loadModel(const Path& path, Progress* progress, Object::Importer importer) {
    report(progress, 0);
    announceFile(progress, path);
    const FileStamp stamp = stampOf(path); // taken first, so that a save during the read counts as a change
    Model model = parseModel(readFile(path), path, progress, importer);
    model.stamp = stamp;
    return model;
}

Model parseModel(std::string bytes, const Path& path, Progress* progress, Object::Importer importer) {
    const std::string extension = extensionOf(path);
    at(path.string(), [&] { rejectNonModels(bytes, extension); });
    if (extension == ".mtl") fail("{}: this is a material library; open the OBJ file that uses it", path.string());

    ModelBuilder builder{path, progress};
    builder.raiseBudget(bytes.size());
    builder.model.importer = importer;
    const Reader read = importer == Object::Importer::Assimp ? readWithAssimp : readerFor(bytes, extension);
    read(std::move(bytes), builder);
    constexpr double progressAfterReading = 0.85;
    report(progress, progressAfterReading);
    return at(path.string(), [&] { return builder.finish(); });
}

} // namespace shadelab

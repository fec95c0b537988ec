#include <shadelab/core/fail.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/io/assimp_reader.hpp>
#include <shadelab/io/fbx/fbx_reader.hpp>
#include <shadelab/io/model_file.hpp>
#include <shadelab/io/wavefront/obj_reader.hpp>

namespace shadelab {
namespace {

/// Downloads go wrong in a few well-known ways, and a parser's complaint about them would not help.
void refuseImpostors(std::string_view bytes, std::string_view extension) {
    const std::string start = lowerCase(trim(decodeText(std::string{bytes.substr(0, 256)})));
    if (bytes.size() <= 256 && start.empty()) fail("the file is empty, so it has no faces");
    if (start.starts_with("version https://git-lfs"))
        fail("this is a Git LFS pointer, not the model; 'git lfs pull' fetches that");
    if (start.starts_with("<!doctype html") || start.starts_with("<html"))
        fail("this is a web page, not a model; download the raw file");
    if (extension != ".obj" && extension != ".fbx") return;
    if (bytes.starts_with("PK\3\4") || bytes.starts_with("\x1F\x8B"))
        fail("this is an archive, not a model; unpack it first");
}

} // namespace

Model loadModel(const Path& path, Progress* progress, Object::Importer importer) {
    report(progress, 0);
    std::string bytes = readFile(path);
    const std::string extension = extensionOf(path);
    at(path.string(), [&] { refuseImpostors(bytes, extension); });
    if (extension == ".mtl") fail("{}: this is a material library; open the OBJ file that uses it", path.string());

    ModelBuilder builder{path, progress};
    builder.allow(bytes.size());
    builder.model.importer = importer;
    const bool ours = importer == Object::Importer::Auto;
    if (ours && (extension == ".fbx" || bytes.starts_with("Kaydara FBX"))) {
        readFbx(std::move(bytes), builder);
    } else if (ours && extension == ".obj") {
        readObj(std::move(bytes), builder);
    } else {
        at(path.string(), [&] { readWithAssimp(std::move(bytes), builder); });
    }
    report(progress, 0.85);
    return at(path.string(), [&] { return builder.finish(); });
}

} // namespace shadelab

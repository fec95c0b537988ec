#include <shadelab/core/fail.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/io/assimp_reader.hpp>
#include <shadelab/io/fbx/fbx_reader.hpp>
#include <shadelab/io/model_file.hpp>
#include <shadelab/io/wavefront/obj_reader.hpp>

namespace shadelab {
namespace {

/// Assimp waits for ever for the rest of a PLY header, and makes up the elements that the body lacks.
void refuseShortPly(std::string_view bytes) {
    const std::size_t headerSize = bytes.find("end_header");
    if (headerSize == std::string_view::npos) fail("the file is cut short: its header has no 'end_header'");
    bool ascii = false;
    double promised = 0;
    for (const std::string& line : split(decodeText(std::string{bytes.substr(0, headerSize)}), '\n')) {
        const std::vector<std::string> words = split(trim(line), ' ');
        ascii = ascii || line.starts_with("format ascii");
        if (line.starts_with("element ")) promised += parseNumber(words.back()).value_or(0);
    }
    // An element takes a line, or at least a byte.
    const std::string_view body = trim(bytes.substr(headerSize));
    const auto room =
        ascii ? std::max(std::ranges::count(body, '\n'), std::ranges::count(body, '\r')) : std::ssize(body);
    if (static_cast<double>(room) < promised) fail("the file is cut short: its header promises {} elements", promised);
}

/// Downloads go wrong in a few well-known ways, and a parser's complaint about them would not help.
void refuseImpostors(std::string_view bytes, std::string_view extension) {
    const std::string start = lowerCase(trim(decodeText(std::string{bytes.substr(0, 256)})));
    if (bytes.size() <= 256 && start.empty()) fail("the file is empty, so it has no faces");
    if (start.starts_with("version https://git-lfs"))
        fail("this is a Git LFS pointer, not the model; 'git lfs pull' fetches that");
    if (start.starts_with("<!doctype html") || start.starts_with("<html"))
        fail("this is a web page, not a model; download the raw file");
    if (start.starts_with("ply")) refuseShortPly(bytes);
    if (extension != ".obj" && extension != ".fbx") return;
    if (bytes.starts_with("PK\3\4") || bytes.starts_with("\x1F\x8B"))
        fail("this is an archive, not a model; unpack it first");
}

} // namespace

Model loadModel(const Path& path, Progress* progress) {
    report(progress, 0);
    std::string bytes = readFile(path);
    const std::string extension = extensionOf(path);
    at(path.string(), [&] { refuseImpostors(bytes, extension); });
    if (extension == ".mtl") fail("{}: this is a material library; open the OBJ file that uses it", path.string());

    ModelBuilder builder{path, progress};
    if (extension == ".fbx" || bytes.starts_with("Kaydara FBX")) {
        readFbx(std::move(bytes), builder);
    } else if (extension == ".obj") {
        readObj(std::move(bytes), builder);
    } else {
        bytes = std::string{};
        at(path.string(), [&] { readWithAssimp(builder); });
    }
    report(progress, 0.85);
    return at(path.string(), [&] { return builder.finish(); });
}

} // namespace shadelab

#include <shadelab/core/error.hpp>
#include <shadelab/core/paths.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/export/pack/file_checks.hpp>
#include <shadelab/io/image_codec.hpp>
#include <shadelab/io/wavefront/statement.hpp>
#include <shadelab/scene/program_files.hpp>

#include <algorithm>

namespace shadelab::pack {
namespace {

bool reallyHasExtension(const Path& file, std::string_view extensions) {
    return std::ranges::count(split(extensions, ' '), extensionOf(canonicalPath(file))) != 0;
}

/// Whether the file is in the folder or below it, and is not hidden as private settings and keys are.
bool isInPlainSight(const Path& file, const Path& folder) {
    const Path relative = relativePath(canonicalPath(file), folder);
    return !relative.has_root_path() &&
           std::ranges::none_of(relative, [](const Path& component) { return component.string().starts_with('.'); });
}

} // namespace

bool isImage(std::string_view bytes) try {
    // OpenEXR and KTX images are not drawn as textures, but other programs would miss them.
    if (!bytes.starts_with("v/1\x01") && !bytes.starts_with("\xABKTX")) checkImageHeader(bytes);
    return true;
} catch (const InputError&) {
    return false;
}

bool isMaterialLibrary(const Path& file, std::string_view bytes) {
    if (reallyHasExtension(file, ".mtl")) return true;
    const std::string text = decodeText(std::string{bytes});
    for (std::string_view rest = text; !rest.empty();) {
        if (wavefront::isKeyword(wavefront::Statement{wavefront::takeLine(rest)}.word(), "newmtl")) return true;
    }
    return false;
}

bool isModelData(const Path& file, const Path& model) {
    if (extensionOf(model) != ".gltf" && extensionOf(model) != ".glb")
        return reallyHasExtension(file, ".3d .lmp .lwo .material .md3 .md5anim .shader .skeleton .skin");
    // A buffer may have any name. One that holds numbers has zero bytes, which no text has.
    return reallyHasExtension(file, ".bin .glbin .glbuf") ||
           (isInPlainSight(file, model.parent_path()) && readFile(file).find('\0') != std::string::npos);
}

bool isShaderSource(const Path& file) {
    const Path real = canonicalPath(file);
    return isVertexShaderName(real) || isFragmentShaderName(real) ||
           reallyHasExtension(real, ".glsl .brdf .inc .h .glh .glsli .glslinc");
}

} // namespace shadelab::pack

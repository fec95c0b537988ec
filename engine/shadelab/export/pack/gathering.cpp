#include <shadelab/core/encodings.hpp>
#include <shadelab/core/fail.hpp>
#include <shadelab/core/paths.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/export/pack/bundle.hpp>
#include <shadelab/export/pack/file_checks.hpp>
#include <shadelab/export/pack/gathering.hpp>
#include <shadelab/io/file_names.hpp>
#include <shadelab/io/outputs.hpp>
#include <shadelab/io/zip/entry_names.hpp>
#include <shadelab/io/zip/unpacking.hpp>
#include <shadelab/io/zip/zip_format.hpp>
#include <shadelab/program/shader_program.hpp>
#include <shadelab/scene/custom_reflection.hpp>
#include <shadelab/scene/model.hpp>
#include <shadelab/scene/named_files.hpp>

#include <algorithm>
#include <set>

namespace shadelab::pack {
namespace {

Syntax syntaxOfModel(const Path& file, std::string_view bytes) {
    if (bytes.starts_with("glTF") || bytes.starts_with("Kaydara FBX")) return Syntax::None; // whatever its extension
    if (extensionOf(file) == ".obj") return Syntax::Obj;
    return extensionOf(file) == ".gltf" ? Syntax::Gltf : Syntax::None;
}

/// The files that a model names, each with whether it is named as a texture.
struct Companions {
    std::map<Path, bool> found;
    std::set<std::string> missing;

    void note(const std::optional<Path>& file, const std::string& name, bool isTexture) {
        if (file) found[*file] = found[*file] || isTexture;
        if (!file && !name.empty()) missing.emplace(lastComponent(name));
    }
};

Companions companionsOf(const Model& model, const Bundle::File& file) {
    Companions companions;
    for (const Path& read : std::span{model.files}.subspan(1)) {
        const bool wasFound = isFile(read) && zipOf(read) == zipOf(file.source);
        companions.note(wasFound ? std::optional{read} : std::nullopt, read.filename().string(), false);
    }
    for (const FileReference& texture : model.references) {
        companions.note(resolveName(texture.name, Syntax::Mtl, texture.folder / "", file.modelFolder), texture.name,
                        true);
    }
    if (file.syntax == Syntax::Gltf) { // the reader opens only the buffers that it needs
        for (const WrittenName& uri : writtenNames(decodeText(file.bytes), file.syntax))
            companions.note(resolveName(uri.name, file.syntax, file.source, file.modelFolder), decodePercents(uri.name),
                            false);
    }
    // FBX and glTF have more than one way to spell a name, of which one is enough.
    for (const auto& [path, isTexture] : companions.found) {
        companions.missing.erase(path.filename().string());
        companions.missing.erase(decodePercents(path.filename().string()));
    }
    return companions;
}

class Gatherer {
public:
    void addModel(const Model& model) {
        if (model.files.empty() || isEmbedded(model.files.front())) return;
        const Path& source = model.files.front();
        Bundle& bundle = bundleFor("models", source);
        if (!models_.insert(&model).second) return;
        if (stampOf(source) != model.stamp)
            warn("{} has changed since it was read, and is packed as it is now", source.string());
        Bundle::File file{.source = source, .modelFolder = source.parent_path(), .bytes = read(source)};
        file.syntax = syntaxOfModel(source, file.bytes);
        const Companions companions = companionsOf(model, file);
        const bool mustKeepNames = file.syntax == Syntax::None;
        bundle.add(std::move(file));
        for (const auto& [path, isTexture] : companions.found) {
            if (!bundle.contains(path) && !isEmbedded(path))
                addCompanion(bundle, source, path, isTexture, mustKeepNames);
        }
        for (const std::string& name : companions.missing)
            warn("'{}' is missing, so the zip lacks it too; {} names it", excerpt(name), source.string());
    }

    /// The files in `parsed` are known to be shaders, whatever their names.
    void addShader(const Path& named, std::span<const Path> parsed) {
        if (named.empty() || isEmbedded(named)) return;
        // As for `readProgram`, a partner's name may differ in the case of its letters.
        const std::optional<Path> source = findFile(named.parent_path(), named.filename().string());
        if (!source) return warn("{} is missing, so the zip lacks it too", named.string());
        addShaderSource(bundleFor("shaders", *source), *source, source->parent_path(), parsed);
    }

    /// The scene has decoded it, so it is known to be an image.
    void addImage(const Path& file) {
        if (!isEmbedded(file)) images_.push_back(file);
    }

    GatheredFiles finish() {
        for (auto& [key, bundle] : bundles_)
            gathered_.paths.merge(bundle.moveInto(gathered_.archive, gathered_.warnings));
        std::map<Path, std::string> packed; // by canonical path, so that an image is packed only once
        for (const auto& [source, path] : gathered_.paths) packed.try_emplace(canonicalPath(source), path);
        zip::DistinctPaths taken;
        for (const Path& image : images_) {
            std::string& path = packed[canonicalPath(image)];
            for (int number = 1; path.empty(); ++number) {
                const std::string wanted =
                    "images/" + numberedFileName(portableFileName(image.filename().string()), number);
                if (taken.add(wanted)) gathered_.archive[path = wanted] = read(image);
            }
            gathered_.paths[image] = path;
        }
        return std::move(gathered_);
    }

private:
    template <class... Args>
    void warn(fmt::format_string<Args...> format, Args&&... args) {
        std::string warning = fmt::format(format, std::forward<Args>(args)...);
        if (warned_.insert(warning).second) gathered_.warnings.push_back(std::move(warning));
    }

    /// Keeps count, so that a scene that is far too large is refused before it fills the memory.
    void charge(std::size_t bytes) {
        totalBytes_ += bytes;
        if (totalBytes_ > zip::maxTotalBytes || ++fileCount_ > zip::maxEntries)
            fail("the scene is over the limit of {} MiB or {} files", zip::maxTotalBytes >> 20U, zip::maxEntries);
    }

    std::string read(const Path& file) {
        std::string bytes = readFile(file);
        charge(bytes.size());
        return bytes;
    }

    /// The bundles are numbered in the scene's order, so the archive does not depend on where the files are kept.
    Bundle& bundleFor(const std::string& kind, const Path& file) {
        const std::pair key{kind, canonicalPath(absolutePath(file).parent_path())};
        auto found = bundles_.find(key);
        if (found == bundles_.end()) found = bundles_.emplace(key, numberedFileName(kind, ++bundleCounts_[kind])).first;
        return found->second;
    }

    void addCompanion(Bundle& bundle, const Path& model, const Path& source, bool isTexture, bool mustKeepName) {
        Bundle::File file{
            .source = source, .modelFolder = model.parent_path(), .bytes = {}, .mustKeepName = mustKeepName};
        try {
            file.bytes = readFile(source);
        } catch (const InputError& error) {
            return warn("{}; it is left out", error.what());
        }
        if (!isTexture && extensionOf(model) == ".obj" && isMaterialLibrary(source, file.bytes)) {
            file.syntax = Syntax::Mtl;
        } else if ((isTexture || !isModelData(source, model)) && !isImage(file.bytes)) {
            return warn("{} is left out, because it is not {}; {} names it", source.string(),
                        isTexture ? "an image that can be read" : "an image or a part of a model", model.string());
        }
        charge(file.bytes.size());
        bundle.add(std::move(file));
    }

    void addShaderSource(Bundle& bundle, const Path& source, const Path& folder, std::span<const Path> parsed) {
        if (bundle.contains(source) || isEmbedded(source)) return;
        if (!isShaderSource(source) && !isAmong(source, parsed))
            return warn("{} is left out, because its name does not end like a shader's", source.string());
        const std::string bytes = read(source);
        bundle.add({.source = source, .modelFolder = folder, .bytes = bytes, .syntax = Syntax::Glsl});
        // Includes that form a cycle through a symbolic link would spell ever longer paths.
        const Path real = canonicalPath(source);
        if (!openShaders_.insert(real).second) return;
        for (const WrittenName& include : writtenNames(decodeText(bytes), Syntax::Glsl)) {
            if (const auto found = resolveName(include.name, Syntax::Glsl, source, folder)) {
                addShaderSource(bundle, *found, folder, parsed);
            } else {
                warn("'{}' is missing, so the zip lacks it too; {} includes it", excerpt(include.name),
                     source.string());
            }
        }
        openShaders_.erase(real);
    }

    GatheredFiles gathered_;
    std::map<std::pair<std::string, Path>, Bundle> bundles_;
    std::map<std::string, int> bundleCounts_;
    std::set<const Model*> models_;
    std::set<Path> openShaders_;
    std::vector<Path> images_;
    std::set<std::string> warned_;
    std::uint64_t totalBytes_ = 0;
    std::uint64_t fileCount_ = 0;
};

void addShaders(const Scene& scene, Gatherer& gatherer) {
    std::vector<Path> parsed = namedFiles(scene, FileKind::Reflection);
    std::vector<Path> shaders = parsed;
    for (const auto& [files, program] : scene.programs)
        parsed.insert(parsed.end(), program->files.begin(), program->files.end());
    for (const ProgramFiles& files : namedPrograms(scene))
        shaders.insert(shaders.end(), {files.vertex, files.fragment});
    for (const Path& file : namedFiles(scene, FileKind::Shader)) shaders.push_back(file);
    // A program that is named but not drawn needs its partner too, once the shading is switched to it.
    const ProgramFiles own = programFilesOf(scene.render);
    for (const Path& file : {own.vertex, own.fragment}) {
        if (isFile(file)) shaders.push_back(file);
    }
    for (const Path& file : shaders) gatherer.addShader(file, parsed);
}

} // namespace

GatheredFiles gatherFiles(const Scene& scene) {
    Gatherer gatherer;
    for (const Object& object : scene.objects) {
        if (object.model) gatherer.addModel(*object.model);
    }
    for (const auto& model : scene.paneModels) gatherer.addModel(*model);
    addShaders(scene, gatherer);
    for (const FileKind kind : {FileKind::Image, FileKind::Sky}) {
        for (const Path& file : namedFiles(scene, kind)) gatherer.addImage(file);
    }
    return gatherer.finish();
}

} // namespace shadelab::pack

#pragma once

#include <shadelab/core/files.hpp>
#include <shadelab/core/progress.hpp>
#include <shadelab/scene/panes.hpp>

#include <map>
#include <memory>
#include <span>
#include <variant>
#include <vector>

namespace shadelab {

/// The immutable result of reading a file. Scenes share assets, so copying a scene copies none.
using Asset = std::variant<std::shared_ptr<const Model>, std::shared_ptr<const Texture>, std::shared_ptr<const Sky>,
                           std::shared_ptr<const CustomReflection>, std::shared_ptr<const ShaderProgram>>;

struct AssetId {
    FileKind kind;
    Path file;
    Object::Importer importer = Object::Importer::Auto; ///< only for a model
    Path fragmentShader{}; ///< only for a shader program, whose `file` is its vertex shader

    bool operator<(const AssetId& other) const;
};

/// Models, images, environment maps, custom reflections and shader programs, all loaded, shared and invalidated in the
/// same way.
///
/// A `Scene` is a value, so it carries its own assets: in its objects, and in the members `paneModels`, `images`,
/// `skies`, `reflections` and `programs`. A store lasts for one load or reload. It is gathered from those members, and
/// writes them back.
class AssetStore {
public:
    AssetStore() = default;
    explicit AssetStore(const Scene& scene) { add(scene); }

    /// Takes in the scene's assets, except for those of files that the store already has.
    void add(const Scene& scene);

    /// Reads the file unless the store has it. It throws InputError, or `Cancelled`.
    const Asset& load(const AssetId& id, Progress* progress);

    /// Gives the object the model that it names, unless it is a shape or already has that model.
    void loadInto(Object& object, Progress* progress);

    /// Fills the scene's member for this kind with exactly the assets that it names. For models, that is `paneModels`.
    void loadInto(Scene& scene, FileKind kind, Progress* progress);

    /// Forgets every asset that was made from one of these files.
    void invalidate(std::span<const Path> changed);

    /// Replaces each of the scene's assets by the store's version of it, if there is one. An object gets the model that
    /// it names.
    void refresh(Scene& scene) const;

private:
    template <class Content>
    std::map<Path, std::shared_ptr<const Content>> loadNamed(const Scene& scene, FileKind kind, Progress* progress);
    void loadPrograms(Scene& scene, Progress* progress);
    std::vector<std::shared_ptr<const Model>> loadPaneModels(const Scene& scene, Progress* progress);

    std::map<AssetId, Asset> assets_;
};

/// The files to watch: all that the scene's assets were made from, with material libraries, textures and includes.
std::vector<Path> filesOf(const Scene& scene);

} // namespace shadelab

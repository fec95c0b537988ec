#pragma once

#include <shadelab/core/files.hpp>
#include <shadelab/core/limits.hpp>
#include <shadelab/core/progress.hpp>
#include <shadelab/scene/rig.hpp>

#include <map>
#include <set>

namespace shadelab {

/// The model that an importer is filling, with the chores that all importers share.
struct ModelBuilder {
    explicit ModelBuilder(Path source, Progress* watcher = nullptr);

    /// Finds a file that `namedIn` names. If it is missing, this warns.
    std::optional<Path> locate(const Path& namedIn, std::string_view name, std::string_view what);

    /// Each is decoded once. If it is missing or damaged, these warn and give null.
    std::shared_ptr<const Texture> texture(const Path& namedIn, std::string_view name);
    std::shared_ptr<const Texture> embeddedTexture(const std::string& name, std::string_view bytes);

    /// The index of the material for faces that have none.
    Index defaultMaterialIndex();

    /// Repairs what can be repaired in a mesh, and checks the rest.
    std::shared_ptr<const Geometry> geometry(Mesh mesh);

    Index addMaterial(ModelMaterial material);

    /// Takes the model's parts from the rig, and keeps the rig if it has clips. Such a model may have no faces.
    void setRig(Rig rig);

    /// `allow` notes the size of a file that was read. `spend` notes what is about to be made of it, and throws if
    /// that is out of all proportion: compression and sharing let a small file claim any amount.
    void allow(std::size_t fileBytes) { allowance_ += limits::swelling * fileBytes; }
    void spend(std::size_t count, std::size_t bytesEach);

    /// Notes something in the file that changes its look and is not drawn. Each gets one warning.
    void passOver(const std::string& what);

    void warn(std::string_view message);
    void repair(std::string_view message);

    /// Checks the model and hands it over.
    Model finish();

    Path file;
    Progress* progress;
    Model model;

private:
    std::set<Path> located_;
    std::map<std::string, std::shared_ptr<const Texture>> textures_;
    std::map<std::string, std::size_t> passedOver_;
    std::size_t allowance_ = limits::unpackedBytes;
    bool mayBeEmpty_ = false;
    Index defaultMaterial_ = noIndex;
    std::size_t brokenNormals_ = 0;
    std::size_t brokenValues_ = 0;
};

} // namespace shadelab

#pragma once

#include <shadelab/core/files.hpp>
#include <shadelab/core/limits.hpp>
#include <shadelab/core/progress.hpp>
#include <shadelab/scene/animation/rig.hpp>

#include <functional>
#include <map>
#include <set>

namespace shadelab {

enum class Decoding {
    Now,
    Soon,       ///< gives null, and notes the image: all that are noted are decoded side by side, once one is needed
    OnFirstUse, ///< for a physical material's maps, which may never be drawn
};

/// The model that an importer is filling, with the chores that all importers share.
struct ModelBuilder {
    explicit ModelBuilder(Path source, Progress* watcher = nullptr);

    /// Finds a file that `namedIn` names. If it is missing, this warns.
    std::optional<Path> locate(const Path& namedIn, std::string_view name, std::string_view what);

    /// Notes a texture that may never be read, so that no output replaces it.
    void mention(const Path& namedIn, std::string name) {
        model.references.push_back({namedIn.parent_path(), std::move(name)});
    }

    /// Each is decoded once. If it is missing or damaged, these warn and give null.
    std::shared_ptr<const Texture> texture(const Path& namedIn, std::string_view name, Decoding decoding = {});
    std::shared_ptr<const Texture> embeddedTexture(const std::string& name, std::string_view bytes,
                                                   Decoding decoding = {});

    /// `derivedTexture`, made once for each source and recipe.
    std::shared_ptr<const Texture> derive(const std::shared_ptr<const Texture>& source, const std::string& recipe,
                                          const std::function<glm::vec4(const glm::vec4&)>& change);

    /// `combinedTexture`, made once for each pair and recipe.
    std::shared_ptr<const Texture> combine(const std::shared_ptr<const Texture>& first,
                                           const std::shared_ptr<const Texture>& second, const std::string& recipe,
                                           const std::function<glm::vec4(const glm::vec4&, const glm::vec4&)>& blend);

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
    using SharedTexture = std::shared_ptr<const Texture>;

    /// `read` gives the image's bytes; `place` heads a warning about them.
    SharedTexture textureOf(const std::string& key, const std::string& name, const std::string& place,
                            const std::function<std::string()>& read, Decoding decoding);
    void decodeNoted();
    SharedTexture madeFrom(const SharedTexture& source, const std::string& recipe,
                           const std::function<SharedTexture()>& make);

    struct Noted {
        std::string key;
        std::string name;
        std::string place;
        std::string bytes;
    };

    std::set<Path> located_;
    std::vector<Noted> noted_;
    std::map<std::pair<std::string, Decoding>, SharedTexture> textures_;
    std::map<SharedTexture, std::map<std::string, SharedTexture>> derived_;
    std::map<std::string, std::size_t> passedOver_;
    std::size_t allowance_ = limits::unpackedBytes;
    bool mayBeEmpty_ = false;
    Index defaultMaterial_ = noIndex;
    std::size_t brokenVertices_ = 0;
    std::size_t brokenNormals_ = 0;
    std::size_t brokenValues_ = 0;
    bool brokenTangents_ = false;
};

} // namespace shadelab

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
    Queued,     ///< queues the image and returns null; the next `Now` decodes the whole queue in parallel
    OnFirstUse, ///< for a physical material's maps, which may never be drawn
};

/// The model that an importer is filling, with the services that all importers share.
struct ModelBuilder {
    explicit ModelBuilder(Path source, Progress* reporter = nullptr);

    /// Finds a file that the file `namedIn` refers to. Warns if it is missing.
    std::optional<Path> locate(const Path& namedIn, std::string_view name, std::string_view what);

    /// Records a reference to a texture that may never be read, so that no output overwrites it.
    void addReference(const Path& namedIn, std::string name) {
        model.references.push_back({namedIn.parent_path(), std::move(name)});
    }

    /// Each image is decoded only once. If it is missing or damaged, these warn and return null.
    std::shared_ptr<const Texture> texture(const Path& namedIn, std::string_view name, Decoding decoding = {});
    std::shared_ptr<const Texture> embeddedTexture(const std::string& name, std::string_view bytes,
                                                   Decoding decoding = {});

    /// `derivedTexture`, cached by source and `recipe`, which is a string that identifies the operation.
    std::shared_ptr<const Texture> derive(const std::shared_ptr<const Texture>& source, const std::string& recipe,
                                          const std::function<glm::vec4(const glm::vec4&)>& change);

    /// `combinedTexture`, cached by the two sources and `recipe`.
    std::shared_ptr<const Texture> combine(const std::shared_ptr<const Texture>& first,
                                           const std::shared_ptr<const Texture>& second, const std::string& recipe,
                                           const std::function<glm::vec4(const glm::vec4&, const glm::vec4&)>& blend);

    /// The index of the material for faces that have none.
    Index defaultMaterialIndex();

    /// Repairs what can be repaired in a mesh, and checks the rest.
    std::shared_ptr<const Geometry> geometry(Mesh mesh);

    Index addMaterial(ModelMaterial material);

    /// Takes the model's parts from the rig, and keeps the rig if it has clips or deforms a mesh. Such a model may have
    /// no faces.
    void setRig(Rig rig);

    /// A memory budget against decompression bombs, since compression and instancing let a small file claim any amount
    /// of data. `raiseBudget` raises it in proportion to the size of a file that was read. `chargeBudget` deducts an
    /// allocation that is about to be made, and throws if that exceeds the budget.
    void raiseBudget(std::size_t fileBytes) { memoryBudget_ += limits::maxExpansionRatio * fileBytes; }
    void chargeBudget(std::size_t count, std::size_t bytesEach);

    /// Records an unsupported feature that affects the model's appearance. Each distinct feature gets one warning.
    void reportUnsupported(const std::string& what);

    void warn(std::string_view message);
    void repair(std::string_view message);

    /// Checks the model and hands it over.
    Model finish();

    Path file;
    Progress* progress;
    Model model;

private:
    using SharedTexture = std::shared_ptr<const Texture>;

    /// `read` returns the image's bytes. `imageFile` is empty if they are embedded. `location` is the prefix of any
    /// warning about them.
    SharedTexture textureOf(const std::string& key, const std::string& name, const Path& imageFile,
                            const std::string& location, const std::function<std::string()>& read, Decoding decoding);
    void decodeQueuedImages();
    SharedTexture cachedDerivation(const SharedTexture& source, const std::string& recipe,
                                   const std::function<SharedTexture()>& make);

    struct QueuedImage {
        std::string key;
        std::string name;
        Path file;
        std::string location;
        std::string bytes;
    };

    std::set<Path> located_;
    std::vector<QueuedImage> queuedImages_;
    std::map<std::pair<std::string, Decoding>, SharedTexture> textures_;
    std::map<SharedTexture, std::map<std::string, SharedTexture>> derived_;
    std::map<std::string, std::size_t> unsupportedCounts_;
    std::size_t memoryBudget_ = limits::unpackedBytes;
    bool mayBeEmpty_ = false;
    Index defaultMaterial_ = noIndex;
    std::size_t brokenVertices_ = 0;
    std::size_t brokenNormals_ = 0;
    std::size_t brokenValues_ = 0;
    bool brokenTangents_ = false;
};

} // namespace shadelab

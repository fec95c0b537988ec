#include <shadelab/core/text.hpp>
#include <shadelab/io/assimp/assimp_reader.hpp>
#include <shadelab/io/gltf/accessor.hpp>
#include <shadelab/io/gltf/clips.hpp>
#include <shadelab/io/gltf/extensions.hpp>
#include <shadelab/io/gltf/gltf_reader.hpp>
#include <shadelab/io/gltf/instancing.hpp>
#include <shadelab/io/gltf/material.hpp>
#include <shadelab/io/gltf/primitive.hpp>

#include <glm/gtc/type_ptr.hpp>

#include <algorithm>

namespace shadelab::gltf {
namespace {

class Import {
public:
    Import(Asset& asset, ModelBuilder& builder) : asset_{asset}, builder_{builder}, tree_{readNodes(asset, builder)} {}

    void read() {
        if (tree_.nodes.empty()) fail("it has no nodes, and so no faces to draw");
        readVariantNames();
        prepareMeshes();
        const std::vector<PlacedNode> placed = placeNodes(tree_.nodes);
        constexpr double progressStart = 0.2;
        constexpr double progressSpan = 0.6;
        for (std::size_t done = 0; const std::size_t number : tree_.sceneNodes) {
            report(builder_.progress, progressStart + progressSpan * static_cast<double>(done++) /
                                                          static_cast<double>(tree_.sceneNodes.size()));
            const Json& node = asset_.item("nodes", number);
            within("nodes", number, [&] {
                if (node.contains("mesh")) addParts(number, node);
                readAttachments(asset_, node, placed[tree_.indexOf(number)], builder_.model);
            });
        }
        rig_.clips = readClips(asset_, tree_, weights_, builder_);
        rig_.nodes = std::move(tree_.nodes);
        builder_.model.specifiesUpAxis = true;
        builder_.setRig(std::move(rig_));
    }

private:
    struct CachedMaterial {
        Index index = noIndex;
        std::vector<std::size_t> uvSets;
    };

    /// A primitive's base material, and its alternatives from `KHR_materials_variants`.
    struct PrimitiveMaterials {
        Index base = noIndex;
        std::map<std::string, Index> variants;
        bool normalMapped = false;
        std::vector<std::size_t> uvSets;
    };

    void readVariantNames() {
        std::vector<std::string>& names = builder_.model.variants;
        std::set<std::string> taken{""};
        for (const Json& variant : list(extension(asset_.root(), "KHR_materials_variants"), "variants")) {
            std::string name = decodeText(text(variant, "name"));
            if (!taken.insert(name).second) name += fmt::format("{}({})", name.empty() ? "" : " ", names.size() + 1);
            names.push_back(name);
        }
    }

    /// Materials are read in the order of their meshes, because saved scenes tell materials of the same name apart by
    /// that order.
    void prepareMeshes() {
        std::set<std::size_t> meshes;
        for (const std::size_t number : tree_.sceneNodes) {
            const Json& node = asset_.item("nodes", number);
            if (node.contains("mesh")) meshes.insert(within("nodes", number, [&] { return integer(node, "mesh"); }));
        }
        const auto forEachPrimitive = [&](const std::function<void(const Json&)>& visit) {
            for (const std::size_t mesh : meshes) {
                const Json& json = asset_.item("meshes", mesh);
                within("meshes", mesh, [&] { std::ranges::for_each(list(json, "primitives"), visit); });
            }
        };
        std::vector<const Json*> primitives;
        forEachPrimitive([&](const Json& primitive) {
            primitives.push_back(&primitive);
            if (!primitive.contains("material")) return;
            const std::size_t number = integer(primitive, "material");
            const Json& material = asset_.item("materials", number);
            within("materials", number, [&] { queueImages(asset_, material); });
        });
        forEachPrimitive([&](const Json& primitive) { materialOf(integer(primitive, "material", noMaterial)); });
        draco_ = decodeDraco(asset_, primitives, builder_);
    }

    static constexpr std::size_t noMaterial = ~std::size_t{0};

    const CachedMaterial& materialOf(std::size_t number, const std::vector<std::size_t>& uvSets = {}) {
        CachedMaterial& cached = materials_[{number, uvSets}];
        if (cached.index == noIndex && number == noMaterial) {
            builder_.warn("a primitive with no material gets our glossy, two-sided one, and not glTF's white metal");
            cached.index = builder_.defaultMaterialIndex();
        }
        if (cached.index != noIndex) return cached;
        const Json& json = asset_.item("materials", number);
        builder_.chargeBudget(1, 8 * sizeof(ModelMaterial));
        ImportedMaterial imported =
            within("materials", number, [&] { return readMaterial(asset_, json, uvSets, builder_); });
        imported.material.indexInFile = number;
        return cached = {builder_.addMaterial(std::move(imported.material)), std::move(imported.uvSets)};
    }

    PrimitiveMaterials materialsOf(const Json& primitive) {
        const CachedMaterial& base = materialOf(integer(primitive, "material", noMaterial));
        const auto hasNormalMap = [&](Index material) {
            return builder_.model.materials[material].values.maps.normal.texture != nullptr;
        };
        PrimitiveMaterials all{.base = base.index, .normalMapped = hasNormalMap(base.index), .uvSets = base.uvSets};
        const std::vector<std::string>& names = builder_.model.variants;
        for (const Json& mapping : list(extension(primitive, "KHR_materials_variants"), "mappings")) {
            const CachedMaterial& material = materialOf(integer(mapping, "material"), all.uvSets);
            all.uvSets = material.uvSets;
            all.normalMapped = all.normalMapped || hasNormalMap(material.index);
            for (const Json& variant : list(mapping, "variants")) {
                const std::size_t number = asInteger(variant, "variants");
                if (number >= names.size()) fail("variants[{}] is out of range: the file has {}", number, names.size());
                constexpr std::size_t mapEntryBytes = 64;
                builder_.chargeBudget(names[number].size() + mapEntryBytes, 1);
                all.variants.emplace(names[number], material.index);
            }
        }
        return all;
    }

    std::shared_ptr<const std::vector<Joint>> jointsOf(std::size_t skin) {
        auto& cached = joints_[skin];
        if (cached) return cached;
        const Json& json = asset_.item("skins", skin);
        std::vector<Joint> joints;
        within("skins", skin, [&] {
            for (const Json& joint : list(json, "joints"))
                joints.push_back({at("a joint", [&] { return tree_.indexOf(asInteger(joint, "joints")); })});
            if (!json.contains("inverseBindMatrices")) return;
            const Accessor accessor{asset_, integer(json, "inverseBindMatrices")};
            accessor.requireComponents(16, "its inverse bind matrices");
            if (accessor.count() < joints.size())
                fail("it has {} inverse bind matrices for {} joints", accessor.count(), joints.size());
            builder_.chargeBudget(accessor.count(), sizeof(glm::mat4));
            const std::vector<float> matrices = accessor.floats();
            for (std::size_t i = 0; i < joints.size(); ++i) joints[i].jointFromNode = glm::make_mat4(&matrices[16 * i]);
        });
        return cached = std::make_shared<const std::vector<Joint>>(std::move(joints));
    }

    const std::vector<RiggedPart>& partsOf(std::size_t mesh, std::size_t joints) {
        const auto [entry, isNew] = meshes_.try_emplace({mesh, joints});
        if (!isNew) return entry->second;
        for (const Json& primitive : list(asset_.item("meshes", mesh), "primitives")) {
            PrimitiveMaterials materials = within("meshes", mesh, [&] { return materialsOf(primitive); });
            const auto compressed = draco_.find(&primitive);
            const PrimitiveContext context{materials.uvSets, joints,
                                           compressed == draco_.end() ? nullptr : &compressed->second,
                                           materials.normalMapped};
            builder_.chargeBudget(1, sizeof(Geometry));
            RiggedPart part =
                within("meshes", mesh, [&] { return readPrimitive(asset_, primitive, context, builder_); });
            part.part.materials = {materials.base};
            if (!materials.variants.empty())
                part.part.variants =
                    std::make_shared<const std::map<std::string, Index>>(std::move(materials.variants));
            if (part.part.geometry) entry->second.push_back(std::move(part));
        }
        return entry->second;
    }

    void addParts(std::size_t number, const Json& node) {
        const std::size_t mesh = integer(node, "mesh");
        const auto joints = node.contains("skin") ? jointsOf(integer(node, "skin")) : nullptr;
        const std::string name = decodeText(text(node, "name"));
        WeightRange& range = weights_[number] = {static_cast<Index>(rig_.weights.size()), 0};
        const std::vector<glm::dmat4> instances = instancesOf(asset_, node, builder_);
        for (RiggedPart part : partsOf(mesh, joints ? joints->size() : 0)) {
            builder_.chargeBudget(instances.size(), 2 * (name.size() + sizeof part));
            part.part.name = name;
            part.node = tree_.indexOf(number);
            part.firstWeight = range.first;
            if (part.skin) part.joints = joints;
            if (part.channels) range.count = std::max(range.count, static_cast<Index>(part.channels->size()));
            for (const glm::dmat4& instance : instances) rig_.parts.emplace_back(part).part.transform = instance;
        }
        std::vector<double> weights = numbers(node.contains("weights") ? node : asset_.item("meshes", mesh), "weights");
        builder_.chargeBudget(weights.size() + range.count, sizeof(double));
        weights.resize(range.count);
        rig_.weights.insert(rig_.weights.end(), weights.begin(), weights.end());
    }

    Asset& asset_;
    ModelBuilder& builder_;
    NodeTree tree_;
    Rig rig_;
    std::map<const Json*, DracoMesh> draco_;
    /// Keyed by material index, and by the `TEXCOORD` sets that the primitive's other materials read.
    std::map<std::pair<std::size_t, std::vector<std::size_t>>, CachedMaterial> materials_;
    std::map<std::size_t, std::shared_ptr<const std::vector<Joint>>> joints_;
    std::map<std::pair<std::size_t, std::size_t>, std::vector<RiggedPart>> meshes_; ///< by mesh and number of joints
    std::map<std::size_t, WeightRange> weights_;
};

/// Returns false if the file is glTF 1.
bool readVersion2(std::string_view bytes, ModelBuilder& builder) {
    if (bytes.starts_with("glTF\1")) return false;
    Asset asset{bytes, builder};
    const Json& version = member(member(asset.root(), "asset"), "version");
    if (!version.is_primitive() || version.is_null())
        fail("this is not a glTF file: it has no 'asset' with a 'version'");
    const std::string versionText = version.is_string() ? version.get<std::string>() : version.dump();
    if (versionText.starts_with('1')) return false;
    if (!versionText.starts_with('2')) fail("glTF version {} cannot be read; version 2 can", excerpt(versionText));
    const std::string minVersion = text(member(asset.root(), "asset"), "minVersion", "2.0");
    if (parseNumber(minVersion) > 2.0)
        fail("its minVersion asks for a reader of glTF {}, and this one reads 2.0", excerpt(minVersion));
    checkExtensions(asset.root(), builder);
    asset.mentionImages();
    Import{asset, builder}.read();
    return true;
}

} // namespace
} // namespace shadelab::gltf

namespace shadelab {

void readGltf(std::string bytes, ModelBuilder& builder) {
    if (!at(builder.file.string(), [&] { return gltf::readVersion2(bytes, builder); }))
        readWithAssimp(std::move(bytes), builder);
}

} // namespace shadelab

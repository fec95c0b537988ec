#include <shadelab/core/fail.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/io/fbx/attributes.hpp>
#include <shadelab/io/fbx/clips.hpp>
#include <shadelab/io/fbx/fbx_reader.hpp>
#include <shadelab/io/fbx/material.hpp>

#include <algorithm>

namespace shadelab::fbx {
namespace {

/// Charges the builder for the declared size of every compressed array, before any of them is inflated.
void spendOnArrays(const Record& record, ModelBuilder& builder) {
    if (const Array* array = record.array(); array != nullptr && array->deflated)
        builder.chargeBudget(array->count, sizeof(double));
    for (const Record& child : record.children) spendOnArrays(child, builder);
}

class Import {
public:
    Import(const Document& document, ModelBuilder& builder)
        : document_{document}, builder_{builder}, hierarchy_{readHierarchy(document, builder)},
          textures_{document, builder} {}

    void read() {
        const std::vector<PlacedNode> placed = placeNodes(hierarchy_.nodes);
        const bool readsHidden = mayAnimateVisibility(document_);
        rig_.modelFromFile = document_.modelFromFile();
        constexpr double progressBeforeNodes = 0.1;
        constexpr double progressForNodes = 0.6;
        for (Index node = 0; node < placed.size(); ++node) {
            report(builder_.progress,
                   progressBeforeNodes + progressForNodes * node / static_cast<double>(placed.size()));
            const Hierarchy::Source& source = hierarchy_.sources[node];
            builder_.chargeBudget(document_.inputs(*source.record).size() + source.record->children.size(),
                                  bytesPerVisit);
            if (source.drawn && (placed[node].visible || readsHidden)) addParts(node);
            if (source.inScene)
                addAttributes(*source.record, rig_.modelFromFile * placed[node].fileFromNode * source.nodeFromMesh);
        }
        for (const Record& object : document_.objects()) {
            const bool isConstraint = object.name == "Constraint" && !kindOf(object).starts_with("Character");
            if (isConstraint && document_.properties(object).number("Active") != 0.0)
                builder_.reportUnsupported("constraints");
        }
        rig_.clips = readClips(document_, hierarchy_, weightSources_, builder_);
        rig_.framesPerSecond = framesPerSecond(document_);
        rig_.nodes = std::move(hierarchy_.nodes);
        builder_.model.specifiesUpAxis = document_.settings().isOwn("UpAxis");
        builder_.setRig(std::move(rig_));
    }

private:
    /// What has been read from a mesh's record so far, for reuse by the other nodes that instance it.
    struct CachedMesh {
        std::vector<Slot> slots;
        /// Keyed by the UV sets that the materials use, and by whether they need tangents.
        std::map<std::pair<std::vector<UvSets>, bool>, std::shared_ptr<const Geometry>> geometries;
        std::optional<RiggedPart> deformers;
    };

    struct CachedMaterial {
        Index index = 0;
        UvSets uvSets;
    };

    void addParts(Index node) {
        const Record& record = *hierarchy_.sources[node].record;
        const std::vector<const Record*> geometries = geometriesOf(document_, record);
        for (const Record* geometry : geometries) {
            const std::string_view kind = kindOf(*geometry);
            if (!isPolygonMesh(*geometry)) {
                builder_.reportUnsupported(isNurbs(kind) ? "NURBS surfaces and curves"
                                                         : fmt::format("'{}' geometry", excerpt(kind)));
            } else {
                addPart(node, *geometry);
            }
        }
        if (!geometries.empty() && !document_.sources(record, "Model", "LookAtProperty").empty())
            builder_.reportUnsupported("constraints");
    }

    void addPart(Index node, const Record& geometry) {
        const Hierarchy::Source& source = hierarchy_.sources[node];
        std::optional<MeshReader> reader;
        const auto [entry, isNew] = meshes_.try_emplace(&geometry);
        CachedMesh& cached = entry->second;
        if (isNew) cached.slots = reader.emplace(geometry, builder_).slots();
        if (cached.slots.empty()) return;

        Part part{.name = nameOf(*source.record), .transform = source.nodeFromMesh};
        builder_.chargeBudget(cached.slots.size(), bytesPerVisit);
        builder_.chargeBudget(part.name.size() + sizeof(RiggedPart), 2);
        const std::vector<UvSets> uvSets = addMaterials(*source.record, cached.slots, part);
        const bool normalMapped = std::ranges::any_of(part.materials, [&](Index material) {
            return builder_.model.materials[material].values.maps.normal.texture != nullptr;
        });
        auto& shared = cached.geometries[{uvSets, normalMapped}];
        if (!shared) {
            if (!reader) reader.emplace(geometry, builder_);
            Mesh mesh = reader->finish(uvSets, normalMapped);
            if (isDeformed(document_, geometry, *source.record)) separateNormals(mesh);
            shared = builder_.geometry(std::move(mesh));
        }
        part.geometry = shared;
        if (!cached.deformers) {
            const Deformable deformable{geometry, *source.record, shared->mesh().positions.values.size()};
            RiggedPart& deformers = cached.deformers.emplace();
            readBlendShapes(document_, deformable, deformers, rig_.weights, weightSources_, builder_);
            readSkin(document_, deformable, hierarchy_, deformers, builder_);
        }
        RiggedPart& rigged = rig_.parts.emplace_back(*cached.deformers);
        rigged.part = std::move(part);
        rigged.node = node;
    }

    /// Returns the UV sets that each slot's material uses.
    std::vector<UvSets> addMaterials(const Record& node, std::span<const Slot> slots, Part& part) {
        const std::vector<const Record*> materials = document_.sources(node, "Material");
        std::vector<const Record*> textures;
        for (const Link& link : document_.inputs(node)) {
            if (isTexture(*link.object)) textures.push_back(link.object);
        }
        std::vector<UvSets> uvSets;
        for (const Slot& slot : slots) {
            MaterialSource source;
            if (!materials.empty()) source.record = materials[slot.material < materials.size() ? slot.material : 0];
            for (std::size_t role = 0; role < slot.textures.size(); ++role) {
                if (slot.textures.at(role) < textures.size())
                    source.textures.at(role) = textures[slot.textures.at(role)];
            }
            const auto [entry, isNew] = materials_.try_emplace(source);
            if (isNew && source == MaterialSource{}) {
                entry->second.index = builder_.defaultMaterialIndex();
            } else if (isNew) {
                builder_.chargeBudget(1, 8 * sizeof(ModelMaterial));
                FileMaterial imported = readMaterial(document_, source, textures_, builder_);
                if (source.record != nullptr)
                    imported.material.indexInFile =
                        static_cast<std::size_t>(source.record - document_.objects().data());
                entry->second = {builder_.addMaterial(std::move(imported.material)), std::move(imported.uvSets)};
            }
            part.materials.push_back(entry->second.index);
            uvSets.push_back(entry->second.uvSets);
        }
        return uvSets;
    }

    void addAttributes(const Record& node, const glm::dmat4& transform) {
        std::vector<const Record*> attributes = document_.sources(node, "NodeAttribute");
        if (attributes.empty() && document_.isVersion6()) attributes = {&node};
        Model& model = builder_.model;
        for (const Record* attribute : attributes) {
            if (kindOf(*attribute) == "Light") {
                builder_.chargeBudget((*attribute)["Properties70"].children.size() +
                                          (*attribute)["Properties60"].children.size() + 4,
                                      bytesPerVisit);
                model.lights.push_back(readLight(document_, *attribute, transform));
                model.lights.back().name = nameOf(node);
            }
            if (kindOf(*attribute) == "Camera" && !model.camera)
                model.camera = readCamera(document_, *attribute, transform);
        }
    }

    const Document& document_;
    ModelBuilder& builder_;
    Hierarchy hierarchy_;
    Textures textures_;
    Rig rig_;
    WeightSources weightSources_;
    std::map<const Record*, CachedMesh> meshes_;
    std::map<MaterialSource, CachedMaterial> materials_;
};

} // namespace
} // namespace shadelab::fbx

namespace shadelab {

void readFbx(std::string bytes, ModelBuilder& builder) {
    const bool binary = fbx::isBinary(bytes);
    if (!binary) bytes = decodeText(std::move(bytes)) + '\n';
    fbx::Record root;
    try {
        root = binary ? fbx::parseBinary(bytes) : fbx::parseAscii(bytes);
    } catch (const InputError& error) {
        fail("{}{}{}", builder.file.string(), binary ? ": " : "", error.what());
    }
    at(builder.file.string(), [&] {
        fbx::spendOnArrays(root, builder);
        const fbx::Document document{std::move(root)};
        fbx::Import{document, builder}.read();
    });
}

} // namespace shadelab

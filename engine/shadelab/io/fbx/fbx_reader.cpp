#include <shadelab/core/fail.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/io/fbx/attributes.hpp>
#include <shadelab/io/fbx/clips.hpp>
#include <shadelab/io/fbx/fbx_reader.hpp>
#include <shadelab/io/fbx/material.hpp>

#include <algorithm>

namespace shadelab::fbx {
namespace {

/// Before any array is inflated, what they all claim.
void spendOnArrays(const Record& record, ModelBuilder& builder) {
    if (const Array* array = record.array(); array != nullptr && array->deflated)
        builder.spend(array->count, sizeof(double));
    for (const Record& child : record.children) spendOnArrays(child, builder);
}

bool isNurbs(std::string_view kind) {
    return kind.find("Nurb") != std::string_view::npos || kind == "Patch" || kind == "Boundary";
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
        for (Index node = 0; node < placed.size(); ++node) {
            report(builder_.progress, 0.1 + 0.6 * node / static_cast<double>(placed.size()));
            const Hierarchy::Source& source = hierarchy_.sources[node];
            builder_.spend(document_.inputs(*source.record).size() + source.record->children.size(), 64);
            if (source.drawn && (placed[node].visible || readsHidden)) addParts(node);
            if (source.inScene)
                addAttributes(*source.record, rig_.modelFromFile * placed[node].fileFromNode * source.nodeFromMesh);
        }
        for (const Record& object : document_.objects()) {
            const bool drives = object.name == "Constraint" && !kindOf(object).starts_with("Character");
            if (drives && document_.properties(object).number("Active") != 0.0) builder_.passOver("constraints");
        }
        rig_.clips = readClips(document_, hierarchy_, weightSources_, builder_);
        rig_.framesPerSecond = framesPerSecond(document_);
        rig_.nodes = std::move(hierarchy_.nodes);
        builder_.model.namesUpAxis = document_.settings().isOwn("UpAxis");
        builder_.setRig(std::move(rig_));
    }

private:
    /// A mesh's record, as the nodes that have shown it so far have needed it.
    struct KnownMesh {
        std::vector<Slot> slots;
        /// By the texture coordinates that are read, and by whether tangents are.
        std::map<std::pair<std::vector<UvSets>, bool>, std::shared_ptr<const Geometry>> geometries;
        std::optional<RiggedPart> deformers;
    };

    void addParts(Index node) {
        const Record& record = *hierarchy_.sources[node].record;
        std::vector<const Record*> geometries = document_.sources(record, "Geometry");
        if (geometries.empty()) geometries = document_.sources(record, "Model", Document::sharedMesh);
        if (geometries.empty() && (record["Vertices"] || isNurbs(kindOf(record)))) geometries = {&record};
        for (const Record* geometry : geometries) {
            const std::string_view kind = kindOf(*geometry);
            if (isNurbs(kind) || (kind != "Mesh" && !(*geometry)["PolygonVertexIndex"])) {
                builder_.passOver(isNurbs(kind) ? "NURBS surfaces and curves"
                                                : fmt::format("'{}' geometry", excerpt(kind)));
            } else {
                addPart(node, *geometry);
            }
        }
        if (!geometries.empty() && !document_.sources(record, "Model", "LookAtProperty").empty())
            builder_.passOver("constraints");
    }

    void addPart(Index node, const Record& geometry) {
        const Hierarchy::Source& source = hierarchy_.sources[node];
        std::optional<MeshReader> reader;
        const auto [entry, isNew] = meshes_.try_emplace(&geometry);
        KnownMesh& known = entry->second;
        if (isNew) known.slots = reader.emplace(geometry, builder_).slots();
        if (known.slots.empty()) return;

        Part part{.name = nameOf(*source.record), .transform = source.nodeFromMesh};
        builder_.spend(known.slots.size(), 64);
        builder_.spend(part.name.size() + sizeof(RiggedPart), 2);
        const std::vector<UvSets> uvSets = addMaterials(*source.record, known.slots, part);
        const bool normalMapped = std::ranges::any_of(part.materials, [&](Index material) {
            return builder_.model.materials[material].values.maps.normal.texture != nullptr;
        });
        auto& shared = known.geometries[{uvSets, normalMapped}];
        if (!shared) {
            Mesh mesh = (reader ? *reader : reader.emplace(geometry, builder_)).finish(uvSets, normalMapped);
            if (isDeformed(document_, geometry, *source.record)) separateNormals(mesh);
            shared = builder_.geometry(std::move(mesh));
        }
        part.geometry = shared;
        if (!known.deformers) {
            const Deformable deformable{geometry, *source.record, shared->mesh().positions.values.size()};
            RiggedPart& deformers = known.deformers.emplace();
            readBlendShapes(document_, deformable, deformers, rig_.weights, weightSources_, builder_);
            readSkin(document_, deformable, hierarchy_, deformers, builder_);
        }
        RiggedPart& rigged = rig_.parts.emplace_back(*known.deformers);
        rigged.part = std::move(part);
        rigged.node = node;
    }

    /// Returns the sets of texture coordinates that each slot's material reads.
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
                entry->second.first = builder_.defaultMaterialIndex();
            } else if (isNew) {
                builder_.spend(1, 8 * sizeof(ModelMaterial));
                FileMaterial made = readMaterial(document_, source, textures_, builder_);
                entry->second = {builder_.addMaterial(std::move(made.material)), std::move(made.uvSets)};
            }
            part.materials.push_back(entry->second.first);
            uvSets.push_back(entry->second.second);
        }
        return uvSets;
    }

    void addAttributes(const Record& node, const glm::dmat4& transform) {
        std::vector<const Record*> attributes = document_.sources(node, "NodeAttribute");
        if (attributes.empty() && document_.version() < 7000) attributes = {&node};
        Model& model = builder_.model;
        for (const Record* attribute : attributes) {
            if (kindOf(*attribute) == "Light") {
                builder_.spend((*attribute)["Properties70"].children.size() +
                                   (*attribute)["Properties60"].children.size() + 4,
                               64);
                model.lights.push_back(readLight(document_, *attribute, transform));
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
    std::map<const Record*, KnownMesh> meshes_;
    std::map<MaterialSource, std::pair<Index, UvSets>> materials_;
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

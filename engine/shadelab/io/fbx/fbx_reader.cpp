#include <shadelab/core/fail.hpp>
#include <shadelab/core/limits.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/io/assimp_reader.hpp>
#include <shadelab/io/fbx/fbx_reader.hpp>
#include <shadelab/io/fbx/objects.hpp>

#include <algorithm>

namespace shadelab {
namespace {

using fbx::Document;
using fbx::Record;

/// Parents before children, in the order of their connections, as Assimp walks them.
void collectNodes(const Document& document, std::int64_t parent, int depth, std::vector<const Record*>& nodes) {
    if (depth > limits::nesting) fail("its nodes nest deeper than the limit of {}", limits::nesting);
    for (const Record* node : document.sources(parent, "Model")) {
        nodes.push_back(node);
        if (nodes.size() > limits::instances) fail("it has more nodes than the limit of {}", limits::instances);
        collectNodes(document, node->integer(), depth + 1, nodes);
    }
}

/// A copy of the file in which Assimp finds no meshes to spend its time on: their records have another name.
std::string withoutMeshes(const std::string& bytes, const Document& document) {
    std::string copy = bytes;
    for (const Record& object : document.root()["Objects"].children) {
        if (object.name == "Geometry") copy[static_cast<std::size_t>(object.name.data() - bytes.data())] = 'X';
    }
    return copy;
}

class FbxImport {
public:
    FbxImport(const Document& document, ModelBuilder& builder) : document_{document}, builder_{builder} {
        collectNodes(document, 0, 0, nodes_);
    }

    void readParts() {
        for (std::size_t node = 0; node < nodes_.size(); ++node) {
            report(builder_.progress, 0.1 + 0.5 * static_cast<double>(node) / static_cast<double>(nodes_.size()));
            for (const Record* record : document_.sources(nodes_[node]->integer(), "Geometry")) {
                const auto geometry = geometryOf(*record);
                if (!geometry) continue;
                builder_.model.parts.push_back({.name = fbx::nameOf(*nodes_[node]),
                                                .geometry = geometry,
                                                .materials = materialsOf(*nodes_[node], geometry->mesh())});
                partNodes_.push_back(node);
            }
        }
        for (const auto& [kind, count] : undrawn_)
            builder_.warn(fmt::format("'{}' geometry is not drawn ({})", kind, counted(count, "object")));
    }

    void place(std::vector<glm::dmat4> transforms) {
        if (transforms.size() != nodes_.size())
            fail("the file is damaged: only {} of its {} nodes can be read", transforms.size(), nodes_.size());
        const glm::dmat4 modelFromFile = document_.modelFromFile();
        for (glm::dmat4& transform : transforms) transform = modelFromFile * transform;
        Model& model = builder_.model;
        for (std::size_t i = 0; i < partNodes_.size(); ++i) model.parts[i].transform = transforms[partNodes_[i]];
        for (std::size_t node = 0; node < nodes_.size(); ++node) {
            for (const Record* attribute : document_.sources(nodes_[node]->integer(), "NodeAttribute")) {
                if (attribute->text(2) == "Light")
                    model.lights.push_back(fbx::readLight(document_, *attribute, transforms[node]));
                if (attribute->text(2) == "Camera" && !model.camera)
                    model.camera = fbx::readCamera(document_, *attribute, transforms[node]);
            }
        }
        model.namesUpAxis = document_.properties(document_.root()["GlobalSettings"]).isOwn("UpAxis");
    }

private:
    std::shared_ptr<const Geometry> geometryOf(const Record& record) {
        const auto [entry, isNew] = geometries_.try_emplace(&record);
        if (isNew && record.text(2) != "Mesh") ++undrawn_[excerpt(record.text(2))];
        if (isNew && record.text(2) == "Mesh") {
            Mesh mesh = fbx::readMesh(record, builder_);
            if (mesh.faceCount() > 0) entry->second = builder_.geometry(std::move(mesh));
        }
        return entry->second;
    }

    std::vector<Index> materialsOf(const Record& node, const Mesh& mesh) {
        const std::vector<const Record*> records = document_.sources(node.integer(), "Material");
        std::vector<Index> indices(1 + (mesh.faceSlots.empty() ? 0 : std::ranges::max(mesh.faceSlots)));
        for (std::size_t slot = 0; slot < indices.size(); ++slot) {
            if (records.empty()) {
                indices[slot] = builder_.defaultMaterialIndex();
                continue;
            }
            const Record& record = *records[slot < records.size() ? slot : 0];
            const auto [entry, isNew] =
                materials_.try_emplace(&record, static_cast<Index>(builder_.model.materials.size()));
            if (isNew) builder_.model.materials.push_back(fbx::readMaterial(document_, record, builder_));
            indices[slot] = entry->second;
        }
        return indices;
    }

    const Document& document_;
    ModelBuilder& builder_;
    std::vector<const Record*> nodes_;
    std::vector<std::size_t> partNodes_;
    std::map<const Record*, std::shared_ptr<const Geometry>> geometries_;
    std::map<const Record*, Index> materials_;
    std::map<std::string, std::size_t> undrawn_;
};

} // namespace

void readFbx(std::string bytes, ModelBuilder& builder) {
    const bool binary = fbx::isBinary(bytes);
    if (!binary) bytes = decodeText(std::move(bytes)) + '\n';
    Record root;
    try {
        root = binary ? fbx::parseBinary(bytes) : fbx::parseAscii(bytes);
    } catch (const InputError& error) {
        fail("{}{}", builder.file.string(), error.what());
    }
    at(builder.file.string(), [&] {
        const Document document{std::move(root)};
        FbxImport import{document, builder};
        import.place(fbxNodeTransforms(withoutMeshes(bytes, document), builder.progress, [&] { import.readParts(); }));
    });
}

} // namespace shadelab

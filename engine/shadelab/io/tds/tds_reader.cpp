#include <shadelab/io/tds/chunks.hpp>
#include <shadelab/io/tds/tds_reader.hpp>

#include <glm/gtc/matrix_transform.hpp>

namespace shadelab::tds {
namespace {

glm::vec2 readUv(ByteReader& in) {
    return {in.read<float>(), in.read<float>()};
}

/// 3DS stores a mesh's vertices in world space, already transformed by the mesh's matrix.
struct StoredMesh {
    Part part;
    glm::dmat4 localFromStored{1};
};

class Import {
public:
    explicit Import(ModelBuilder& builder) : builder_{builder} {}

    void read(std::string_view bytes) {
        ByteReader file{bytes};
        if (file.read<std::uint16_t>() != Main) fail("this is not a 3DS file");
        const std::size_t size = file.read<std::uint32_t>();
        const ByteReader main{file.take(std::max(size, file.offset()) - file.offset())};
        std::multimap<std::string, glm::dmat4> placements;
        for (const auto& [id, in] : chunksIn(main)) {
            if (id == Editor) readEditor(in);
            if (id != Keyframer) continue;
            for (const Placement& placement : readPlacements(in, builder_))
                placements.emplace(placement.mesh, placement.fileFromLocal);
        }
        std::map<std::string, int> nameCounts;
        for (const StoredMesh& mesh : meshes_) ++nameCounts[mesh.part.name];
        const glm::dmat4 modelFromFile{glm::dmat3{{1, 0, 0}, {0, 0, -1}, {0, 1, 0}} / masterScale_};
        for (const StoredMesh& mesh : meshes_) {
            const auto add = [&](const glm::dmat4& fileFromStored) {
                builder_.model.parts.emplace_back(mesh.part).transform = modelFromFile * fileFromStored;
            };
            // Names are truncated to ten characters, so meshes may share one. The keyframer cannot tell those apart.
            const auto [first, last] = placements.equal_range(mesh.part.name);
            if (first == last || nameCounts[mesh.part.name] > 1) {
                add(glm::dmat4{1});
                continue;
            }
            for (auto placement = first; placement != last; ++placement) add(placement->second * mesh.localFromStored);
        }
        builder_.model.specifiesUpAxis = true;
    }

private:
    void readEditor(const ByteReader& editor) {
        std::vector<Chunk> chunks = chunksIn(editor);
        for (auto [id, in] : chunks) {
            if (id == MasterScale) masterScale_ = in.read<float>();
            if (id != MaterialEntry) continue;
            for (auto [inner, name] : chunksIn(in)) {
                if (inner == MatName) materialChunks_.emplace(readName(name), in);
            }
        }
        if (const bool valid = masterScale_ > 0; !valid) masterScale_ = 1;
        for (auto [id, in] : chunks) {
            if (id != NamedObject) continue;
            const std::string name = readName(in);
            const std::vector<Chunk> children = chunksIn(in);
            const auto triangles = std::ranges::find(children, TriangleObject, &Chunk::id);
            if (triangles != children.end() && std::ranges::count(children, Hidden, &Chunk::id) == 0)
                at(fmt::format("mesh '{}'", excerpt(name)), [&] { readMesh(name, triangles->in); });
        }
    }

    Index materialNamed(const std::string& name) {
        const auto entry = materialChunks_.find(name);
        if (entry == materialChunks_.end()) return builder_.defaultMaterialIndex();
        if (!materialIndices_.contains(name))
            materialIndices_[name] = builder_.addMaterial(readMaterial(entry->second, builder_));
        return materialIndices_[name];
    }

    /// Returns each slot's material.
    std::vector<Index> readFaces(ByteReader in, Mesh& mesh) {
        mesh.positions.indices.clear();
        for (unsigned face = in.read<std::uint16_t>(); face > 0; --face) {
            mesh.positions.indices.insert(
                mesh.positions.indices.end(),
                {in.read<std::uint16_t>(), in.read<std::uint16_t>(), in.read<std::uint16_t>()});
            in.take(2); // the face's flags
        }
        setTriangleFaces(mesh);
        mesh.faceSlots.assign(mesh.faceCount(), noIndex);
        std::vector<Index> materials;
        for (auto [id, contents] : chunksIn(in)) {
            if (id == SmoothingGroups) {
                mesh.smoothing = Smoothing::Masks;
                mesh.faceGroups.resize(mesh.faceCount());
                for (Index& mask : mesh.faceGroups) mask = contents.read<std::uint32_t>();
            }
            if (id != FaceMaterial) continue;
            materials.push_back(materialNamed(readName(contents)));
            for (unsigned left = contents.read<std::uint16_t>(); left > 0; --left) {
                const Index face = contents.read<std::uint16_t>();
                if (face >= mesh.faceCount())
                    fail("a material is given to face {}, but there are {}", face, mesh.faceCount());
                mesh.faceSlots[face] = static_cast<Index>(materials.size() - 1);
            }
        }
        if (std::ranges::count(mesh.faceSlots, noIndex) == 0) return materials;
        std::ranges::replace(mesh.faceSlots, noIndex, static_cast<Index>(materials.size()));
        materials.push_back(builder_.defaultMaterialIndex());
        return materials;
    }

    void readMesh(const std::string& name, const ByteReader& object) {
        Mesh mesh;
        StoredMesh stored{.part = {.name = name}};
        std::vector<glm::dvec3> positions;
        for (auto [id, in] : chunksIn(object)) {
            if (id == Vertices) {
                for (unsigned left = in.read<std::uint16_t>(); left > 0; --left) positions.push_back(readVector(in));
            }
            if (id == TextureCoordinates) {
                for (unsigned left = in.read<std::uint16_t>(); left > 0; --left) mesh.uvs.values.push_back(readUv(in));
            }
            if (id == Faces) stored.part.materials = readFaces(in, mesh);
            if (id != MeshMatrix) continue;
            const glm::dmat4 matrix{glm::dmat4x3{readVector(in), readVector(in), readVector(in), readVector(in)}};
            // A mirrored mesh's matrix has a reflection in X that the keyframer's scale omits, so it is added here.
            const double determinant = glm::determinant(matrix);
            if (determinant != 0)
                stored.localFromStored =
                    glm::scale(glm::dmat4{1}, {std::copysign(1.0, determinant), 1, 1}) * glm::inverse(matrix);
        }
        if (mesh.faceCount() == 0) return;
        if (const Index last = std::ranges::max(mesh.positions.indices); last >= positions.size())
            fail("a face uses vertex {}, but there are {}", last, positions.size());
        if (mesh.uvs.values.size() >= positions.size()) mesh.uvs.indices = mesh.positions.indices;
        setPositions(mesh, positions);
        // Vertices are duplicated along UV seams. Smoothing groups apply across a seam, so the positions are welded.
        const std::vector<Index> welded = weld(mesh.positions.values);
        for (Index& index : mesh.positions.indices) index = welded[index];
        stored.part.geometry = builder_.geometry(std::move(mesh));
        meshes_.push_back(std::move(stored));
    }

    ModelBuilder& builder_;
    double masterScale_ = 1;
    std::map<std::string, ByteReader> materialChunks_;
    std::map<std::string, Index> materialIndices_;
    std::vector<StoredMesh> meshes_;
};

} // namespace
} // namespace shadelab::tds

namespace shadelab {

void read3ds(std::string bytes, ModelBuilder& builder) {
    at(builder.file.string(), [&] { tds::Import{builder}.read(bytes); });
}

} // namespace shadelab

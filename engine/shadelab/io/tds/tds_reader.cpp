#include <shadelab/io/tds/chunks.hpp>
#include <shadelab/io/tds/tds_reader.hpp>

#include <glm/gtc/matrix_transform.hpp>

namespace shadelab::tds {
namespace {

glm::vec2 readUv(ByteReader& in) {
    return {in.read<float>(), in.read<float>()};
}

enum ChunkId : std::uint16_t {
    MasterScale = 0x0100,
    Editor = 0x3D3D,
    NamedObject = 0x4000,
    Hidden = 0x4010,
    TriangleObject = 0x4100,
    Vertices = 0x4110,
    Faces = 0x4120,
    FaceMaterial = 0x4130,
    TextureCoordinates = 0x4140,
    SmoothingGroups = 0x4150,
    MeshMatrix = 0x4160,
    Main = 0x4D4D,
    MaterialEntry = 0xAFFF,
    Keyframer = 0xB000,
};

/// Its vertices are stored where it stood in the scene.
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
        std::map<std::string, int> namesakes;
        for (const StoredMesh& mesh : meshes_) ++namesakes[mesh.part.name];
        const glm::dmat4 modelFromFile{glm::dmat3{{1, 0, 0}, {0, 0, -1}, {0, 1, 0}} / masterScale_};
        for (const StoredMesh& mesh : meshes_) {
            const auto add = [&](const glm::dmat4& fileFromStored) {
                builder_.model.parts.emplace_back(mesh.part).transform = modelFromFile * fileFromStored;
            };
            // Names are cut to ten letters, so several meshes may have one. The keyframer cannot then tell them apart.
            const auto [first, last] = placements.equal_range(mesh.part.name);
            if (first == last || namesakes[mesh.part.name] > 1) {
                add(glm::dmat4{1});
                continue;
            }
            for (auto placement = first; placement != last; ++placement) add(placement->second * mesh.localFromStored);
        }
        builder_.model.namesUpAxis = true;
    }

private:
    void readEditor(const ByteReader& editor) {
        std::vector<Chunk> chunks = chunksIn(editor);
        for (auto [id, in] : chunks) {
            if (id == MasterScale) masterScale_ = in.read<float>();
            if (id != MaterialEntry) continue;
            for (auto [inner, name] : chunksIn(in)) {
                if (inner == 0xA000) entries_.emplace(readName(name), in);
            }
        }
        if (const bool sound = masterScale_ > 0; !sound) masterScale_ = 1;
        for (auto [id, in] : chunks) {
            if (id != NamedObject) continue;
            const std::string name = readName(in);
            const std::vector<Chunk> own = chunksIn(in);
            const auto triangles = std::ranges::find(own, TriangleObject, &Chunk::id);
            if (triangles != own.end() && std::ranges::count(own, Hidden, &Chunk::id) == 0)
                at(fmt::format("mesh '{}'", excerpt(name)), [&] { readMesh(name, triangles->in); });
        }
    }

    Index materialNamed(const std::string& name) {
        const auto entry = entries_.find(name);
        if (entry == entries_.end()) return builder_.defaultMaterialIndex();
        if (!materials_.contains(name)) materials_[name] = builder_.addMaterial(readMaterial(entry->second, builder_));
        return materials_[name];
    }

    /// Returns each slot's material.
    std::vector<Index> readFaces(ByteReader in, Mesh& mesh) {
        mesh.positions.indices.clear();
        for (unsigned face = in.read<std::uint16_t>(); face > 0; --face) {
            mesh.positions.indices.insert(
                mesh.positions.indices.end(),
                {in.read<std::uint16_t>(), in.read<std::uint16_t>(), in.read<std::uint16_t>()});
            in.take(2);
        }
        setTriangleFaces(mesh);
        mesh.faceSlots.assign(mesh.faceCount(), noIndex);
        std::vector<Index> materials;
        for (auto [id, own] : chunksIn(in)) {
            if (id == SmoothingGroups) {
                mesh.smoothing = Smoothing::Masks;
                mesh.faceGroups.resize(mesh.faceCount());
                for (Index& mask : mesh.faceGroups) mask = own.read<std::uint32_t>();
            }
            if (id != FaceMaterial) continue;
            materials.push_back(materialNamed(readName(own)));
            for (unsigned left = own.read<std::uint16_t>(); left > 0; --left) {
                const Index face = own.read<std::uint16_t>();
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
            const unsigned count = id == Vertices || id == TextureCoordinates ? in.read<std::uint16_t>() : 0;
            for (unsigned i = 0; i < count && id == Vertices; ++i) positions.push_back(readVector(in));
            for (unsigned i = 0; i < count && id == TextureCoordinates; ++i) mesh.uvs.values.push_back(readUv(in));
            if (id == Faces) stored.part.materials = readFaces(in, mesh);
            if (id != MeshMatrix) continue;
            const glm::dmat4 matrix{glm::dmat4x3{readVector(in), readVector(in), readVector(in), readVector(in)}};
            // The keyframer's scale leaves out the mirroring in X that a mirrored mesh's matrix has.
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
        // A vertex is stored twice where its texture has a seam, and the groups hold across that.
        const std::vector<Index> welded = weld(mesh.positions.values);
        for (Index& index : mesh.positions.indices) index = welded[index];
        stored.part.geometry = builder_.geometry(std::move(mesh));
        meshes_.push_back(std::move(stored));
    }

    ModelBuilder& builder_;
    double masterScale_ = 1;
    std::map<std::string, ByteReader> entries_;
    std::map<std::string, Index> materials_;
    std::vector<StoredMesh> meshes_;
};

} // namespace
} // namespace shadelab::tds

namespace shadelab {

void read3ds(std::string bytes, ModelBuilder& builder) {
    at(builder.file.string(), [&] { tds::Import{builder}.read(bytes); });
}

} // namespace shadelab

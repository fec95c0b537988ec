#include <shadelab/io/gltf/accessor.hpp>
#include <shadelab/io/gltf/draco.hpp>
#include <shadelab/io/isolation.hpp>

#include <draco/compression/decode.h>

namespace shadelab::gltf {
namespace {

struct DracoAttribute {
    std::string name;
    std::uint32_t id;
    float fullScale; ///< what its integers are divided by
};

struct DracoJob {
    const Json* primitive;
    std::string_view bytes;
    std::vector<DracoAttribute> attributes;
};

void sendAttribute(draco::Mesh& mesh, const DracoAttribute& wanted, MessageWriter& out, ModelBuilder& builder) {
    const int index = mesh.GetAttributeIdByUniqueId(wanted.id);
    if (index < 0 || mesh.attribute(index)->num_components() == 0) fail("its Draco data lacks {}", wanted.name);
    draco::PointAttribute& attribute = *mesh.attribute(index);
    attribute.set_normalized(false); // the accessor decides
    const std::size_t width = attribute.num_components();
    const float scale = draco::IsDataTypeIntegral(attribute.data_type()) ? wanted.fullScale : 1;
    builder.spend(mesh.num_points(), width * sizeof(float));
    std::vector<float> floats(width * mesh.num_points());
    for (std::uint32_t point = 0; point < mesh.num_points(); ++point)
        attribute.ConvertValue(attribute.mapped_index(draco::PointIndex{point}), &floats[width * point]);
    for (float& value : floats) value /= scale;
    out(width, floats);
}

void sendMesh(const DracoJob& job, MessageWriter& out, ModelBuilder& builder) {
    draco::DecoderBuffer buffer;
    buffer.Init(job.bytes.data(), job.bytes.size());
    auto decoded = draco::Decoder{}.DecodeMeshFromBuffer(&buffer);
    if (!decoded.ok()) fail("its Draco data is damaged: {}", decoded.status().error_msg());
    draco::Mesh& mesh = *decoded.value();
    builder.spend(mesh.num_faces(), 3 * sizeof(Index));
    std::vector<Index> indices;
    for (std::uint32_t face = 0; face < mesh.num_faces(); ++face) {
        for (const draco::PointIndex& point : mesh.face(draco::FaceIndex{face})) indices.push_back(point.value());
    }
    out(indices);
    for (const DracoAttribute& attribute : job.attributes) sendAttribute(mesh, attribute, out, builder);
}

} // namespace

std::map<const Json*, DracoMesh> decodeDraco(Asset& asset, std::span<const Json* const> primitives,
                                             ModelBuilder& builder) {
    std::vector<DracoJob> jobs;
    std::map<const char*, std::size_t> sizes; // bytes that are shared count once
    for (const Json* primitive : primitives) {
        const Json& packed = extension(*primitive, "KHR_draco_mesh_compression");
        if (packed.is_null()) continue;
        DracoJob& job = jobs.emplace_back(DracoJob{primitive, asset.view(whole(packed, "bufferView")), {}});
        sizes[job.bytes.data()] = job.bytes.size();
        for (const auto& entry : member(packed, "attributes").items()) {
            if (!member(*primitive, "attributes").contains(entry.key())) continue;
            const Json& accessor = asset.item("accessors", whole(member(*primitive, "attributes"), entry.key()));
            job.attributes.push_back(
                {entry.key(), static_cast<std::uint32_t>(asWhole(entry.value(), entry.key())),
                 flag(accessor, "normalized") ? fullScaleOf(whole(accessor, "componentType")) : 1});
        }
    }
    if (jobs.empty()) return {};
    const auto decodeAll = [&](MessageWriter& out, const Allowance& allow) {
        for (const auto& [place, size] : sizes) allow(size);
        for (const DracoJob& job : jobs) sendMesh(job, out, builder);
    };
    const std::string answer = readIsolated(decodeAll, builder.progress);
    MessageReader in{answer};
    std::map<const Json*, DracoMesh> meshes;
    for (const DracoJob& job : jobs) {
        DracoMesh& mesh = meshes[job.primitive];
        in(mesh.indices);
        for (const DracoAttribute& attribute : job.attributes)
            in(mesh.attributes[attribute.name].width, mesh.attributes[attribute.name].floats);
    }
    return meshes;
}

} // namespace shadelab::gltf

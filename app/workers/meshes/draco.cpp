#include "meshes/draco.hpp"

#include <shadelab/io/gltf/draco.hpp>

#include <draco/compression/decode.h>

namespace shadelab {
namespace {

void sendAttribute(draco::Mesh& mesh, const gltf::DracoAttribute& wanted, MessageWriter& out, ModelBuilder& builder) {
    const int index = mesh.GetAttributeIdByUniqueId(wanted.id);
    if (index < 0 || mesh.attribute(index)->num_components() == 0) fail("its Draco data lacks {}", wanted.name);
    draco::PointAttribute& attribute = *mesh.attribute(index);
    attribute.set_normalized(false); // the glTF accessor decides this, through `fullScale`
    const std::size_t width = attribute.num_components();
    const float scale = draco::IsDataTypeIntegral(attribute.data_type()) ? wanted.fullScale : 1;
    builder.chargeBudget(mesh.num_points(), width * sizeof(float));
    std::vector<float> floats(width * mesh.num_points());
    for (std::uint32_t point = 0; point < mesh.num_points(); ++point)
        attribute.ConvertValue(attribute.mapped_index(draco::PointIndex{point}), &floats[width * point]);
    for (float& value : floats) value /= scale;
    out(width, floats);
}

void sendMesh(const gltf::DracoJob& job, std::string_view bytes, MessageWriter& out, ModelBuilder& builder) {
    draco::DecoderBuffer buffer;
    buffer.Init(bytes.data(), bytes.size());
    auto decoded = draco::Decoder{}.DecodeMeshFromBuffer(&buffer);
    if (!decoded.ok()) fail("its Draco data is damaged: {}", decoded.status().error_msg());
    draco::Mesh& mesh = *decoded.value();
    builder.chargeBudget(mesh.num_faces(), 3 * sizeof(Index));
    std::vector<Index> indices;
    for (std::uint32_t face = 0; face < mesh.num_faces(); ++face) {
        for (const draco::PointIndex& point : mesh.face(draco::FaceIndex{face})) indices.push_back(point.value());
    }
    out(indices);
    for (const gltf::DracoAttribute& attribute : job.attributes) sendAttribute(mesh, attribute, out, builder);
}

} // namespace

void sendDracoMeshes(MessageReader& in, MessageWriter& out, const Allowance& allow) {
    ModelBuilder builder{Path{}}; // used only for its limit on decompressed size
    const auto views = in.next<std::vector<std::string>>();
    for (const std::string& view : views) {
        allow(view.size());
        builder.raiseBudget(view.size());
    }
    for (const gltf::DracoJob& job : in.next<std::vector<gltf::DracoJob>>())
        sendMesh(job, views.at(job.view), out, builder);
}

} // namespace shadelab

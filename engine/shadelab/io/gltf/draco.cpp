#include <shadelab/core/optional_parts.hpp>
#include <shadelab/io/gltf/accessor.hpp>
#include <shadelab/io/gltf/draco.hpp>
#include <shadelab/io/isolation.hpp>

namespace shadelab::gltf {
std::map<const Json*, DracoMesh> decodeDraco(Asset& asset, std::span<const Json* const> primitives,
                                             ModelBuilder& builder) {
    std::vector<DracoJob> jobs;
    std::vector<const Json*> owners;
    std::vector<std::string_view> views;
    std::map<const char*, std::size_t> viewIndices; // a buffer view that primitives share is sent only once
    for (const Json* primitive : primitives) {
        const Json& compression = extension(*primitive, "KHR_draco_mesh_compression");
        if (compression.is_null()) continue;
        const std::string_view bytes = asset.view(integer(compression, "bufferView"));
        const auto [viewIndex, isNew] = viewIndices.try_emplace(bytes.data(), views.size());
        if (isNew) views.push_back(bytes);
        DracoJob& job = jobs.emplace_back(DracoJob{viewIndex->second, {}});
        owners.push_back(primitive);
        for (const auto& entry : member(compression, "attributes").items()) {
            if (!member(*primitive, "attributes").contains(entry.key())) continue;
            const Json& accessor = asset.item("accessors", integer(member(*primitive, "attributes"), entry.key()));
            job.attributes.push_back(
                {entry.key(), static_cast<std::uint32_t>(asInteger(entry.value(), entry.key())),
                 flag(accessor, "normalized") ? fullScaleOf(integer(accessor, "componentType")) : 1});
        }
    }
    if (jobs.empty()) return {};
    requirePart(parts::draco, fmt::format("{}: its compressed meshes need Draco", builder.file.string()));
    MessageWriter request;
    request(MeshTask::DecodeDraco, views, jobs);
    const std::string answer = askWorker("shadelab-meshes", request, builder.progress);
    MessageReader in{answer};
    std::map<const Json*, DracoMesh> meshes;
    for (std::size_t i = 0; i < jobs.size(); ++i) {
        DracoMesh& mesh = meshes[owners[i]];
        in(mesh.indices);
        for (const DracoAttribute& attribute : jobs[i].attributes)
            in(mesh.attributes[attribute.name].width, mesh.attributes[attribute.name].floats);
    }
    return meshes;
}

} // namespace shadelab::gltf

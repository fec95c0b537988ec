#pragma once

#include <shadelab/io/gltf/asset.hpp>

namespace shadelab::gltf {

/// An attribute that the worker process is asked to decode.
struct DracoAttribute {
    std::string name;
    std::uint32_t id = 0;
    float fullScale = 1; ///< the divisor for normalized integers

    static auto members(auto& self) { return std::tie(self.name, self.id, self.fullScale); }
};

struct DracoJob {
    std::size_t view = 0; ///< an index into the request's buffer views
    std::vector<DracoAttribute> attributes;

    static auto members(auto& self) { return std::tie(self.view, self.attributes); }
};

struct DracoMesh {
    struct Values {
        std::size_t width = 0;
        std::vector<float> floats;
    };

    std::vector<Index> indices;
    std::map<std::string, Values> attributes;
};

/// Decodes the primitives that use `KHR_draco_mesh_compression`, all in one run of the worker process.
std::map<const Json*, DracoMesh> decodeDraco(Asset& asset, std::span<const Json* const> primitives,
                                             ModelBuilder& builder);

} // namespace shadelab::gltf

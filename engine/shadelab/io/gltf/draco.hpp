#pragma once

#include <shadelab/io/gltf/asset.hpp>

namespace shadelab::gltf {

/// What the worker is asked for.
struct DracoAttribute {
    std::string name;
    std::uint32_t id = 0;
    float fullScale = 1; ///< what its integers are divided by

    static auto members(auto& self) { return std::tie(self.name, self.id, self.fullScale); }
};

struct DracoJob {
    std::size_t view = 0; ///< among those of the request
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

/// Those of the primitives that Draco has compressed. All are decoded in one run of the worker.
std::map<const Json*, DracoMesh> decodeDraco(Asset& asset, std::span<const Json* const> primitives,
                                             ModelBuilder& builder);

} // namespace shadelab::gltf

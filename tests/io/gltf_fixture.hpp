#pragma once

#include "support/checks.hpp"
#include "support/gltf_writer.hpp"

#include <shadelab/io/scene_loading.hpp>
#include <shadelab/scene/diagnostics/summary.hpp>

namespace shadelab::tests {

/// It starts as one node with the square from -1 to 1 that faces +Z, in a white material `m`.
class GltfSquare : public Drawing {
protected:
    using Json = nlohmann::json;

    GltfSquare() {
        const Json attributes{{"POSITION", file.floats(corners, 3)},
                              {"TEXCOORD_0", file.floats({0, 1, 1, 1, 1, 0, 0, 0}, 2)}};
        file.add("meshes",
                 {{"primitives",
                   {{{"attributes", attributes}, {"indices", file.indices({0, 1, 2, 0, 2, 3})}, {"material", 0}}}}});
        file.add("materials", {{"name", "m"}});
        file.add("nodes", {{"mesh", 0}});
    }

    Json& primitive() { return file.json["meshes"][0]["primitives"][0]; }
    Json& material() { return file.json["materials"][0]; }
    Json& node() { return file.json["nodes"][0]; }

    LoadedScene open() { return loadScene(folder.write("a.glb", file.glb())); }
    Scene load(const std::vector<std::string>& settings = {}) { return changed(open().scene, settings); }
    Bounds bounds(const std::vector<std::string>& settings = {}) { return summarize(load(settings).objects[0]).bounds; }
    Mesh mesh() { return load().objects[0].model->parts.at(0).geometry->mesh(); }
    std::string why() {
        return refusal([&] { open(); });
    }

    const std::vector<float> corners{-1, -1, 0, 1, -1, 0, 1, 1, 0, -1, 1, 0};
    Scratch folder;
    GltfFile file;
};

} // namespace shadelab::tests

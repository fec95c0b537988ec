#pragma once

#include "support/checks.hpp"
#include "support/fbx_writer.hpp"

#include <shadelab/io/scene_loading.hpp>
#include <shadelab/scene/diagnostics/summary.hpp>

namespace shadelab::tests {

using Reals = std::vector<double>;
using Wholes = std::vector<int>;

/// Each test runs on the ASCII form of its file, and on the binary one in each byte order and width.
class Fbx : public ::testing::TestWithParam<std::string> {
protected:
    /// Two triangles that meet at a right angle along Y, facing +Z and +X.
    std::int64_t addFold(const FbxRecords& layers = {}) {
        return file.mesh({0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1}, {0, 1, ~2, 0, 2, ~3}, layers);
    }
    [[nodiscard]] std::string bytes() const {
        if (GetParam() == "bigEndian") return binaryFbx(file.records(), 7700, std::endian::big);
        return GetParam() == "binary" ? file.binary() : file.ascii();
    }
    Scene load(const std::vector<std::string>& settings = {}) {
        return changed(loadScene(folder.write("model.fbx", bytes())).scene, settings);
    }
    std::vector<std::string> warnings() { return loadScene(folder.write("model.fbx", bytes())).warnings; }
    glm::dvec3 normalAtTheFold(const FbxRecords& layers) {
        file = {};
        file.connect(addFold(layers), file.node());
        return load().objects[0].model->parts.at(0).geometry->triangles({})->normals[0];
    }
    Bounds bounds(const std::vector<std::string>& settings = {}) { return summarize(load(settings).objects[0]).bounds; }

    Scratch folder;
    FbxFile file;
    glm::dvec3 smooth = glm::normalize(glm::dvec3{1, 0, 1});
};

} // namespace shadelab::tests

#include "support/checks.hpp"

#include <shadelab/export/export.hpp>
#include <shadelab/io/scene_loading.hpp>
#include <shadelab/scene/binding.hpp>
#include <shadelab/scene/placement.hpp>

namespace shadelab::tests {
namespace {

struct WorldCorner {
    glm::dvec3 position;
    glm::dvec3 normal;
    std::string material;
};

/// Three for each triangle, in the order drawn; a mirrored one is turned back.
std::vector<WorldCorner> worldCorners(const Scene& scene) {
    std::vector<WorldCorner> corners;
    for (const Object& object : scene.objects) {
        const Part& part = object.model->parts.at(0);
        const glm::dmat4 placed = worldFromMesh(worldFromModel(object), part);
        const auto mesh = part.geometry->triangles(object.normals);
        for (const SlotRange& range : mesh->ranges) {
            for (glm::uvec3 triangle : std::span{mesh->triangles}.subspan(range.first, range.count)) {
                if (flipsHandedness(placed)) std::swap(triangle.y, triangle.z);
                for (const Index vertex : {triangle.x, triangle.y, triangle.z}) {
                    corners.push_back({placed * glm::dvec4{mesh->positions[vertex], 1},
                                       glm::normalize(normalMatrix(placed) * glm::dvec3{mesh->normals[vertex]}),
                                       materialName(object, part, range.slot)});
                }
            }
        }
    }
    return corners;
}

/// The material as it is drawn, and as an MTL file keeps it: with each number rounded to a float.
Material asFloats(Material material) {
    for (glm::dvec3* color : {&material.ka, &material.kd, &material.ks, &material.ke}) *color = glm::vec3{*color};
    for (double* number : {&material.shininess, &material.opacity}) *number = static_cast<float>(*number);
    return material;
}

TEST(Export, ThenImportGivesTheSameMeshAndMaterials) {
    for (unsigned seed = 0; seed < 12; ++seed) {
        Random random{seed};
        Scene scene = random.scene();
        for (Object& object : scene.objects) object.normals.source = static_cast<NormalSource>(random.below(6));
        for (auto& [name, material] : scene.materials) material.back.clear();
        scene.materials["a"].ka = glm::dvec3{1}; // what import would otherwise repair
        scene.materials["b"].shininess = 0;
        const Scratch folder;
        exportScene(scene, folder / "out.obj");
        const Scene read = loadScene(folder / "out.obj").scene;

        for (const char* name : {"a", "b", "c"})
            EXPECT_EQ(asFloats(read.materials.at(name)), asFloats(scene.materials.at(name))) << seed;
        const std::vector<WorldCorner> before = worldCorners(scene);
        const std::vector<WorldCorner> after = worldCorners(read);
        ASSERT_EQ(after.size(), before.size());
        for (std::size_t i = 0; i < before.size(); ++i) {
            ASSERT_LT(glm::distance(after[i].position, before[i].position), 1e-5) << seed;
            ASSERT_LT(glm::distance(after[i].normal, before[i].normal), 1e-5) << seed;
            ASSERT_EQ(after[i].material, before[i].material) << seed;
        }
    }
}

TEST(Export, AMaterialsNameCannotBecomeAStatement) {
    const Scratch folder;
    exportScene(
        sceneOf(
            "[material.\"a\\nKd 0 1 0 #\"]\nkd = [1, 0, 0]\n[[object]]\nshape = 'cube'\nmaterial = \"a\\nKd 0 1 0 #\""),
        folder / "out.obj");
    const auto [scene, warnings] = loadScene(folder / "out.obj");
    EXPECT_THAT(warnings, IsEmpty());
    ASSERT_THAT(scene.materials, SizeIs(1));
    EXPECT_EQ(scene.materials.begin()->second.kd, glm::dvec3(1, 0, 0));
}

} // namespace
} // namespace shadelab::tests

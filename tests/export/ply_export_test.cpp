#include "support/checks.hpp"

#include <shadelab/export/export.hpp>
#include <shadelab/export/submesh.hpp>
#include <shadelab/io/scene_loading.hpp>
#include <shadelab/scene/placement.hpp>

namespace shadelab::tests::ply_export {
namespace {

Scene cubeScene(const std::vector<std::string>& settings = {}) {
    return sceneOf("[material.m]\nkd = [0.2, 0.4, 1]\n[[object]]\nshape = 'cube'\nmaterial = 'm'", settings);
}

Mesh exportedMesh(const Scene& scene) {
    const Scratch folder;
    exportScene(scene, folder / "out.ply");
    return loadScene(folder / "out.ply").scene.objects[0].model->parts[0].geometry->mesh();
}

TEST(PlyExport, AMirroredObjectFarAwayStillFacesOutwards) {
    const Mesh mesh = exportedMesh(cubeScene({"object.0.scale=-1,2,1", "object.0.translate=1e9,0,0"}));
    ASSERT_EQ(mesh.faceCount(), 12U);
    for (Index face = 0; face < mesh.faceCount(); ++face) {
        const Index corner = mesh.faceStarts[face];
        const glm::dvec3 fromCenter = mesh.origin - glm::dvec3{1e9, 0, 0} + glm::dvec3{mesh.positions.at(corner)};
        EXPECT_THAT(glm::abs(fromCenter), isNear({0.5, 1, 0.5}));
        EXPECT_THAT(glm::normalize(areaVector(mesh, face)), isNear(mesh.normals.at(corner)));
        EXPECT_GT(glm::dot(areaVector(mesh, face), fromCenter), 0);
    }
}

TEST(PlyExport, ColoursAreTheDiffuseOnesAsOnADisplay) {
    EXPECT_THAT(exportedMesh(cubeScene()).colors.at(0), isNear({0.2, 0.4, 1}));
    EXPECT_THAT(exportedMesh(cubeScene({"render.srgb=true"})).colors.at(0), isNear({0.485, 0.665, 1}, 3e-3));
    Mesh mesh = meshOf({{0, 0, 0}, {1, 0, 0}, {0, 1, 0}}, {{0, 1, 2}});
    mesh.colors = {{{1, 0, 0.6}}, {0, 0, 0}};
    Scene scene = cubeScene();
    scene.objects = {objectOf(mesh, "m")};
    EXPECT_THAT(exportedMesh(scene).colors.at(0), isNear({1, 0, 0.6}));
    scene.materials["m"].vertexColor = VertexColor::Multiply;
    EXPECT_THAT(exportedMesh(scene).colors.at(0), isNear({0.2, 0, 0.6}));
}

TEST(PlyExport, LinesAreWrittenOnlyIfThereAreNoTriangles) {
    Mesh line = meshOf({{0, 0, 0}, {1, 0, 0}}, {{0, 1, 1}});
    line.primitive = Primitive::Lines;
    Scene scene = cubeScene({"material.m.opacity=0.5"});
    scene.objects.push_back(objectOf(line, "m"));
    const Scratch folder;
    EXPECT_THAT(exportScene(scene, folder / "out.ply"), ElementsAre(HasSubstr("lines"), HasSubstr("transparency")));
    EXPECT_THAT(exportScene(cubeScene(), folder / "out.ply"), IsEmpty());
    scene.objects[0].visible = false;
    EXPECT_EQ(exportedMesh(scene).primitive, Primitive::Lines);
}

TEST(Submesh, ARepeatedOrDegenerateTriangleGetsItsOwnVertices) {
    const TriangleMesh drawn{.triangles = {{9, 9, 9}, {4, 5, 6}, {6, 5, 7}, {5, 4, 6}, {4, 4, 5}}};
    const Submesh submesh = submeshOf(drawn, {.first = 1, .count = 4}, Primitive::Polygons);
    EXPECT_THAT(submesh.vertices, ElementsAre(4, 5, 6, 7, 5, 4, 6, 4, 4, 5));
    EXPECT_THAT(submesh.indices, ElementsAre(0, 1, 2, 2, 1, 3, 4, 5, 6, 7, 8, 9));
}

} // namespace
} // namespace shadelab::tests::ply_export

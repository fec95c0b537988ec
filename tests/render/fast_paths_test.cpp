// Each short cut against the plain way, on open, inside-out, tangled, mirrored and see-through meshes.

#include "support/checks.hpp"

#include <shadelab/geometry/shapes.hpp>
#include <shadelab/render/software/software_culler.hpp>
#include <shadelab/scene/texture.hpp>

#include <utility>

namespace shadelab::tests {
namespace {

Mesh denseMesh(Random& random, unsigned kind) {
    Mesh mesh = makeShape(kind % 2 == 0 ? Shape::Sphere : Shape::Torus, 240);
    mesh.normals = {};
    if (kind % 5 == 1) std::ranges::reverse(mesh.positions.indices); // inside out
    for (glm::vec3& position : mesh.positions.values) {
        if (kind % 5 == 2) position += random.vector(-0.1, 0.1); // tangled
        if (kind % 5 == 3) position.z = 0;                       // faces that tie in depth
    }
    if (kind % 5 == 4) { // open
        mesh.faceStarts.resize(mesh.faceStarts.size() * 3 / 4);
        mesh.positions.indices.resize(mesh.cornerCount());
        mesh.uvs.indices.resize(mesh.cornerCount());
        mesh.faceGroups.resize(mesh.faceCount());
    }
    return mesh;
}

class FastPaths : public Drawing, public ::testing::WithParamInterface<unsigned> {
protected:
    Image drawPlainly(const Scene& scene) {
        auto culler = std::exchange(pipeline.resources.culler, nullptr);
        pipeline.defersLighting = false;
        Image image = draw(scene);
        pipeline.resources.culler = std::move(culler);
        pipeline.defersLighting = true;
        return image;
    }

    static Scene denseScene(std::size_t lights) {
        Random random{GetParam()};
        Scene scene = random.scene();
        scene.lights.resize(lights, random.light());
        scene.objects[0] = objectOf(denseMesh(random, GetParam()), "a");
        scene.objects[0].scale = random.vector(1.5, 2.5) * glm::dvec3{GetParam() % 3 == 0 ? -1 : 1, 1, 1};
        scene.materials["a"].back.clear();
        scene.materials["c"].opacity = 0.5;
        if (GetParam() % 3 == 1) {
            Image stripes{2, 1};
            stripes.rgba = {255, 80, 0, 255, 40, 200, 255, 255};
            scene.materials["a"].maps.diffuse = {std::make_shared<const Texture>("stripes", stripes), {20, 20}};
        }
        if (GetParam() % 4 == 2) scene.camera = {.position = glm::dvec3{0.2, 0.1, 0.8}, .fov = 100}; // inside it
        return changed(scene, {"render.shading=phong"});
    }
};

INSTANTIATE_TEST_SUITE_P(Seeds, FastPaths, ::testing::Range(0U, 10U));

TEST_P(FastPaths, CullingChangesNoPixel) {
    const Scene scene =
        changed(denseScene(2), {GetParam() < 5 ? "render.samples=1" : "render.samples=4",
                                GetParam() % 2 == 0 ? "render.shading=phong" : "render.shading=gouraud"});
    pipeline.resources.culler = std::make_unique<render::SoftwareCuller>();
    EXPECT_EQ(pixelsApart(draw(scene), drawPlainly(scene)), 0U);
    EXPECT_GT(dynamic_cast<render::SoftwareCuller&>(*pipeline.resources.culler).culled(), 0U);
}

TEST_P(FastPaths, CullingAOneSidedMeshChangesNoPixel) {
    const Scene scene = changed(denseScene(1), {"material.a.one_sided=true"});
    pipeline.resources.culler = std::make_unique<render::SoftwareCuller>();
    EXPECT_EQ(pixelsApart(draw(scene), drawPlainly(scene)), 0U);
    EXPECT_GT(dynamic_cast<render::SoftwareCuller&>(*pipeline.resources.culler).culled(), 0U);
}

TEST_P(FastPaths, DeferredLightingChangesNoPixel) {
    const Scene scene = denseScene(5);
    EXPECT_EQ(pixelsApart(draw(scene), drawPlainly(scene)), 0U);
    EXPECT_EQ(pipeline.deferredFrames(), 1U);
}

TEST_P(FastPaths, RelightingGivesThePlainPicture) {
    Scene scene = denseScene(1);
    render::Canvas canvas;
    pipeline.preview(scene, canvas);
    for (const char* edit : {"material.a.shininess=3", "light.0.type=point", "object.1.translate=1,1,1",
                             "material.b.kd=1,0,0", GetParam() == 0 ? "render.shadows=true" : "light.0.diffuse=0.9"}) {
        scene = changed(scene, {edit});
        pipeline.preview(scene, canvas);
        EXPECT_EQ(pixelsApart(canvas.picture().readImage(), drawPlainly(scene)), 0U) << edit;
    }
    EXPECT_EQ(pipeline.deferredFrames(), 4U) << "all edits but the move";
    pipeline.draw(changed(scene, {"render.samples=4"}), canvas); // it comes to rest
    const std::size_t drawn = pipeline.resources.drawCalls;
    pipeline.preview(changed(scene, {"material.c.opacity=0.6"}), canvas);
    EXPECT_EQ(pipeline.resources.drawCalls - drawn, 2U) << "only the two sides of what is seen through are drawn again";
}

TEST(Occlusion, ATriangleIsDroppedOnlyIfItMissesTheSamplesOrIsHidden) {
    const std::vector<glm::vec3> positions{{-1, -1, 0.5},    {3, -1, 0.5},     {-1, 3, 0.5},
                                           {-1, -1, 0},      {3, -1, 0},       {-1, 3, 0},
                                           {0.2, 0.2, -0.5}, {0.9, 0.2, -0.5}, {0.2, 0.9, -0.5}};
    const std::vector<glm::uvec3> triangles{{0, 1, 2}, {3, 4, 5}, {6, 7, 8}};
    render::OcclusionCuller culler;
    EXPECT_THAT(culler.visible(positions, {glm::dvec3{-1}, glm::dvec3{3}}, triangles,
                               {glm::mat4{1}, glm::mat4{1}, {1, 1}, {{0.5, 0.5}}}),
                ElementsAre(triangles[1]));
}

TEST(SoftwareFolder, IsReachedThroughOneSeam) {
    std::vector<std::string> users;
    for (const Path file : std::filesystem::recursive_directory_iterator{sourceFile("engine")}) {
        if (isFile(file) && file.parent_path().filename() != "software" &&
            readText(file).find("render/software/") != std::string::npos)
            users.push_back(file.filename().string());
    }
    EXPECT_THAT(users, ElementsAre("culler.cpp"));
}

using GlassFaces = Drawing;

TEST_F(GlassFaces, BackOnesAreLeftOutOnlyWhenNoneShows) {
    const Scene ball = sceneOf(R"(render = {resolution = [64, 64], background = 0}
                                  camera = {position = [0, 0, 4], target = [0, 0, 0]}
                                  material.g = {transmission = 1, ke = [0.5, 0, 0], ks = 0}
                                  object = [{shape = "sphere", material = "g"}])");
    const auto drawsFor = [&](const Scene& scene) {
        const std::size_t before = pipeline.resources.drawCalls;
        EXPECT_NEAR(draw(scene).pixel(32, 32)[0], 128, 1);
        return pipeline.resources.drawCalls - before;
    };
    const Scene sheet = changed(ball, {"object.0.shape=plane", "object.0.rotate=[-90, 0, 0]"});
    EXPECT_EQ(drawsFor(ball) + 1, drawsFor(sheet));
}

} // namespace
} // namespace shadelab::tests

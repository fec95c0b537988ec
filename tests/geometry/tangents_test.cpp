#include "support/checks.hpp"

#include <shadelab/geometry/geometry.hpp>
#include <shadelab/geometry/shapes.hpp>
#include <shadelab/geometry/skin.hpp>

#include <glm/gtc/matrix_transform.hpp>

namespace shadelab::tests {
namespace {

/// Two unit squares side by side that face +Z and share an edge, with a texture coordinate for each position.
Mesh twoSquares(const std::vector<glm::vec2>& uvs) {
    Mesh mesh =
        meshOf({{0, 0, 0}, {1, 0, 0}, {2, 0, 0}, {0, 1, 0}, {1, 1, 0}, {2, 1, 0}}, {{0, 1, 4, 3}, {1, 2, 5, 4}});
    mesh.uvs = {uvs, mesh.positions.indices};
    return mesh;
}

glm::vec4 tangentAtCorner(const Mesh& mesh, Index corner, const TangentOptions& options = {}) {
    const auto drawn = Geometry{mesh}.triangles({}, options);
    return drawn->tangents.at(drawn->cornerVertices.at(corner));
}

TEST(Tangents, AMeshHasNoneUntilTheyAreAskedFor) {
    const Geometry sphere{makeShape(Shape::Sphere, 12)};
    EXPECT_THAT(sphere.triangles({})->tangents, IsEmpty());
    const auto drawn = sphere.triangles({}, TangentOptions{});
    ASSERT_EQ(drawn->tangents.size(), drawn->normals.size());
    for (std::size_t i = 0; i < drawn->tangents.size(); ++i) {
        EXPECT_NEAR(glm::length(glm::vec3{drawn->tangents[i]}), 1, 1e-5);
        EXPECT_NEAR(glm::dot(glm::vec3{drawn->tangents[i]}, drawn->normals[i]), 0, 1e-5);
    }
}

TEST(Tangents, TheyFollowUWhereVIsConstantEvenIfTheCoordinatesAreSheared) {
    const Mesh sheared = twoSquares({{0, 0}, {1, 0}, {2, 0}, {1, 1}, {2, 1}, {3, 1}});
    EXPECT_EQ(tangentAtCorner(sheared, 1), glm::vec4(1, 0, 0, 1));
    EXPECT_EQ(tangentAtCorner(sheared, 1, {.imageXAxis = {-1, 0}, .mirrored = true}), glm::vec4(-1, 0, 0, -1));
}

TEST(Tangents, AVertexOnTheAxisOfMirroredCoordinatesIsSplit) {
    const Mesh mirrored = twoSquares({{0, 0}, {1, 0}, {0, 0}, {0, 1}, {1, 1}, {0, 1}});
    EXPECT_EQ(tangentAtCorner(mirrored, 1), glm::vec4(1, 0, 0, 1));
    EXPECT_EQ(tangentAtCorner(mirrored, 4), glm::vec4(-1, 0, 0, -1));
}

TEST(Tangents, NeighboursAreAveragedByAngleWhateverTheirSize) {
    // In the second square v is constant along the diagonal, so dP/du is (1, 1, 0).
    const Mesh bent = twoSquares({{0, 0}, {1, 0}, {9, -1}, {0, 1}, {1, 1}, {9, 0}});
    EXPECT_THAT(glm::vec3{tangentAtCorner(bent, 1)},
                isNear({std::cos(glm::radians(22.5)), std::sin(glm::radians(22.5)), 0}));
}

TEST(Tangents, AFilesOwnAreKeptAndFollowTheSkin) {
    Mesh mesh = twoSquares(std::vector<glm::vec2>(6));
    mesh.tangents = {std::vector(6, glm::vec4{0, 2, 0, -1}), mesh.positions.indices};
    EXPECT_EQ(tangentAtCorner(mesh, 0), glm::vec4(0, 1, 0, -1));
    const glm::dmat4 quarterTurn = glm::rotate(glm::dmat4{1}, glm::radians(90.0), {0, 0, 1});
    Skin{6, 0, {}}.apply(mesh, {}, quarterTurn);
    EXPECT_THAT(glm::vec3{tangentAtCorner(mesh, 0)}, isNear({-1, 0, 0}));
}

} // namespace
} // namespace shadelab::tests

#include "support/checks.hpp"

#include <shadelab/geometry/blobs.hpp>
#include <shadelab/geometry/shapes.hpp>

namespace shadelab::tests {
namespace {

TEST(Shapes, AllButThePlaneAreClosedAndFaceOutwards) {
    for (const Shape shape :
         {Shape::Sphere, Shape::Cube, Shape::Cylinder, Shape::Cone, Shape::Torus, Shape::Knot, Shape::Blobs}) {
        const Shells shells = shellsOf(makeShape(shape, 24));
        EXPECT_TRUE(shells.closed) << static_cast<int>(shape);
        EXPECT_EQ(shells.insideOut, 0U) << static_cast<int>(shape);
    }
    EXPECT_FALSE(shellsOf(makeShape(Shape::Plane, 2)).closed);
}

TEST(Shapes, EveryNormalAgreesWithItsFace) {
    for (int shape = 0; shape < static_cast<int>(Shape::Blobs); ++shape) {
        const Mesh mesh = makeShape(static_cast<Shape>(shape), 48);
        double worst = 1;
        for (Index face = 0; face < mesh.faceCount(); ++face) {
            for (Index corner = mesh.faceStarts[face]; corner < mesh.faceStarts[face + 1]; ++corner)
                worst = std::min(worst,
                                 glm::dot(glm::normalize(areaVector(mesh, face)), glm::dvec3{mesh.normals.at(corner)}));
        }
        EXPECT_GT(worst, 0.95) << shape;
    }
}

TEST(Shapes, ASpheresNormalsAreItsPositions) {
    const Mesh mesh = makeShape(Shape::Sphere, 8);
    for (Index corner = 0; corner < mesh.cornerCount(); ++corner)
        EXPECT_THAT(mesh.normals.at(corner), isNear(mesh.positions.at(corner)));
}

TEST(Shapes, TheBlobsNormalsFollowTheirFunctionsSlope) {
    const Mesh mesh = makeBlobs(16);
    for (Index corner = 0; corner < mesh.cornerCount(); corner += 17) {
        const glm::dvec3 point = mesh.positions.at(corner);
        glm::dvec3 fall{0};
        for (int axis = 0; axis < 3; ++axis) {
            const glm::dvec3 step = 1e-5 * glm::dmat3{1}[axis];
            fall[axis] = blobField(point - step).w - blobField(point + step).w;
        }
        EXPECT_THAT(mesh.normals.at(corner), isNear(glm::normalize(fall), 1e-4));
    }
}

TEST(Shells, APieceWoundTheWrongWayIsInsideOut) {
    Mesh mesh = makeShape(Shape::Cube, 1);
    std::ranges::reverse(mesh.positions.indices);
    EXPECT_EQ(shellsOf(mesh).insideOut, 1U);
}

} // namespace
} // namespace shadelab::tests

#include <shadelab/export/gltf/transform.hpp>
#include <shadelab/export/numbers.hpp>
#include <shadelab/geometry/vectors.hpp>

#include <glm/gtc/quaternion.hpp>

namespace shadelab::gltf_export {
namespace {

constexpr int transformDigits = 9; // as many as a float can use

/// Finds the rotation V for which the columns of `matrix * V` are perpendicular, by one-sided Jacobi rotations. It is
/// the V of the singular value decomposition, and the identity if the matrix has no shear.
glm::dmat3 unshearingRotation(glm::dmat3 matrix) {
    constexpr int sweeps = 12;         // convergence is quadratic, so a few are enough
    constexpr double maxCosine = 1e-7; // a model's own matrices are often floats
    glm::dmat3 rotation{1};
    for (int step = 0; step < 3 * sweeps; ++step) {
        const int i = step % 3;
        const int j = (i + 1) % 3;
        const double product = glm::dot(matrix[i], matrix[j]);
        if (std::abs(product) <= maxCosine * glm::length(matrix[i]) * glm::length(matrix[j])) continue;
        // Of the angles that make the two columns perpendicular, the smallest lets the iteration converge.
        const double difference = glm::dot(matrix[i], matrix[i]) - glm::dot(matrix[j], matrix[j]);
        const double angle = std::atan2(difference < 0 ? -2 * product : 2 * product, std::abs(difference)) / 2;
        glm::dmat3 turn{1};
        turn[i][i] = turn[j][j] = std::cos(angle);
        turn[i][j] = std::sin(angle);
        turn[j][i] = -std::sin(angle);
        matrix *= turn;
        rotation *= turn;
    }
    return rotation;
}

/// The rotation whose axes lie along the matrix's perpendicular columns. A column may be zero, so the longest lead.
glm::dmat3 axesOf(const glm::dmat3& matrix) {
    std::array order{0, 1, 2};
    std::ranges::stable_sort(order, std::greater{}, [&](int column) { return glm::length(matrix[column]); });
    const auto [first, second, third] = order;
    glm::dmat3 axes{1};
    axes[first] = normalizeOr(matrix[first], axes[first]);
    const glm::dvec3 helper = std::abs(axes[first].x) < 0.5 ? glm::dvec3{1, 0, 0} : glm::dvec3{0, 1, 0};
    const glm::dvec3 across = glm::cross(axes[first], normalizeOr(matrix[second], helper));
    const glm::dvec3 normal = glm::normalize(glm::length(across) > 0.5 ? across : glm::cross(axes[first], helper));
    axes[second] = glm::cross(normal, axes[first]);
    axes[third] = glm::cross(axes[(third + 1) % 3], axes[(third + 2) % 3]);
    return axes;
}

/// Sets a key of the node, unless the value is glTF's default.
void setUnlessDefault(Json& node, const char* key, const std::vector<double>& value, const std::vector<double>& usual) {
    if (value != usual) node[key] = value;
}

void setRotation(Json& node, const glm::dmat3& rotation) {
    const glm::dquat q = glm::normalize(glm::quat_cast(rotation));
    const auto rounded = [](double part) { return roundRelativeTo(part, 1, transformDigits); };
    setUnlessDefault(node, "rotation", {rounded(q.x), rounded(q.y), rounded(q.z), rounded(q.w)}, {0, 0, 0, 1});
}

/// `linear` must have no shear.
void setTransform(Json& node, const glm::dmat3& linear, const glm::dvec3& translation, double size) {
    const glm::dmat3 axes = axesOf(linear);
    const auto scale = [&](int i) { return roundToDigits(glm::dot(linear[i], axes[i]), transformDigits); };
    const auto offset = [&](int i) { return roundRelativeTo(translation[i], size, transformDigits); };
    setRotation(node, axes);
    setUnlessDefault(node, "scale", {scale(0), scale(1), scale(2)}, {1, 1, 1});
    setUnlessDefault(node, "translation", {offset(0), offset(1), offset(2)}, {0, 0, 0});
}

} // namespace

std::size_t addPlacedNode(Document& document, Json node, const glm::dmat4& worldFromNode, double size) {
    const glm::dmat3 linear{worldFromNode};
    const glm::dmat3 unshear = unshearingRotation(linear);
    if (unshear != glm::dmat3{1}) {
        setRotation(node, glm::transpose(unshear));
        const std::string name = gltf::text(node, "name") + " (shear)";
        node = {{"name", name}, {"children", {document.add("nodes", node)}}};
    }
    setTransform(node, linear * unshear, worldFromNode[3], size);
    return document.add("nodes", std::move(node));
}

} // namespace shadelab::gltf_export

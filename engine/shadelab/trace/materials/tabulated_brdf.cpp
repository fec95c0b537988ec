#include <shadelab/trace/materials/tabulated_brdf.hpp>

#include <string_view>

namespace shadelab::trace {
namespace {

using DirectionPair = TabulatedBrdf::DirectionPair;

// D runs over N.L, N.V and the turn between the two. S runs over the tilt of H, crowded near 0, the angle from H to L,
// and L's turn about H (Rusinkiewicz, 1998). So each has most of its cells where such functions change fastest.
constexpr std::array<glm::ivec3, TabulatedBrdf::levels> diffuseGrids{
    {{256, 16, 16}, {256, 8, 8}, {128, 8, 4}, {64, 4, 4}}};
constexpr std::array<glm::ivec3, TabulatedBrdf::levels> specularGrids{
    {{128, 32, 32}, {128, 16, 16}, {128, 8, 8}, {64, 8, 4}}};

DirectionPair diffuseDirections(const Vec& place) {
    return {{directionAt(std::max(place.x, 1e-4), place.z / 2), 0}, {directionAt(std::max(place.y, 1e-4), 0), 0}};
}

DirectionPair specularDirections(const Vec& place) {
    const double tilt = pi / 2 * place.x * place.x * place.x;
    const glm::dmat3 axes{{std::cos(tilt), 0, -std::sin(tilt)}, {0, 1, 0}, {std::sin(tilt), 0, std::cos(tilt)}};
    const Vec own = directionAt(std::cos(pi / 2 * std::min(place.y, 0.999)), place.z / 2);
    const auto raised = [](const Vec& d) { return glm::vec4{glm::normalize(Vec{d.x, d.y, std::max(d.z, 1e-4)}), 0}; };
    return {raised(axes * own), raised(axes * Vec{-own.x, -own.y, own.z})};
}

/// As a share of a half turn, between two vectors as they are seen along an axis.
double turnBetween(const Vec& a, const Vec& b, const Vec& axis) {
    const Vec first = glm::cross(axis, a);
    const Vec second = glm::cross(axis, b);
    return std::atan2(glm::length(glm::cross(first, second)), glm::dot(first, second)) / pi;
}

std::vector<DirectionPair> gridOf(const glm::ivec3& cells, DirectionPair (*directionsAt)(const Vec&)) {
    std::vector<DirectionPair> grid;
    grid.reserve(static_cast<std::size_t>(cells.x) * static_cast<std::size_t>(cells.y * cells.z));
    for (int i = 0; i < cells.x * cells.y * cells.z; ++i)
        grid.push_back(directionsAt(Vec{i % cells.x, i / cells.x % cells.y, i / cells.x / cells.y} / Vec{cells - 1}));
    return grid;
}

glm::vec3 finiteOrBlack(const Vec& value) {
    return std::isfinite(static_cast<float>(glm::dot(value, value))) ? glm::vec3{value} : glm::vec3{0};
}

Vec blendAt(const std::vector<glm::vec3>& values, const glm::ivec3& cells, const Vec& place) {
    const glm::vec3 scaled = glm::clamp(place, 0.0, 1.0) * Vec{cells - 1};
    const glm::ivec3 low = glm::clamp(glm::ivec3{scaled}, glm::ivec3{0}, cells - 2);
    const glm::vec3 share = scaled - glm::vec3{low};
    const auto along = [&](int y, int z) {
        const int index = ((low.z + z) * cells.y + low.y + y) * cells.x + low.x;
        return glm::mix(values[static_cast<std::size_t>(index)], values[static_cast<std::size_t>(index) + 1], share.x);
    };
    return glm::mix(glm::mix(along(0, 0), along(1, 0), share.y), glm::mix(along(0, 1), along(1, 1), share.y), share.z);
}

} // namespace

std::size_t TabulatedBrdf::byteSize(std::size_t level) {
    const auto count = [](const glm::ivec3& cells) {
        return static_cast<std::size_t>(cells.x) * static_cast<std::size_t>(cells.y * cells.z);
    };
    return sizeof(glm::vec3) * (count(diffuseGrids.at(level)) + count(specularGrids.at(level)));
}

std::size_t TabulatedBrdf::hash() const {
    const auto hashOf = [](const std::vector<glm::vec3>& values) {
        return std::hash<std::string_view>{}(
            {reinterpret_cast<const char*>(values.data()), values.size() * sizeof(glm::vec3)});
    };
    return 31 * hashOf(diffuse_) + hashOf(specular_);
}

TabulatedBrdf::TabulatedBrdf(const Evaluate& evaluate, std::size_t level) : level_{level} {
    const glm::ivec3& diffuseCells = diffuseGrids.at(level);
    const glm::ivec3& specularCells = specularGrids.at(level);
    for (const sl::SlReflectance& value : evaluate(gridOf(diffuseCells, diffuseDirections)))
        diffuse_.push_back(finiteOrBlack(value.diffuse));
    const std::vector<DirectionPair> grid = gridOf(specularCells, specularDirections);
    for (const sl::SlReflectance& value : evaluate(grid)) specular_.push_back(finiteOrBlack(value.specular));

    // The first row has L and V together. A GGX lobe falls to half at 0.64 of its roughness.
    const double half =
        (largest(specular_[0]) + largest(specular_[3 * static_cast<std::size_t>(specularCells.x) / 4])) / 2;
    const auto fallen = std::find_if(specular_.begin() + 1, specular_.begin() + specularCells.x,
                                     [&](const Vec& s) { return largest(s) < half; });
    roughness_ = std::clamp(
        pi / 2 * std::pow(static_cast<double>(fallen - specular_.begin()) / specularCells.x, 3) / 0.64, 1e-3, 1.0);

    std::vector<DirectionPair> turned{grid.begin(), grid.begin() + specularCells.x};
    for (auto& [l, v] : turned) l = v = {0, l.x, l.z, 0};
    for (std::size_t i = 0; const sl::SlReflectance& value : evaluate(turned)) {
        anisotropic_ =
            anisotropic_ || largest(value.specular - Vec{specular_[i]}) > 0.02 + 0.05 * largest(specular_[i]);
        ++i;
    }
}

sl::SlReflectance TabulatedBrdf::eval(const Vec& n, const Vec& l, const Vec& v) const {
    const Vec h = sl::slNormalize(l + v);
    const double tilt = std::atan2(glm::length(glm::cross(n, h)), glm::dot(n, h));
    return {
        blendAt(diffuse_, diffuseGrids[level_], {glm::dot(n, l), glm::dot(n, v), turnBetween(l, v, n)}),
        blendAt(specular_, specularGrids[level_],
                {std::cbrt(2 / pi * tilt), 2 / pi * std::acos(std::min(glm::dot(h, l), 1.0)), turnBetween(l, -n, h)})};
}

} // namespace shadelab::trace

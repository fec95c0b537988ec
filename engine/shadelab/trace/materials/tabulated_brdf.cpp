#include <shadelab/scene/reflection_models.hpp>
#include <shadelab/trace/materials/tabulated_brdf.hpp>
#include <shadelab/trace/sampling/distributions.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <string_view>

namespace shadelab::trace {
namespace {

using DirectionPair = TabulatedBrdf::DirectionPair;

// Each term has coordinates that put most cells where it changes fastest. The diffuse term's are N.L, N.V and the
// azimuth between L and V. The specular term's are the half and difference angles theta_h, theta_d and phi_d
// (Rusinkiewicz, "A New Change of Variables for Efficient BRDF Representation", 1998). Its first coordinate is the cube
// root of theta_h, so that a sharp highlight is resolved. All coordinates are scaled to [0, 1].
constexpr std::array<glm::ivec3, TabulatedBrdf::levels> diffuseResolutions{
    {{256, 16, 16}, {256, 8, 8}, {128, 8, 4}, {64, 4, 4}}};
constexpr std::array<glm::ivec3, TabulatedBrdf::levels> specularResolutions{
    {{128, 32, 32}, {128, 16, 16}, {128, 8, 8}, {64, 8, 4}}};

/// Directions stay just above the horizon, where many models would divide by zero.
constexpr double horizonCosine = 1e-4;

DirectionPair diffuseDirections(const Vec& coordinates) {
    return {.l = {sphericalDirection(std::max(coordinates.x, horizonCosine), coordinates.z / 2), 0},
            .v = {sphericalDirection(std::max(coordinates.y, horizonCosine), 0), 0}};
}

DirectionPair specularDirections(const Vec& coordinates) {
    constexpr double maxThetaD = 0.999; // at a right angle, L and V are opposite and have no half vector
    const double thetaH = pi / 2 * coordinates.x * coordinates.x * coordinates.x;
    const glm::dmat3 halfVectorFrame{
        {std::cos(thetaH), 0, -std::sin(thetaH)}, {0, 1, 0}, {std::sin(thetaH), 0, std::cos(thetaH)}};
    const Vec difference = sphericalDirection(std::cos(pi / 2 * std::min(coordinates.y, maxThetaD)), coordinates.z / 2);
    const auto aboveHorizon = [](const Vec& d) {
        return glm::vec4{glm::normalize(Vec{d.x, d.y, std::max(d.z, horizonCosine)}), 0};
    };
    return {.l = aboveHorizon(halfVectorFrame * difference),
            .v = aboveHorizon(halfVectorFrame * Vec{-difference.x, -difference.y, difference.z})};
}

/// The angle between two vectors about an axis, over pi.
double azimuthBetween(const Vec& a, const Vec& b, const Vec& axis) {
    const Vec first = glm::cross(axis, a);
    const Vec second = glm::cross(axis, b);
    return std::atan2(glm::length(glm::cross(first, second)), glm::dot(first, second)) / pi;
}

std::size_t cellCount(const glm::ivec3& cells) {
    return static_cast<std::size_t>(cells.x) * static_cast<std::size_t>(cells.y * cells.z);
}

std::vector<DirectionPair> directionGrid(const glm::ivec3& cells, DirectionPair (*directionsAt)(const Vec&)) {
    std::vector<DirectionPair> grid;
    grid.reserve(cellCount(cells));
    for (int i = 0; i < cells.x * cells.y * cells.z; ++i)
        grid.push_back(directionsAt(Vec{i % cells.x, i / cells.x % cells.y, i / cells.x / cells.y} / Vec{cells - 1}));
    return grid;
}

glm::vec3 finiteOrBlack(const Vec& value) {
    return std::isfinite(static_cast<float>(glm::dot(value, value))) ? glm::vec3{value} : glm::vec3{0};
}

Vec trilinear(const std::vector<glm::vec3>& values, const glm::ivec3& cells, const Vec& coordinates) {
    const glm::vec3 scaled = glm::clamp(coordinates, 0.0, 1.0) * Vec{cells - 1};
    const glm::ivec3 low = glm::clamp(glm::ivec3{scaled}, glm::ivec3{0}, cells - 2);
    const glm::vec3 t = scaled - glm::vec3{low};
    const auto alongX = [&](int y, int z) {
        const int index = ((low.z + z) * cells.y + low.y + y) * cells.x + low.x;
        return glm::mix(values[static_cast<std::size_t>(index)], values[static_cast<std::size_t>(index) + 1], t.x);
    };
    return glm::mix(glm::mix(alongX(0, 0), alongX(1, 0), t.y), glm::mix(alongX(0, 1), alongX(1, 1), t.y), t.z);
}

/// Finds GGX's alpha from the highlight's half width. `profile` is the specular term over theta_h, with L equal to V.
double fitRoughness(std::span<const glm::vec3> profile) {
    constexpr double halfWidthPerAlpha = 0.64; // GGX falls to half its peak at tan(theta_h) = sqrt(sqrt(2) - 1) alpha
    const std::size_t tailIndex = 3 * profile.size() / 4; // about 38 degrees, which is well outside a highlight
    const double peak = maxComponent(profile[0]);
    const double tail = maxComponent(profile[tailIndex]);
    const double halfway = (peak + tail) / 2;
    const auto edge = std::find_if(profile.begin() + 1, profile.end(),
                                   [&](const Vec& value) { return maxComponent(value) < halfway; });
    const double coordinate = static_cast<double>(edge - profile.begin()) / static_cast<double>(profile.size());
    return std::clamp(pi / 2 * std::pow(coordinate, 3) / halfWidthPerAlpha, minRoughness, 1.0);
}

/// Whether the highlight's profile changes when its directions are turned by a right angle about the normal.
bool changesWithAzimuth(const TabulatedBrdf::Evaluate& evaluate, std::span<const DirectionPair> directions,
                        std::span<const glm::vec3> profile) {
    constexpr double absoluteTolerance = 0.02; // both are far above the driver's rounding, which must not warn
    constexpr double relativeTolerance = 0.05;
    std::vector<DirectionPair> rotated;
    for (const DirectionPair& pair : directions) {
        const glm::vec4 direction{0, pair.l.x, pair.l.z, 0};
        rotated.push_back({.l = direction, .v = direction});
    }
    const std::vector<sl::SlReflectance> values = evaluate(rotated);
    for (std::size_t i = 0; i < values.size(); ++i) {
        const double change = maxComponent(values[i].specular - Vec{profile[i]});
        if (change > absoluteTolerance + relativeTolerance * maxComponent(profile[i])) return true;
    }
    return false;
}

} // namespace

std::size_t TabulatedBrdf::byteSize(std::size_t level) {
    return sizeof(glm::vec3) * (cellCount(diffuseResolutions.at(level)) + cellCount(specularResolutions.at(level)));
}

std::size_t TabulatedBrdf::hash() const {
    const auto hashOf = [](const std::vector<glm::vec3>& values) {
        return std::hash<std::string_view>{}(
            {reinterpret_cast<const char*>(values.data()), values.size() * sizeof(glm::vec3)});
    };
    return 31 * hashOf(diffuse_) + hashOf(specular_);
}

TabulatedBrdf::TabulatedBrdf(const Evaluate& evaluate, std::size_t level) : level_{level} {
    for (const sl::SlReflectance& value : evaluate(directionGrid(diffuseResolutions.at(level), diffuseDirections)))
        diffuse_.push_back(finiteOrBlack(value.diffuse));
    const std::vector<DirectionPair> grid = directionGrid(specularResolutions.at(level), specularDirections);
    for (const sl::SlReflectance& value : evaluate(grid)) specular_.push_back(finiteOrBlack(value.specular));

    // The first row has theta_d = 0, so it is the profile of the highlight.
    const auto width = static_cast<std::size_t>(specularResolutions.at(level).x);
    const std::span<const glm::vec3> profile = std::span{specular_}.first(width);
    roughness_ = fitRoughness(profile);
    anisotropic_ = changesWithAzimuth(evaluate, std::span{grid}.first(width), profile);
}

sl::SlReflectance TabulatedBrdf::eval(const Vec& n, const Vec& l, const Vec& v) const {
    const Vec h = sl::slNormalize(l + v);
    const double thetaH = std::atan2(glm::length(glm::cross(n, h)), glm::dot(n, h));
    const double thetaD = std::acos(std::min(glm::dot(h, l), 1.0));
    return {trilinear(diffuse_, diffuseResolutions[level_], {glm::dot(n, l), glm::dot(n, v), azimuthBetween(l, v, n)}),
            trilinear(specular_, specularResolutions[level_],
                      {std::cbrt(2 / pi * thetaH), 2 / pi * thetaD, azimuthBetween(l, -n, h)})};
}

} // namespace shadelab::trace

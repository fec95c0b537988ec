#include <shadelab/check/differences.hpp>

#include <algorithm>

namespace shadelab::check {
namespace {

float largestChannel(const glm::vec3& color) {
    return std::max({color.r, color.g, color.b});
}

/// A shot with and without the light.
struct Exposure {
    FloatImage lit;
    FloatImage unlit;

    [[nodiscard]] bool measures(std::size_t i) const {
        return isMeasurable(lit.pixels[i]) && (unlit.pixels[i].a == 0 || isMeasurable(unlit.pixels[i]));
    }
    [[nodiscard]] glm::vec3 added(std::size_t i) const { return lit.pixels[i] - unlit.pixels[i]; }
};

/// What the light adds where it is strong. A percentile is taken, so that a bright highlight does not set the scale.
float strongLight(const Exposure& exposure) {
    constexpr double percentile = 0.9;
    std::vector<float> added;
    for (std::size_t i = 0; i < exposure.lit.pixels.size(); ++i) {
        const float amount = exposure.measures(i) ? largestChannel(glm::abs(exposure.added(i))) : 0;
        if (amount > leastVisible) added.push_back(amount);
    }
    if (added.empty()) return 0;
    const auto chosen = added.begin() + static_cast<std::ptrdiff_t>(percentile * static_cast<double>(added.size()));
    std::ranges::nth_element(added, chosen);
    return *chosen;
}

/// The area that both pictures cover, over the area that either covers.
double overlapOf(const FloatImage& a, const FloatImage& b) {
    double both = 0;
    double either = 0;
    for (std::size_t i = 0; i < a.pixels.size(); ++i) {
        if (a.pixels[i].a > 0 && b.pixels[i].a > 0) ++both;
        if (a.pixels[i].a > 0 || b.pixels[i].a > 0) ++either;
    }
    return both / std::max(either, 1.0);
}

Agreement::Kind compareExposures(const Exposure& a, const Exposure& b) {
    using enum Agreement::Kind;
    constexpr double sameOutline = 0.99;
    constexpr double samePlace = 0.5;
    constexpr float tolerance = 0.03F; // of the strong light
    constexpr int strayPixels = 5;     // which rounding may move across the edge of a face or of a toon band
    const double overlap = overlapOf(a.lit, b.lit);
    if (overlap < sameOutline) return overlap < samePlace ? Displaced : Deformed;
    const float scale = std::max(strongLight(a), strongLight(b));
    if (scale == 0) return Unlit;
    int differing = 0;
    for (std::size_t i = 0; i < a.lit.pixels.size(); ++i) {
        if (!a.measures(i) || !b.measures(i)) continue;
        // Behind a gamma or a tone map, the same light adds less to a brighter pixel. It cannot make up for more than
        // the difference that was there without it, so that much is excused.
        const glm::vec3 excused = glm::abs(a.unlit.pixels[i] - b.unlit.pixels[i]);
        if (largestChannel(glm::abs(a.added(i) - b.added(i)) - excused) > tolerance * scale) ++differing;
    }
    return differing > strayPixels ? LitDifferently : Same;
}

} // namespace

bool differAtAll(const FloatImage& a, const FloatImage& b) {
    return !std::ranges::equal(a.pixels, b.pixels, [](const glm::vec4& first, const glm::vec4& second) {
        if (!isMeasurable(first) || !isMeasurable(second)) return isMeasurable(first) == isMeasurable(second);
        return largestChannel(glm::abs(first - second)) <= leastVisible;
    });
}

Agreement compareLighting(const Rig& rig, const Shot& a, const Shot& b) {
    using enum Agreement::Kind;
    Exposure first{.unlit = rig.drawUnlit(a)};
    Exposure second{.unlit = rig.drawUnlit(b)};
    Agreement found{.kind = Unlit};
    for (const glm::dvec3& toLight : {fromUpperLeft, fromLowerRight, fromCamera}) {
        first.lit = rig.draw(a.litFrom(toLight));
        second.lit = rig.draw(b.litFrom(toLight));
        const Agreement::Kind kind = compareExposures(first, second);
        if (kind != Same && kind != Unlit) return {kind, toLight};
        if (kind == Same) found.kind = Same;
        if (!rig.canMoveLight()) break;
    }
    return found;
}

bool changesLighting(const Rig& first, const Rig& second, const Shot& shot) {
    const auto addedBy = [&](const Rig& rig) {
        FloatImage added = rig.draw(shot);
        const FloatImage unlit = rig.canDimLight() ? rig.draw(shot.withBrightness(0)) : rig.drawUnlit(shot);
        for (std::size_t i = 0; i < added.pixels.size(); ++i)
            added.pixels[i] -= glm::vec4{glm::vec3{unlit.pixels[i]}, 0};
        return added;
    };
    return differAtAll(addedBy(first), addedBy(second));
}

} // namespace shadelab::check

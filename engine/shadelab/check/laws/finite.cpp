#include <shadelab/check/laws/laws.hpp>
#include <shadelab/core/error.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace shadelab::check {
namespace {

bool isSpoiled(const glm::vec4& pixel) {
    return pixel.a != 0 && !isMeasurable(pixel);
}

std::optional<program::RecordedValue> firstSpoiledValue(const Rig& rig, const Shot& shot, const glm::ivec2& pixel) {
    try {
        for (program::RecordedValue& value : rig.valuesAt(shot, pixel).values) {
            if (!std::ranges::all_of(value.components, [](double number) { return std::isfinite(number); }))
                return std::move(value);
        }
    } catch (const InputError&) {
        return std::nullopt; // the recording shader may pass a limit of the driver, and the finding stands without it
    }
    return std::nullopt;
}

/// Whether the line calls this built-in function.
bool lineCalls(const ShaderProgram& source, const program::Place& place, std::string_view function) {
    bool found = false;
    for (const program::Stage* stage : {&source.vertex, &source.fragment}) {
        stage->forEachPiece([&](const glsl::Statement& piece) {
            forEachExpression(piece, [&](const glsl::Expression& node) {
                found = found || (node.kind == glsl::Expression::Kind::Call && node.text == function &&
                                  node.origin.line != 0 && stage->placeOf(node.origin) == place);
            });
        });
    }
    return found;
}

std::string_view remedyForSpoiled(const ShaderProgram& source, const std::optional<program::Place>& place) {
    constexpr std::array<std::pair<std::string_view, std::string_view>, 5> remedies{
        {{"pow", "Usually pow is given a negative base, for which it is undefined. Clamp the base first, as in "
                 "pow(max(x, 0.0), n)."},
         {"sqrt", "Usually sqrt is given a negative number. Clamp it first, as in sqrt(max(x, 0.0))."},
         {"acos", "Usually acos is given a number just beyond 1. Use acos(clamp(x, -1.0, 1.0))."},
         {"log", "Usually log is given a number that is not positive. Clamp it first."},
         {"normalize", "Usually a vector of zero length is normalised."}}};
    if (!place) return "Usually pow is given a negative base, or something is divided by zero.";
    for (const auto& [function, remedy] : remedies) {
        if (lineCalls(source, *place, function)) return remedy;
    }
    return "Usually something is divided by zero, such as a cosine that was clamped to 0. Keep the divisor above 0, as "
           "in max(x, 0.0001).";
}

Finding spoiledFinding(const Rig& rig, const Shot& shot, const FloatImage& picture) {
    std::vector<int> spoiled;
    for (std::size_t i = 0; i < picture.pixels.size(); ++i) {
        if (isSpoiled(picture.pixels[i])) spoiled.push_back(static_cast<int>(i));
    }
    const int middle = spoiled[spoiled.size() / 2];
    const auto first = firstSpoiledValue(rig, shot, {middle % shot.side, middle / shot.side});
    const std::optional<program::Place> place = first ? std::optional{first->place} : std::nullopt;
    return {.verdict = Verdict::Broken,
            .message =
                fmt::format("Some pixels are NaN or infinite, which one driver draws black and another white.{} {}",
                            first ? fmt::format(" The first such value is '{}'.", first->name) : "",
                            remedyForSpoiled(rig.program(), place)),
            .place = place,
            .exhibits = {{shot, "As this driver draws it"},
                         {shot, "The pixels that are not finite, in magenta", Exhibit::Mark::NotFinite}}};
}

} // namespace

Finding tryFinite(const Rig& rig) {
    // Near the outline of a coarse mesh, the interpolated normal faces away from the camera.
    for (const Shot& ball : {rig.ball(), Shot{.specimen = smoothBall(coarseSegments)}}) {
        for (const glm::dvec3& toLight : {fromUpperLeft, fromLowerRight, fromCamera, -fromUpperLeft}) {
            const Shot shot = ball.litFrom(toLight);
            const FloatImage picture = rig.draw(shot);
            if (std::ranges::any_of(picture.pixels, isSpoiled)) return spoiledFinding(rig, shot, picture);
        }
    }
    return holds("No pixel is NaN or infinite.");
}

} // namespace shadelab::check

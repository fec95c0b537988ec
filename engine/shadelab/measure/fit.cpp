// A pixel's colour is linear in ka, kd and ks: it is a base image plus each colour times a basis image. For a given
// shininess the colours therefore follow by least squares, and only the shininess needs a search. All materials are
// tried in the same frames, each at its own value. A few full renders at the end correct for clamping and other
// non-linear effects.

#include <shadelab/core/fail.hpp>
#include <shadelab/core/files.hpp>
#include <shadelab/core/srgb.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/io/image_file.hpp>
#include <shadelab/io/scene_file.hpp>
#include <shadelab/measure/fit.hpp>
#include <shadelab/measure/image_difference.hpp>
#include <shadelab/measure/least_squares.hpp>
#include <shadelab/measure/material_pixels.hpp>
#include <shadelab/scene/binding.hpp>
#include <shadelab/scene/drawn_material.hpp>
#include <shadelab/scene/environment/sky.hpp>
#include <shadelab/scene/program_files.hpp>
#include <shadelab/scene/reflection_models.hpp>
#include <shadelab/scene/schema/field.hpp>
#include <shadelab/scene/schema/modes.hpp>
#include <shadelab/scene/tone_mapping.hpp>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace shadelab {
namespace {

constexpr std::array colorKeys{&Material::ka, &Material::kd, &Material::ks};
constexpr std::size_t specularKey = 2;

/// The current estimate for one material.
struct Candidate {
    std::string name;
    std::vector<std::size_t> pixels;
    glm::dmat3 colors{0}; ///< a column for each key
    double shininess = 0;
    double error = 0;
};

/// The state of a golden-section search. The minimum lies between `low` and `high`, and `middle` is the best so far.
struct Bracket {
    double low = 0;
    double middle = 0;
    double high = 0;
    double error = HUGE_VAL;

    [[nodiscard]] double goldenSection() const {
        return middle + (2 - std::numbers::phi) * ((high - middle > middle - low ? high : low) - middle);
    }

    void narrow(double tried, double triedError) {
        const bool isAbove = tried > middle;
        if (triedError < error) {
            if (isAbove) {
                low = middle;
            } else {
                high = middle;
            }
            middle = tried;
            error = triedError;
        } else if (isAbove) {
            high = tried;
        } else {
            low = tried;
        }
    }
};

class Fitter {
public:
    Fitter(const Scene& scene, const FitRequest& request, const RenderFunction& draw, std::vector<Candidate> candidates)
        : scene_{scene}, request_{request}, draw_{draw}, start_{std::move(candidates)} {
        for (std::size_t level = 0; level < linear_.size(); ++level) {
            const glm::dvec3 encoded{static_cast<double>(level) / 255};
            linear_.at(level) = scene.render.srgb ? linearFromSrgb(encoded).r : encoded.r;
        }
        for (std::size_t level = 0; level < weights_.size(); ++level)
            weights_.at(level) = weightAt(static_cast<std::uint8_t>(level));
    }

    std::vector<Candidate> run() {
        chooseScales();
        std::vector<Candidate> best = solve(start_, true);
        if (request_.keys.shininess) {
            search(best);
            best = solve(best, false);
        }
        constexpr int correctionRounds = 2;
        for (int round = 0; round < correctionRounds; ++round) correct(best, draw_(sceneWith(best)));
        return best;
    }

    [[nodiscard]] Scene sceneWith(std::span<const Candidate> candidates) const {
        Scene scene = scene_;
        for (const Candidate& candidate : candidates) {
            Material& material = scene.materials.at(candidate.name);
            material.shininess = candidate.shininess;
            for (std::size_t key = 0; key < colorKeys.size(); ++key) {
                if (request_.keys.colors.at(key)) material.*colorKeys.at(key) = candidate.colors[static_cast<int>(key)];
            }
        }
        return scene;
    }

private:
    /// Renders a basis image: every fitted colour is 0 except this key's. A key past the last gives the base image.
    Image renderBasis(std::vector<Candidate> candidates, std::size_t key) const {
        for (Candidate& candidate : candidates) {
            candidate.colors = glm::dmat3{0};
            if (key < colorKeys.size()) candidate.colors[static_cast<int>(key)] = glm::dvec3{scales_.at(key)};
        }
        Scene scene = sceneWith(candidates);
        scene.render.samples = 1;
        return draw_(scene);
    }

    /// Scales each basis image so that it uses most of the 8 bits and does not clip.
    void chooseScales() {
        constexpr double lowestGoodPeak = 0.4;
        constexpr double targetPeak = 0.8;
        constexpr double lowestMeasurablePeak = 0.05;
        constexpr double factorWhenClipped = 0.25; // a clipped image does not tell by how much it is too bright
        constexpr double minLight = 1e-3;
        constexpr double minScale = 1e-6;
        constexpr double maxScale = 1e3;
        constexpr int maxTries = 2;
        double light = 0;
        for (const Light& source : scene_.lights) {
            const glm::dvec3 strongest = glm::max(source.diffuse, glm::max(source.specular, source.ambient));
            if (source.enabled) light += source.intensity * std::max({strongest.r, strongest.g, strongest.b});
        }
        const glm::dvec3 ambient =
            scene_.lightModel.ambient + (skyOf(scene_) ? scene_.environment.intensity : glm::dvec3{0});
        light = std::max({light, ambient.r, ambient.g, ambient.b}) * std::exp2(scene_.render.exposure);
        scales_.fill(1 / std::max(light, minLight));
        for (std::size_t key = 0; key < colorKeys.size(); ++key) {
            for (int tries = 0; tries < maxTries && request_.keys.colors.at(key); ++tries) {
                const double peak = peakOf(renderBasis(start_, key));
                if (peak > lowestGoodPeak && peak < 1) break;
                const double factor = peak < 1 ? targetPeak / std::max(peak, lowestMeasurablePeak) : factorWhenClipped;
                scales_.at(key) = std::clamp(scales_.at(key) * factor, minScale, maxScale);
            }
        }
    }

    [[nodiscard]] double peakOf(const Image& image) const {
        std::uint8_t peak = 0;
        for (const Candidate& candidate : start_) {
            for (const std::size_t pixel : candidate.pixels)
                peak = std::max({peak, image.rgba[4 * pixel], image.rgba[4 * pixel + 1], image.rgba[4 * pixel + 2]});
        }
        return linear_.at(peak);
    }

    /// The basis images' values at one byte, or nothing if one of them is clipped there.
    [[nodiscard]] std::optional<glm::dvec3> basisAt(std::size_t byte) const {
        glm::dvec3 terms{0};
        for (std::size_t key = 0; key < colorKeys.size(); ++key) {
            if (!request_.keys.colors.at(key)) continue;
            if (basis_.at(key).rgba[byte] == 255) return std::nullopt;
            terms[static_cast<int>(key)] =
                (linear_.at(basis_.at(key).rgba[byte]) - linear_.at(base_.rgba[byte])) / scales_.at(key);
        }
        return terms;
    }

    /// Weights an error in linear light by the squared slope of the encoding, so that it counts as it does on screen.
    [[nodiscard]] double weightAt(std::uint8_t level) const {
        constexpr std::uint8_t minLevel = 16; // darker levels get this one's weight
        const std::size_t below = std::min<std::size_t>(std::max<std::uint8_t>(level, minLevel), 254);
        return std::pow(255 * (linear_.at(below + 1) - linear_.at(below)), -2);
    }

    /// Solves for the colours that bring `from`, which was rendered with the colours `drawnWith`, closest to the
    /// target.
    void solveColors(Candidate& candidate, const Image& from, const glm::dmat3& drawnWith, bool skipClipped) const {
        glm::dmat3 byChannel = glm::transpose(candidate.colors);
        candidate.error = 0;
        for (int channel = 0; channel < 3; ++channel) {
            LeastSquares sums;
            const glm::dvec3 drawnColors = glm::transpose(drawnWith)[channel];
            for (const std::size_t pixel : candidate.pixels) {
                const std::size_t byte = 4 * pixel + static_cast<std::size_t>(channel);
                const std::uint8_t wanted = request_.target.rgba[byte];
                const auto terms = basisAt(byte);
                if (!terms || (wanted == 255 && (skipClipped || from.rgba[byte] == 255))) continue;
                sums.add(*terms, linear_.at(wanted) - linear_.at(from.rgba[byte]) + glm::dot(*terms, drawnColors),
                         weights_.at(wanted));
            }
            byChannel[channel] = sums.solve(byChannel[channel]);
            candidate.error += sums.meanError(byChannel[channel]);
        }
        candidate.colors = glm::transpose(byChannel);
    }

    /// The best colours at these candidates' shininess.
    std::vector<Candidate> solve(std::vector<Candidate> candidates, bool first) {
        const auto& fitted = request_.keys.colors;
        const bool onlyHighlightChanges =
            !first && fitted[specularKey] && reflectionModel(scene_.render.reflection).hasSpecularExponent();
        if (!onlyHighlightChanges) base_ = renderBasis(candidates, colorKeys.size());
        for (std::size_t key = onlyHighlightChanges ? specularKey : 0; key < colorKeys.size(); ++key) {
            if (fitted.at(key)) basis_.at(key) = renderBasis(candidates, key);
        }
        const bool fitsColors = std::ranges::count(fitted, true) != 0;
        for (Candidate& candidate : candidates) solveColors(candidate, base_, glm::dmat3{0}, fitsColors);
        return candidates;
    }

    void correct(std::vector<Candidate>& candidates, const Image& picture) const {
        for (Candidate& candidate : candidates) solveColors(candidate, picture, glm::dmat3{candidate.colors}, false);
    }

    /// Searches the logarithm of the shininess: on a regular grid first, then by golden sections around each best
    /// value.
    void search(std::vector<Candidate>& best) {
        constexpr int gridSteps = 8;
        constexpr double stride = 1.1; // the grid then covers a shininess of 1 to about 2,200
        constexpr int goldenSteps = 12;
        constexpr double requiredErrorRatio = 0.99;
        constexpr double minImprovement = 1e-8;
        constexpr int significantDigits = 4;
        std::vector<Bracket> brackets(best.size());
        std::vector<Candidate> trial = start_;
        for (int step = 0; step < gridSteps + goldenSteps; ++step) {
            const auto logShininessFor = [&](std::size_t i) {
                return step < gridSteps ? stride * step : brackets[i].goldenSection();
            };
            for (std::size_t i = 0; i < trial.size(); ++i) trial[i].shininess = std::exp(logShininessFor(i));
            const std::vector<Candidate> solved = solve(trial, false);
            for (std::size_t i = 0; i < trial.size(); ++i) {
                const double tried = logShininessFor(i);
                if (step >= gridSteps) {
                    brackets[i].narrow(tried, solved[i].error);
                } else if (solved[i].error < brackets[i].error) {
                    brackets[i] = {
                        .low = tried - stride, .middle = tried, .high = tried + stride, .error = solved[i].error};
                }
            }
        }
        // A material with no visible highlight has the same error everywhere, and keeps its shininess.
        for (std::size_t i = 0; i < best.size(); ++i) {
            if (brackets[i].error < requiredErrorRatio * best[i].error - minImprovement)
                best[i].shininess = roundToDigits(std::exp(brackets[i].middle), significantDigits);
            best[i].colors = start_[i].colors;
        }
    }

    const Scene& scene_;
    const FitRequest& request_;
    const RenderFunction& draw_;
    std::vector<Candidate> start_;
    std::array<double, 256> linear_{};
    std::array<double, 256> weights_{};
    std::array<double, 3> scales_{};
    std::array<Image, 3> basis_;
    Image base_;
};

/// Inverts the tone map by damped fixed-point iteration, which converges because its slope is near enough to 1.
void undoToneMap(Image& image, RenderSettings render) {
    constexpr int iterations = 40;
    constexpr double damping = 0.8;
    render.exposure = 0;
    std::map<std::array<std::uint8_t, 3>, glm::u8vec3> cache;
    for (std::size_t i = 0; i < image.rgba.size(); i += 4) {
        const auto [entry, isNew] = cache.try_emplace({image.rgba[i], image.rgba[i + 1], image.rgba[i + 2]});
        if (isNew) {
            const glm::dvec3 encoded = glm::dvec3{image.rgba[i], image.rgba[i + 1], image.rgba[i + 2]} / 255.0;
            const glm::dvec3 wanted = render.srgb ? linearFromSrgb(encoded) : encoded;
            glm::dvec3 light = wanted;
            for (int round = 0; round < iterations; ++round)
                light = glm::max(light + damping * (wanted - toneMapped(render, light)), 0.0);
            entry->second = glm::round(255.0 * glm::min(render.srgb ? srgbFromLinear(light) : light, 1.0));
        }
        std::copy_n(&entry->second.x, 3, &image.rgba[i]);
    }
}

std::vector<Candidate> candidatesOf(const Scene& scene, const FitRequest& request, const RenderFunction& draw) {
    auto pixels = pixelsByMaterial(scene, draw);
    for (const std::string& name : request.materials) {
        if (!scene.materials.contains(name)) fail("{}", unknownMaterial(scene, name));
        if (!pixels.contains(name))
            fail("material '{}' is not in view, so the picture says nothing of it; move the camera until it shows",
                 excerpt(name));
    }
    if (pixels.empty()) fail("no material is in view, so there is nothing to fit");
    std::vector<Candidate> candidates;
    for (auto& [name, materialPixels] : pixels) {
        if (!request.materials.empty() && std::ranges::count(request.materials, name) == 0) continue;
        const Material drawn = drawnMaterial(scene, scene.materials.at(name));
        candidates.push_back({.name = name,
                              .pixels = std::move(materialPixels),
                              .colors = {drawn.ka, drawn.kd, drawn.ks},
                              .shininess = drawn.shininess});
    }
    return candidates;
}

} // namespace

FitKeys parseFitKeys(std::string_view list) {
    const std::vector<std::string> known{"ka", "kd", "ks", "shininess"};
    FitKeys keys{.colors = {}, .shininess = false};
    for (const std::string& word : split(list, ',')) {
        const auto index = static_cast<std::size_t>(std::ranges::find(known, lowerCase(trim(word))) - known.begin());
        if (index == known.size()) fail("'{}' cannot be fitted; {}", excerpt(word), suggestion(word, known));
        if (index < keys.colors.size()) {
            keys.colors.at(index) = true;
        } else {
            keys.shininess = true;
        }
    }
    return keys;
}

Image fitTarget(const Scene& scene, const std::string& target, const RenderFunction& draw) {
    const std::string extension = extensionOf(target);
    if (!extension.empty() && !isReflectionFile(target) && !programFilesIn(target)) return readImage(target);
    Scene other = scene;
    applyMode(other.render, target);
    resolveScene(other);
    return draw(other);
}

Fit fitMaterials(const Scene& scene, const FitRequest& request, const RenderFunction& draw) {
    constexpr double maxColor = 1e6;
    constexpr double roundingScale = 1e4; // four decimal places
    const glm::ivec2 size = scene.render.resolution;
    if (glm::ivec2{request.target.width, request.target.height} != size) {
        fail("the target is {}x{}, but the scene is drawn at {}x{}; they must be of one size, from the same camera and "
             "lights",
             request.target.width, request.target.height, size.x, size.y);
    }
    Scene linear = scene;
    linear.render.toneMap = ToneMap::Clamp;
    FitRequest beforeToneMap = request;
    if (scene.render.toneMap != ToneMap::Clamp) undoToneMap(beforeToneMap.target, scene.render);
    Fitter fitter{linear, beforeToneMap, draw, candidatesOf(scene, request, draw)};
    std::vector<Candidate> found = fitter.run();
    for (Candidate& candidate : found) {
        for (int key = 0; key < 3; ++key)
            candidate.colors[key] =
                glm::round(glm::min(candidate.colors[key], maxColor) * roundingScale) / roundingScale;
    }
    Scene fitted = fitter.sceneWith(found);
    fitted.render = scene.render;
    Fit fit{.rmseBefore = compareImages(draw(scene), request.target).rmse,
            .rmseAfter = compareImages(draw(fitted), request.target).rmse};
    fit.improved = fit.rmseAfter < fit.rmseBefore;
    if (!fit.improved) fit.rmseAfter = fit.rmseBefore;
    for (const Candidate& candidate : found)
        fit.materials[candidate.name] = (fit.improved ? fitted : scene).materials.at(candidate.name);
    return fit;
}

} // namespace shadelab

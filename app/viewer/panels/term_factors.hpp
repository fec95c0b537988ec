#pragma once

// Splits each term of the lighting equation at a probed pixel into its factors, for one colour channel.

#include <shadelab/render/probe.hpp>
#include <shadelab/scene/placement.hpp>

#include <optional>
#include <span>
#include <string>
#include <vector>

namespace shadelab::viewer {

struct Factor {
    std::string name;
    double value = 1;
    std::optional<double> exponent{};
};

/// The factors of one light's term or, with no light, of the emission or the global ambient term. Their product is the
/// probe's value. There are none if the colour was interpolated between several lit points.
std::vector<Factor> termFactors(const Scene& scene, const render::Probe& probe, Term term,
                                std::optional<std::size_t> light, int channel);

/// The same for the environment's diffuse or specular term. The last factor is the integral over the sky.
std::vector<Factor> environmentFactors(const Scene& scene, const render::Probe& probe, Term term, int channel);

/// A row of the probe's card.
struct ExplainedColor {
    std::string name;
    glm::dvec3 value;
    std::string help;
};

/// What the card shows in place of the terms, where the ground only catches shadows.
struct CatcherExplanation {
    std::vector<ExplainedColor> rows; ///< the pixel's colour, and then its factors
    std::string note;
};

CatcherExplanation explainCaughtShadow(const Scene& scene, const render::Probe& probe);

/// What lies between the sum of the terms and the pixel's colour, as a sentence. It is empty if they are equal.
std::string explainFinishing(const Scene& scene, const render::Probe& probe);

/// Such as `ks · light · (R·V)ⁿ = 0.95 · 1 · 0.942⁷⁰`.
std::string formatFactors(std::span<const Factor> factors);

/// For an interpolated colour: N·L, or the specular power, at each lit vertex.
std::string formatVertexCosines(const Scene& scene, const Viewpoint& view, const render::Probe& probe, Term term,
                                std::size_t light);

} // namespace shadelab::viewer

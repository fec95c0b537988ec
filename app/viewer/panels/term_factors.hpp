#pragma once

// How each of a probed pixel's terms comes about, in one channel.

#include <shadelab/render/probe.hpp>
#include <shadelab/scene/scene.hpp>

#include <span>

namespace shadelab::viewer {

struct Factor {
    std::string name;
    double value = 1;
    std::optional<double> exponent{};
};

/// A light's term; with no light, the emission or the light model's ambient. The factors multiply to the probe's value.
/// None where light was computed at several points and blended.
std::vector<Factor> termFactors(const Scene& scene, const render::Probe& probe, Term term,
                                std::optional<std::size_t> light, int channel);

/// The same for the environment's diffuse or specular term. The last factor is the integral over the sky.
std::vector<Factor> environmentFactors(const Scene& scene, const render::Probe& probe, Term term, int channel);

/// Such as `ks · light · (R·V)ⁿ = 0.95 · 1 · 0.942⁷⁰`.
std::string formatFactors(std::span<const Factor> factors);

/// Where several points were lit: N·L, or the highlight's cosine, at each.
std::string formatVertexCosines(const Scene& scene, const render::Probe& probe, Term term, std::size_t light);

} // namespace shadelab::viewer

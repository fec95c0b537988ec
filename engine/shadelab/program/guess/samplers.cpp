#include <shadelab/program/guess/steps.hpp>

namespace shadelab::program::guess {
namespace {

constexpr auto samplerRules = std::to_array<NameRule>({
    {"shadow", "shadow_map"},
    {"depth !parallax", "shadow_map"},
    {"normal|bump", "material.normal_map"},
    {"height|displacement|disp|parallax|environment|irradiance|intensity|prefilter|brdf|lut|ssao", "0"},
    {"shininess", "1"},
    {"specular|coefficient !diffuse|ambient|emissive", "material.specular_map"},
    {"emissive", "material.emissive_map"},
    {"roughness", "material.roughness_map"},
    {"metallic", "material.metallic_map"},
    {"occlusion", "material.occlusion_map"},
    {"opacity|mask", "material.opacity_map"},
    {"diffuse|albedo|base|color|ambient|main", "material.diffuse_map"},
    {"light", "1"},
});

/// What the program does with the texels of one sampler.
struct TexelUse {
    bool isUnpacked = false; ///< they are doubled, as on the way from [0, 1] to [-1, 1]
    bool isCompared = false; ///< their red is compared with a value that is not a constant, as a depth is
};

std::vector<TexelUse> texelUsesOf(const Evidence& evidence) {
    const FlowGraph& graph = evidence.graph;
    std::vector<TexelUse> uses(evidence.symbols.size());
    for (const Node& node : graph.nodes) {
        for (std::size_t side = 0; side < 2 && node.operands.size() == 2; ++side) {
            const Node& operand = graph.operand(node, side);
            const Node& other = graph.operand(node, 1 - side);
            const Node& lookup = operand.kind == Node::Kind::Swizzle ? graph.operand(operand, 0) : operand;
            const auto sampler = lookup.isLookup() ? evidence.symbolAt(graph.operand(lookup, 0)) : std::nullopt;
            if (!sampler) continue;
            uses[*sampler].isUnpacked |= node.is("*") && other.value == std::vector{2.0} && operand.type.rows == 3;
            uses[*sampler].isCompared |= node.isComparison() && operand.text == "x" && other.value.empty();
        }
    }
    return uses;
}

} // namespace

void guessSamplers(Evidence& evidence) {
    const std::vector<TexelUse> uses = texelUsesOf(evidence);
    std::vector<Symbol*> unnamed;
    for (std::size_t i = 0; i < evidence.symbols.size(); ++i) {
        Symbol& symbol = evidence.symbols[i];
        if (!symbol.type().isOpaque()) continue;
        if (glsl::samplerTypeNamed(symbol.type().name).value().shadow && symbol.offer("shadow_map")) continue;
        if (applyFirstRule(symbol, symbol.own, samplerRules)) continue;
        if (uses[i].isUnpacked && symbol.offer("material.normal_map")) continue;
        if (uses[i].isCompared && symbol.offer("shadow_map")) continue;
        unnamed.push_back(&symbol);
    }
    // A texture with no other role is a colour. So is a second one, if its name is only a numbered `texture`.
    for (Symbol* symbol : unnamed) {
        if (!evidence.feeds("material.diffuse_map") || symbol->own.areOnly("texture|channel|i"))
            symbol->offer("material.diffuse_map");
    }
}

} // namespace shadelab::program::guess

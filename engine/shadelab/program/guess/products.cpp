#include <shadelab/program/guess/products.hpp>

#include <algorithm>
#include <bitset>

namespace shadelab::program::guess {
namespace {

/// The symbols beyond this many are guessed by name alone. It keeps the work for each node constant.
constexpr std::size_t maxSymbols = 253;
constexpr std::size_t diffuseBit = maxSymbols;
constexpr std::size_t specularBit = maxSymbols + 1;
constexpr std::size_t constantBit = maxSymbols + 2;
using Factors = std::bitset<maxSymbols + 3>;

void notePartners(const Factors& factors, const Factors& others, std::vector<Factors>& partners) {
    if (factors.none() || others.none()) return;
    for (std::size_t symbol = 0; symbol < partners.size(); ++symbol) {
        if (factors[symbol]) partners[symbol] |= others;
    }
}

void unpack(const Factors& partners, std::size_t symbol, Multipliers& multipliers) {
    multipliers.hasDiffuseTerm = partners[diffuseBit];
    multipliers.hasSpecularTerm = partners[specularBit];
    multipliers.hasConstant = partners[constantBit];
    for (std::size_t other = 0; other < maxSymbols; ++other) {
        if (other != symbol && partners[other]) multipliers.symbols.push_back(other);
    }
}

} // namespace

std::span<const NodeId> carriedOperands(const Node& node) {
    const std::span<const NodeId> operands = node.operands;
    if (node.kind == Node::Kind::Select || node.kind == Node::Kind::Element) return operands.subspan(1);
    if (node.is("/", 2) || node.is("pow", 2) || node.isLookup()) return operands.first(1);
    if (node.is("mix", 3)) return operands.first(2);
    if (node.is("dot") || node.is("length") || node.is("distance") || node.isComparison()) return {};
    // Alpha is no part of the colour.
    if (node.kind == Node::Kind::Construct && node.type.rows == 4 && operands.size() > 1)
        return operands.first(operands.size() - 1);
    return operands;
}

bool isLightVector(const Evidence& evidence, const VectorForm& form) {
    if (!form.isPlain()) return false;
    if (form.uniforms.empty()) return form.hasConstant && form.matrices.size() <= 2;
    return std::ranges::any_of(form.uniforms,
                               [&](const UniformTerm& term) { return evidence.symbols[term.symbol].needsSlot(); });
}

Cosine cosineAt(const Evidence& evidence, const std::vector<VectorForms>& forms, const Node& node) {
    if (!node.is("dot", 2)) return Cosine::Other;
    const auto isHalfVector = [&](const VectorForm& form) {
        return form.isHalfway ||
               (!form.uniforms.empty() && evidence.symbols[form.uniforms[0].symbol].source() == "light.N.half_vector");
    };
    for (std::size_t side = 0; side < 2; ++side) {
        const bool meetsNormal = std::ranges::any_of(forms[node.operands[1 - side]], &VectorForm::normal);
        for (const VectorForm& form : forms[node.operands[side]]) {
            if (form.isReflected || (meetsNormal && isHalfVector(form))) return Cosine::Specular;
            if (meetsNormal && isLightVector(evidence, form)) return Cosine::Diffuse;
        }
    }
    return Cosine::Other;
}

std::vector<Multipliers> multipliersOf(const Evidence& evidence, const VectorUses& uses) {
    const FlowGraph& graph = evidence.graph;
    std::vector<Multipliers> found(evidence.symbols.size());
    std::vector<Factors> partners(std::min(evidence.symbols.size(), maxSymbols));
    std::vector<Factors> factors(graph.nodes.size());
    for (NodeId id = 0; id < graph.nodes.size(); ++id) {
        const Node& node = graph[id];
        for (const NodeId operand : carriedOperands(node)) factors[id] |= factors[operand];
        if (const auto symbol = evidence.symbolAt(node); symbol && *symbol < maxSymbols) factors[id].set(*symbol);
        if (node.kind == Node::Kind::Constant) factors[id].set(constantBit);
        if (const Cosine cosine = cosineAt(evidence, uses.forms, node); cosine != Cosine::Other)
            factors[id].set(cosine == Cosine::Diffuse ? diffuseBit : specularBit);
        if (node.is("*", 2)) {
            notePartners(factors[node.operands[0]], factors[node.operands[1]], partners);
            notePartners(factors[node.operands[1]], factors[node.operands[0]], partners);
        }
        const auto exponent = node.is("pow", 2) ? evidence.symbolAt(graph.operand(node, 1)) : std::nullopt;
        if (exponent && node.type.isScalar() && factors[id][specularBit]) found[*exponent].isSpecularExponent = true;
    }
    for (std::size_t symbol = 0; symbol < partners.size(); ++symbol) unpack(partners[symbol], symbol, found[symbol]);
    return found;
}

} // namespace shadelab::program::guess

#include <shadelab/program/guess/vector_uses.hpp>

namespace shadelab::program::guess {
namespace {

/// Marks the scalars that are only ever used negated, as in `max(-dot(n, d), 0.0)`.
std::vector<bool> negatedNodes(const FlowGraph& graph) {
    std::vector<bool> negated(graph.nodes.size());
    std::vector<bool> plain(graph.nodes.size());
    for (const Node& node : graph.nodes) {
        bool negates = node.is("-", 1);
        for (const NodeId operand : node.operands) negates |= node.is("*") && graph[operand].value == std::vector{-1.0};
        for (const NodeId operand : node.operands) {
            if (!node.isComparison()) (negates ? negated : plain)[operand] = true;
        }
    }
    for (NodeId id = 0; id < negated.size(); ++id) negated[id] = negated[id] && !plain[id];
    return negated;
}

/// World and eye space are better evidence than model space, which may only be a transform that was forgotten.
void noteSpace(Space& noted, Space space) {
    if (!isWorldOrEye(noted) && space != Space::Unknown && space != Space::Clip) noted = space;
}

void noteForm(const VectorForm& form, VectorUses& uses) {
    for (const UniformTerm& term : form.uniforms) {
        SymbolUse& use = uses.symbols[term.symbol];
        if (!use.firstMatrix) use.firstMatrix = term.firstMatrix;
        if (form.isPlain() && term.sign * form.surface < 0) {
            if (!use.isPoint) use.space = form.space;
            use.isPoint = true;
        }
    }
    for (const MatrixFactor& factor : form.matrices) {
        uses.symbols[factor.symbol].transformsPoint |= form.surface != 0;
        uses.symbols[factor.symbol].transformsNormal |= form.normal != 0;
    }
}

void noteTermInDot(const VectorForm& form, const VectorForm& other, int sign, SymbolUse& use) {
    use.isReflected |= form.isReflected;
    if (!form.isPlain() || other.isReflected || other.isHalfway) {
        use.isInHighlight = true;
        if (use.signInHighlight == 0) use.signInHighlight = sign;
    } else if (other.normal != 0 && form.surface != 0) {
        use.pointMeetsNormal = true;
    } else if (other.normal != 0) {
        if (use.signAtNormal == 0) use.signAtNormal = sign * other.normal;
    } else if (form.surface == 0 && other.surface != 0 && !other.uniforms.empty() && use.signAlongRay == 0) {
        use.signAlongRay = sign * other.surface;
    }
    if (!use.isPoint) noteSpace(use.space, other.space);
}

/// Notes what one side of a dot product shows.
void noteDot(const VectorForm& form, const VectorForm& other, int sign, VectorUses& uses) {
    if (form.normal != 0) noteSpace(uses.normalSpace, form.space);
    if (form.surface != 0 && (other.normal != 0 || !other.isPlain() || !form.isPlain()))
        noteSpace(uses.pointSpace, form.space);
    for (const UniformTerm& term : form.uniforms)
        noteTermInDot(form, other, sign * term.sign, uses.symbols[term.symbol]);
}

/// `light.w` may also be read after the light has been transformed.
void noteReadOfW(const VectorForms& whole, VectorUses& uses) {
    for (const VectorForm& form : whole) {
        if (form.surface == 0 && form.uniforms.size() == 1) uses.symbols[form.uniforms[0].symbol].readsW = true;
    }
}

} // namespace

VectorUses vectorUsesOf(const Evidence& evidence) {
    const FlowGraph& graph = evidence.graph;
    VectorUses uses{followVectors(evidence), std::vector<SymbolUse>(evidence.symbols.size())};
    const std::vector<bool> negated = negatedNodes(graph);
    for (NodeId id = 0; id < graph.nodes.size(); ++id) {
        const Node& node = graph[id];
        for (const VectorForm& form : uses.forms[id]) noteForm(form, uses);
        // A division by w makes a point of a homogeneous one, and fails for a direction.
        for (std::size_t i = 0; i < node.operands.size() && !node.is("/"); ++i) {
            const Node& operand = graph.operand(node, i);
            if (operand.kind == Node::Kind::Swizzle && operand.text == "w")
                noteReadOfW(uses.forms[operand.operands[0]], uses);
        }
        if (!node.is("dot", 2)) continue;
        for (const VectorForm& a : uses.forms[node.operands[0]]) {
            for (const VectorForm& b : uses.forms[node.operands[1]]) {
                noteDot(a, b, negated[id] ? -1 : 1, uses);
                noteDot(b, a, negated[id] ? -1 : 1, uses);
            }
        }
    }
    return uses;
}

} // namespace shadelab::program::guess

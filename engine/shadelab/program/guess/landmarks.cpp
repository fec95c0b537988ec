#include <shadelab/program/guess/products.hpp>
#include <shadelab/program/guess/steps.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace shadelab::program::guess {
namespace {

class LandmarkFinder {
public:
    LandmarkFinder(const Evidence& evidence, ProgramLightSpace lightSpace)
        : evidence_{evidence}, graph_{evidence.graph}, forms_{followVectors(evidence)},
          lightSpace_{lightSpace == ProgramLightSpace::Eye ? Space::Eye : Space::World} {}

    Landmarks run() && {
        std::vector<bool> isHighlight(graph_.nodes.size());
        for (NodeId id = 0; id < graph_.nodes.size(); ++id) {
            const Node& node = graph_[id];
            const Cosine cosine = cosineAt(evidence_, forms_, node);
            if (cosine == Cosine::Diffuse) noteDiffuse(id);
            if (cosine == Cosine::Specular) noteSpecular(id);
            if (cosine != Cosine::Other || node.is("reflect", 2)) noteUnnormalised(id);
            if (cosine != Cosine::Other || node.is("reflect", 2) || node.is("-", 2) || node.is("+", 2)) noteSpaces(id);
            isHighlight[id] = cosine == Cosine::Specular ||
                              std::ranges::any_of(node.operands, [&](NodeId operand) { return isHighlight[operand]; });
            if (node.is("pow", 2) && node.type.isScalar() && isHighlight[node.operands[0]])
                mark(found_.specularPower, id);
        }
        return std::move(found_);
    }

private:
    using Test = std::function<bool(const VectorForm&)>;

    void mark(std::optional<Place>& landmark, std::optional<NodeId> id) const {
        if (landmark || !id || graph_[*id].origin.line == 0) return;
        const Node& node = graph_[*id];
        const ShaderProgram& program = *evidence_.program;
        landmark = (node.stage == glsl::Stage::Vertex ? program.vertex : program.fragment).placeOf(node.origin);
    }

    [[nodiscard]] bool has(NodeId id, const Test& test) const { return std::ranges::any_of(forms_[id], test); }

    [[nodiscard]] std::optional<NodeId> operandWith(NodeId id, const Test& test) const {
        const std::vector<NodeId>& operands = graph_[id].operands;
        const auto found = std::ranges::find_if(operands, [&](NodeId operand) { return has(operand, test); });
        return found != operands.end() ? std::optional{*found} : std::nullopt;
    }

    /// The operand of `id` that passes the test, its own operand that does, and so on to the first that did.
    [[nodiscard]] std::vector<NodeId> trail(NodeId id, const Test& test) const {
        constexpr std::size_t longest = 64;
        std::vector<NodeId> nodes;
        for (auto next = operandWith(id, test); next && nodes.size() < longest; next = operandWith(*next, test))
            nodes.push_back(*next);
        return nodes;
    }

    /// Where a vector is formed. If it is simply an input, that is where it is first used.
    [[nodiscard]] std::optional<NodeId> whereFormed(NodeId id, const Test& test) const {
        const std::vector<NodeId> nodes = trail(id, test);
        const auto isDifference = [&](NodeId node) { return graph_[node].is("-", 2); };
        if (const auto difference = std::ranges::find_if(nodes, isDifference); difference != nodes.end())
            return *difference;
        if (nodes.empty()) return std::nullopt;
        const auto first = std::ranges::find_if(
            nodes.rbegin(), nodes.rend(), [&](NodeId node) { return graph_[node].kind == Node::Kind::Operation; });
        return first != nodes.rend() ? *first : id;
    }

    /// The last product with a matrix. With none, it is where the vertex shader passes the attribute on.
    [[nodiscard]] std::optional<NodeId> whereTransformed(NodeId id, const Test& test) const {
        const std::vector<NodeId> nodes = trail(id, test);
        for (const NodeId step : nodes) {
            const Node& node = graph_[step];
            if (node.is("*", 2) && (graph_.operand(node, 0).type.isMatrix() || graph_.operand(node, 1).type.isMatrix()))
                return step;
        }
        const auto passed =
            std::ranges::find_if(nodes, [&](NodeId node) { return graph_[node].kind == Node::Kind::Varying; });
        if (passed != nodes.end()) return *passed;
        return nodes.empty() ? std::nullopt
                             : std::optional{nodes[nodes.size() - std::min<std::size_t>(nodes.size(), 2)]};
    }

    [[nodiscard]] bool isViewVector(const VectorForm& form) const {
        return form.isPlain() && form.surface != 0 && !form.isSurfacePoint() && !isLightVector(evidence_, form);
    }

    void noteDiffuse(NodeId dot) {
        mark(found_.diffuseDot, dot);
        mark(found_.normalTransform, whereTransformed(dot, [](const VectorForm& form) { return form.normal != 0; }));
        mark(found_.positionTransform, whereTransformed(dot, [](const VectorForm& form) { return form.surface != 0; }));
        mark(found_.lightVector,
             whereFormed(dot, [&](const VectorForm& form) { return isLightVector(evidence_, form); }));
    }

    void noteSpecular(NodeId dot) {
        const std::vector<NodeId> reflected = trail(dot, &VectorForm::isReflected);
        const std::vector<NodeId> halfway = trail(dot, &VectorForm::isHalfway);
        (reflected.empty() ? found_.usesHalfVector : found_.usesReflect) = true;
        const NodeId formed = !reflected.empty() ? reflected.back() : !halfway.empty() ? halfway.back() : dot;
        mark(found_.specularDirection, formed);
        for (const NodeId user : {dot, formed})
            mark(found_.viewVector, whereFormed(user, [&](const VectorForm& form) { return isViewVector(form); }));
        mark(found_.positionTransform, whereTransformed(dot, [](const VectorForm& form) { return form.surface != 0; }));
    }

    void noteUnnormalised(NodeId id) {
        const auto isRawNormal = [](const VectorForm& form) { return form.normal != 0 && form.isInterpolated; };
        if (operandWith(id, isRawNormal)) mark(found_.unnormalizedNormal, id);
    }

    /// An input that no matrix has multiplied is in the space in which it is fed.
    [[nodiscard]] Space spaceOf(const VectorForm& form) const {
        if (form.space != Space::Unknown || form.uniforms.size() != 1 || !form.matrices.empty()) return form.space;
        const Symbol& symbol = evidence_.symbols[form.uniforms[0].symbol];
        if (symbol.isInModelSpace) return Space::Model;
        if (symbol.source().starts_with("camera.")) return Space::World;
        return symbol.needsSlot() ? lightSpace_ : Space::Unknown;
    }

    [[nodiscard]] std::string_view nounFor(const VectorForm& form) const {
        if (form.normal != 0) return "normal";
        if (form.isReflected) return "reflected vector";
        if (form.isHalfway) return "half vector";
        if (form.isSurfacePoint() && !form.hasConstant) return "position";
        const std::string_view source =
            form.uniforms.empty() ? "" : evidence_.symbols[form.uniforms[0].symbol].source();
        if (form.surface == 0 && source.ends_with(".position"))
            return source == "camera.position" ? "camera position" : "light position";
        return isLightVector(evidence_, form) ? "light direction" : "view direction";
    }

    void noteSpaces(NodeId id) {
        constexpr std::array adjectives{"a model-space", "a world-space", "an eye-space", "a clip-space"};
        const VectorForms& left = forms_[graph_[id].operands[0]];
        const VectorForms& right = forms_[graph_[id].operands[1]];
        if (found_.mixedSpaces || left.empty() || right.empty()) return;
        const Space a = spaceOf(left[0]);
        const Space b = spaceOf(right[0]);
        if (a == b || a == Space::Unknown || b == Space::Unknown) return;
        mark(found_.mixedSpaces, id);
        found_.mixedSpacesText =
            fmt::format("{} {} meets {} {}", adjectives.at(static_cast<std::size_t>(a)), nounFor(left[0]),
                        adjectives.at(static_cast<std::size_t>(b)), nounFor(right[0]));
    }

    const Evidence& evidence_;
    const FlowGraph& graph_;
    std::vector<VectorForms> forms_;
    Space lightSpace_;
    Landmarks found_;
};

} // namespace

Landmarks landmarksOf(const Evidence& evidence, ProgramLightSpace lightSpace) {
    return LandmarkFinder{evidence, lightSpace}.run();
}

} // namespace shadelab::program::guess

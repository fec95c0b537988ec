#include <shadelab/program/guess/vector_forms.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace shadelab::program::guess {
namespace {

// These limits keep the work for each node constant. Lighting needs no more than half of each.
constexpr std::size_t maxForms = 4;
constexpr std::size_t maxTerms = 4;
constexpr std::size_t maxFactors = 12;

/// A matrix as a product of inputs, the first to be applied first.
struct MatrixForm {
    std::vector<MatrixFactor> factors{};
    std::optional<VectorForm> frameNormal{}; ///< if it is a tangent frame, the normal among its columns
};

void include(VectorForms& forms, VectorForm form) {
    if (forms.size() < maxForms && std::ranges::count(forms, form) == 0) forms.push_back(std::move(form));
}

template <class Change>
VectorForms changed(VectorForms forms, const Change& change) {
    std::ranges::for_each(forms, change);
    return forms;
}

void negate(VectorForm& form) {
    form.surface = -form.surface;
    form.normal = -form.normal;
    for (UniformTerm& term : form.uniforms) term.sign = -term.sign;
}

void normalise(VectorForm& form) {
    form.isUnit = true;
    form.isInterpolated = false;
}

/// The sum of a normal and another vector is a displaced point, a perturbed normal, or a reflection written out.
VectorForm sumWithNormal(VectorForm normal, VectorForm other) {
    if (other.isSurfacePoint()) return other;
    normal.isUnit = false;
    const bool isDirection = other.surface != 0 || !other.uniforms.empty() || other.isUnit;
    if (!other.isPlain() || !isDirection) return normal;
    other.isReflected = true;
    return other;
}

VectorForm sumOf(VectorForm a, VectorForm b) {
    if (a.normal != 0) return sumWithNormal(std::move(a), std::move(b));
    if (b.normal != 0) return sumWithNormal(std::move(b), std::move(a));
    if (a.surface == 0 && b.surface != 0) std::swap(a, b);
    const bool hasOnePoint = b.surface == 0 && !a.isUnit && a.uniforms.empty();
    a.isHalfway = a.isHalfway || b.isHalfway || ((a.isUnit || b.isUnit) && !hasOnePoint) || a.surface * b.surface > 0;
    for (const UniformTerm& term : b.uniforms) {
        if (a.uniforms.size() < maxTerms) a.uniforms.push_back(term);
    }
    a.hasConstant = a.hasConstant || b.hasConstant;
    if (a.space == Space::Unknown) a.space = b.space;
    a.isUnit = false;
    return a;
}

MatrixForm transposed(MatrixForm matrix) {
    std::ranges::reverse(matrix.factors);
    for (MatrixFactor& factor : matrix.factors) factor.isTransposed = !factor.isTransposed;
    return matrix;
}

MatrixForm inverted(MatrixForm matrix) {
    std::ranges::reverse(matrix.factors);
    for (MatrixFactor& factor : matrix.factors) factor.isInverted = !factor.isInverted;
    return matrix;
}

class VectorFollower {
public:
    explicit VectorFollower(const Evidence& evidence) : evidence_{evidence}, graph_{evidence.graph} {}

    std::vector<VectorForms> run() && {
        for (const Node& node : graph_.nodes) {
            const bool isVector = node.type.isFloatingPoint() && !node.type.isMatrix() && !node.type.isScalar();
            matrices_.push_back(node.type.isMatrix() ? matrixAt(node) : MatrixForm{});
            forms_.push_back(isVector ? formsAt(node) : VectorForms{});
        }
        return std::move(forms_);
    }

private:
    [[nodiscard]] const VectorForms& formsOf(const Node& node, std::size_t i) const { return forms_[node.operands[i]]; }
    [[nodiscard]] const MatrixForm& matrixOf(const Node& node, std::size_t i) const {
        return matrices_[node.operands[i]];
    }

    [[nodiscard]] MatrixForm constructedMatrix(const Node& node) const {
        if (node.operands.size() == 1) return matrixOf(node, 0);
        const Node* column = &graph_.operand(node, 0);
        if (column->kind == Node::Kind::Swizzle || column->kind == Node::Kind::Construct)
            column = &graph_.operand(*column, 0);
        if (column->is("[]")) return matrixOf(*column, 0); // mat3(m[0].xyz, m[1].xyz, m[2].xyz)
        const Node& last = graph_[node.operands.back()];
        const VectorForms& third = forms_[last.kind == Node::Kind::Swizzle ? last.operands[0] : node.operands.back()];
        return !third.empty() && third[0].normal != 0 ? MatrixForm{.frameNormal = third[0]} : MatrixForm{};
    }

    [[nodiscard]] MatrixForm matrixAt(const Node& node) const {
        if (const auto symbol = evidence_.symbolAt(node)) return {{{*symbol}}};
        if (node.kind == Node::Kind::Construct) return constructedMatrix(node);
        if (node.is("transpose", 1)) return transposed(matrixOf(node, 0));
        if (node.is("inverse", 1)) return inverted(matrixOf(node, 0));
        if (node.is("*", 2)) {
            MatrixForm product = matrixOf(node, 1);
            for (const MatrixFactor& factor : matrixOf(node, 0).factors) {
                if (product.factors.size() < maxFactors) product.factors.push_back(factor);
            }
            return product;
        }
        for (const NodeId operand : node.operands) {
            if (!matrices_[operand].factors.empty() || matrices_[operand].frameNormal) return matrices_[operand];
        }
        return {};
    }

    [[nodiscard]] VectorForms inputForms(std::size_t index) const {
        const Symbol& symbol = evidence_.symbols[index];
        if (symbol.source() == "position") return {{.surface = 1, .space = Space::Model}};
        if (symbol.source() == "normal") return {{.normal = 1, .space = Space::Model}};
        if (symbol.source().ends_with("tangent")) return {{.isTangent = true, .space = Space::Model}};
        if (symbol.isVector()) return {{.uniforms = {{index}}}};
        return {};
    }

    [[nodiscard]] VectorForms multiplied(const MatrixForm& matrix, const VectorForms& forms) const {
        // A tangent frame turns a sampled normal into the frame's own space. It changes no other vector's meaning.
        if (matrix.frameNormal && (forms.empty() || forms[0].normal != 0))
            return {{.normal = 1, .space = matrix.frameNormal->space}};
        return changed(forms, [&](VectorForm& form) {
            for (const MatrixFactor& factor : matrix.factors) {
                const Transform transform = transformOf(factor, evidence_);
                if (transform.to != Space::Unknown || transform.isForNormals) form.space = transform.to;
                if (form.matrices.size() < maxFactors) form.matrices.push_back(factor);
                for (UniformTerm& term : form.uniforms) term.firstMatrix = term.firstMatrix.value_or(factor);
            }
        });
    }

    [[nodiscard]] VectorForms productForms(const Node& node) const {
        const Node& left = graph_.operand(node, 0);
        const Node& right = graph_.operand(node, 1);
        if (left.type.isMatrix()) return multiplied(matrixOf(node, 0), formsOf(node, 1));
        if (right.type.isMatrix()) return multiplied(transposed(matrixOf(node, 1)), formsOf(node, 0));
        const bool scalesLeft = right.type.isScalar() || right.kind == Node::Kind::Constant;
        if (!scalesLeft && !left.type.isScalar() && left.kind != Node::Kind::Constant) {
            // Of the products of two vectors, only a point's by a scale is still geometry.
            const auto isPoint = [](const VectorForms& forms) { return !forms.empty() && forms[0].isSurfacePoint(); };
            if (isPoint(formsOf(node, 0))) return formsOf(node, 0);
            return isPoint(formsOf(node, 1)) ? formsOf(node, 1) : VectorForms{};
        }
        const std::vector<double>& scale = (scalesLeft ? right : left).value;
        return changed(formsOf(node, scalesLeft ? 0 : 1), [&](VectorForm& form) {
            if (!scale.empty() && scale[0] < 0) negate(form);
            if (node.is("/") && right.is("length")) normalise(form);
        });
    }

    [[nodiscard]] VectorForms sumForms(const Node& node) const {
        const VectorForms right = node.is("-") ? changed(formsOf(node, 1), negate) : formsOf(node, 1);
        if (right.empty() || formsOf(node, 0).empty()) return right.empty() ? formsOf(node, 0) : right;
        VectorForms sums;
        for (const VectorForm& a : formsOf(node, 0)) {
            for (const VectorForm& b : right) include(sums, sumOf(a, b));
        }
        return sums;
    }

    /// Two-sided lighting chooses between a normal and its opposite. The front's is the one that counts.
    [[nodiscard]] VectorForms eitherOf(NodeId first, NodeId second) const {
        VectorForms forms = forms_[first];
        for (const VectorForm& form : forms_[second]) include(forms, form);
        if (std::ranges::count(forms, 1, &VectorForm::normal) != 0)
            std::erase_if(forms, [](const VectorForm& form) { return form.normal < 0; });
        return forms;
    }

    [[nodiscard]] VectorForms constructedForms(const Node& node) const {
        const Node& first = graph_.operand(node, 0);
        if (!first.type.isScalar()) return formsOf(node, 0);
        if (node.operands.size() < 3) return {};
        const Node& second = graph_.operand(node, 1);
        if (first.kind == Node::Kind::Swizzle && first.text == "x" && second.kind == Node::Kind::Swizzle)
            return formsOf(first, 0); // vec4(p.x, p.y, p.z, 1)
        if (!first.is("dot", 2) || !second.is("dot", 2)) return {};
        const VectorForms& left = formsOf(first, 0); // vec3(dot(v, t), dot(v, b), dot(v, n))
        return !left.empty() && left[0].isPlain() ? left : formsOf(first, 1);
    }

    [[nodiscard]] VectorForms operationForms(const Node& node) const {
        if (node.is("-", 1)) return changed(formsOf(node, 0), negate);
        if (node.is("+", 1) || node.is("faceforward", 3)) return formsOf(node, 0);
        if (node.is("+", 2) || node.is("-", 2)) return sumForms(node);
        if (node.is("*", 2) || node.is("/", 2)) return productForms(node);
        if (node.is("mix", 3)) return eitherOf(node.operands[0], node.operands[1]);
        if (node.is("[]", 2)) return multiplied(matrixOf(node, 0), {{.hasConstant = true}});
        if (node.is("reflect", 2)) return changed(formsOf(node, 0), [](VectorForm& form) { form.isReflected = true; });
        if (node.is("normalize", 1)) return changed(formsOf(node, 0), normalise);
        if (node.is("cross", 2)) return crossForms(node);
        const auto sampler = node.isLookup() ? evidence_.symbolAt(graph_.operand(node, 0)) : std::nullopt;
        if (sampler && evidence_.symbols[*sampler].source() == "material.normal_map") return {{.normal = 1}};
        return {};
    }

    /// The cross product of a point's two derivatives is the face's normal.
    [[nodiscard]] VectorForms crossForms(const Node& node) const {
        const Node& first = graph_.operand(node, 0);
        const bool isDerivative = first.kind == Node::Kind::Operation && first.text.starts_with("dFd");
        const VectorForms& forms = isDerivative && !first.operands.empty() ? formsOf(first, 0) : formsOf(node, 0);
        if (forms.empty()) return {};
        return {{.normal = isDerivative ? 1 : 0, .isTangent = !isDerivative, .space = forms[0].space}};
    }

    [[nodiscard]] VectorForms formsAt(const Node& node) const {
        using enum Node::Kind;
        constexpr double unitTolerance = 0.02; // allows for a direction that is written with two decimals
        if (const auto symbol = evidence_.symbolAt(node)) return inputForms(*symbol);
        switch (node.kind) {
        case Constant: {
            const double square = std::inner_product(node.value.begin(), node.value.end(), node.value.begin(), 0.0);
            const bool isUnit = node.value.size() == 3 && std::abs(square - 1) < unitTolerance;
            return {{.hasConstant = square > 0, .isUnit = isUnit}};
        }
        case Operation: return operationForms(node);
        case Construct: return constructedForms(node);
        case Swizzle: return node.type.rows > 2 ? formsOf(node, 0) : VectorForms{};
        case Insert: return formsOf(node, graph_.operand(node, 1).type.rows > 2 ? 1 : 0);
        case Select: return eitherOf(node.operands[1], node.operands[2]);
        case Element: return formsOf(node, 1);
        case Varying: return changed(formsOf(node, 0), [](VectorForm& form) { form.isInterpolated = true; });
        default: return {};
        }
    }

    const Evidence& evidence_;
    const FlowGraph& graph_;
    std::vector<VectorForms> forms_;
    std::vector<MatrixForm> matrices_;
};

} // namespace

// The transpose of a rotation is its inverse, so either one alone reverses a matrix, and both together do not.
Transform transformOf(const MatrixFactor& factor, const Evidence& evidence) {
    Transform transform = evidence.symbols[factor.symbol].transform;
    if ((factor.isTransposed != transform.isTransposed) != factor.isInverted) std::swap(transform.from, transform.to);
    return transform;
}

std::vector<VectorForms> followVectors(const Evidence& evidence) {
    return VectorFollower{evidence}.run();
}

} // namespace shadelab::program::guess

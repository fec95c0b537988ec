#include <shadelab/program/guess/steps.hpp>

#include <fmt/format.h>
#include <glm/glm.hpp>

#include <algorithm>

namespace shadelab::program::guess {
namespace {

/// These match a name together with those of its structs, so that `light.attenuation.linear` is found.
constexpr auto attenuationRules = std::to_array<NameRule>({
    {"constant !ambient|diffuse|specular|material", "light.N.constant_attenuation"},
    {"linear !ambient|diffuse|specular|material", "light.N.linear_attenuation"},
    {"quadratic", "light.N.quadratic_attenuation"},
    {"attenuation exponent !spot|angular", "light.N.quadratic_attenuation"},
});

/// For a member of a struct of coefficients, or a name such as `attenuationB`.
constexpr auto coefficientRules = std::to_array<NameRule>({
    {"exponent|q", "light.N.quadratic_attenuation"},
    {"0", "light.N.constant_attenuation"},
    {"1|l", "light.N.linear_attenuation"},
    {"2", "light.N.quadratic_attenuation"},
});

constexpr auto lightFloatRules = std::to_array<NameRule>({
    {"exponent|falloff|focus !attenuation", "light.N.exponent"},
    {"decay", "2"},
    {"range|distance|size", "light.N.range"},
});

constexpr auto lightSwitchRules = std::to_array<NameRule>({
    {"type", "light.N.type"},
    {"smooth range", "light.N.smooth_range"},
    {"is directional|direction", "light.N.is_directional"},
    {"is spot", "light.N.is_spot"},
    {"is point|object", "light.N.is_positional"},
    {"enabled|use", "light.N.enabled"},
    {"directional", "light.N.is_directional"},
});

enum class AngleUnit { Unknown, Cosine, Radians, Degrees };

/// A node that is another times a constant.
struct Scaled {
    const Node* base;
    double factor = 1;
};

Scaled withoutScale(const FlowGraph& graph, const Node& node) {
    constexpr int maxSteps = 8;
    Scaled scaled{&node};
    for (int step = 0; step < maxSteps && !scaled.base->operands.empty(); ++step) {
        const Node& outer = *scaled.base;
        const std::vector<double>& first = graph.operand(outer, 0).value;
        const std::vector<double>& last = graph[outer.operands.back()].value;
        std::size_t inner = 0;
        if (outer.is("radians") || outer.is("degrees")) {
            scaled.factor *= outer.is("radians") ? glm::radians(1.0) : glm::degrees(1.0);
        } else if ((outer.is("*") || outer.is("/")) && last.size() == 1) {
            scaled.factor *= outer.is("*") ? last[0] : 1 / last[0];
        } else if (outer.is("*", 2) && first.size() == 1) {
            scaled.factor *= first[0];
            inner = 1;
        } else if (!outer.is("clamp") && !outer.is("abs") && !outer.is("min") && !outer.is("max")) {
            break;
        }
        scaled.base = &graph.operand(outer, inner);
    }
    return scaled;
}

/// The unit of a symbol follows from the factor that turns it into radians.
void noteAngle(const Evidence& evidence, const Scaled& angle, double radiansPerUnit, std::vector<AngleUnit>& units) {
    constexpr double between = 0.1; // 1/57 for degrees and 1 for radians, or half of those for a cone's whole angle
    if (const auto symbol = evidence.symbolAt(*angle.base))
        units[*symbol] = angle.factor * radiansPerUnit < between ? AngleUnit::Degrees : AngleUnit::Radians;
}

std::vector<AngleUnit> angleUnitsOf(const Evidence& evidence) {
    const FlowGraph& graph = evidence.graph;
    std::vector<AngleUnit> units(evidence.symbols.size());
    for (const Node& node : graph.nodes) {
        if (node.is("cos", 1)) noteAngle(evidence, withoutScale(graph, graph.operand(node, 0)), 1, units);
        if (!node.isComparison() && !node.is("-", 2) && !node.is("/") && !node.is("step") && !node.is("smoothstep"))
            continue;
        for (const NodeId one : node.operands) {
            const Scaled measured = withoutScale(graph, graph[one]);
            for (const NodeId other : node.operands) {
                const Scaled limit = withoutScale(graph, graph[other]);
                if (measured.base->is("acos")) noteAngle(evidence, limit, 1 / measured.factor, units);
                const auto symbol = measured.base->is("dot") ? evidence.symbolAt(*limit.base) : std::nullopt;
                if (symbol) units[*symbol] = AngleUnit::Cosine;
            }
        }
    }
    return units;
}

bool namesCutoff(const Symbol& symbol, AngleUnit unit, bool hasSpot) {
    if (!symbol.isFloat() || symbol.own.match("exponent|falloff|range|distance|attenuation|opacity")) return false;
    if (symbol.own.match("cutoff|cone")) return true;
    if (symbol.isOfLight()) return symbol.own.match("angle|inner|outer|cos|limit|phi|theta|aperture");
    if (unit == AngleUnit::Cosine && hasSpot && symbol.own.match("theta|phi|umbra|penumbra|hotspot")) return true;
    return unit != AngleUnit::Unknown && symbol.own.match("limit|inner|outer");
}

std::string cutoffSource(const Symbol& symbol, AngleUnit unit, bool isInner) {
    if (symbol.isBuiltIn() || unit == AngleUnit::Unknown) {
        const bool isAngle = symbol.own.match("angle|degrees !cos") || (symbol.isBuiltIn() && symbol.own.match("!cos"));
        unit = symbol.own.match("radians") ? AngleUnit::Radians : isAngle ? AngleUnit::Degrees : AngleUnit::Cosine;
    }
    return fmt::format("light.N.{}{}cutoff{}", unit == AngleUnit::Cosine ? "cos_" : "", isInner ? "inner_" : "",
                       unit == AngleUnit::Radians ? "_radians" : "");
}

void guessCutoffs(Evidence& evidence) {
    const std::vector<AngleUnit> units = angleUnitsOf(evidence);
    std::vector<std::size_t> cutoffs;
    const bool hasSpot = evidence.feeds("light.N.position") && evidence.feeds("light.N.direction");
    bool hasOuter = false;
    for (std::size_t i = 0; i < evidence.symbols.size(); ++i) {
        const Symbol& symbol = evidence.symbols[i];
        if (!symbol.isOpenUniform() || !namesCutoff(symbol, units[i], hasSpot)) continue;
        cutoffs.push_back(i);
        hasOuter |= symbol.own.match("outer|out|phi|umbra");
    }
    for (const std::size_t i : cutoffs) {
        Symbol& symbol = evidence.symbols[i];
        const bool isInner =
            symbol.own.match("inner|penumbra|theta") || (hasOuter && symbol.own.match("!outer|out|phi|umbra"));
        symbol.offer(cutoffSource(symbol, units[i], isInner));
    }
}

/// The power of a distance that a node is, such as 2 for `d * d`. It is 0 for any other node.
int powerOfDistance(const FlowGraph& graph, const Node& node, int depth = 0) {
    constexpr int maxDepth = 2; // enough for the square of a distance that has been interpolated
    if (node.is("length") || node.is("distance")) return 1;
    if (node.is("dot", 2) && node.operands[0] == node.operands[1]) return 2;
    if (depth == maxDepth || node.operands.empty()) return 0;
    const int first = powerOfDistance(graph, graph.operand(node, 0), depth + 1);
    if (node.kind == Node::Kind::Varying) return first;
    const bool isSquare = (node.is("*", 2) && powerOfDistance(graph, graph.operand(node, 1), depth + 1) == 1) ||
                          (node.is("pow", 2) && graph.operand(node, 1).value == std::vector{2.0});
    return isSquare && first == 1 ? 2 : 0;
}

/// The symbols that are coefficients of a polynomial in a distance, each with its power.
using Coefficients = std::vector<std::pair<std::size_t, int>>;

void addCoefficients(const Evidence& evidence, const Node& node, int power, int depth, Coefficients& found) {
    constexpr int maxDepth = 5; // Horner's form of a quadratic needs four
    const FlowGraph& graph = evidence.graph;
    if (const auto symbol = evidence.symbolAt(node)) found.emplace_back(*symbol, power);
    if (depth == maxDepth || (!node.is("+", 2) && !node.is("*", 2))) return;
    for (std::size_t side = 0; side < 2; ++side) {
        const int raised = node.is("*") ? powerOfDistance(graph, graph.operand(node, 1 - side)) : 0;
        if (node.is("+") || raised > 0)
            addCoefficients(evidence, graph.operand(node, side), power + raised, depth + 1, found);
    }
}

/// In a divisor such as `a + b * d + c * d * d`, the powers of the distance tell what the three are, whatever their
/// names.
void guessAttenuationByUse(Evidence& evidence) {
    constexpr std::array sources{"light.N.constant_attenuation", "light.N.linear_attenuation",
                                 "light.N.quadratic_attenuation"};
    for (const Node& node : evidence.graph.nodes) {
        if (!node.is("/", 2) || !evidence.graph.operand(node, 1).is("+")) continue;
        Coefficients found;
        addCoefficients(evidence, evidence.graph.operand(node, 1), 0, 0, found);
        if (std::ranges::all_of(found, [](const auto& coefficient) { return coefficient.second == 0; })) continue;
        for (const auto& [index, power] : found) {
            Symbol& symbol = evidence.symbols[index];
            if (power < std::ssize(sources) && symbol.isOpenUniform() && symbol.isFloat())
                symbol.offer(sources.at(static_cast<std::size_t>(power)));
        }
    }
}

void guessAttenuation(Symbol& symbol) {
    if (symbol.isVector() && symbol.own.match("attenuation|falloff")) symbol.offer("light.N.attenuation");
    if (!symbol.isFloat() || applyFirstRule(symbol, symbol.own, attenuationRules)) return;
    if (symbol.all.match("attenuation") && symbol.own.match("!spot|angular") &&
        !applyFirstRule(symbol, symbol.own, coefficientRules))
        symbol.offer("light.N.quadratic_attenuation");
}

} // namespace

void guessLightParameters(Evidence& evidence) {
    guessCutoffs(evidence);
    if (evidence.feeds("light.N.position")) guessAttenuationByUse(evidence);
    const bool hasLights = std::ranges::any_of(evidence.symbols, &Symbol::needsSlot);
    for (Symbol& symbol : evidence.symbols) {
        if (!symbol.isOpenUniform()) continue;
        if (hasLights || symbol.isOfLight()) guessAttenuation(symbol);
        if (symbol.guess || !symbol.isOfLight() || !symbol.type().isScalar()) continue;
        if (!symbol.isFloat() || symbol.own.match("type|enabled|is")) {
            applyFirstRule(symbol, symbol.own, lightSwitchRules);
        } else {
            applyFirstRule(symbol, symbol.own, lightFloatRules);
        }
    }
}

} // namespace shadelab::program::guess

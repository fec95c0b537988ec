// Measures a falloff with distance that is written into a shader, by evaluating it at a series of distances.

#include <shadelab/program/guess/products.hpp>
#include <shadelab/program/guess/steps.hpp>

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

namespace shadelab::program::guess {
namespace {

/// A node's value with the light at a given distance. Most values are not known, but their factors may be.
struct Flow {
    std::vector<double> known{};
    bool varies = false;  ///< it is known, and depends on the distance
    double falloff = 1;   ///< the product of its factors that depend on the distance
    double constant = 1;  ///< the product of its constant factors
    bool carries = false; ///< the value that is being followed is one of its factors
    double greatest = 1;  ///< where that value enters several terms, the largest falloff; `falloff` is the least
};

Flow knownFlow(std::vector<double> value, bool varies) {
    const double mean = std::accumulate(value.begin(), value.end(), 0.0) / static_cast<double>(value.size());
    const double falloff = varies ? mean : 1;
    return {std::move(value), varies, falloff, varies ? 1 : std::abs(mean), false, falloff};
}

Flow productOf(const Flow& a, const Flow& b) {
    return {.falloff = a.falloff * b.falloff,
            .constant = a.constant * b.constant,
            .carries = a.carries || b.carries,
            .greatest = a.greatest * b.greatest};
}

/// A divisor that holds the followed value, as in tone mapping, is not part of the falloff.
Flow quotientOf(const Flow& a, const Flow& b) {
    return productOf(a, b.carries ? Flow{} : Flow{{}, false, 1 / b.falloff, 1 / b.constant, false, 1 / b.falloff});
}

class FalloffMeter {
public:
    FalloffMeter(const Evidence& evidence, const VectorUses& uses, std::size_t position)
        : evidence_{evidence}, graph_{evidence.graph} {
        const auto isFromLight = [&](const VectorForm& form) {
            return form.isPlain() && form.surface != 0 &&
                   std::ranges::count(form.uniforms, position, &UniformTerm::symbol) != 0;
        };
        const auto isLight = [&](NodeId id) { return std::ranges::any_of(uses.forms[id], isFromLight); };
        const auto isPosition = [&](NodeId id) {
            const VectorForms& forms = uses.forms[id];
            return !forms.empty() && std::ranges::count(forms[0].uniforms, position, &UniformTerm::symbol) != 0;
        };
        for (NodeId id = 0; id < graph_.nodes.size(); ++id) {
            const Node& node = graph_[id];
            const bool hasLight = std::ranges::any_of(node.operands, isLight);
            roles_.push_back(isLight(id) ? (hasLight ? Part::LightVector : Part::Difference) : Part::Other);
            if (node.is("distance") && std::ranges::any_of(node.operands, isPosition)) roles_[id] = Part::Distance;
            if (hasLight && cosineAt(evidence, uses.forms, node) == Cosine::Diffuse) roles_[id] = Part::DiffuseCosine;
        }
    }

    /// How the light's diffuse term reaches the colour.
    [[nodiscard]] Flow ofDiffuseTerm(double distance) const {
        return follow(distance, [&](NodeId id) { return roles_[id] == Part::DiffuseCosine; });
    }

    [[nodiscard]] Flow ofSymbol(std::size_t symbol, double distance) const {
        return follow(distance, [&](NodeId id) { return evidence_.symbolAt(graph_[id]) == symbol; });
    }

private:
    enum class Part { Other, Difference, LightVector, Distance, DiffuseCosine };

    [[nodiscard]] Flow follow(double distance, const std::function<bool(NodeId)>& isFollowed) const {
        std::vector<Flow> flows;
        flows.reserve(graph_.nodes.size());
        for (NodeId id = 0; id < graph_.nodes.size(); ++id) {
            flows.push_back(flowAt(id, distance, flows));
            flows.back().carries |= isFollowed(id);
        }
        return flows[graph_.color];
    }

    /// The number that an input has when a directional light is given as a point.
    [[nodiscard]] static std::vector<double> valueOf(const Symbol& symbol) {
        const std::string_view source = symbol.source();
        if (source == "light.N.attenuation")
            return symbol.type().rows == 3 ? std::vector{1.0, 0.0, 0.0} : std::vector{1.0, 0.0, 0.0, 0.0};
        if (!symbol.isFloat()) return {};
        if (source.ends_with("_attenuation")) return {source == "light.N.constant_attenuation" ? 1.0 : 0.0};
        if (source == "light.N.range") return {unlimitedRange};
        if (!symbol.guess) return symbol.first->initial;
        return source.empty() ? std::get<std::vector<double>>(*symbol.guess) : std::vector<double>{};
    }

    [[nodiscard]] bool isLightVector(NodeId id) const {
        return roles_[id] == Part::Difference || roles_[id] == Part::LightVector;
    }

    [[nodiscard]] Flow flowAt(NodeId id, double distance, const std::vector<Flow>& flows) const {
        const Node& node = graph_[id];
        const auto of = [&](std::size_t i) -> const Flow& { return flows[node.operands[i]]; };
        const auto lengthOf = [&](std::size_t i) { return of(i).falloff * of(i).constant; };
        if (roles_[id] == Part::Difference) return {.falloff = distance, .greatest = distance};
        if (roles_[id] == Part::Distance) return knownFlow({distance}, true);
        if (node.is("length", 1) && isLightVector(node.operands[0])) return knownFlow({lengthOf(0)}, true);
        if (node.is("dot", 2) && isLightVector(node.operands[0]) && isLightVector(node.operands[1]))
            return knownFlow({lengthOf(0) * lengthOf(1)}, true);
        if (std::optional<Flow> known = evaluated(node, flows)) return *known;
        if (node.kind == Node::Kind::Select && !of(0).known.empty()) return of(of(0).known[0] != 0 ? 1 : 2);
        if (node.is("normalize")) return {};
        if (node.is("*", 2) || node.is("dot", 2)) return productOf(of(0), of(1));
        return node.is("/", 2) ? quotientOf(of(0), of(1)) : merged(node, flows);
    }

    [[nodiscard]] std::optional<Flow> evaluated(const Node& node, const std::vector<Flow>& flows) const {
        std::vector<double> value;
        bool varies = false;
        if (const auto symbol = evidence_.symbolAt(node)) {
            value = valueOf(evidence_.symbols[*symbol]);
        } else if (std::ranges::none_of(node.operands, [&](NodeId operand) { return flows[operand].known.empty(); })) {
            std::vector<std::vector<double>> operands;
            for (const NodeId operand : node.operands) {
                operands.push_back(flows[operand].known);
                varies |= flows[operand].varies;
            }
            value = evaluate(graph_, node, operands);
        }
        return value.empty() ? std::nullopt : std::optional{knownFlow(std::move(value), varies)};
    }

    /// A sum, a branch or a function such as `max` has the factors of the operands that carry the followed value.
    [[nodiscard]] static Flow merged(const Node& node, const std::vector<Flow>& flows) {
        Flow result;
        for (const NodeId operand : carriedOperands(node)) {
            const Flow& flow = flows[operand];
            if (flow.carries && result.carries) {
                result.falloff = std::min(result.falloff, flow.falloff);
                result.greatest = std::max(result.greatest, flow.greatest);
            } else if (flow.carries || (!result.carries && result.falloff == 1 && flow.falloff != 1)) {
                result = productOf(flow, {});
            }
        }
        return result;
    }

    const Evidence& evidence_;
    const FlowGraph& graph_;
    std::vector<Part> roles_;
};

/// Notes which of the slot's colours the falloff applies to.
void measureColors(const FalloffMeter& meter, const Evidence& evidence, std::span<const std::size_t> symbols,
                   Falloff& falloff) {
    constexpr double farOff = 1000.5; // any distance at which a falloff is far from 1
    const bool hasColorVector = std::ranges::any_of(symbols, [&](std::size_t index) {
        return evidence.symbols[index].source().ends_with(".diffuse") && evidence.symbols[index].isVector();
    });
    for (const std::size_t index : symbols) {
        const std::string_view source = evidence.symbols[index].source();
        if (!source.ends_with(".ambient") && !source.ends_with(".diffuse") && !source.ends_with(".specular")) continue;
        const Flow flow = meter.ofSymbol(index, farOff);
        const bool hasPlainTerm = flow.carries && (flow.falloff == 1 || flow.greatest == 1);
        // A number that scales the light's one colour is made up for through that colour.
        const bool isScaled = !hasPlainTerm && (evidence.symbols[index].isVector() || !hasColorVector);
        if (source.ends_with(".ambient")) falloff.dimsAmbient = isScaled;
        if (source.ends_with(".specular")) falloff.dimsSpecular = isScaled;
        if (source.ends_with(".diffuse")) falloff.sharesColor |= hasPlainTerm;
    }
}

std::optional<Falloff> falloffOf(const Evidence& evidence, const VectorUses& uses, std::size_t position,
                                 std::span<const std::size_t> symbols) {
    constexpr int nearest = -12; // powers of 2 that cover a model in any unit, and a light far from it
    constexpr int farthest = 30;
    constexpr double tolerance = 1e-3;
    const FalloffMeter meter{evidence, uses, position};
    const auto gainAt = [&](int power) {
        const Flow flow = meter.ofDiffuseTerm(std::ldexp(1.0, power));
        // A large constant, such as a hard-coded power of 50, is there to offset the falloff.
        return flow.carries ? flow.falloff * std::max(flow.constant, 1.0) : 0;
    };
    const double nearGain = gainAt(0);
    if (std::abs(gainAt(farthest) - nearGain) <= tolerance * nearGain &&
        std::abs(gainAt(nearest) - nearGain) <= tolerance * nearGain)
        return std::nullopt;
    Falloff falloff;
    for (int power = nearest; power <= farthest; ++power)
        falloff.samples.push_back({std::ldexp(1.0, power), gainAt(power)});
    measureColors(meter, evidence, symbols, falloff);
    return falloff;
}

} // namespace

void measureFalloffs(const Evidence& evidence, const VectorUses& uses, ShaderProgram& program) {
    // Each light takes some fifty passes over the graph. These limits keep that to a fraction of a second.
    constexpr std::size_t maxWork = 20'000;
    constexpr std::size_t maxKeys = 24;
    std::vector<std::vector<std::size_t>> symbolsOfSlot(program.slots.size());
    for (std::size_t input = 0; input < program.inputs.size(); ++input) {
        const std::optional<std::size_t> slot = program.inputs[input].slot;
        if (slot && symbolsOfSlot[*slot].size() < maxKeys)
            symbolsOfSlot[*slot].push_back(evidence.symbolOfInput[input]);
    }
    std::map<std::size_t, std::optional<Falloff>> ofPosition;
    for (std::size_t slot = 0; slot < program.slots.size(); ++slot) {
        const std::vector<std::size_t>& symbols = symbolsOfSlot[slot];
        const auto position = std::ranges::find_if(symbols, [&](std::size_t index) {
            return evidence.symbols[index].source() == "light.N.position" && uses.symbols[index].isPoint;
        });
        if (position == symbols.end() || program.slots[slot].takes(LightType::Directional)) continue;
        const auto [entry, isNew] = ofPosition.try_emplace(*position);
        if (isNew && ofPosition.size() * evidence.graph.nodes.size() <= maxWork)
            entry->second = falloffOf(evidence, uses, *position, symbols);
        program.slots[slot].falloff = entry->second;
    }
}

} // namespace shadelab::program::guess

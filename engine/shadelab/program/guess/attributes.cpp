#include <shadelab/program/guess/steps.hpp>

#include <algorithm>

namespace shadelab::program::guess {
namespace {

constexpr auto attributeRules = std::to_array<NameRule>({
    {"weight", "1,0,0,0"}, // the first bone, which is the identity, has all the weight
    {"bone|index|morph|target|offset|secondary|fog", "0"},
    {"scale", "1"},
    {"instance color", "1"},
    {"instance", "0"},
    {"bitangent", "bitangent"},
    {"tangent", "tangent"},
    {"normal", "normal"},
    {"uv|texture", "uv"},
    {"ambient", "material.ka"},
    {"specular", "material.ks"},
    {"emissive", "material.ke"},
    {"shininess", "material.shininess"},
    {"color|diffuse|albedo", "color"},
    {"position|point", "position"},
});

/// Marks the symbols that are the coordinates of a texture lookup.
std::vector<bool> lookupCoordinates(const Evidence& evidence) {
    std::vector<bool> found(evidence.symbols.size());
    for (const Node& node : evidence.graph.nodes) {
        if (!node.isLookup()) continue;
        const Node* coordinates = &evidence.graph.operand(node, 1);
        for (int step = 0; step < 4 && !coordinates->operands.empty(); ++step) // through a varying and a swizzle or two
            coordinates = &evidence.graph.operand(*coordinates, 0);
        if (const auto symbol = evidence.symbolAt(*coordinates)) found[*symbol] = true;
    }
    return found;
}

/// With no attribute named as the position, it is the one that `gl_Position` depends on, at the lowest location.
void guessPositionByUse(Evidence& evidence) {
    const std::vector<bool> placesVertex = dependenciesOf(evidence.graph, {evidence.graph.position});
    Symbol* best = nullptr;
    for (NodeId id = 0; id < placesVertex.size(); ++id) {
        const auto index = placesVertex[id] ? evidence.symbolAt(evidence.graph[id]) : std::nullopt;
        Symbol* symbol = index ? &evidence.symbols[*index] : nullptr;
        if (symbol == nullptr || !symbol->first->isAttribute || symbol->guess || symbol->type().isMatrix()) continue;
        if (best == nullptr || symbol->first->location < best->first->location) best = symbol;
    }
    if (best != nullptr) best->offer("position");
}

/// Of several positions, one is the vertex's. The others, such as an instance's, are offsets.
void keepOnePosition(Evidence& evidence) {
    std::vector<Symbol*> positions;
    for (Symbol& symbol : evidence.symbols) {
        if (symbol.source() == "position") positions.push_back(&symbol);
    }
    const auto kept =
        std::ranges::max_element(positions, {}, [](const Symbol* symbol) { return symbol->own.match("vertex"); });
    for (Symbol* symbol : positions) {
        if (symbol != *kept) symbol->offer("0");
    }
}

void guessAttributesByUse(Evidence& evidence) {
    if (!evidence.feeds("position")) guessPositionByUse(evidence);
    const std::vector<bool> isCoordinate = lookupCoordinates(evidence);
    const VectorUses uses = vectorUsesOf(evidence);
    for (std::size_t i = 0; i < evidence.symbols.size(); ++i) {
        Symbol& symbol = evidence.symbols[i];
        if (!symbol.first->isAttribute || symbol.guess || symbol.type().isMatrix()) continue;
        const bool actsAsNormal = uses.symbols[i].firstMatrix || uses.symbols[i].isGeometric() || symbol.own.match("n");
        if (!evidence.feeds("position") && symbol.own.match("vertex|coordinate") && symbol.offer("position")) continue;
        if ((isCoordinate[i] || symbol.type().rows == 2) && symbol.offer("uv")) continue;
        if (!evidence.feeds("normal") && (actsAsNormal || symbol.first->location == 1)) symbol.offer("normal");
    }
}

} // namespace

void guessAttributes(Evidence& evidence) {
    bool hasUv = false;
    bool hasUnnamed = false;
    for (Symbol& symbol : evidence.symbols) {
        if (!symbol.first->isAttribute || symbol.type().isMatrix()) continue;
        hasUnnamed |= !applyFirstRule(symbol, symbol.own, attributeRules);
        if (symbol.source() != "uv") continue;
        if (hasUv) symbol.offer("uv2");
        hasUv = true;
    }
    keepOnePosition(evidence);
    if (hasUnnamed) guessAttributesByUse(evidence);
}

} // namespace shadelab::program::guess

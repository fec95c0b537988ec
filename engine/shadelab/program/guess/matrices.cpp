#include <shadelab/program/guess/steps.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace shadelab::program::guess {
namespace {

constexpr std::array<std::string_view, 4> spaceNames{"model", "world", "eye", "clip"};

Space spaceAfter(Space space, int steps = 1) {
    return static_cast<Space>(static_cast<int>(space) + steps);
}

/// The space that is named first among the words.
Space spaceNamedIn(std::span<const std::string> list) {
    constexpr std::array<std::string_view, 4> names{"model|object", "world", "view|eye|camera",
                                                    "clip|projection|screen"};
    for (const std::string& word : list) {
        for (std::size_t space = 0; space < names.size(); ++space) {
            if (Words{{word}}.match(names.at(space))) return static_cast<Space>(space);
        }
    }
    return Space::Unknown;
}

/// Reads `modelToCamera` and `clip_from_world`.
Transform transformBetweenNamedSpaces(const Words& words) {
    const std::size_t link = words.find("to|from");
    if (link == words.list.size()) return {};
    const Space before = spaceNamedIn(std::span{words.list}.first(link));
    const Space after = spaceNamedIn(std::span{words.list}.subspan(link));
    if (before == Space::Unknown || after == Space::Unknown || before == after) return {};
    return words.list[link] == "to" ? Transform{before, after} : Transform{after, before};
}

/// Reads `modelView` and `uMVP`, which list the steps of the pipeline that a matrix takes.
Transform transformOfNamedSteps(const Words& words) {
    std::array steps{words.match("model|world|object"), words.match("view|camera|eye"), words.match("projection|clip")};
    const bool hasWholeWords = std::ranges::count(steps, true) != 0;
    for (const std::string& word : words.list) {
        const bool areInitials = word.size() <= 3 && word.find_first_not_of("mwvp") == std::string::npos;
        const bool isPrefix =
            word.size() == 1 && (hasWholeWords || (&word == words.list.data() && word == "m" &&
                                                   !words.areOnly("matrix|material|inverse|transpose")));
        if (!areInitials || (isPrefix && words.list.size() > 1)) continue;
        steps[0] |= word.find_first_of("mw") != std::string::npos;
        steps[1] |= word.find('v') != std::string::npos;
        steps[2] |= word.find('p') != std::string::npos;
    }
    Transform transform;
    for (int step = 0; step < 3; ++step) {
        if (!steps.at(static_cast<std::size_t>(step))) continue;
        transform.from = std::min(transform.from, spaceAfter(Space::Model, step));
        transform.to = spaceAfter(Space::World, step);
    }
    return transform;
}

Transform transformNamedBy(const Words& words) {
    Transform transform = transformBetweenNamedSpaces(words);
    if (transform.to == Space::Unknown) transform = transformOfNamedSteps(words);
    const bool isInverseTranspose = words.match("inverse transpose");
    if (words.match("normal|n") ||
        (isInverseTranspose && transform.from != Space::World && transform.to != Space::Clip))
        return {Space::Model, isWorldOrEye(transform.to) ? transform.to : Space::Unknown, true};
    if (words.match("inverse")) std::swap(transform.from, transform.to);
    transform.isTransposed = words.match("transpose");
    return transform;
}

/// Gives a value to a matrix that is no part of the way from model space to clip space.
bool guessSpecialMatrix(Symbol& symbol) {
    // This takes every point to the middle of a shadow map, where it is in range and in front of the map's depth of 1.
    constexpr std::string_view toMiddle = "0,0,0,0,0,0,0,0,0,0,0,0,0.5,0.5,0.5,1";
    const bool isForShadows = symbol.own.match("light|shadow|depth|bias") || (symbol.isOfLight() && symbol.isInArray());
    if (isForShadows) return symbol.offer(symbol.type().components() == 16 ? toMiddle : "1");
    return symbol.own.match("bone|texture|uv|color") && symbol.offer("1");
}

/// The matrices between the position and `gl_Position`, in the order in which they are applied.
std::vector<Symbol*> chainOf(Evidence& evidence, const VectorForms& clipPosition) {
    std::vector<MatrixFactor> factors;
    for (const VectorForm& form : clipPosition) {
        if (form.surface != 0 && form.matrices.size() > factors.size()) factors = form.matrices;
    }
    std::vector<Symbol*> chain;
    for (const MatrixFactor& factor : factors) {
        Symbol* symbol = &evidence.symbols[factor.symbol];
        if (symbol->guess || factor.isInverted || std::ranges::count(chain, symbol) != 0) continue;
        symbol->transform.isTransposed = factor.isTransposed;
        symbol->transform.isForNormals = false;
        chain.push_back(symbol);
    }
    return chain;
}

/// Shares the steps from one space to another among matrices whose names say nothing. Any that are left over, such as
/// the first two of a scale, a rotation and a translation, become the identity.
void shareSteps(std::span<Symbol* const> unnamed, Space from, Space to) {
    for (std::size_t i = 0; i < unnamed.size(); ++i) {
        const auto later = static_cast<int>(unnamed.size() - 1 - i);
        const Space end = spaceAfter(from, std::max(static_cast<int>(to) - static_cast<int>(from) - later, 0));
        if (end == from) unnamed[i]->offer("1");
        unnamed[i]->transform.from = end == from ? Space::Unknown : from;
        unnamed[i]->transform.to = end == from ? Space::Unknown : end;
        from = end;
    }
}

/// With `projection * model`, one of the two must hold the view as well. It is the projection if the program shows
/// that it lights in world space. Otherwise its "world" is eye space, for every matrix that names it.
void absorbMissingView(Evidence& evidence, Symbol& projection) {
    const bool lightsInWorld = std::ranges::any_of(evidence.symbols, [](const Symbol& symbol) {
        return symbol.isVector() && !symbol.first->isAttribute &&
               (namesCameraPosition(symbol) || symbol.own.match("world"));
    });
    if (lightsInWorld) {
        projection.transform.from = Space::World;
        return;
    }
    for (Symbol& symbol : evidence.symbols) {
        if (symbol.transform.from == Space::Model && symbol.transform.to == Space::World)
            symbol.transform.to = Space::Eye;
        if (symbol.transform.from == Space::World && symbol.transform.to == Space::Model)
            symbol.transform.from = Space::Eye;
    }
}

/// `model * view * projection * position` is a classic mistake, which completing the chain would hide.
bool warnOfWrongOrder(Evidence& evidence, const std::vector<Symbol*>& chain) {
    const Symbol* latest = nullptr;
    for (const Symbol* symbol : chain) {
        const Transform& transform = symbol->transform;
        if (transform.to == Space::Unknown || transform.to < transform.from) continue;
        if (latest != nullptr && transform.to <= latest->transform.from) {
            const Place place = evidence.program->vertex.placeOf(evidence.graph[evidence.graph.position].origin);
            evidence.warnings.push_back(fmt::format(
                "{}: '{}' is applied to the position after '{}'; the order must be model, view and then projection, "
                "which is written projection * view * model * position",
                place.text(), symbol->first->name, latest->first->name));
            return true;
        }
        latest = symbol;
    }
    return false;
}

/// Changes the matrices as little as is needed for the chain to lead from model space to clip space.
void completeChain(Evidence& evidence, const std::vector<Symbol*>& chain) {
    Space reached = Space::Model;
    Symbol* previous = nullptr;
    std::vector<Symbol*> unnamed;
    for (Symbol* symbol : chain) {
        Transform& transform = symbol->transform;
        if (transform.to == Space::Unknown || transform.to <= reached || transform.to < transform.from) {
            unnamed.push_back(symbol);
            continue;
        }
        const Space start = std::max(transform.from, reached);
        const bool lacksView = unnamed.empty() && reached == Space::World && start == Space::Eye;
        transform.from = unnamed.empty() && !lacksView ? reached : start;
        if (lacksView) absorbMissingView(evidence, *symbol);
        shareSteps(unnamed, reached, start);
        unnamed.clear();
        reached = transform.to;
        previous = symbol;
    }
    if (unnamed.empty() && previous != nullptr) previous->transform.to = Space::Clip;
    shareSteps(unnamed, reached, Space::Clip);
}

/// A matrix outside the chain, whose name says nothing, takes the point or the normal to where it is lit.
void guessUnnamedMatrices(Evidence& evidence) {
    const VectorUses uses = vectorUsesOf(evidence);
    for (std::size_t i = 0; i < evidence.symbols.size(); ++i) {
        Symbol& symbol = evidence.symbols[i];
        if (symbol.guess || symbol.transform.from != Space::Unknown) continue;
        if (uses.symbols[i].transformsPoint) {
            symbol.transform = {Space::Model, Space::World, false, symbol.transform.isTransposed};
        } else if (uses.symbols[i].transformsNormal) {
            symbol.transform = {Space::Model, Space::Unknown, true, symbol.transform.isTransposed};
        }
    }
}

/// The space of a matrix that is only called `normalMatrix`.
Space normalMatrixSpace(const Evidence& evidence, std::size_t matrix, const VectorUses& uses) {
    if (evidence.symbols[matrix].isBuiltIn() || evidence.program->vertex.threeJs) return Space::Eye;
    for (const VectorForms& forms : uses.forms) {
        if (forms.empty() || forms[0].matrices.size() < 2 || forms[0].matrices[0].symbol != matrix) continue;
        const Space next = transformOf(forms[0].matrices[1], evidence).from;
        if (isWorldOrEye(next)) return next;
    }
    if (isWorldOrEye(uses.pointSpace)) return uses.pointSpace;
    for (std::size_t i = 0; i < evidence.symbols.size(); ++i) {
        const Symbol& symbol = evidence.symbols[i];
        const SymbolUse& use = uses.symbols[i];
        if (!symbol.isVector() || !use.isGeometric()) continue;
        const Space given = use.firstMatrix ? transformOf(*use.firstMatrix, evidence).to : Space::Unknown;
        if (isWorldOrEye(given)) return given;
        if (symbol.own.match("world") || namesCameraPosition(symbol)) return Space::World;
    }
    return Space::Eye;
}

void offerTransform(Symbol& symbol) {
    const Transform& transform = symbol.transform;
    if (symbol.guess || transform.from == Space::Unknown || transform.to == Space::Unknown) return;
    const auto name = [](Space space) { return spaceNames.at(static_cast<std::size_t>(space)); };
    const std::string source = transform.isForNormals
                                   ? fmt::format("{}_normal_matrix", name(transform.to))
                                   : fmt::format("{}_from_{}", name(transform.to), name(transform.from));
    symbol.offer(source + (transform.isTransposed ? ".transpose" : ""));
}

} // namespace

void guessMatrices(Evidence& evidence) {
    for (Symbol& symbol : evidence.symbols) {
        if (symbol.type().isMatrix() && !guessSpecialMatrix(symbol)) symbol.transform = transformNamedBy(symbol.own);
    }
    const std::vector<Symbol*> chain = chainOf(evidence, followVectors(evidence)[evidence.graph.position]);
    const bool usesRowVectors = !chain.empty() && chain.back()->transform.isTransposed && !chain.back()->isBuiltIn();
    for (Symbol& symbol : evidence.symbols) {
        if (usesRowVectors && std::ranges::count(chain, &symbol) == 0)
            symbol.transform.isTransposed = !symbol.transform.isTransposed;
    }
    if (!warnOfWrongOrder(evidence, chain)) completeChain(evidence, chain);
    guessUnnamedMatrices(evidence);

    const VectorUses uses = vectorUsesOf(evidence);
    for (std::size_t i = 0; i < evidence.symbols.size(); ++i) {
        Transform& transform = evidence.symbols[i].transform;
        if (transform.isForNormals && transform.to == Space::Unknown)
            transform.to = normalMatrixSpace(evidence, i, uses);
        offerTransform(evidence.symbols[i]);
    }
}

} // namespace shadelab::program::guess

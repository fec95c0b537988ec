#include <shadelab/program/guess/steps.hpp>

#include <algorithm>
#include <set>

namespace shadelab::program::guess {
namespace {

constexpr std::string_view colorWords = "color|ambient|diffuse|specular|intensity|emissive|attenuation|strength|power";

/// Whether the name says "camera", and not just "in eye space".
bool namesCamera(const Symbol& symbol) {
    const Words& words = symbol.own.match("camera|view|eye") || symbol.isOfLight() ? symbol.own : symbol.all;
    const bool isLightMember = symbol.isOfLight() && (symbol.isInArray() || words.match("space"));
    return words.match("camera|view|eye !light|directional|spot") && !words.match(colorWords) && !isLightMember;
}

/// The space that a name such as `lightPosWorld` or `LightPosition_cameraspace` gives.
Space spaceInName(const Symbol& symbol) {
    if (symbol.isBuiltIn()) return Space::Eye;
    if (symbol.own.match("world")) return Space::World;
    if (symbol.own.match("model|object space")) return Space::Model;
    return symbol.own.match("eye|view|camera") && !namesCamera(symbol) ? Space::Eye : Space::Unknown;
}

/// The space in which the program expects a vector, if that can be told.
Space expectedSpace(const Evidence& evidence, std::size_t index, const VectorUses& uses) {
    const SymbolUse& use = uses.symbols[index];
    if (const Space named = spaceInName(evidence.symbols[index]); named != Space::Unknown) return named;
    if (use.firstMatrix) {
        const Space from = transformOf(*use.firstMatrix, evidence).from;
        if (from == Space::Model || isWorldOrEye(from)) return from;
    }
    // A direction is put into the space of the point, since a normal in another space is a mistake to be shown.
    const std::array candidates{use.isPoint ? use.space : uses.pointSpace, use.space, uses.normalSpace,
                                uses.pointSpace};
    const auto found = std::ranges::find_if(candidates, isWorldOrEye);
    return found != candidates.end() ? *found : Space::Unknown;
}

void guessCameraVector(Symbol& symbol, const SymbolUse& use, bool isInEyeSpace) {
    const bool isDirection = !use.isPoint && symbol.own.match("direction|vector|forward|front|look");
    if (!isDirection) {
        symbol.offer(isInEyeSpace ? "0,0,0,1" : "camera.position");
    } else if ((use.signInHighlight != 0 ? use.signInHighlight : use.signAtNormal) < 0) {
        symbol.offer(isInEyeSpace ? "0,0,-1,0" : "camera.direction");
    } else {
        symbol.offer(isInEyeSpace ? "0,0,1,0" : "camera.to_viewer");
    }
}

/// The key of a light that a vector is, or an empty one. How it is used counts for more than what it is called, since
/// `lightDirection` points towards the light in as many shaders as it points away from it.
std::string_view lightVectorSource(const Symbol& symbol, const SymbolUse& use) {
    const bool isNamed = symbol.isOfLight() || symbol.own.areOnly("l");
    if (symbol.own.match("half")) return "light.N.half_vector";
    if (symbol.own.match(colorWords) && !use.isGeometric()) return "";
    if (use.isPoint && (isNamed || use.pointMeetsNormal)) return "light.N.position";
    if (use.signAtNormal != 0 && (isNamed || symbol.own.match("direction|position") || use.isInHighlight)) {
        const bool saysTowards = symbol.own.match("to|reverse|position");
        return use.signAtNormal > 0 || saysTowards ? "light.N.to_light" : "light.N.direction";
    }
    // A spot's direction is its axis by every convention, so there the other sign is a mistake to be shown.
    if (use.signAlongRay != 0 && (isNamed || symbol.own.match("direction|cone")))
        return use.signAlongRay < 0 && symbol.own.match("to|reverse") ? "light.N.to_light" : "light.N.direction";
    if (!isNamed) return "";
    if (symbol.own.match("position")) return "light.N.position";
    if (symbol.own.match("to|reverse|vector")) return "light.N.to_light";
    return symbol.own.match("direction|axis") ? "light.N.direction" : "";
}

/// A struct whose `position` or `direction` is a light's is that light, whatever it is called.
void markLightStructs(Evidence& evidence) {
    const auto holderOf = [](const Symbol& symbol) {
        const std::size_t dot = symbol.first->name.rfind('.');
        return symbol.first->name.substr(0, dot == std::string::npos ? 0 : dot);
    };
    std::set<std::string> lights;
    for (const Symbol& symbol : evidence.symbols) {
        if (symbol.needsSlot() && symbol.own.areOnly("position|direction") && !symbol.isOfLight())
            lights.insert(holderOf(symbol));
    }
    lights.erase("");
    for (Symbol& symbol : evidence.symbols) {
        if (!lights.contains(holderOf(symbol))) continue;
        symbol.context.list.emplace_back("light");
        symbol.all.list.emplace_back("light");
    }
}

} // namespace

bool namesCameraPosition(const Symbol& symbol) {
    return symbol.isVector() && namesCamera(symbol) &&
           (symbol.own.match("position|point|coordinate") || symbol.own.areOnly("camera|view|eye|world"));
}

ProgramLightSpace guessPointsAndDirections(Evidence& evidence, const VectorUses& uses) {
    Space lightSpace = Space::Unknown;
    for (std::size_t i = 0; i < evidence.symbols.size(); ++i) {
        Symbol& symbol = evidence.symbols[i];
        const SymbolUse& use = uses.symbols[i];
        if (!symbol.isOpenUniform() || !symbol.isVector()) continue;
        const Space space = expectedSpace(evidence, i, uses);
        // A member such as `light.eyePosition` is the light's, if it is lit from there.
        const bool isCamera = namesCamera(symbol) && !(symbol.isOfLight() && use.pointMeetsNormal && use.isReflected);
        const std::string_view ofLight = isCamera ? "" : lightVectorSource(symbol, use);
        if (!ofLight.empty()) {
            symbol.offer(ofLight);
            if (!isWorldOrEye(lightSpace) && symbol.isLive) lightSpace = space;
        } else if (isCamera ? namesCameraPosition(symbol) || use.isGeometric() : use.isPoint && use.isInHighlight) {
            guessCameraVector(symbol, use, space == Space::Eye && symbol.first->place.line != 0);
        }
        symbol.isInModelSpace = space == Space::Model && !symbol.source().empty();
        if (symbol.isInModelSpace) symbol.offer(std::string{symbol.source()} + ".in_model");
    }
    markLightStructs(evidence);
    return lightSpace == Space::Eye ? ProgramLightSpace::Eye : ProgramLightSpace::World;
}

} // namespace shadelab::program::guess

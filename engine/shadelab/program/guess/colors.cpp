// Each term of the lighting equation is a light's colour times the material's. A name tells the term and sometimes the
// owner. Where it does not, the owner is whichever of the two the term still lacks.

#include <shadelab/program/guess/products.hpp>
#include <shadelab/program/guess/steps.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace shadelab::program::guess {
namespace {

enum class LightingTerm { Ambient, Diffuse, Specular, Emission, Any, None };
enum class Owner { Unknown, Light, Material, Scene, Product };

struct ColorName {
    LightingTerm term = LightingTerm::None; ///< `Any` for a plain `color`, and `None` for what is no colour
    Owner owner = Owner::Unknown;
};

LightingTerm termNamedBy(const Symbol& symbol) {
    using enum LightingTerm;
    if (symbol.own.match("rim|fresnel|outline|edge|background|shadow|wire|line|cool|warm|ground|environment|clear"))
        return None;
    for (const Words* words : {&symbol.own, &symbol.context}) {
        if (words->match("emissive")) return Emission;
        if (words->match("ambient")) return Ambient;
        if (words->match("specular")) return Specular;
        if (words->match("diffuse|albedo")) return Diffuse;
        if (symbol.own.match("!color|intensity|strength")) break;
    }
    if (symbol.isFloat() && symbol.own.match("coefficient")) return Specular; // `reflectivity`
    if (symbol.isOfLight() &&
        (symbol.own.match("intensity|power|strength") || symbol.own.areOnly("l|light|directional")))
        return Any;
    return symbol.isVector() && (symbol.own.match("color|tint") || symbol.own.areOnly("material")) ? Any : None;
}

Owner ownerNamedBy(const Symbol& symbol, LightingTerm term) {
    const Words& own = symbol.own;
    if (symbol.all.match("product")) return Owner::Product;
    if (own.match("material|object|albedo|base") || (own.match("model !light"))) return Owner::Material;
    if (term == LightingTerm::Ambient) {
        const bool isAmbientLight =
            own.find("ambient") < own.find("light") && own.match("light") && !symbol.isInArray();
        if (isAmbientLight || own.match("global|world") || symbol.all.match("light model") ||
            symbol.context.match("ambient light"))
            return Owner::Scene;
    }
    if (own.match("light|directional|spot|point")) return Owner::Light;
    if (symbol.context.match("material")) return Owner::Material;
    // `ambientCoefficient` in a light's struct is the light's, and `ka` in a block of lighting is not.
    if (own.match("coefficient|k") && (symbol.isVector() || !symbol.isOfLight())) return Owner::Material;
    return symbol.isOfLight() ? Owner::Light : Owner::Unknown;
}

class ColorGuesser {
public:
    ColorGuesser(Evidence& evidence, const VectorUses& uses)
        : symbols_{evidence.symbols}, multipliers_{multipliersOf(evidence, uses)},
          isFollowed_{evidence.graph.isComplete} {
        for (const Symbol& symbol : symbols_) {
            const bool isCandidate = symbol.isOpenUniform() && (symbol.isVector() || symbol.isFloat());
            const LightingTerm term = isCandidate ? termNamedBy(symbol) : LightingTerm::None;
            names_.push_back({term, term == LightingTerm::None ? Owner::Unknown : ownerNamedBy(symbol, term)});
            const bool placesLight = symbol.source() == "light.N.position" || symbol.source() == "light.N.to_light" ||
                                     (symbol.source() == "light.N.direction" && !evidence.feeds("light.N.position"));
            if (placesLight && symbol.isLive) lightCount_ += symbol.isBuiltIn() ? 1 : symbol.inputs.size();
        }
    }

    void run() {
        for (std::size_t i = 0; i < symbols_.size(); ++i) {
            if (symbols_[i].isOpenUniform() && multipliers_[i].isSpecularExponent)
                symbols_[i].offer("material.shininess");
        }
        // What is known comes first, since it decides what is not.
        const auto hasOwner = [&](std::size_t i) {
            return symbols_[i].isVector() && names_[i].owner != Owner::Unknown;
        };
        const auto isPlain = [&](std::size_t i) {
            return symbols_[i].isVector() && names_[i].term == LightingTerm::Any;
        };
        guessEach([&](std::size_t i) { return hasOwner(i) && !isPlain(i); });
        guessEach(hasOwner);
        guessEach([&](std::size_t i) { return isPlain(i) && !isDecoration(i); });
        guessEach([&](std::size_t i) { return symbols_[i].isVector() && !isPlain(i); });
        guessEach([&](std::size_t i) { return symbols_[i].isFloat(); });
        for (std::size_t i = 0; i < symbols_.size(); ++i) {
            if (symbols_[i].isOpenUniform() && symbols_[i].first->initial.empty()) guessByUseAlone(i);
        }
    }

private:
    template <class Predicate>
    void guessEach(const Predicate& isDue) {
        for (std::size_t i = 0; i < symbols_.size(); ++i) {
            if (names_[i].term == LightingTerm::None || symbols_[i].guess || !isDue(i)) continue;
            symbols_[i].offer(symbols_[i].isFloat() ? scalarSource(i) : vectorSource(i));
        }
    }

    /// Beside the material's own colour, one such as `stripeColor` is for the user to choose.
    [[nodiscard]] bool isDecoration(std::size_t i) const {
        const auto isOtherDiffuse = [&](const Symbol& other) {
            return &other != &symbols_[i] && other.isVector() && !other.isOfLight() &&
                   (other.source() == "material.kd" || other.own.match("diffuse"));
        };
        return !std::ranges::all_of(symbols_[i].own.list, isKnownWord) && !isOnlyInHighlight(i) &&
               !isMultipliedBy(i, {"material.kd"}) && std::ranges::any_of(symbols_, isOtherDiffuse);
    }

    /// A name that says little is still the one factor that its term lacks.
    void guessByUseAlone(std::size_t i) {
        Symbol& symbol = symbols_[i];
        const Multipliers& by = multipliers_[i];
        const bool lacksLight = !hasLightColor(i) && !isMultipliedBy(i, {"product."}) && hasOwnLight(i);
        if (symbol.isVector() && by.hasDiffuseTerm && lacksLight &&
            isMultipliedBy(i, {"material.kd", "material.diffuse_map", "color"}))
            symbol.offer("light.N.diffuse");
        if (symbol.isFloat() && symbol.own.areOnly("strength|intensity|power")) {
            if (by.hasDiffuseTerm)
                symbol.offer("1");
            else if (by.hasSpecularTerm)
                symbol.offer(isMultipliedBy(i, {"material.ks", "product."}) ? "1" : "material.ks");
        }
    }

    /// Whether the symbol is multiplied by one whose source starts with any of these.
    [[nodiscard]] bool isMultipliedBy(std::size_t i, std::initializer_list<std::string_view> sources) const {
        return std::ranges::any_of(multipliers_[i].symbols, [&](std::size_t other) {
            const std::string_view source = symbols_[other].source();
            return std::ranges::any_of(sources, [&](std::string_view start) { return source.starts_with(start); });
        });
    }

    [[nodiscard]] bool hasLightColor(std::size_t i) const {
        return isMultipliedBy(i, {"light.N.ambient", "light.N.diffuse", "light.N.specular", "light_model.ambient"});
    }

    [[nodiscard]] bool isAddedAsItIs(std::size_t i) const {
        const auto isSurfaceColor = [&](std::size_t other) {
            return symbols_[other].source() == "material.diffuse_map" || symbols_[other].source() == "color";
        };
        return isFollowed_ && symbols_[i].isLive && !symbols_[i].isBuiltIn() && !multipliers_[i].hasConstant &&
               std::ranges::all_of(multipliers_[i].symbols, isSurfaceColor);
    }

    [[nodiscard]] bool isOnlyInHighlight(std::size_t i) const {
        return multipliers_[i].hasSpecularTerm && !multipliers_[i].hasDiffuseTerm;
    }

    /// A plain colour is the specular one only beside another for the diffuse term. A toon shader's bands are chosen by
    /// N·L and not multiplied by it, so its one colour also seems to be only in the highlight.
    [[nodiscard]] bool isSpecularColor(std::size_t i) const {
        for (std::size_t other = 0; other < names_.size() && isOnlyInHighlight(i); ++other) {
            const auto [term, owner] = names_[other];
            const bool isDiffuse =
                term == LightingTerm::Diffuse || (term == LightingTerm::Any && !isOnlyInHighlight(other));
            if (isDiffuse && symbols_[other].isVector() && (owner == Owner::Light) == (names_[i].owner == Owner::Light))
                return true;
        }
        return false;
    }

    /// Whether there is one light that the symbol can belong to.
    [[nodiscard]] bool hasOwnLight(std::size_t i) const {
        return lightCount_ == 1 || (lightCount_ > 1 && symbols_[i].isInArray());
    }

    [[nodiscard]] Owner ownerByUse(std::size_t i) const {
        const LightingTerm term = names_[i].term;
        if (term == LightingTerm::Any) return Owner::Material;
        const bool hasMaterial =
            term == LightingTerm::Specular
                ? isMultipliedBy(i, {"material.ks"})
                : isMultipliedBy(i, {"material.ka", "material.kd", "color"}) ||
                      (term == LightingTerm::Ambient && isMultipliedBy(i, {"material.diffuse_map"}));
        if (hasLightColor(i)) return Owner::Material;
        if (term == LightingTerm::Ambient && !hasOwnLight(i)) return hasMaterial ? Owner::Scene : Owner::Product;
        if (!hasOwnLight(i)) return Owner::Material;
        return hasMaterial ? Owner::Light : Owner::Product;
    }

    [[nodiscard]] std::string sourceFor(std::size_t i, LightingTerm term, Owner owner) const {
        constexpr std::array<std::string_view, 3> keys{"ambient", "diffuse", "specular"};
        if (term == LightingTerm::Emission) return "material.ke";
        if (owner == Owner::Scene) return "light_model.ambient";
        if (owner == Owner::Product && symbols_[i].own.match("global")) return "product.scene";
        if (term == LightingTerm::Any) term = isSpecularColor(i) ? LightingTerm::Specular : LightingTerm::Diffuse;
        const std::string_view key = keys.at(static_cast<std::size_t>(term));
        if (owner == Owner::Material) return fmt::format("material.k{}", key[0]);
        if (owner == Owner::Light) return fmt::format("light.N.{}", key);
        if (term == LightingTerm::Ambient && !hasOwnLight(i) && symbols_[i].all.match("!product"))
            return "product.scene";
        return fmt::format("product.N.{}", key);
    }

    [[nodiscard]] std::string vectorSource(std::size_t i) const {
        const auto [term, named] = names_[i];
        // A second plain colour in a product is a tint.
        if (term == LightingTerm::Any && named != Owner::Light && isMultipliedBy(i, {"material.kd"})) return "1";
        if (symbols_[i].own.areOnly("tint")) return "1";
        if (term == LightingTerm::Any && named == Owner::Light && isMultipliedBy(i, {"light.N.diffuse"})) return "1";
        // A material's ambient colour that is added as it is would wash the picture out, so it gets the light's too.
        if (term == LightingTerm::Ambient && named == Owner::Material && isAddedAsItIs(i))
            return sourceFor(i, term, Owner::Product);
        return sourceFor(i, term, named == Owner::Unknown ? ownerByUse(i) : named);
    }

    /// A number scales a colour. It is 1 if the colours that it multiplies already make up its term.
    [[nodiscard]] std::string scalarSource(std::size_t i) const {
        using enum LightingTerm;
        const auto [term, owner] = names_[i];
        if (term == Emission) return isMultipliedBy(i, {"material.ke"}) ? "1" : "material.ke";
        if (owner == Owner::Light && (term == Any || term == Diffuse))
            return hasLightColor(i) || isMultipliedBy(i, {"product."}) ? "light.N.intensity" : "light.N.diffuse";
        if (term == Ambient) return ambientScalarSource(i);
        if (owner == Owner::Light)
            return isMultipliedBy(i, {"light.N.specular", "light.N.diffuse"}) ? "1" : "light.N.specular";
        const bool isComplete = term == Specular
                                    ? isMultipliedBy(i, {"material.ks", "product.N.specular"})
                                    : isMultipliedBy(i, {"material.kd", "product.N.diffuse", "material.diffuse_map"});
        return isComplete ? "1" : sourceFor(i, term, Owner::Material);
    }

    [[nodiscard]] std::string ambientScalarSource(std::size_t i) const {
        const Owner owner = names_[i].owner;
        const bool hasAmbientLight = isMultipliedBy(i, {"light.N.ambient", "light_model.ambient"});
        const bool hasMaterial = isMultipliedBy(i, {"material.ka"});
        if (isMultipliedBy(i, {"product.N.ambient", "product.scene"})) return "1";
        if (hasAmbientLight) return hasMaterial || owner == Owner::Light || owner == Owner::Scene ? "1" : "material.ka";
        if (owner == Owner::Light) return "light.N.ambient";
        if (owner == Owner::Scene || hasMaterial) return "light_model.ambient";
        return sourceFor(i, LightingTerm::Ambient, Owner::Product);
    }

    std::vector<Symbol>& symbols_;
    std::vector<Multipliers> multipliers_;
    bool isFollowed_; ///< if not, nothing is known of the multipliers
    std::vector<ColorName> names_;
    std::size_t lightCount_ = 0; ///< of the lights whose position or direction is an input
};

} // namespace

void guessColors(Evidence& evidence, const VectorUses& uses) {
    ColorGuesser{evidence, uses}.run();
}

} // namespace shadelab::program::guess

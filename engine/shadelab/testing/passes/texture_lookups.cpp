// In a test, a sampler is a handle: an ivec4 whose x is the number of its `#pragma texture`, from 1, or 0 for black.
// Handles can be members of structs and arrays that are assigned and passed around, and unbound samplers do not need a
// texture unit each. This pass turns a lookup into a choice among the real samplers that the handle could refer to:
//
//     texture(s, uv)   ->   (h = s, t = sanitise(uv), h.x == 1 ? texture(sl_sampler2D_1, t) : texture(sl_sampler2D_0,
//     t))

#include <shadelab/glsl/built_in_functions.hpp>
#include <shadelab/glsl/constants.hpp>
#include <shadelab/testing/passes/passes.hpp>

#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <optional>

namespace shadelab::testing {
namespace {

using glsl::SamplerType;

/// Rewrites one call. In the code that it builds, `#` stands for the real sampler until `withSampler` fills it in.
class LookupRewriter {
public:
    LookupRewriter(RewriteContext& context, Expression& call)
        : context_{context}, call_{call}, name_{glsl::modernName(call.text)},
          type_{glsl::samplerTypeNamed(call.operands[0].type.name).value()} {}

    void rewrite() {
        if (name_.ends_with("Samples")) return replaceWithCode(call_, "1"); // the backing texture is not multisampled
        if (type_.image)
            return replaceWithCode(
                call_, imageCode(context_, call_, [&](const std::string& code) { return dispatch("h", code); }));
        const std::string handle = context_.temporary(call_.operands[0].type);
        std::string text = handle + " = $0, ";
        std::vector<std::string> arguments;
        for (std::size_t i = 1; i < call_.operands.size(); ++i) text += spillArgument(i, arguments);
        adaptToBackingSampler(arguments);
        useBaseLevelOutsideFragments(arguments);
        if (context_.options.strict && !isSubpass_)
            text += levelCheck(handle, arguments) + fetchCheck(handle, arguments) + derivativeRecord(handle);
        std::string lookup = dispatch(
            handle, fmt::format("{}(#{}{})", name_, arguments.empty() ? "" : ", ", fmt::join(arguments, ", ")));
        if (call_.type.base == Type::Base::Float) // a handle's w is 0, but hidden; see hidden_values.cpp
            lookup = fmt::format("uintBitsToFloat(floatBitsToUint({}) + uint({}.w))", lookup, handle);
        // The old functions such as shadow2D return a vec4, where `texture` returns a float.
        const bool oldShadow = type_.shadow && call_.text.starts_with("shadow") && !call_.type.isScalar();
        replaceWithCode(call_, "(" + text + (oldShadow ? "vec4(vec3(" + lookup + "), 1)" : lookup) + ")");
    }

private:
    /// Returns code that evaluates an argument once, and appends the name of its value to `arguments`.
    std::string spillArgument(std::size_t index, std::vector<std::string>& arguments) {
        const Expression& argument = call_.operands[index];
        if (argument.mustBeConstant || !argument.type.isKnown()) {
            arguments.push_back(fmt::format("${}", index));
            return "";
        }
        const std::string kept = arguments.emplace_back(context_.temporary(argument.type));
        if (!argument.type.isPlain() || argument.type.base != Type::Base::Float || argument.type.isMatrix())
            return fmt::format("{} = ${}, ", kept, index);
        // A NaN or a zero direction can crash a driver. The bounds keep a coordinate's square within a float's range.
        std::string body;
        for (int i = 0; i < argument.type.rows; ++i)
            body += fmt::format("x{0} = sl_isFinite(x{0}) ? clamp(x{0}, -1e18, 1e18) : 0.0; ",
                                componentOf(argument.type, i));
        if (index == 1 && type_.shape == SamplerType::Shape::Cube && argument.type.rows >= 3)
            body += "x.x = dot(abs(x.xyz), vec3(1)) < 1e-18 ? 1.0 : x.x; ";
        return fmt::format(
            "{} = {}(${}), ", kept,
            context_.generated.define(codeOf(argument.type), codeOf(argument.type) + " x", body + "return x;"), index);
    }

    /// Only a fragment shader chooses a level by derivatives, although the test runs every stage as one.
    void useBaseLevelOutsideFragments(std::vector<std::string>& arguments) {
        const IncludedShader* shader = context_.file.source.shaderAt(call_.origin);
        if (shader == nullptr || !shader->owns(call_.origin) || shader->stage == glsl::Stage::Fragment) return;
        if (type_.shadow || type_.shape == SamplerType::Shape::Rectangle) return; // these lack textureLod, or levels
        const bool hasOffset = name_ == "textureOffset" || name_ == "textureProjOffset";
        if ((!hasOffset && name_ != "texture" && name_ != "textureProj") || arguments.size() != (hasOffset ? 2U : 1U))
            return;
        name_.insert(hasOffset ? name_.rfind("Offset") : name_.size(), "Lod");
        arguments.insert(arguments.begin() + 1, "0.0");
    }

    /// Changes the function and its arguments to suit the ordinary texture that backs this kind of sampler.
    void adaptToBackingSampler(std::vector<std::string>& arguments) {
        if (name_ == "subpassLoad") {
            name_ = "texelFetch";
            arguments = {fmt::format("clamp(ivec2({}.xy), ivec2(0), textureSize(#, 0) - 1)", context_.fragCoord->code),
                         "0"};
            isSubpass_ = true;
        } else if (type_.multisample || type_.shape == SamplerType::Shape::Buffer) {
            arguments.resize(std::min<std::size_t>(arguments.size(), name_ == "textureSize" ? 0 : 1));
            arguments.emplace_back("0");
        }
    }

    /// A condition that is true if the handle refers to a texture with mipmaps.
    [[nodiscard]] std::string hasMipmaps(const std::string& handle) const {
        std::vector<std::string> tests;
        for (const std::size_t index : context_.bindings) {
            const TextureBinding& binding = context_.file.bindings[index];
            if (binding.sampling.mipmaps && mayRead(binding))
                tests.push_back(fmt::format("{}.x == {}", handle, index + 1));
        }
        return tests.empty() ? "false" : fmt::format("({})", fmt::join(tests, " || "));
    }

    /// The position of the level among the arguments that follow the sampler, for a function that takes a whole number.
    [[nodiscard]] std::optional<std::size_t> levelArgument() const {
        if (type_.shape == SamplerType::Shape::Rectangle) return std::nullopt;
        if (name_ == "textureSize") return 0;
        return name_.starts_with("texelFetch") ? std::optional<std::size_t>{1} : std::nullopt;
    }

    // The next three return code that ends in a comma, or nothing if the call needs none.

    /// Reports a level that a bound texture does not have.
    std::string levelCheck(const std::string& handle, std::span<const std::string> arguments) {
        const std::optional<std::size_t> at = levelArgument();
        if (!at || *at + 1 >= call_.operands.size() || type_.multisample) return "";
        const Expression& level = call_.operands[*at + 1];
        if (level.type != Type{Type::Base::Int} || glsl::valueOf(level) == std::vector{0.0}) return "";
        const Type sizeType{Type::Base::Int, type_.dimensions()};
        const std::string size = context_.temporary(sizeType);
        std::string longestSide = "1";
        for (int i = 0; i < sizeType.rows - (type_.array ? 1 : 0); ++i)
            longestSide = fmt::format("max({}, {}{})", longestSide, size, componentOf(sizeType, i));
        const LogSite site{.kind = LogSite::Kind::Fault,
                           .origin = call_.origin,
                           .text = context_.file.spell(call_) + " names a level that the texture does not have",
                           .labels = {context_.file.spell(level)},
                           .types = {level.type},
                           .check = StrictCheck::OutOfRange};
        const std::string isMissing = fmt::format("{0}.x != 0 && uint({1}) > uint({2} ? findMSB({3}) : 0)", handle,
                                                  arguments[*at], hasMipmaps(handle), longestSide);
        return fmt::format("{} = {}, {}, ", size, dispatch(handle, "textureSize(#, 0)"),
                           context_.report(site, isMissing, arguments.subspan(*at, 1)));
    }

    /// Reports a `texelFetch` or a `texelFetchOffset` outside a bound texture.
    std::string fetchCheck(const std::string& handle, std::span<const std::string> arguments) {
        const Type place{Type::Base::Int, type_.dimensions()};
        const bool hasLevel = levelArgument().has_value();
        if (!name_.starts_with("texelFetch") || arguments.size() < (hasLevel ? 2U : 1U) ||
            call_.operands[1].type != place)
            return "";
        std::string texel = arguments[0];
        if (name_ == "texelFetchOffset") // an offset does not apply to the layer
            texel = fmt::format("({} + {}({}{}))", texel, codeOf(place), arguments.back(), type_.array ? ", 0" : "");
        const std::string size = dispatch(handle, fmt::format("textureSize(#{})", hasLevel ? ", " + arguments[1] : ""));
        const LogSite site{.kind = LogSite::Kind::Fault,
                           .origin = call_.origin,
                           .text = context_.file.spell(call_) + " is outside the texture",
                           .labels = {context_.file.spell(call_.operands[1])},
                           .types = {place},
                           .check = StrictCheck::OutOfRange};
        const std::string isOutside =
            fmt::format("{0}.x != 0 && {1} != clamp({1}, {2}(0), {3} - 1)", handle, texel, codeOf(place), size);
        return context_.report(site, isOutside, arguments.first(1)) + ", ";
    }

    /// Records a lookup whose result depends on implicit derivatives. With no mipmaps they choose nothing, since a
    /// test's texture has one filter for both magnification and minification.
    std::string derivativeRecord(const std::string& handle) {
        constexpr std::array<std::string_view, 4> implicit{"texture", "textureProj", "textureOffset",
                                                           "textureProjOffset"};
        std::string matters = name_ == "textureQueryLod" ? "true" : "false";
        if (std::ranges::count(implicit, name_) != 0) matters = hasMipmaps(handle);
        const std::string record = matters == "false" ? "" : recordDerivative(context_, call_, matters);
        return record.empty() ? "" : record + ", ";
    }

    /// Whether the call's sampler could be the one that this binding sets.
    [[nodiscard]] bool mayRead(const TextureBinding& binding) const {
        const Expression* path = call_.operands.data();
        while (path->kind == Expression::Kind::Constructor && path->type.isOpaque()) path = path->operands.data();
        const Variable* root = rootOf(*path);
        if (root != nullptr && root->storage == Variable::Storage::Uniform && root != rootOf(binding.target))
            return false;
        SamplerType bound = binding.type;
        // A separate texture, as in Vulkan, can be combined with a shadow sampler or an ordinary one.
        if (binding.target.type.name.find("texture") != std::string::npos) bound.shadow = type_.shadow;
        return bound == type_;
    }

    std::string withSampler(std::string code, std::optional<std::size_t> binding) {
        const SamplerType real = backingSamplerType(type_);
        const std::string uniform = fmt::format("sl_{}_{}", spell(real), binding ? *binding + 1 : 0);
        if (std::ranges::count(context_.samplers, uniform, &SamplerUse::uniform) == 0)
            context_.samplers.push_back({.uniform = uniform, .type = real, .binding = binding});
        for (std::size_t at = 0; (at = code.find('#')) != std::string::npos;) code.replace(at, 1, uniform);
        return code;
    }

    /// An expression that runs `code` on the sampler that the handle refers to.
    std::string dispatch(const std::string& handle, const std::string& code) {
        std::string text;
        // Going backwards lets the later of two bindings for one sampler win.
        for (std::size_t left = context_.bindings.size(); left > 0; --left) {
            const std::size_t index = context_.bindings[left - 1];
            const TextureBinding& binding = context_.file.bindings[index];
            if (!mayRead(binding)) continue;
            if (binding.target.variable != nullptr && binding.target.variable == call_.operands[0].variable)
                return withSampler(code, index);
            text += fmt::format("{}.x == {} ? {} : ", handle, index + 1, withSampler(code, index));
        }
        return "(" + text + withSampler(code, std::nullopt) + ")";
    }

    RewriteContext& context_;
    Expression& call_;
    std::string name_;
    SamplerType type_;
    bool isSubpass_ = false;
};

} // namespace

void lowerTextureLookups(RewriteContext& context) {
    forEachExpression(*context.function, [&](Expression& node) {
        if (isLookup(node)) LookupRewriter{context, node}.rewrite();
    });
}

} // namespace shadelab::testing

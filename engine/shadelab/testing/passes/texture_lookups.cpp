// In a test, a sampler is a handle: an ivec4 whose x is the number of the pragma that feeds it, or 0 for black. So it
// can lie in structs and arrays that are assigned and passed around, and unfed ones need no texture unit each.

#include <shadelab/glsl/built_in_functions.hpp>
#include <shadelab/testing/passes/passes.hpp>

#include <fmt/ranges.h>

#include <algorithm>

namespace shadelab::testing {
namespace {

using glsl::SamplerType;

class LookupRewriter {
public:
    LookupRewriter(RewriteContext& context, Expression& call)
        : context_{context}, call_{call}, name_{glsl::modernName(call.text)},
          type_{glsl::samplerTypeNamed(call.operands[0].type.name).value()} {}

    void rewrite() {
        if (name_.ends_with("Samples")) return replaceWithCode(call_, "1");
        if (type_.image)
            return replaceWithCode(
                call_, imageCode(context_, call_, [&](const std::string& code) { return dispatch("h", code); }));
        const std::string handle = context_.temporary(call_.operands[0].type);
        std::string text = handle + " = $0, ";
        std::vector<std::string> arguments;
        for (std::size_t i = 1; i < call_.operands.size(); ++i) text += spillArgument(i, arguments);
        adaptToBackingSampler(arguments);
        if (context_.options.strict && name_ == "texelFetch" && !arguments.empty())
            text += fetchCheck(handle, arguments) + ", ";
        const std::string lookup = dispatch(
            handle, fmt::format("{}(#{}{})", name_, arguments.empty() ? "" : ", ", fmt::join(arguments, ", ")));
        const bool oldShadow = type_.shadow && call_.text.starts_with("shadow") && !call_.type.isScalar();
        replaceWithCode(call_, "(" + text + (oldShadow ? "vec4(vec3(" + lookup + "), 1)" : lookup) + ")");
    }

private:
    std::string spillArgument(std::size_t index, std::vector<std::string>& arguments) {
        const Expression& argument = call_.operands[index];
        if (argument.mustBeConstant || !argument.type.isKnown()) {
            arguments.push_back(fmt::format("${}", index));
            return "";
        }
        const std::string kept = arguments.emplace_back(context_.temporary(argument.type));
        if (!argument.type.isPlain() || argument.type.base != Type::Base::Float || argument.type.isMatrix())
            return fmt::format("{} = ${}, ", kept, index);
        // A NaN, or a direction of no length, can crash a driver.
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

    /// To the sampler that stands in for this one.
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

    std::string fetchCheck(const std::string& handle, std::span<const std::string> arguments) {
        const Type place{Type::Base::Int, type_.dimensions()};
        if (isSubpass_ || call_.operands[1].type != place) return "true";
        const std::string size =
            dispatch(handle, fmt::format("textureSize(#{})", arguments.size() > 1 ? ", " + arguments[1] : ""));
        const LogSite site{LogSite::Kind::Fault,
                           call_.origin,
                           context_.file.spell(call_) + " is outside the texture",
                           {context_.file.spell(call_.operands[1])},
                           {place}};
        return context_.report(
            site,
            fmt::format("{0}.x != 0 && {1} != clamp({1}, {2}(0), {3} - 1)", handle, arguments[0], codeOf(place), size),
            arguments.first(1));
    }

    [[nodiscard]] bool mayRead(const TextureBinding& binding) const {
        const Expression* path = call_.operands.data();
        while (path->kind == Expression::Kind::Constructor && path->type.isOpaque()) path = path->operands.data();
        const Variable* root = rootOf(*path);
        if (root != nullptr && root->storage == Variable::Storage::Uniform && root != rootOf(binding.target))
            return false;
        SamplerType bound = binding.type;
        if (binding.target.type.name.find("texture") != std::string::npos)
            bound.shadow = type_.shadow; // Vulkan's serves both
        return bound == type_;
    }

    std::string withSampler(std::string code, std::optional<std::size_t> binding) {
        const SamplerType real = backingSamplerType(type_);
        const std::string uniform = fmt::format("sl_{}_{}", spell(real), binding ? *binding + 1 : 0);
        if (std::ranges::count(context_.samplers, uniform, &SamplerUse::uniform) == 0)
            context_.samplers.push_back({uniform, real, binding});
        for (std::size_t at = 0; (at = code.find('#')) != std::string::npos;) code.replace(at, 1, uniform);
        return code;
    }

    std::string dispatch(const std::string& handle, const std::string& code) {
        std::string text;
        for (std::size_t left = context_.bindings.size(); left > 0; --left) { // of two for one sampler, the later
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

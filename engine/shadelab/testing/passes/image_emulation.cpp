// An image starts as the texture that feeds it. What a case stores lies over that, in shaders/testing/images.glsl.

#include <shadelab/testing/passes/passes.hpp>

namespace shadelab::testing {

std::string imageCode(RewriteContext& context, const Expression& call,
                      const std::function<std::string(const std::string&)>& onTexture) {
    constexpr int room = 256;
    context.runtimeFiles.insert("images");
    context.globals["sl_storedKeys"] = {.base = Type::Base::Int, .rows = 4, .lengths = {room}};
    context.globals["sl_stored"] = {.base = Type::Base::Uint, .rows = 4, .lengths = {room}};
    const glsl::SamplerType image = glsl::samplerTypeNamed(call.operands[0].type.name).value();
    const int dimensions = backingSamplerType(image).dimensions();
    const std::string place = codeOf(Type{Type::Base::Int, dimensions});
    const std::string texel = codeOf(Type{image.texel, 4});
    const bool real = image.texel == Type::Base::Float;
    const std::string size =
        context.generated.define(place, "ivec4 h",
                                 fmt::format("return h.x == 0 ? {}({}) : {};", place, TextureBinding::defaultSize,
                                             onTexture("textureSize(#, 0)")));
    if (call.text == "imageSize") return fmt::format("{}({}($0))", codeOf(call.type), size);

    const std::string head = fmt::format("ivec4 h, {} p", place);
    const std::string start =
        fmt::format("ivec4 key = ivec4(h.y, p{}); bool inside = p == clamp(p, {}(0), {}(h) - 1); ",
                    std::string{", 0, 0"}.substr(0, 3 * static_cast<std::size_t>(3 - dimensions)), place, size);
    const std::string load = context.generated.define(
        texel, head,
        start + fmt::format("int stored = sl_findTexel(key); return !inside ? {0}(0) : stored < sl_storedCount ? "
                            "{1}(sl_stored[stored]) : h.x == 0 ? {0}(0, 0, 0, 1) : {2};",
                            texel, real ? "uintBitsToFloat" : texel, onTexture("texelFetch(#, p, 0)")));
    if (call.text == "imageLoad") return load + "($0, $1)";

    const std::string store = context.generated.define(
        "bool", fmt::format("{}, {} value", head, texel),
        start + fmt::format("return inside && !sl_storeTexel(key, {});",
                            real ? "floatBitsToUint(sl_inFormat(value, h))" : "sl_integerInFormat(uvec4(value), h)"));
    const LogSite full{LogSite::Kind::Fault, call.origin,
                       fmt::format("one case can store to at most {} texels of images", room)};
    const std::string last = fmt::format("${}", call.operands.size() - 1);
    if (call.text == "imageStore") return context.report(full, fmt::format("{}($0, $1, {})", store, last));

    const Type scalar{image.texel};
    const std::vector<std::string> kept{context.temporary(call.operands[0].type),
                                        context.temporary({Type::Base::Int, dimensions}), context.temporary(scalar),
                                        context.temporary(scalar)};
    const std::string operation = call.text.substr(std::string_view{"imageAtomic"}.size());
    const std::string operands = operation == "CompSwap" && call.operands.size() > 3
                                     ? fmt::format("${}, {}", call.operands.size() - 2, last)
                                     : last;
    return fmt::format(
        "({0} = $0, {1} = $1, {2} = {4}({0}, {1}).x, {3} = {5}({2}, {6}), {7}, {3})", kept[0], kept[1], kept[2],
        kept[3], load, atomicFunction(context, operation, scalar), operands,
        context.report(full, fmt::format("{}({}, {}, {}({}))", store, kept[0], kept[1], texel, kept[2])));
}

} // namespace shadelab::testing

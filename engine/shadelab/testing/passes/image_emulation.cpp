// An image starts as the texture that feeds it. What a case stores lies over that, in shaders/testing/images.glsl.

#include <shadelab/testing/passes/passes.hpp>

namespace shadelab::testing {

std::string imageCode(Draft& draft, const Expression& call,
                      const std::function<std::string(const std::string&)>& onTexture) {
    constexpr int room = 256;
    draft.runtimeFiles.insert("images");
    draft.globals["sl_storedKeys"] = {.base = Type::Base::Int, .rows = 4, .lengths = {room}};
    draft.globals["sl_stored"] = {.base = Type::Base::Uint, .rows = 4, .lengths = {room}};
    const glsl::SamplerType image = glsl::samplerTypeNamed(call.operands[0].type.name).value();
    const int dimensions = standInFor(image).dimensions();
    const std::string place = codeOf(Type{Type::Base::Int, dimensions});
    const std::string texel = codeOf(Type{image.texel, 4});
    const bool real = image.texel == Type::Base::Float;
    const std::string size = draft.helpers.define(
        place, "ivec4 h",
        fmt::format("return h.x == 0 ? {}({}) : {};", place, Feed::defaultSize, onTexture("textureSize(#, 0)")));
    if (call.text == "imageSize") return fmt::format("{}({}($0))", codeOf(call.type), size);

    const std::string head = fmt::format("ivec4 h, {} p", place);
    const std::string start =
        fmt::format("ivec4 key = ivec4(h.y, p{}); bool inside = p == clamp(p, {}(0), {}(h) - 1); ",
                    std::string{", 0, 0"}.substr(0, 3 * static_cast<std::size_t>(3 - dimensions)), place, size);
    const std::string load = draft.helpers.define(
        texel, head,
        start + fmt::format("int stored = sl_findTexel(key); return !inside ? {0}(0) : stored < sl_storedCount ? "
                            "{1}(sl_stored[stored]) : h.x == 0 ? {0}(0, 0, 0, 1) : {2};",
                            texel, real ? "uintBitsToFloat" : texel, onTexture("texelFetch(#, p, 0)")));
    if (call.text == "imageLoad") return load + "($0, $1)";

    const std::string store = draft.helpers.define(
        "bool", fmt::format("{}, {} value", head, texel),
        start + fmt::format("return inside && !sl_storeTexel(key, {});",
                            real ? "floatBitsToUint(sl_inFormat(value, h))" : "sl_wholeInFormat(uvec4(value), h)"));
    const Site full{Site::Kind::Fault, call.origin,
                    fmt::format("one case can store to at most {} texels of images", room)};
    const std::string last = fmt::format("${}", call.operands.size() - 1);
    if (call.text == "imageStore") return draft.report(full, fmt::format("{}($0, $1, {})", store, last));

    const Type scalar{image.texel};
    const std::vector<std::string> kept{draft.temporary(call.operands[0].type),
                                        draft.temporary({Type::Base::Int, dimensions}), draft.temporary(scalar),
                                        draft.temporary(scalar)};
    const std::string operation = call.text.substr(std::string_view{"imageAtomic"}.size());
    const std::string operands = operation == "CompSwap" && call.operands.size() > 3
                                     ? fmt::format("${}, {}", call.operands.size() - 2, last)
                                     : last;
    return fmt::format("({0} = $0, {1} = $1, {2} = {4}({0}, {1}).x, {3} = {5}({2}, {6}), {7}, {3})", kept[0], kept[1],
                       kept[2], kept[3], load, atomicHelper(draft, operation, scalar), operands,
                       draft.report(full, fmt::format("{}({}, {}, {}({}))", store, kept[0], kept[1], texel, kept[2])));
}

} // namespace shadelab::testing

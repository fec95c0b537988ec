// Emulates image loads, stores and atomics, so that cases running in parallel do not see each other's writes. An image
// starts as the read-only texture that is bound to it. A case's stores go into a private table
// (shaders/testing/images.glsl), which a load searches first:
//
//     imageStore(image, p, v)   ->   store(handle, p, v)
//     imageLoad(image, p)       ->   the stored texel if there is one, or else texelFetch(texture, p, 0)

#include <shadelab/testing/passes/passes.hpp>

namespace shadelab::testing {

std::string imageHandleAssignments(const Variable& variable) {
    // A format such as `rgba16ui` is a letter for each channel, and then 8, 16 or 32 bits. With
    // none, there are 4 channels.
    const std::string_view format = variable.format;
    const std::size_t digits = std::min(format.find_first_of("138"), format.size());
    std::size_t channels = digits >= 1 && digits <= 4 ? digits : 4;
    if (format.starts_with("r11")) channels = 3;
    if (format.starts_with("rgb10")) channels = 4;
    const std::map<std::string_view, int> narrow{{"8", 255},      {"8ui", 255},        {"8i", -127},  {"8_snorm", -127},
                                                 {"10_a2", 1023}, {"10_a2ui", 1023},   {"16", 65535}, {"16ui", 65535},
                                                 {"16i", -32767}, {"16_snorm", -32767}};
    const auto found = narrow.find(format.substr(digits));
    const int levels = found == narrow.end() ? 0 : found->second;
    return forEachLeaf(variable.type, [&](const Type& leaf, const std::string& path) {
        const bool image = leaf.base == Type::Base::Opaque && leaf.name.find("image") != std::string::npos;
        return image ? fmt::format("{}{} = ivec4(0, ++sl_imageCount, {}, {}); ", variable.code, path, channels, levels)
                     : "";
    });
}

std::string imageCode(RewriteContext& context, const Expression& call,
                      const std::function<std::string(const std::string&)>& onTexture) {
    constexpr int maxStoredTexels = 256; // the table is searched linearly, and every pixel has one
    context.runtimeFiles.insert("images");
    context.globals["sl_storedKeys"] = {.base = Type::Base::Int, .rows = 4, .lengths = {maxStoredTexels}};
    context.globals["sl_stored"] = {.base = Type::Base::Uint, .rows = 4, .lengths = {maxStoredTexels}};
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
    std::string padding;
    for (int i = dimensions; i < 3; ++i) padding += ", 0";
    const std::string start = fmt::format(
        "ivec4 key = ivec4(h.y, p{}); bool inside = p == clamp(p, {}(0), {}(h) - 1); ", padding, place, size);
    const std::string load = context.generated.define(
        texel, head,
        start + fmt::format("int stored = sl_findTexel(key); return !inside ? {0}(0) : stored < sl_storedCount ? "
                            "{1}(sl_stored[stored]) : h.x == 0 ? {0}(0, 0, 0, 1) : {2};",
                            texel, real ? "uintBitsToFloat" : texel, onTexture("texelFetch(#, p, 0)")));
    if (call.text == "imageLoad") return load + "($0, $1)";

    // This function returns true if the table is full.
    const std::string store = context.generated.define(
        "bool", fmt::format("{}, {} value", head, texel),
        start + fmt::format("return inside && !sl_storeTexel(key, {});",
                            real ? "floatBitsToUint(sl_inFormat(value, h))" : "sl_integerInFormat(uvec4(value), h)"));
    const LogSite full{.kind = LogSite::Kind::Fault,
                       .origin = call.origin,
                       .text = fmt::format("one case can store to at most {} texels of images", maxStoredTexels)};
    const std::string last = fmt::format("${}", call.operands.size() - 1);
    if (call.text == "imageStore") return context.report(full, fmt::format("{}($0, $1, {})", store, last));

    // An atomic operation loads the texel, changes it, stores it, and yields the old value.
    const Type scalar{image.texel};
    const std::string handle = context.temporary(call.operands[0].type);
    const std::string position = context.temporary({Type::Base::Int, dimensions});
    const std::string value = context.temporary(scalar);
    const std::string oldValue = context.temporary(scalar);
    const std::string operation = call.text.substr(std::string_view{"imageAtomic"}.size());
    const std::string operands = operation == "CompSwap" && call.operands.size() > 3
                                     ? fmt::format("${}, {}", call.operands.size() - 2, last)
                                     : last;
    const std::string storeBack =
        context.report(full, fmt::format("{}({}, {}, {}({}))", store, handle, position, texel, value));
    return fmt::format("({0} = $0, {1} = $1, {2} = {4}({0}, {1}).x, {3} = {5}({2}, {6}), {7}, {3})", handle, position,
                       value, oldValue, load, atomicFunction(context, operation, scalar), operands, storeBack);
}

} // namespace shadelab::testing

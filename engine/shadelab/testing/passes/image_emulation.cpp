// Emulates image loads, stores and atomics, so that cases running in parallel do not see each other's writes. An image
// starts as the read-only texture that is bound to it. A case's stores go into a private table
// (shaders/testing/images.glsl), which a load searches first:
//
//     imageStore(image, p, v)   ->   store(handle, p, v)
//     imageLoad(image, p)       ->   the stored texel if there is one, or else texelFetch(texture, p, 0)
//
// Either kind of texel is rounded to the image's format as it is loaded.

#include <shadelab/testing/passes/passes.hpp>

#include <array>
#include <charconv>

namespace shadelab::testing {
namespace {

/// The width in bits of each channel of a format, which names channels and then their width, as `rgba16f` and
/// `rgb10_a2ui` do. With no format, an image holds any value.
std::array<int, 4> channelWidthsOf(std::string_view format) {
    constexpr std::string_view channels = "rgba";
    if (format.empty()) return {32, 32, 32, 32};
    std::array<int, 4> widths{};
    for (std::size_t channel = 0, at = 0; channel < channels.size(); ++channel) {
        at = format.find(channels[channel], at);
        const std::size_t digits = format.find_first_of("123456789", at);
        if (digits == std::string_view::npos) break;
        std::from_chars(format.data() + digits, format.data() + format.size(), widths.at(channel));
    }
    return widths;
}

/// The z and w of a handle.
std::string formatCode(std::string_view format) {
    const std::array<int, 4> widths = channelWidthsOf(format);
    const bool normalised = !format.empty() && !format.ends_with('f') && !format.ends_with('i');
    const int unormOrSnorm = format.ends_with("_snorm") ? 2 : 1;
    return fmt::format("{} | {} << 8 | {} << 16 | {} << 24, {}", widths[0], widths[1], widths[2], widths[3],
                       normalised ? unormOrSnorm : 0);
}

/// The function of images.glsl that reduces this kind of texel to a format.
std::string_view formatFunctionFor(Type::Base texel) {
    if (texel == Type::Base::Float) return "sl_inFormat";
    return texel == Type::Base::Int ? "sl_signedInFormat" : "sl_unsignedInFormat";
}

} // namespace

std::string imageHandleAssignments(const Variable& variable) {
    return forEachLeaf(variable.type, [&](const Type& leaf, const std::string& path) {
        const bool image = leaf.base == Type::Base::Opaque && leaf.name.find("image") != std::string::npos;
        if (!image) return std::string{};
        return fmt::format("{}{} = ivec4(0, ++sl_imageCount, {}); ", variable.code, path, formatCode(variable.format));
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
        start + fmt::format("int stored = sl_findTexel(key); return !inside ? {0}(0) : {3}(stored < sl_storedCount ? "
                            "{1}(sl_stored[stored]) : h.x == 0 ? {0}(0, 0, 0, 1) : {2}, h);",
                            texel, real ? "uintBitsToFloat" : texel, onTexture("texelFetch(#, p, 0)"),
                            formatFunctionFor(image.texel)));
    if (call.text == "imageLoad") return load + "($0, $1)";

    // This function returns true if the table is full.
    const std::string store = context.generated.define(
        "bool", fmt::format("{}, {} value", head, texel),
        start + fmt::format("return inside && !sl_storeTexel(key, {}(value));", real ? "floatBitsToUint" : "uvec4"));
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

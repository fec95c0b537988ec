#include <shadelab/testing/passes/global_storage.hpp>

namespace shadelab::testing {
namespace {

constexpr std::size_t widestAlignment = 32;

std::size_t padded(std::size_t bytes) {
    return (bytes + widestAlignment - 1) / widestAlignment * widestAlignment;
}

/// No less than std430 takes.
std::size_t bytesOf(const Type& type) {
    if (type.isArray()) return static_cast<std::size_t>(type.length()) * bytesOf(type.element());
    if (type.isPlain())
        return (type.base == Type::Base::Double ? 8U : 4U) * static_cast<std::size_t>(type.columns) *
               static_cast<std::size_t>(type.rows == 3 ? 4 : type.rows);
    if (type.structure == nullptr) return widestAlignment;
    std::size_t bytes = 0;
    for (const glsl::Member& member : type.structure->members) bytes += padded(bytesOf(member.type));
    return bytes;
}

} // namespace

bool usesStorageBuffer(const Type& type, const ProgramOptions& options) {
    return options.hasStorageBuffers && type.components() > 128 && !type.holds(Type::Base::Opaque);
}

Globals declareGlobals(const RewriteContext& context) {
    Globals globals{"\n"};
    std::string members;
    for (const auto& [name, type] : context.globals) {
        if (!usesStorageBuffer(type, context.options)) {
            globals.code += fmt::format("{} {};\n", codeOf(type), name);
            continue;
        }
        members += fmt::format("{} at{}; ", codeOf(type), globals.bufferBytes);
        globals.code += fmt::format("#define {} sl_large[sl_pixel()].at{}\n", name, globals.bufferBytes);
        globals.bufferBytes += padded(bytesOf(type));
    }
    if (!members.empty())
        globals.code += fmt::format(
            "struct sl_Large {{ {}}};\nlayout(std430, binding = 0) buffer sl_Buffer {{ sl_Large sl_large[]; }};\n",
            members);
    return globals;
}

} // namespace shadelab::testing

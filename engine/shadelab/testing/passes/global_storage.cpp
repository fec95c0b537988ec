#include <shadelab/testing/passes/global_storage.hpp>

namespace shadelab::testing {
namespace {

constexpr std::size_t widestAlignment = 32; // that of a dvec4

/// A variable with more scalars than this counts as large. Small ones stay out of the buffer, whose size limits how
/// many cases one draw can run.
constexpr std::size_t maxComponentsInRegisters = 128;

std::size_t padded(std::size_t bytes) {
    return (bytes + widestAlignment - 1) / widestAlignment * widestAlignment;
}

/// An upper bound on the type's size in the std430 layout.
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

bool isLarge(const Type& type) {
    return type.components() > maxComponentsInRegisters;
}

bool usesStorageBuffer(const Type& type, const ProgramOptions& options) {
    return options.hasStorageBuffers && isLarge(type) && !type.holds(Type::Base::Opaque);
}

Globals declareGlobals(const RewriteContext& context) {
    Globals globals{.code = "\n"};
    std::string members;
    for (const auto& [name, type] : context.globals) {
        if (!usesStorageBuffer(type, context.options)) {
            globals.code +=
                fmt::format("{}{} {};\n", context.preciseGlobals.contains(name) ? "precise " : "", codeOf(type), name);
            continue;
        }
        members += fmt::format("{} at{}; ", codeOf(type), globals.bufferBytes);
        globals.code += fmt::format("#define {} sl_large[sl_pixel()].at{}\n", name, globals.bufferBytes);
        globals.bufferBytes += padded(bytesOf(type));
    }
    if (!members.empty())
        globals.code += fmt::format("struct sl_Large {{ {}}};\nlayout(std430, binding = 0) volatile buffer sl_Buffer "
                                    "{{ sl_Large sl_large[]; }};\n",
                                    members);
    return globals;
}

} // namespace shadelab::testing

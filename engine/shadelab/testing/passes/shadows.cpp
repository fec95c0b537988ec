#include <shadelab/testing/passes/shadows.hpp>

namespace shadelab::testing {

bool canHaveShadow(const Type& type) {
    return type.isKnown() && type.base != Type::Base::Void && !type.holds(Type::Base::Opaque) &&
           !type.holds(Type::Base::Foreign);
}

bool takesShadowArgument(const Variable& parameter) {
    return canHaveShadow(parameter.type) && (parameter.passing != glsl::Access::Read || parameter.type.isAggregate());
}

bool hasShadow(const Variable& variable) {
    using enum Variable::Storage;
    if (variable.constant || !canHaveShadow(variable.type)) return false;
    if (variable.storage == Parameter) return takesShadowArgument(variable) || variable.passedOut;
    // A variable becomes uninitialised again when it is passed to an `out` parameter that the callee does not write.
    const bool mayBeUninitialised = !variable.initialised || variable.passedOut || variable.type.isAggregate();
    return isStageOutput(variable) || variable.shared ||
           ((variable.storage == Local || variable.storage == Global) && mayBeUninitialised);
}

std::string shadowOf(const Variable& variable) {
    return "sl_shadow_" + variable.code;
}

bool isStageOutput(const Variable& variable) {
    return variable.storage == Variable::Storage::Output || variable.name == "gl_ClipDistance" ||
           variable.name == "gl_CullDistance";
}

bool isLostOnDiscard(const TestFile& file, const Variable& variable) {
    if (file.pipeline.empty() || variable.storage != Variable::Storage::Output || !hasShadow(variable)) return false;
    const EntryPoint& last = file.pipeline.back();
    const FunctionSummary& main = file.calls.at(last.main);
    return main.discards && (main.written.contains(&variable) || last.shader.contains(variable.origin));
}

} // namespace shadelab::testing

#include <shadelab/core/fail.hpp>
#include <shadelab/program/linking.hpp>

#include <algorithm>

namespace shadelab::program {
namespace {

glsl::StageInterface interfaceOf(const Stage& stage) {
    return {.source = stage.source,
            .dialect = stage.dialect,
            .globals = stage.globals(),
            .read = stage.read,
            .written = stage.written};
}

/// The output at location 0, or else the first that has no location.
const glsl::Variable& colorOutputOf(const Stage& fragment) {
    std::vector<const glsl::Variable*> outputs = fragment.globals();
    std::erase_if(outputs, [&](const glsl::Variable* variable) {
        return roleOf(*variable, fragment.kind) != Role::FragmentOutput || !fragment.written.contains(variable) ||
               variable->location.value_or(0) != 0;
    });
    if (outputs.empty()) {
        fail("{}: error: the shader writes no colour at location 0, so it would draw nothing",
             fragment.placeOf(fragment.main->origin).text());
    }
    const auto located =
        std::ranges::find_if(outputs, [](const glsl::Variable* output) { return output->location == 0; });
    return located != outputs.end() ? **located : *outputs.front();
}

} // namespace

Linkage link(const Stage& vertex, const Stage& fragment) {
    glsl::Linkage linked = glsl::link(interfaceOf(vertex), interfaceOf(fragment));
    std::erase_if(linked.varyings, [&](const Varying& varying) { return !fragment.uses(*varying.input.variable); });
    for (const Varying& varying : linked.varyings) {
        if (varying.type.structure == nullptr) continue;
        fail("{}: an array of structs cannot be passed between the stages here; pass an array of each member",
             fragment.placeOf(varying.input.variable->origin).text());
    }
    if (std::ranges::count(vertex.written, "gl_Position", &glsl::Variable::name) == 0) {
        fail("{}: error: the shader never writes gl_Position, so it would draw nothing",
             vertex.placeOf(vertex.main->origin).text());
    }
    return {.varyings = std::move(linked.varyings),
            .colorOutput = &colorOutputOf(fragment),
            .warnings = std::move(linked.warnings)};
}

} // namespace shadelab::program

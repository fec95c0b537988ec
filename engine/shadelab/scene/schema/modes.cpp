#include <shadelab/core/fail.hpp>
#include <shadelab/core/paths.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/scene/program_files.hpp>
#include <shadelab/scene/schema/fields.hpp>
#include <shadelab/scene/schema/modes.hpp>
#include <shadelab/scene/shading_methods.hpp>

#include <algorithm>

namespace shadelab {

std::vector<std::string> modeNames() {
    RenderSettings render;
    const Fields fields = fieldsOf(render);
    std::vector<std::string> names = fieldNamed(fields, "shading").choices;
    std::erase(names, shadingMethod(Shading::Program).name); // a program is named by its files
    for (const std::string& name : fieldNamed(fields, "reflection").choices) {
        if (name != "phong") names.push_back(name);
    }
    return names;
}

void applyMode(RenderSettings& render, std::string_view mode) {
    const Fields fields = fieldsOf(render);
    const Field& shading = fieldNamed(fields, "shading");
    const Field& reflection = fieldNamed(fields, "reflection");
    const std::string lower = lowerCase(mode);
    const std::size_t colon = mode.find(':');
    const std::vector<std::string> names = modeNames();
    const bool namesShading = std::ranges::count(shading.choices, lower.substr(0, colon)) != 0;
    if (const std::optional<ProgramFiles> files = namesShading ? std::nullopt : programFilesIn(mode)) {
        render.shading = Shading::Program;
        render.vertexShader = files->vertex;
        render.fragmentShader = files->fragment;
    } else if (colon != std::string_view::npos && (namesShading || !isReflectionFile(mode))) { // paths may contain ':'
        shading.set(std::string{mode.substr(0, colon)});
        reflection.set(std::string{mode.substr(colon + 1)});
    } else if (std::ranges::count(shading.choices, lower) != 0) {
        shading.set(lower);
        if (shadingMethod(render.shading).isLit() && !isRayTraced(render) && !drawsProgram(render))
            reflection.set("phong");
    } else if (std::ranges::count(names, lower) != 0 || isReflectionFile(mode)) {
        render.shading = Shading::Phong;
        reflection.set(std::string{mode});
    } else {
        fail("unknown mode '{}'; {}, SHADING:REFLECTION, a .glsl or .brdf file, or a program such as A.vert+B.frag",
             excerpt(mode), suggestion(mode, names));
    }
    if (!drawsProgram(render)) render.vertexShader = render.fragmentShader = Path{};
}

std::string modeName(const RenderSettings& render) {
    if (const ProgramFiles files = programFilesOf(render); drawsProgram(render) && !files.vertex.empty())
        return genericText(files.vertex) + "+" + genericText(files.fragment);
    const auto shading = std::get<std::string>(valueOf(render, "shading"));
    const auto reflection = std::get<std::string>(valueOf(render, "reflection"));
    if (!shadingMethod(render.shading).isLit() || (render.reflection == Reflection::Phong && !isRayTraced(render)))
        return std::string{shading};
    return render.shading == Shading::Phong ? reflection : shading + ":" + reflection;
}

} // namespace shadelab

#include <shadelab/core/fail.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/glsl/constants.hpp>
#include <shadelab/program/rewrite/shown_variable.hpp>
#include <shadelab/program/rewrite/writes.hpp>

#include <algorithm>

namespace shadelab::program {
namespace {

bool isShowable(const glsl::Type& type) {
    return type.isPlain() && !type.isMatrix();
}

/// GLSL that stores the colour of the variable's part that `path` names. It is empty if the variable has no such part.
std::string storeShownPart(const glsl::Variable& variable, const std::vector<std::string>& path,
                           const glsl::PrintOptions& style) {
    if (shownName(variable.name) != path[0]) return "";
    std::string code = variable.code;
    glsl::Type type = variable.type;
    for (const std::string& step : std::span{path}.subspan(1)) {
        if (const std::vector<std::size_t> swizzle = glsl::swizzleOf(step); isShowable(type) && !swizzle.empty()) {
            if (type.isScalar() || std::cmp_greater_equal(std::ranges::max(swizzle), type.rows)) return "";
            code += "." + step;
            type.rows = static_cast<int>(swizzle.size());
            continue;
        }
        if (type.structure == nullptr || type.isArray()) return "";
        const auto member = std::ranges::find(type.structure->members, step, &glsl::Member::name);
        if (member == type.structure->members.end()) return "";
        code += "." + glsl::printMemberName(step, style);
        type = member->type;
    }
    return isShowable(type) ? fmt::format("sl_show({})", asColor(code, type)) : "";
}

/// Makes `sl_shown` follow the variable, and returns whether the stage has it.
bool trackVariable(StageCode& code, const std::vector<std::string>& path) {
    bool found = false;
    const auto store = [&](const glsl::Variable* variable) {
        const std::string text = variable != nullptr ? storeShownPart(*variable, path, code.style) : "";
        found = found || !text.empty();
        return text;
    };
    for (const glsl::Variable* global : code.stage->globals()) { // such as a uniform, which is never written
        if (code.stage->read.contains(global) && !code.stage->written.contains(global))
            code.prologue += store(global) + ";";
    }
    afterEachWrite(code, [&](const Write& write) { return store(write.variable); });
    code.addHelper("vec3 sl_shown = vec3(0);\nbool sl_show(vec4 color) { sl_shown = color.rgb; return true; }");
    return found;
}

} // namespace

void showVariable(StageCode& vertex, StageCode& fragment, const std::string& name) {
    const std::vector<std::string> path = split(name, '.');
    if (!trackVariable(fragment, path)) {
        if (!trackVariable(vertex, path)) {
            std::set<std::string> names = showableVariables(*fragment.stage);
            names.merge(showableVariables(*vertex.stage));
            fail("view.variable: {} has no scalar or vector '{}'; {}", fragment.stage->file().filename().string(),
                 excerpt(name), suggestion(name, std::vector<std::string>{names.begin(), names.end()}));
        }
        vertex.addHelper("out vec3 sl_shownAtVertex;");
        vertex.epilogue += "sl_shownAtVertex = sl_shown;\n";
        fragment.addHelper("in vec3 sl_shownAtVertex;");
        fragment.epilogue += "sl_shown = sl_shownAtVertex;\n";
    }
    fragment.epilogue += fmt::format("{} = vec4(sl_shown, 1);\n", fragment.color);
}

std::set<std::string> showableVariables(const Stage& stage) {
    std::set<std::string> names;
    const auto add = [&](const glsl::Variable* variable) {
        if (variable != nullptr && isShowable(variable->type)) names.insert(shownName(variable->name));
    };
    for (const glsl::Variable* variable : stage.read) add(variable);
    for (const glsl::Variable* variable : stage.written) add(variable);
    for (const glsl::Statement* function : stage.functions) {
        forEachStatement(*function, [&](const glsl::Statement& statement) {
            if (!statement.expressions.empty()) add(statement.variable);
        });
    }
    return names;
}

} // namespace shadelab::program

#include <shadelab/core/fail.hpp>
#include <shadelab/glsl/constants.hpp>
#include <shadelab/testing/shader_pair.hpp>

#include <algorithm>
#include <array>

namespace shadelab::testing {
namespace {

glsl::StageInterface stageInterfaceOf(const TestFile& file, const EntryPoint& entry) {
    const FunctionSummary& main = file.calls.at(entry.main);
    glsl::StageInterface stage{.source = file.source,
                               .file = entry.shader.file,
                               .dialect = entry.shader.dialect,
                               .read = main.read,
                               .written = main.written};
    for (const glsl::Statement& item : file.module.items) {
        if (item.variable == nullptr || !(item.variable->isBuiltIn() || entry.shader.contains(item.origin))) continue;
        stage.globals.push_back(item.variable);
        forEachExpression(item, [&](const glsl::Expression& node) { stage.read.insert(node.variable); });
    }
    return stage;
}

glsl::Statement& definitionOf(TestFile& file, const glsl::Variable* variable) {
    return *std::ranges::find(file.module.items, variable, &glsl::Statement::variable);
}

void requireOneInitialiser(TestFile& file, const glsl::Variable* first, const glsl::Variable* second) {
    if (!first->initialised || !second->initialised) return;
    if (valueOf(definitionOf(file, first).expressions[0]) == valueOf(definitionOf(file, second).expressions[0])) return;
    fail("{}: error: the stages do not link: '{}' has another initialiser at {}", file.source.placeOf(second->origin),
         second->name, file.source.placeOf(first->origin));
}

/// Keeps the variable that has an initialiser, and makes every use of the other refer to it.
void mergeUniforms(TestFile& file, const glsl::Variable* kept, const glsl::Variable* dropped) {
    requireOneInitialiser(file, kept, dropped);
    if (dropped->initialised) std::swap(kept, dropped);
    definitionOf(file, dropped) = {};
    const auto redirect = [&](glsl::Expression& node) {
        if (node.variable == dropped) node.variable = kept;
    };
    for (glsl::Statement& item : file.module.items) forEachExpression(item, redirect);
    for (TextureBinding& binding : file.bindings) forEachSubexpression(binding.target, redirect);
}

std::vector<const glsl::Expression*> expressionsOf(const TestFile& file, const glsl::Function& function) {
    std::vector<const glsl::Expression*> all;
    for (const glsl::Statement& item : file.module.items) {
        if (item.function == &function)
            forEachExpression(item, [&](const glsl::Expression& node) { all.push_back(&node); });
    }
    return all;
}

bool holdSameValue(const glsl::Variable* first, const glsl::Variable* second) {
    if (first == second) return true;
    if (first == nullptr || second == nullptr || first->storage != second->storage) return false;
    if (!first->isGlobal() || first->storage == glsl::Variable::Storage::Uniform) return first->block == second->block;
    return !first->value.empty() && first->value == second->value;
}

} // namespace

bool areSameFunction(const TestFile& file, const glsl::Function& first, const glsl::Function& second) {
    std::vector<std::pair<const glsl::Function*, const glsl::Function*>> pairs{{&first, &second}};
    for (std::size_t next = 0; next < pairs.size(); ++next) {
        const auto [a, b] = pairs[next];
        if (a == nullptr || b == nullptr) return false;
        const std::vector<const glsl::Expression*> ofA = expressionsOf(file, *a);
        const std::vector<const glsl::Expression*> ofB = expressionsOf(file, *b);
        if (ofA.size() != ofB.size() ||
            glsl::spell(a->definition.in(file.source.tokens)) != glsl::spell(b->definition.in(file.source.tokens)))
            return false;
        for (std::size_t i = 0; i < ofA.size(); ++i) {
            if (!holdSameValue(ofA[i]->variable, ofB[i]->variable)) return false;
            const std::pair callees{ofA[i]->function, ofB[i]->function};
            if (callees.first != callees.second && std::ranges::count(pairs, callees) == 0) pairs.push_back(callees);
        }
    }
    return true;
}

void requireOneShaderOrPair(const TestSource& source) {
    if (source.shaders.size() < 2) return;
    const IncludedShader& first = source.shaders[0];
    const IncludedShader& second = source.shaders[1];
    if (first.stage == second.stage || first.stage == glsl::Stage::Compute || second.stage == glsl::Stage::Compute) {
        constexpr std::array stageNames{"vertex", "fragment", "compute"};
        const auto nameOf = [&](const IncludedShader& one) {
            return stageNames.at(static_cast<std::size_t>(one.stage));
        };
        throw glsl::LimitError{{second.file, 1},
                               fmt::format("this is a {} shader, and {} is a {} shader; a test file can hold only one "
                                           "#include_shader, or two for a vertex and a fragment shader",
                                           nameOf(second), source.files[first.file].filename().string(),
                                           nameOf(first))};
    }
    for (const IncludedShader& shader : source.shaders) {
        if (!shader.hasMain && !shader.shadertoy)
            throw glsl::SourceError{{shader.file, 1}, "this shader has no main(), so it cannot be linked to the other"};
    }
}

void linkPipeline(TestFile& file) {
    const auto isIncluded = [](const EntryPoint& entry) { return !entry.shader.files.empty(); };
    if (file.pipeline.size() != 2 || !std::ranges::all_of(file.pipeline, isIncluded))
        throw glsl::SourceError{{file.source.shaders[1].file, 1}, "each of the two shaders must define its own main()"};
    glsl::Linkage linkage =
        glsl::link(stageInterfaceOf(file, file.pipeline[0]), stageInterfaceOf(file, file.pipeline[1]));
    for (const auto& [first, second] : linkage.sharedUniforms) mergeUniforms(file, first, second);
    file.varyings = std::move(linkage.varyings);
    std::ranges::move(linkage.warnings, std::back_inserter(file.warnings));
}

} // namespace shadelab::testing

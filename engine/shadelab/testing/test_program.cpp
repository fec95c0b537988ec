#include <shadelab/glsl/printer.hpp>
#include <shadelab/testing/passes/global_initialisation.hpp>
#include <shadelab/testing/passes/global_storage.hpp>
#include <shadelab/testing/passes/passes.hpp>
#include <shadelab/testing/passes/steps.hpp>

#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <utility>

namespace shadelab::testing {
namespace {

/// Runs the passes over a file's functions and tests, and assembles the results into one shader.
class ProgramWriter {
public:
    ProgramWriter(const TestFile& file, const ProgramOptions& options, std::vector<std::size_t> bindings)
        : context_{.file = file, .options = options, .bindings = std::move(bindings)} {
        survey();
        const std::set<const Variable*> used = usedGlobals(context_);
        for (const Statement& item : file.module.items) {
            if (item.variable != nullptr && item.variable->constant && used.contains(item.variable)) addConstant(item);
            if (item.kind == Statement::Kind::Function && (item.origin.line != 0 || isCalled(*item.function)))
                addFunction(item);
        }
        for (const glsl::Function& function : file.module.functions) {
            // A prototype that no test reaches gets an empty body, so that the program links.
            if (!function.defined) addFunction(functionOf(function, {}));
        }
        addFunction(functionOf(context_.initialiseGlobals, initialiseGlobalsBody(context_, used)));
        if (file.pipeline.empty()) return;
        Statement run = functionOf(context_.runShader, {});
        context_.function = &run; // the checks of the shader's outputs ask which function they are in
        run.children[0] = runShaderBody(context_, used);
        addFunction(std::move(run));
    }

    /// How many different bodies the steps added so far have.
    [[nodiscard]] std::size_t distinctBodies() const { return bodies_.size(); }

    void addTest(std::size_t index) {
        const TestFile& file = context_.file;
        const Statement& test = file.module.items[file.tests[index].item];
        // A software driver runs every branch for every pixel at each step, which a property's many pixels would feel.
        const bool isLong = context_.options.splitsLongTests && !file.tests[index].cases && isLongTest(file, test);
        if (isLong) program_.longTests.insert(index);
        Script& script = program_.tests[index];
        for (StepCode& code : splitIntoSteps(context_, test, isLong)) script.push_back(addStep(code));
        program_.scriptLayout.include(script);
    }

    TestProgram finishTests() {
        // What a cell returns, for each kind of Report.
        constexpr std::array results{
            "uvec4(sl_expectations, sl_failures, sl_firstFailure, uint(sl_hasFinished()) + 2u * uint(sl_hasMessages))",
            "sl_cell() == 0u ? uvec4(sl_logLength, sl_longLoop, sl_hasFinished(), 0) : sl_logged",
            "uvec4(sl_hits[sl_firstCoverageWord], sl_hits[sl_firstCoverageWord + 1], sl_hits[sl_firstCoverageWord + "
            "2], sl_hits[sl_firstCoverageWord + 3])"};
        return finish(withDivergenceReports(context_, scriptInterpreter()) +
                      fmt::format("sl_result = {};", results.at(static_cast<std::size_t>(context_.options.report))));
    }

    /// `main` is the statements that each pixel runs once the globals are initialised.
    TestProgram finish(const std::string& main) {
        std::string wrappers;
        for (const Statement& function : heads_) {
            if (context_.opaqueFunctions.contains(function.function)) wrappers += opaqueWrapperOf(context_, function);
        }
        const Globals globals = declareGlobals(context_);
        program_.bufferBytes = globals.bufferBytes;
        const bool usesGenerators = context_.runtimeFiles.contains("generators");
        const std::string text = head(globals.code) + constants_ + context_.generated.text() + prototypes_ + wrappers +
                                 functions_ + glsl::markOf({}) +
                                 fmt::format("void main() {{ {}sl_initialiseGlobals(); {} }}",
                                             usesGenerators ? "sl_seedCase(); " : "", main);
        program_.text = glsl::ShaderText::fromMarked(text, context_.file.source.files);
        program_.sites = std::move(context_.sites);
        program_.samplers = std::move(context_.samplers);
        return std::move(program_);
    }

    [[nodiscard]] const std::vector<CoveragePoint>& points() const { return context_.points; }

private:
    static Statement functionOf(const glsl::Function& function, Statement body) {
        return {.kind = Statement::Kind::Function, .children = {std::move(body)}, .function = &function};
    }

    Step addStep(StepCode& code) {
        Statement& function = code.function;
        context_.sitesBeforeStep = context_.sites.size();
        rewrite(function);
        declareHoisted(function, code);
        const auto [entry, isNew] = bodies_.try_emplace(shapeOf(code), static_cast<std::uint32_t>(bodies_.size()));
        function.text = fmt::format("sl_step{}", entry->second);
        if (isNew) functions_ += code.withSlots(print(function));
        if (code.runsAt) context_.sites.push_back({.origin = *code.runsAt});
        return {.body = entry->second,
                .firstSite = static_cast<std::uint32_t>(context_.sitesBeforeStep + 1),
                .runSite = static_cast<std::uint32_t>(code.runsAt ? context_.sites.size() : 0),
                .literals = std::exchange(context_.literals, {})};
    }

    /// The statements that run the steps of a script.
    [[nodiscard]] std::string scriptInterpreter() const {
        bool anyRuns = false;
        bool anyHasSeveralSteps = false;
        for (const auto& [test, script] : program_.tests) {
            anyRuns = anyRuns || std::ranges::any_of(script, &Step::runSite);
            anyHasSeveralSteps = anyHasSeveralSteps || script.size() > 1;
        }
        std::string step = "bool goesOn = false; ";
        for (std::size_t body = 0; body < bodies_.size(); ++body)
            step += fmt::format("if (sl_stepBody == {0}u) goesOn = sl_step{0}(); ", body);
        if (anyRuns) {
            step += "if (goesOn && sl_runSite != 0u) ";
            step += context_.options.report == Report::Log
                        ? "{ sl_callStack[0].x = sl_runSite; sl_runShader(); sl_callStack[0].x = 0u; } "
                        : "sl_runShader(); ";
        }
        if (!anyHasSeveralSteps) return "sl_loadStep(0u); " + step;
        return "for (uint at = 0u;; at = sl_nextStep) { sl_loadStep(at); " + step +
               "if (!goesOn || sl_nextStep == 0u) break; } ";
    }

    [[nodiscard]] bool isCalled(const glsl::Function& function) const { return called_.contains(&function); }

    /// Finds what must be known before any function is rewritten: which are called, and whether derivatives are needed.
    void survey() {
        const TestFile& file = context_.file;
        context_.fragCoord = &*std::ranges::find(file.module.variables, "gl_FragCoord", &Variable::name);
        bool needsDerivatives = std::ranges::any_of(
            context_.bindings, [&](std::size_t binding) { return file.bindings[binding].sampling.mipmaps; });
        for (const Statement& item : file.module.items) {
            forEachExpression(item, [&](const Expression& node) {
                called_.insert(node.function);
                if (node.access != glsl::Access::Read) context_.assignedGlobals.insert(node.variable);
                if (node.kind == Expression::Kind::Intrinsic && node.text == "SET_SLOPES")
                    context_.variablesWithDerivatives.insert(rootOf(node.operands[0]));
                if (node.kind == Expression::Kind::Call)
                    needsDerivatives = needsDerivatives || isDerivative(node.text) ||
                                       node.text.starts_with("textureQueryL") || node.text == "interpolateAtOffset";
            });
        }
        context_.variablesWithDerivatives.erase(nullptr);
        if (!context_.variablesWithDerivatives.empty() && usedGlobals(context_).contains(context_.fragCoord))
            context_.variablesWithDerivatives.insert(context_.fragCoord);
        program_.cellSize = needsDerivatives ? 2 : 1;
    }

    void addConstant(Statement definition) {
        if (definition.variable->name == "gl_WorkGroupSize")
            definition.expressions = {codeOf(fmt::format("uvec3({})", fmt::join(definition.variable->value, ", ")))};
        constants_ += print(definition);
    }

    /// The pass pipeline. Instrumentation comes first, so that it sees only the user's own code.
    void rewrite(Statement& function) {
        const ProgramOptions& options = context_.options;
        context_.function = &function;
        if (options.report == Report::Coverage) instrumentCoverage(context_);
        if (options.mediump) roundToHalfPrecision(context_);
        if (options.traces) traceAssignments(context_);
        if (options.strict) {
            insertDomainChecks(context_);
            insertUninitialisedChecks(context_);
            insertWebGl1Checks(context_);
            insertDivergenceChecks(context_);
        }
        lowerDerivatives(context_);
        lowerIntrinsics(context_);
        insertFoldingBarriers(context_);
        lowerDiscards(context_);
        lowerTextureLookups(context_);
        emulateBuiltIns(context_);
        lowerControlFlow(context_);
        makeCallsOpaque(context_);
    }

    /// Adds the variables that the function defines as globals. `step` is given if it is one.
    void declareHoisted(const Statement& function, const StepCode& step = {}) {
        forEachStatement(function, [&](const Statement& statement) {
            if (!statement.declaredElsewhere) return;
            const std::string name = step.withSlots(statement.text);
            context_.globals.emplace(name, statement.type);
            if (statement.variable != nullptr && statement.variable->precise) context_.preciseGlobals.insert(name);
        });
    }

    void addFunction(Statement function) {
        rewrite(function);
        declareHoisted(function);
        prototypes_ += printHead(function) + "; ";
        functions_ += print(function);
        function.children.clear();
        heads_.push_back(std::move(function));
    }

    /// Everything that precedes the user's code: the version, the runtime library, the structs and the globals.
    [[nodiscard]] std::string head(const std::string& globals) const {
        const ProgramOptions& options = context_.options;
        std::string text = fmt::format("#version {} core\n", options.version);
        for (const std::string& extension : context_.file.source.extensions) {
            if (options.extensions.contains(extension)) text += fmt::format("#extension {} : enable\n", extension);
        }
        text += fmt::format("const uint sl_cellSize = {}u;\n", program_.cellSize);
        text += program_.scriptLayout.code();
        text += readFile("shader:/testing/runtime.glsl");
        std::set<std::string> structs; // two shaders may have declared one
        for (const glsl::Struct& structure : context_.file.module.structs) {
            if (structs.insert(structure.code).second) text += print(structure);
        }
        text += globals;
        if (options.report == Report::Log) text += readFile("shader:/testing/log.glsl");
        for (const std::string& name : context_.runtimeFiles)
            text += readFile(fmt::format("shader:/testing/{}.glsl", name));
        if (context_.runtimeFiles.contains("mediump")) {
            for (const char* type : {"float", "vec2", "vec3", "vec4"})
                text += fmt::format("#define SL_T {}\n{}#undef SL_T\n", type,
                                    readFile("shader:/testing/mediump_functions.glsl"));
        }
        if (options.report == Report::Coverage) {
            const std::size_t draws = context_.points.size() / coverageBitsPerDraw + 1;
            const std::vector<std::string> noHits(4 * draws, "0u");
            text += fmt::format("uint sl_hits[{}] = uint[]({});\n", noHits.size(), fmt::join(noHits, ", "));
        }
        for (const SamplerUse& sampler : context_.samplers)
            text += fmt::format("uniform {} {};\n", spell(sampler.type), sampler.uniform);
        return text;
    }

    RewriteContext context_;
    TestProgram program_;
    std::set<const glsl::Function*> called_;
    std::map<std::string, std::uint32_t> bodies_; ///< the number of each step function, by its shape
    std::vector<Statement> heads_;                ///< the functions that have been added, without their bodies
    std::string constants_;
    std::string prototypes_;
    std::string functions_;
};

/// The bindings that apply to a test. Its own come after the whole file's, so that they override them.
std::vector<std::size_t> bindingsOf(const TestFile& file, std::size_t test) {
    std::vector<std::size_t> bindings;
    for (const auto owner : {std::optional<std::size_t>{}, std::optional{test}}) {
        for (std::size_t binding = 0; binding < file.bindings.size(); ++binding) {
            if (file.bindings[binding].test == owner) bindings.push_back(binding);
        }
    }
    return bindings;
}

} // namespace

TestProgram testProgram(const TestFile& file, std::span<const std::size_t> tests, const ProgramOptions& options) {
    // Sharing a program compiles the code under test once for many tests. The cap bounds the size of one program.
    constexpr std::size_t maxBodiesPerProgram = 60;
    const std::vector<std::size_t> bindings = bindingsOf(file, tests[0]);
    ProgramWriter writer{file, options, bindings};
    writer.addTest(tests[0]);
    // A software driver runs every branch of a program for every pixel. A property has many pixels,
    // so it does not share.
    if (options.report == Report::Log || file.tests[tests[0]].cases) return writer.finishTests();
    for (const std::size_t test : tests.subspan(1)) {
        if (writer.distinctBodies() < maxBodiesPerProgram && !file.tests[test].cases &&
            bindingsOf(file, test) == bindings)
            writer.addTest(test);
    }
    return writer.finishTests();
}

TestProgram texelProgram(const TestFile& file, const TextureBinding& binding, ProgramOptions options) {
    const Type& result = binding.texelFunction->result;
    // What completes a result of 1 to 4 components to RGBA. A scalar goes into all four channels.
    constexpr std::array paddings{"", ", 0, 1", ", 1", ""};
    const bool real = binding.type.texel == Type::Base::Float;
    const bool cube = backingSamplerType(binding.type).shape == glsl::SamplerType::Shape::Cube;
    options.hasStorageBuffers = false;
    return ProgramWriter{file, options, {}}.finish(
        fmt::format("vec3 at = {}(sl_atFromPixel * vec3(gl_FragCoord.xy, 1)); sl_result = {}({}({}(at){})); if "
                    "(sl_test == 1) sl_result = uvec4(sl_hasFinished());",
                    cube ? "normalize" : "", real ? "floatBitsToUint" : "uvec4", codeOf(Type{binding.type.texel, 4}),
                    binding.texelFunction->code, paddings.at(static_cast<std::size_t>(result.rows) - 1)));
}

std::vector<CoveragePoint> coveragePointsOf(const TestFile& file) {
    const ProgramOptions options{.report = Report::Coverage};
    return ProgramWriter{file, options, {}}.points();
}

} // namespace shadelab::testing

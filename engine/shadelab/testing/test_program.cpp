#include <shadelab/glsl/printer.hpp>
#include <shadelab/testing/passes/global_initialisation.hpp>
#include <shadelab/testing/passes/global_storage.hpp>
#include <shadelab/testing/passes/passes.hpp>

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

    /// How many different bodies the tests added so far have.
    [[nodiscard]] std::size_t distinctBodies() const { return bodies_.size(); }

    void addTest(std::size_t index) {
        Statement test = context_.file.module.items[context_.file.tests[index].item];
        test.text = "sl_testBody";
        test.extraParameters = {"int sl_state"};
        rewrite(test);
        // Printed without source locations, two tests read the same if they differ only in their literals.
        const auto [entry, isNew] =
            bodies_.try_emplace(print(test, {.places = false}), static_cast<int>(bodies_.size()));
        program_.tests[index] = {.body = entry->second, .literals = std::exchange(context_.literals, {})};
        literalVectors_ = std::max(literalVectors_, program_.tests[index].literals.size() / 4 + 1);
        test.text += std::to_string(entry->second);
        if (isNew) functions_ += print(test);
    }

    TestProgram finishTests() {
        // What a cell returns, for each kind of Report.
        constexpr std::array results{
            "uvec4(sl_expectations, sl_failures, sl_hasFinished(), sl_hasMessages)",
            "sl_cell() == 0u ? uvec4(sl_logLength, sl_longLoop, sl_hasFinished(), 0) : sl_logged",
            "uvec4(sl_hits[sl_firstCoverageWord], sl_hits[sl_firstCoverageWord + 1], sl_hits[sl_firstCoverageWord + "
            "2], sl_hits[sl_firstCoverageWord + 3])"};
        std::string calls = "bool more = false; ";
        for (std::size_t body = 0; body < bodies_.size(); ++body)
            calls += fmt::format("if (sl_test == {0}) more = sl_testBody{0}(state); ", body);
        // The loop's condition is always true, but the compiler cannot know that. See passes/state_machine.cpp.
        const std::string tests = usesStateMachines() ? "for (int state = 0; sl_opaqueThree == 3; ++state) { " + calls +
                                                            "if (!more) break; sl_runShader(); } "
                                                      : "int state = 0; " + calls;
        return finish(tests +
                      fmt::format("sl_result = {};", results.at(static_cast<std::size_t>(context_.options.report))));
    }

    /// `main` is the statements that each pixel runs once the globals are initialised.
    TestProgram finish(const std::string& main) {
        const Globals globals = declareGlobals(context_);
        program_.bufferBytes = globals.bufferBytes;
        const bool usesGenerators = context_.runtimeFiles.contains("generators");
        const std::string text =
            head(globals.code) + constants_ + context_.generated.text() + prototypes_ + functions_ + glsl::markOf({}) +
            fmt::format("void main() {{ sl_literals = sl_literalUniforms; {}sl_initialiseGlobals(); {} }}",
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

    [[nodiscard]] bool usesStateMachines() const {
        return !context_.file.pipeline.empty() && context_.options.report != Report::Log;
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
                if (node.kind == Expression::Kind::Intrinsic && node.text == "SET_SLOPES")
                    context_.variablesWithDerivatives.insert(rootOf(node.operands[0]));
                if (node.kind == Expression::Kind::Call)
                    needsDerivatives = needsDerivatives || isDerivative(node.text) ||
                                       node.text.starts_with("textureQueryL") || node.text == "interpolateAtOffset";
            });
        }
        context_.variablesWithDerivatives.erase(nullptr);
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
        if (options.strict) {
            insertDomainChecks(context_);
            insertUninitialisedChecks(context_);
        }
        lowerDerivatives(context_);
        lowerIntrinsics(context_);
        insertFoldingBarriers(context_);
        lowerTextureLookups(context_);
        emulateBuiltIns(context_);
        lowerControlFlow(context_);
        if (context_.inTest() && usesStateMachines()) convertToStateMachine(context_);
        forEachStatement(function, [&](const Statement& statement) {
            if (!statement.declaredElsewhere) return;
            context_.globals.emplace(statement.text, statement.type);
            if (statement.variable != nullptr && statement.variable->precise)
                context_.preciseGlobals.insert(statement.text);
        });
    }

    void addFunction(Statement function) {
        rewrite(function);
        prototypes_ += printHead(function) + "; ";
        functions_ += print(function);
    }

    /// Everything that precedes the user's code: the version, the runtime library, the structs and the globals.
    [[nodiscard]] std::string head(const std::string& globals) const {
        const ProgramOptions& options = context_.options;
        std::string text = fmt::format("#version {} core\n", options.version);
        for (const std::string& extension : context_.file.source.extensions) {
            if (options.extensions.contains(extension)) text += fmt::format("#extension {} : enable\n", extension);
        }
        // The literals are copied to a global, since each use of a uniform is a separate load,
        // which llvmpipe is slow to compile.
        text += fmt::format(
            "const uint sl_cellSize = {0}u;\nuniform uvec4 sl_literalUniforms[{1}];\nuvec4 sl_literals[{1}];\n",
            program_.cellSize, literalVectors_);
        text += readFile("shader:/testing/runtime.glsl");
        std::set<std::string> structs; // two shaders may have declared one
        for (const glsl::Struct& structure : context_.file.module.structs) {
            if (structs.insert(structure.code).second) text += print(structure);
        }
        text += globals;
        if (options.report == Report::Log) text += readFile("shader:/testing/log.glsl");
        for (const std::string& name : context_.runtimeFiles)
            text += readFile(fmt::format("shader:/testing/{}.glsl", name));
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
    std::map<std::string, int> bodies_; ///< the number of each distinct test body, by its text
    std::size_t literalVectors_ = 1;    ///< the uvec4s needed for the literals of any one test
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
    constexpr std::size_t maxBodiesPerProgram = 40;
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

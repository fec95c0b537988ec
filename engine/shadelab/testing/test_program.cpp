#include <shadelab/glsl/printer.hpp>
#include <shadelab/testing/passes/global_initialisation.hpp>
#include <shadelab/testing/passes/global_storage.hpp>
#include <shadelab/testing/passes/passes.hpp>

#include <fmt/ranges.h>

#include <algorithm>
#include <array>

namespace shadelab::testing {
namespace {

/// Rewrites a file's functions, and then puts a program together from them.
class ProgramWriter {
public:
    ProgramWriter(const TestFile& file, const ProgramOptions& options, std::vector<std::size_t> feeds)
        : draft_{.file = file, .options = options, .feeds = std::move(feeds)} {
        survey();
        const std::set<const Variable*> used = usedGlobals(draft_);
        for (const Statement& item : file.module.items) {
            if (item.variable != nullptr && item.variable->constant && used.contains(item.variable)) addConstant(item);
            if (item.kind == Statement::Kind::Function && (item.origin.line != 0 || isCalled(*item.function)))
                addFunction(item);
        }
        for (const glsl::Function& function : file.module.functions) {
            if (!function.defined) addFunction(functionOf(function, {}));
        }
        addFunction(functionOf(draft_.start, startOfTest(draft_, used)));
        if (file.main == nullptr) return;
        Statement run = functionOf(draft_.run, {});
        draft_.function = &run;
        run.children[0] = runOfShader(draft_, used);
        addFunction(std::move(run));
    }

    /// How many different pieces of code the tests so far have.
    [[nodiscard]] std::size_t codes() const { return codes_.size(); }

    void addTest(std::size_t index) {
        Statement test = draft_.file.module.items[draft_.file.tests[index].item];
        test.text = "sl_code";
        test.moreParameters = {"int sl_phase"};
        rewrite(test);
        const auto [entry, isNew] = codes_.try_emplace(print(test, false), static_cast<int>(codes_.size()));
        program_.tests[index] = {entry->second, std::exchange(draft_.literals, {})};
        literalRoom_ = std::max(literalRoom_, program_.tests[index].literals.size() / 4 + 1);
        test.text += std::to_string(entry->second);
        if (isNew) functions_ += print(test);
    }

    TestProgram finishTests() {
        constexpr std::array results{
            "uvec4(sl_expectations, sl_failures, sl_hasFinished(), sl_hasNotes)",
            "sl_cell() == 0u ? uvec4(sl_logLength, sl_longLoop, sl_hasFinished(), 0) : sl_logged",
            "uvec4(sl_hits[sl_word], sl_hits[sl_word + 1], sl_hits[sl_word + 2], sl_hits[sl_word + 3])"};
        std::string calls = "bool more = false; ";
        for (std::size_t code = 0; code < codes_.size(); ++code)
            calls += fmt::format("if (sl_test == {0}) more = sl_code{0}(phase); ", code);
        const std::string tests =
            hasPhases() ? "for (int phase = 0; sl_three == 3; ++phase) { " + calls + "if (!more) break; sl_run(); } "
                        : "int phase = 0; " + calls;
        return finish(tests +
                      fmt::format("sl_result = {};", results.at(static_cast<std::size_t>(draft_.options.report))));
    }

    TestProgram finish(const std::string& main) {
        const Globals globals = declareGlobals(draft_);
        program_.bufferBytes = globals.bufferBytes;
        const bool draws = draft_.runtimeFiles.contains("generators");
        const std::string text = head(globals.code) + constants_ + draft_.helpers.text() + prototypes_ + functions_ +
                                 glsl::markOf({}) +
                                 fmt::format("void main() {{ sl_literals = sl_givenLiterals; {}sl_start(); {} }}",
                                             draws ? "sl_seedCase(); " : "", main);
        program_.text = glsl::ShaderText::fromMarked(text, draft_.file.source.files);
        program_.sites = std::move(draft_.sites);
        program_.samplers = std::move(draft_.samplers);
        return std::move(program_);
    }

    [[nodiscard]] const std::vector<CoveragePoint>& points() const { return draft_.points; }

private:
    static Statement functionOf(const glsl::Function& function, Statement body) {
        return {.kind = Statement::Kind::Function, .children = {std::move(body)}, .function = &function};
    }

    [[nodiscard]] bool hasPhases() const { return draft_.file.main != nullptr && draft_.options.report != Report::Log; }
    [[nodiscard]] bool isCalled(const glsl::Function& function) const { return called_.contains(&function); }

    void survey() {
        const TestFile& file = draft_.file;
        draft_.fragCoord = &*std::ranges::find(file.module.variables, "gl_FragCoord", &Variable::name);
        bool slopesMatter =
            std::ranges::any_of(draft_.feeds, [&](std::size_t feed) { return file.feeds[feed].sampling.mipmaps; });
        for (const Statement& item : file.module.items) {
            forEachExpression(item, [&](const Expression& node) {
                called_.insert(node.function);
                if (node.kind == Expression::Kind::Intrinsic && node.text == "SET_SLOPES")
                    draft_.sloped.insert(rootOf(node.operands[0]));
                if (node.kind == Expression::Kind::Call)
                    slopesMatter = slopesMatter || isDerivative(node.text) || node.text.starts_with("textureQueryL") ||
                                   node.text == "interpolateAtOffset";
            });
        }
        draft_.sloped.erase(nullptr);
        program_.side = slopesMatter ? 2 : 1;
    }

    void addConstant(Statement definition) {
        if (definition.variable->name == "gl_WorkGroupSize")
            definition.expressions = {codeOf(fmt::format("uvec3({})", fmt::join(definition.variable->value, ", ")))};
        constants_ += print(definition);
    }

    void rewrite(Statement& function) {
        const ProgramOptions& options = draft_.options;
        draft_.function = &function;
        if (options.report == Report::Coverage) markCoverage(draft_);
        if (options.strict) {
            checkDomains(draft_);
            checkUnset(draft_);
        }
        addSlopes(draft_);
        expandRunnersWords(draft_);
        hideLiterals(draft_);
        dispatchLookups(draft_);
        emulateBuiltIns(draft_);
        tameControlFlow(draft_);
        if (draft_.inTest() && hasPhases()) splitIntoPhases(draft_);
        forEachStatement(function, [&](const Statement& statement) {
            if (statement.declaredElsewhere) draft_.globals.emplace(statement.text, statement.type);
        });
    }

    void addFunction(Statement function) {
        rewrite(function);
        prototypes_ += printHead(function) + "; ";
        functions_ += print(function);
    }

    /// All that comes before the user's own code.
    [[nodiscard]] std::string head(const std::string& globals) const {
        const ProgramOptions& options = draft_.options;
        std::string text = fmt::format("#version {} core\n", options.version);
        for (const std::string& extension : draft_.file.source.extensions) {
            if (options.extensions.contains(extension)) text += fmt::format("#extension {} : enable\n", extension);
        }
        // Each use of a uniform would be a load of its own, which llvmpipe is slow to compile.
        text +=
            fmt::format("const uint sl_side = {0}u;\nuniform uvec4 sl_givenLiterals[{1}];\nuvec4 sl_literals[{1}];\n",
                        program_.side, literalRoom_);
        text += readFile("shader:/testing/runtime.glsl");
        for (const glsl::Struct& structure : draft_.file.module.structs) text += print(structure);
        text += globals;
        if (options.report == Report::Log) text += readFile("shader:/testing/log.glsl");
        for (const std::string& name : draft_.runtimeFiles)
            text += readFile(fmt::format("shader:/testing/{}.glsl", name));
        const std::vector<std::string> noHits(4 * (draft_.points.size() / 128 + 1), "0u");
        if (options.report == Report::Coverage)
            text += fmt::format("uint sl_hits[{}] = uint[]({});\n", noHits.size(), fmt::join(noHits, ", "));
        for (const SamplerUse& sampler : draft_.samplers)
            text += fmt::format("uniform {} {};\n", spell(sampler.type), sampler.uniform);
        return text;
    }

    Draft draft_;
    TestProgram program_;
    std::set<const glsl::Function*> called_;
    std::map<std::string, int> codes_;
    std::size_t literalRoom_ = 1;
    std::string constants_;
    std::string prototypes_;
    std::string functions_;
};

/// The file's own first, so that a test's come after them.
std::vector<std::size_t> feedsOf(const TestFile& file, std::size_t test) {
    std::vector<std::size_t> feeds;
    for (const auto owner : {std::optional<std::size_t>{}, std::optional{test}}) {
        for (std::size_t feed = 0; feed < file.feeds.size(); ++feed) {
            if (file.feeds[feed].test == owner) feeds.push_back(feed);
        }
    }
    return feeds;
}

} // namespace

// A software driver runs every branch of a program for every pixel, so a property, with its many pixels, is alone.
TestProgram testProgram(const TestFile& file, std::span<const std::size_t> tests, const ProgramOptions& options) {
    constexpr std::size_t mostCodes = 40;
    const std::vector<std::size_t> feeds = feedsOf(file, tests[0]);
    ProgramWriter writer{file, options, feeds};
    writer.addTest(tests[0]);
    const bool shares = options.report != Report::Log && !file.tests[tests[0]].cases;
    for (const std::size_t test : tests.subspan(1)) {
        if (shares && writer.codes() < mostCodes && !file.tests[test].cases && feedsOf(file, test) == feeds)
            writer.addTest(test);
    }
    return writer.finishTests();
}

TestProgram texelProgram(const TestFile& file, const Feed& feed, ProgramOptions options) {
    const Type& result = feed.formula->result;
    constexpr std::array paddings{"", ", 0, 1", ", 1", ""};
    const bool real = feed.type.texel == Type::Base::Float;
    const bool cube = standInFor(feed.type).shape == glsl::SamplerType::Shape::Cube;
    options.hasBuffers = false;
    return ProgramWriter{file, options, {}}.finish(
        fmt::format("vec3 at = {}(sl_atFromPixel * vec3(gl_FragCoord.xy, 1)); sl_result = {}({}({}(at){})); if "
                    "(sl_test == 1) sl_result = uvec4(sl_hasFinished());",
                    cube ? "normalize" : "", real ? "floatBitsToUint" : "uvec4", codeOf(Type{feed.type.texel, 4}),
                    feed.formula->code, paddings.at(static_cast<std::size_t>(result.rows) - 1)));
}

std::vector<CoveragePoint> coveragePointsOf(const TestFile& file) {
    const ProgramOptions options{.report = Report::Coverage};
    return ProgramWriter{file, options, {}}.points();
}

} // namespace shadelab::testing

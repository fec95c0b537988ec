#include <shadelab/core/fail.hpp>
#include <shadelab/testing/glsl_functions.hpp>
#include <shadelab/testing/test_runner.hpp>

#include <fmt/ranges.h>

#include <map>

namespace shadelab {

struct GlslFunctions::State {
    /// The user's file with one test appended, which calls the function with literal arguments and prints the result.
    struct Call {
        explicit Call(testing::TestFile parsed) : file{std::move(parsed)} {}

        testing::TestFile file;
        testing::TestTextures textures{file};
        testing::TestRunner runner{file, textures, {}, {}};
    };

    glsl::SourceFile source;
    glsl::PreprocessorOptions options;
    std::map<std::string, Call> calls{};
};

GlslFunctions::GlslFunctions(const OffscreenContext& context, const Path& file, const std::vector<Path>& includeFolders)
    : context_{context}, state_{std::make_unique<State>(
                             State{.source = {file, readText(file)}, .options = {.includeFolders = includeFolders}})} {
    static_cast<void>(testing::parseTestFile(state_->source, state_->options)); // to report mistakes at once
}

GlslFunctions::~GlslFunctions() {
    context_.release(state_);
}

// The literals of a test are passed as data, so one program serves any arguments, and the driver's compiler cannot
// fold the call. The test is written with zeros, which logOf replaces with the real arguments.
std::vector<std::uint32_t> GlslFunctions::run(const std::string& function, const Packed& result,
                                              const std::vector<Packed>& arguments) {
    const auto typeOf = [](const Packed& value) {
        return spell(glsl::Type{glsl::builtInType(value.scalar).value().base, value.rows, value.columns});
    };
    const std::map<std::string, const char*> zeros{{"float", "0.0"}, {"int", "0"}, {"uint", "0u"}, {"bool", "false"}};
    std::vector<std::uint32_t> words;
    std::vector<std::string> values;
    for (const Packed& argument : arguments) {
        words.insert(words.end(), argument.words.begin(), argument.words.end());
        values.push_back(fmt::format("{}({})", typeOf(argument),
                                     fmt::join(std::vector(argument.words.size(), zeros.at(argument.scalar)), ", ")));
    }
    const std::string test = fmt::format("\n\n#undef PRINT\nTEST(slCall) {{ {} slValue = {}({}); PRINT(slValue); }}",
                                         typeOf(result), function, fmt::join(values, ", "));
    context_.makeCurrent();
    auto found = state_->calls.find(test);
    if (found == state_->calls.end()) {
        const glsl::SourceFile withTest{state_->source.path, state_->source.text + test};
        found = state_->calls.try_emplace(test, testing::parseTestFile(withTest, state_->options)).first;
    }
    State::Call& call = found->second;
    const testing::TestRunner::Log log = call.runner.logOf(call.file.tests.size() - 1, 0, words);
    if (!log.finished || log.records.empty()) fail("{}: '{}' did not finish", state_->source.path.string(), function);
    return log.records.back().words;
}

} // namespace shadelab

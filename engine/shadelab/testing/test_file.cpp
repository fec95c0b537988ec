#include <shadelab/core/fail.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/glsl/dialects.hpp>
#include <shadelab/glsl/macros.hpp>
#include <shadelab/glsl/parser.hpp>
#include <shadelab/testing/intrinsics.hpp>
#include <shadelab/testing/shader_pair.hpp>
#include <shadelab/testing/test_file.hpp>
#include <shadelab/testing/unsized_arrays.hpp>

#include <algorithm>
#include <set>

namespace shadelab::testing {
namespace {

using glsl::SourceError;

/// Reads the arguments of `TEST(name)` or `PROPERTY(name, cases)`. Several names are joined with dots.
TestCase testCaseOf(const glsl::Statement& item, const TestSource& source) {
    constexpr long long maxCases = 100'000'000; // as the message says; case numbers must fit in 32 bits
    const bool property = item.text == "PROPERTY";
    if ((!property && item.text != "TEST") || source.isInShader(item.origin))
        throw SourceError{item.origin,
                          fmt::format("syntax error: '{}' has no type before it{}", excerpt(item.text),
                                      source.isInShader(item.origin) ? "" : ", and is not TEST or PROPERTY")};
    const SourceError usage{item.origin, property ? "write PROPERTY(name, cases) { ... }" : "write TEST(name) { ... }"};
    std::span<const glsl::SourceToken> words = item.range.in(source.tokens);
    TestCase made{.origin = item.origin};
    while (!words.empty() && words[0].kind == glsl::TokenKind::Name) {
        if (words.size() > 1 && words[1].text != ",") throw SourceError{usage};
        made.name += (made.name.empty() ? "" : ".") + words[0].text;
        words = words.subspan(std::min<std::size_t>(2, words.size()));
    }
    if (made.name.empty() || words.empty() == property) throw SourceError{usage};
    if (!property) return made;
    const long long cases = glsl::evaluateCount(words, item.origin);
    if (cases < 1 || cases > maxCases)
        throw SourceError{item.origin, fmt::format("a property takes a number of cases, from 1 to {}", maxCases)};
    made.cases = cases;
    return made;
}

void addItems(TestFile& file, glsl::Checker& checker) {
    std::set<std::string> names;
    auto shader = file.source.shaders.begin(); // the one that is being added, or else the next
    bool inShader = false;
    for (glsl::Statement& item : glsl::parse(file.source.tokens)) {
        if (inShader && !shader->contains(item.origin)) {
            checker.endShader();
            inShader = false;
            ++shader;
        }
        if (!inShader && shader != file.source.shaders.end() && shader->owns(item.origin)) {
            checker.beginShader(shader->stage, shader->dialect);
            inShader = true;
        }
        const bool function = item.kind == glsl::Statement::Kind::Function && !item.children.empty();
        if (function && item.origin.file == 0 && (item.text == "TEST" || item.text == "PROPERTY"))
            throw SourceError{item.origin, "syntax error: something stands before " + item.text};
        const bool isMain = function && item.text == "main" && item.declarations.size() == 1;
        if (item.kind == glsl::Statement::Kind::Test) {
            TestCase& test = file.tests.emplace_back(testCaseOf(item, file.source));
            test.item = file.module.items.size();
            if (!names.insert(test.name).second)
                throw SourceError{item.origin, fmt::format("there is already a test '{}'", test.name)};
        }
        checker.add(std::move(item));
        if (isMain) file.pipeline.push_back({file.module.items.back().function, inShader ? *shader : IncludedShader{}});
    }
    if (inShader) checker.endShader();
}

void addPragma(TestFile& file, const Pragma& pragma, glsl::Checker& checker) {
    const std::string& name = pragma.words[0].text;
    const auto within = std::ranges::find_if(file.tests, [&](const TestCase& test) {
        const glsl::TokenRange body = file.module.items[test.item].children[0].range;
        return pragma.position > body.first && pragma.position < body.end;
    });
    const bool isForWholeFile = name == "length" || name == "constant";
    if (isForWholeFile && within != file.tests.end())
        throw SourceError{pragma.origin,
                          fmt::format("#pragma {} is for the whole file, so it cannot stand in a test", name)};
    const std::string place = file.source.placeOf(pragma.origin);
    if (name == "texture") {
        TextureBinding& binding = file.bindings.emplace_back(parseTextureBinding(pragma, file.source, checker));
        if (within != file.tests.end()) binding.test = within - file.tests.begin();
        if (binding.size && binding.texelFunction == nullptr && !binding.type.array)
            file.warnings.push_back(place + ": size() does nothing, since a file has its own");
    } else if (pragma.origin.file == 0 && !isForWholeFile && name != "once" && name != "optimize" && name != "debug" &&
               name != "STDGL") {
        file.warnings.push_back(
            fmt::format("{}: #pragma {} does nothing; 'texture', 'length' and 'constant' do", place, excerpt(name)));
    }
}

std::vector<const glsl::Function*> mainsOf(const TestFile& file) {
    std::vector<const glsl::Function*> mains(file.pipeline.size());
    std::ranges::transform(file.pipeline, mains.begin(), &EntryPoint::main);
    return mains;
}

/// Throws if a test, a global's initialiser or a texture's expression can reach a function that has no body.
void requireDefinitions(const TestFile& file) {
    const auto refuse = [](const auto& call) {
        throw SourceError{call.origin, fmt::format("'{}' is declared, but never defined", call.text)};
    };
    for (std::size_t test = 0; test < file.tests.size(); ++test) {
        if (const auto& call = file.summaryOf(test).undefinedCall) refuse(*call);
    }
    for (const glsl::Statement& item : file.module.items) {
        const bool isTexelFunction = item.function != nullptr && item.function->name.empty();
        if (item.variable == nullptr && !isTexelFunction) continue;
        forEachExpression(item, [&](const glsl::Expression& node) {
            if (node.function == nullptr) return;
            if (!node.function->defined) refuse(node);
            if (const auto& call = file.calls.at(node.function).undefinedCall) refuse(*call);
        });
    }
}

} // namespace

TestFile::TestFile(TestSource text) : source{std::move(text)} {
    requireOneShaderOrPair(source);
    const glsl::Stage stage = source.shaders.empty() ? glsl::Stage::Fragment : source.shaders.front().stage;
    UnsizedArrayLengths lengths{*this};
    glsl::Checker checker{
        module,
        {.isInShader = [this](const glsl::Origin& origin) { return source.isInShader(origin); },
         .vertex = stage == glsl::Stage::Vertex,
         .checkIntrinsic = checkIntrinsicCall,
         .isSameCode = [this](const glsl::Function& a,
                              const glsl::Function& b) { return areSameFunction(*this, a, b); },
         .lengthOf = [&](const glsl::Declarator& array, bool inBuffer) { return lengths.of(array, inBuffer); }}};
    glsl::addBuiltIns(glsl::builtInVariables, stage, checker);
    if (std::ranges::any_of(source.shaders, &IncludedShader::shadertoy))
        glsl::addBuiltIns(glsl::shadertoyInputs, stage, checker);
    checker.endBuiltIns();
    addItems(*this, checker);
    lengths.requireAllUsed();
    for (const Pragma& pragma : source.pragmas) addPragma(*this, pragma, checker);

    std::ranges::sort(pipeline, {}, [](const EntryPoint& one) { return one.shader.stage; });
    calls = callGraphOf(module, mainsOf(*this));
    if (source.shaders.size() == 2) {
        linkPipeline(*this);
        calls = callGraphOf(module, mainsOf(*this)); // the two now use the same uniforms
    }
    requireDefinitions(*this);
    for (const TextureBinding& binding : bindings) {
        if (binding.texelFunction != nullptr &&
            (calls.at(binding.texelFunction).samplesTextures || calls.at(binding.texelFunction).usesIntrinsics))
            throw SourceError{
                binding.origin,
                "a texture's expression can neither read a texture nor call a test function such as EXPECT_EQ"};
    }
}

bool TestFile::isTestCode(const glsl::Function& function) const {
    const auto summary = calls.find(&function);
    return summary == calls.end() || (function.origin.file == 0 && function.origin.line != 0) ||
           (summary->second.usesIntrinsics && !source.isInShader(function.origin));
}

std::string TestFile::spell(const glsl::Expression& expression) const {
    // An expression in a pragma indexes the pragma's own tokens, not the file's.
    const bool inFileTokens = expression.range.end <= source.tokens.size() &&
                              expression.range.first < expression.range.end &&
                              source.tokens[expression.token].origin == expression.origin;
    return inFileTokens ? glsl::spell(expression.range.in(source.tokens)) : expression.text;
}

} // namespace shadelab::testing

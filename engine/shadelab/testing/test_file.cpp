#include <shadelab/core/fail.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/glsl/declarations.hpp>
#include <shadelab/glsl/statements.hpp>
#include <shadelab/testing/test_file.hpp>

#include <algorithm>
#include <utility>

namespace shadelab::testing {
namespace {

using glsl::Declarations;
using glsl::Item;
using glsl::LineMarker;
using glsl::SourceError;

bool isGenerator(std::string_view name) {
    constexpr std::array<std::string_view, 8> names{"anyFloat", "anyInt",  "anyUint", "anyBool",
                                                    "anyVec2",  "anyVec3", "anyVec4", "anyDirection"};
    return std::ranges::count(names, name) != 0;
}

class TestFileParser {
public:
    TestFileParser(const glsl::Shader& source, bool coverage) : source_{source}, coverage_{coverage} {
        file_.shared = {.files = source.files, .version = source.version};
    }

    TestFile parse() {
        const std::vector<Item> items = topLevelItems(source_.tokens);
        helpersDiscard_ = std::ranges::any_of(items, [](const Item& item) {
            return item.body != 0 && item.tokens[1].text != "main" &&
                   std::ranges::count(item.tokens, "discard", &glsl::SourceToken::text) != 0;
        });
        for (const Item& item : items) {
            const glsl::SourceToken& first = item.tokens[0];
            if (first.kind == glsl::TokenKind::Directive) {
                directive(first);
            } else if (first.text == "TEST" || first.text == "PROPERTY") {
                test(item);
            } else if (item.body != 0) {
                function(item);
            } else {
                Tokens plain;
                declarations_.rewrite(item.tokens, inShader_, plain);
                append(file_.shared.tokens, declarations_.rename(plain));
            }
        }
        append(file_.shared.tokens, fmt::format("void sl_restart() {{ {} }}", declarations_.restarts()));
        file_.builtIns = declarations_.builtIns();
        file_.resets = declarations_.resets();
        connectTextures();
        return std::move(file_);
    }

private:
    void directive(const glsl::SourceToken& token) {
        if (token.text == glsl::shaderBeginMark && std::exchange(hasShader_, true)) {
            throw SourceError{token.origin,
                              "a test file can hold only one #include_shader; give each shader a file of its own"};
        }
        if (token.text == glsl::shaderBeginMark || token.text == glsl::shaderEndMark)
            inShader_ = token.text == glsl::shaderBeginMark;
        const Tokens words = glsl::tokensOf(token.text.substr(1));
        if (words[0].text != "pragma" || words.size() < 2 || words[1].text != "texture") {
            file_.shared.tokens.push_back(token);
            return;
        }
        if (words.size() < 4 || words.back().kind != glsl::TokenKind::String)
            throw SourceError{token.origin, "write #pragma texture NAME \"file.png\""};
        const std::string name{unquote(words.back().text)};
        const auto path = findFile(source_.files[token.origin.file].parent_path(), name);
        if (!path) throw SourceError{token.origin, fmt::format("the texture '{}' is missing", name)};
        file_.textures.push_back({glsl::spell(std::span{words}.subspan(2, words.size() - 3)), "", *path, token.origin});
    }

    void connectTextures() {
        const auto& samplers = declarations_.samplers();
        for (TextureUse& texture : file_.textures) {
            const auto found = samplers.find(Declarations::withoutIndex(texture.uniform));
            if (found == samplers.end() || found->second != "sampler2D") {
                throw SourceError{
                    texture.origin,
                    fmt::format("there is no 'uniform sampler2D {}' for this texture to feed", texture.uniform)};
            }
            texture.type = found->second;
            texture.uniform = Declarations::uniformName(texture.uniform);
        }
        for (const auto& [name, type] : samplers) {
            const std::string uniform = Declarations::uniformName(name);
            const auto feeds = [&](const TextureUse& use) {
                return use.uniform == uniform || use.uniform == uniform + "[0]";
            };
            if (std::ranges::none_of(file_.textures, feeds)) file_.textures.push_back({uniform, type, {}, {}});
        }
    }

    void test(const Item& item) {
        const glsl::Origin origin = item.tokens[0].origin;
        const bool property = item.tokens[0].text == "PROPERTY";
        std::vector<TokenSpan> arguments = item.body != 0 && item.tokens[1].text == "("
                                               ? splitOutside(inside(item.tokens, 1), ",")
                                               : std::vector<TokenSpan>{};
        TestCase made{.origin = origin};
        if (property && arguments.size() > 1) {
            const long long cases = glsl::evaluateCondition(arguments.back(), origin);
            if (cases < 1 || cases > 100'000'000)
                throw SourceError{origin, "a property takes a number of cases, from 1 to 100000000"};
            made.cases = cases;
            arguments.pop_back();
        }
        const auto isName = [](TokenSpan argument) {
            return argument.size() == 1 && argument[0].kind == glsl::TokenKind::Name;
        };
        if (arguments.empty() || !std::ranges::all_of(arguments, isName) || property != made.cases.has_value()) {
            throw SourceError{origin, property ? "write PROPERTY(name, cases) { ... }" : "write TEST(name) { ... }"};
        }
        for (const TokenSpan argument : arguments) made.name += (made.name.empty() ? "" : ".") + argument[0].text;
        if (std::ranges::count(file_.tests, made.name, &TestCase::name) != 0)
            throw SourceError{origin, fmt::format("there is already a test '{}'", made.name)};

        Tokens function = glsl::tokensOf(fmt::format("void sl_test{}()", file_.tests.size()), origin);
        const std::size_t body = function.size();
        append(function, item.tokens.subspan(item.body));
        made.code = rewrite({function, body}, {});
        file_.tests.push_back(std::move(made));
    }

    void function(const Item& item) {
        Tokens tokens{item.tokens.begin(), item.tokens.end()};
        if (tokens[1].text == "main") {
            tokens[1].text = "sl_shaderMain";
            hasMain_ = true;
        }
        const LineMarker marker = [this](const glsl::Origin& origin) { return markLine(origin); };
        append(file_.shared.tokens, rewrite({tokens, item.body}, coverage_ ? marker : LineMarker{}));
    }

    std::string markLine(const glsl::Origin& origin) {
        const Path& path = source_.files[origin.file];
        if (origin.file == 0 || isEmbedded(path)) return {};
        const auto bit = static_cast<std::size_t>(std::ranges::find(file_.lines, origin) - file_.lines.begin());
        if (bit == file_.lines.size()) file_.lines.push_back(origin);
        // Not an array of vectors: Mesa 22.3 mixes up their components when one is written at a time.
        return fmt::format("sl_lines[{}] |= {}u;", bit / 32, 1U << (bit % 32));
    }

    Tokens rewrite(const Item& function, const LineMarker& marker) {
        Tokens calls{function.tokens.begin(), function.tokens.begin() + static_cast<std::ptrdiff_t>(function.body)};
        rewriteCalls(function.tokens.subspan(function.body), calls);
        return declarations_.rename(rewriteFunction({calls, function.body}, marker, inShader_ && helpersDiscard_));
    }

    void rewriteCalls(TokenSpan tokens, Tokens& out) {
        for (std::size_t i = 0; i < tokens.size(); ++i) {
            const glsl::SourceToken& token = tokens[i];
            const bool call = token.kind == glsl::TokenKind::Name && i + 1 < tokens.size() && tokens[i + 1].text == "(";
            if (call && (token.text == "RUN_SHADER" || token.text == "SHADER_DISCARDED")) {
                if (!hasMain_)
                    throw SourceError{token.origin,
                                      token.text + "() needs an #include_shader before it, with a main()"};
                append(out, token.text == "RUN_SHADER" ? "(sl_discarded = false, sl_runShader())" : "sl_discarded",
                       token.origin);
                i = closingBracket(tokens, i + 1);
            } else if (call && (token.text.starts_with("EXPECT_") || isGenerator(token.text))) {
                site(token, inside(tokens, i + 1), out);
                i = closingBracket(tokens, i + 1);
            } else {
                out.push_back(token);
            }
        }
    }

    void site(const glsl::SourceToken& name, TokenSpan arguments, Tokens& out) {
        const std::size_t number = file_.sites.size();
        Site made{name.origin, nullptr, {fmt::format("{}({})", name.text, glsl::spell(arguments))}};
        const bool generator = isGenerator(name.text);
        if (!generator) {
            made = {name.origin, findExpectation(name.text.substr(7)), {}};
            for (const TokenSpan argument : splitOutside(arguments, ","))
                made.arguments.push_back(glsl::spell(argument));
            if (made.expectation == nullptr) {
                throw SourceError{
                    name.origin,
                    name.text + " does not exist; EXPECT_TRUE, FALSE, EQ, NE, LT, LE, GT, GE, NEAR and FINITE do"};
            }
            if (made.arguments.size() != made.expectation->arguments) {
                throw SourceError{name.origin,
                                  fmt::format("{} takes {}, not {}", name.text,
                                              counted(made.expectation->arguments, "argument"), made.arguments.size())};
            }
        }
        file_.sites.push_back(std::move(made));
        append(out,
               generator ? fmt::format("sl_drawn({}u, sl_{}(", number, name.text)
                         : fmt::format("sl_{}({}u,", name.text, number),
               name.origin);
        rewriteCalls(arguments, out);
        append(out, generator ? "))" : ")", out.back().origin);
    }

    const glsl::Shader& source_;
    bool coverage_;
    TestFile file_;
    Declarations declarations_;
    bool hasShader_ = false;
    bool inShader_ = false;
    bool helpersDiscard_ = false;
    bool hasMain_ = false;
};

} // namespace

TestFile parseTestFile(const glsl::SourceFile& source, const glsl::PreprocessorOptions& options, bool coverage) {
    const glsl::Shader shader = glsl::preprocess(source, options);
    try {
        return TestFileParser{shader, coverage}.parse();
    } catch (const SourceError& error) {
        fail("{}: {}", shader.placeOf(error.origin), error.what());
    }
}

} // namespace shadelab::testing

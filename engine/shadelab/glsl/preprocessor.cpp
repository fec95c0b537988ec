#include <shadelab/core/fail.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/glsl/conditionals.hpp>
#include <shadelab/glsl/include_search.hpp>
#include <shadelab/glsl/inclusions.hpp>
#include <shadelab/glsl/predefined_macros.hpp>
#include <shadelab/glsl/preprocessor.hpp>

#include <algorithm>
#include <limits>
#include <set>
#include <utility>

namespace shadelab::glsl {
namespace {

Tokens joined(Tokens first, const Tokens& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

/// `gap` is the text between the previous token and this one. A line continuation can split a word,
/// which is joined here.
void appendToken(Tokens& code, const Token& token, const Origin& origin, std::string_view gap) {
    while (gap.starts_with("\\\n")) gap.remove_prefix(2);
    const auto isWord = [](TokenKind kind) { return kind == TokenKind::Name || kind == TokenKind::Number; };
    if (gap.empty() && !code.empty() && code.back().origin != origin && isWord(code.back().kind) &&
        isWord(token.kind)) {
        code.back().text += token.text;
    } else {
        code.push_back({token.kind, std::string{token.text}, origin, !gap.empty() || token.offset == 0});
    }
}

/// `words` is what follows `#version`.
bool isEs(std::span<const SourceToken> words) {
    return !words.empty() && (words[0].text == "100" || (words.size() > 1 && words[1].text == "es"));
}

class Preprocessor {
public:
    explicit Preprocessor(const PreprocessorOptions& options) : options_{options} {
        macros_.onNameInCondition = [this](const std::string& name) { noteNameInCondition(name); };
        if (isForTests())
            macros_.suppressesExpansion = [this](const auto&... use) { return suppressesExpansion(use...); };
    }
    Preprocessor(const Preprocessor&) = delete;
    Preprocessor& operator=(const Preprocessor&) = delete;
    ~Preprocessor() = default;

    Preprocessed run(const SourceFile& file) {
        try {
            setDialect({}, {});
            macros_.define(tokensOf("__FILE__ 0"), {});
            for (const std::string& definition : options_.defines) macros_.define(tokensOf(definition), {});
            if (options_.isWholeShader) {
                includeShader(file, {});
            } else {
                inclusions_.include(file, {}, true);
            }
        } catch (const SourceError& error) {
            fail("{}: {}", shader_.placeOf(error.origin), error.what());
        }
        return std::move(shader_);
    }

private:
    [[nodiscard]] bool isForTests() const { return options_.isIntrinsic != nullptr; }
    [[nodiscard]] bool takesEveryDialect() const { return isForTests() || options_.isWholeShader; }

    /// Whether a use of a macro in test code stays unexpanded. A macro from the shader, or one such as `-D TEST`, must
    /// not replace an intrinsic or a test's name.
    [[nodiscard]] bool suppressesExpansion(const SourceToken& use, const Macros::Macro& macro, const Tokens& before,
                                           std::string_view after) const {
        if (inShader_) return false;
        const auto startsTest = [](std::string_view word) { return word == "TEST" || word == "PROPERTY"; };
        const bool definedByShader = shaderFiles_.contains(macro.origin.file) && macro.origin.line != 0;
        if (before.size() >= 2 && before.back().text == "(" && startsTest(before[before.size() - 2].text))
            return definedByShader;
        const bool foreign =
            definedByShader || !macro.takesArguments || (startsTest(use.text) && macro.origin.file != use.origin.file);
        return foreign && after == "(" && options_.isIntrinsic(use.text);
    }

    void processFile(std::string_view text, std::size_t file) {
        const int outerShift = std::exchange(macros_.lineShift, 0);
        Conditionals conditionals;
        Tokens code;
        const auto flush = [&] {
            std::ranges::move(macros_.expand(std::exchange(code, {})), std::back_inserter(shader_.tokens));
        };
        std::size_t end = 0;
        for (const Token& token : tokenize(text)) {
            const Origin origin{file, token.line};
            const Tokens words = token.kind == TokenKind::Directive
                                     ? tokensOf(" " + std::string{token.text.substr(1)}, origin)
                                     : Tokens{};
            if ((words.empty() ? token.text : words.back().text) == "/*")
                throw SourceError{origin, "this comment is never closed"};
            if (!words.empty() && Conditionals::handles(words[0].text)) {
                conditional(words, conditionals);
            } else if (!words.empty() && conditionals.isActive()) {
                flush();
                directive(words);
            } else if (conditionals.isActive() && token.kind != TokenKind::Directive) {
                appendToken(code, token, origin, text.substr(end, token.offset - end));
            }
            end = token.end();
        }
        flush();
        conditionals.requireClosed();
        macros_.lineShift = outerShift;
    }

    /// The same line in the file's first entry. What is not a token refers to that, since a later entry may be dropped.
    [[nodiscard]] Origin inFirstEntry(const Origin& origin) const {
        return {shader_.texts[origin.file].first, origin.line};
    }

    void record(Tokens words) {
        if (!options_.isWholeShader) return;
        for (SourceToken& word : words) word.origin = inFirstEntry(words[0].origin);
        shader_.directives.push_back(std::move(words));
    }

    [[nodiscard]] bool hasExtension(const std::string& name) const {
        const bool es = macros_.isDefined("GL_ES");
        if (name == "GL_FRAGMENT_PRECISION_HIGH") return inShader_;
        if (inShader_ && (es || (!versioned_ && options_.dialect.empty())) && isEsExtensionInCore(name)) return true;
        return !es && name != "GL_ES" && name != "GL_SPIRV" && !name.ends_with("_profile") && options_.hasExtension &&
               options_.hasExtension(name);
    }

    /// An extension's macro is defined only once a condition asks for it, since that may need the driver.
    void noteNameInCondition(const std::string& name) {
        if (!isPredefinedName(name)) return;
        inclusions_.allowDialectVariants();
        if (name.starts_with("GL_") && !macros_.isDefined(name) && hasExtension(name))
            macros_.define(tokensOf(name + " 1"), {});
    }

    void conditional(const Tokens& words, Conditionals& conditionals) {
        const std::string& name = words[0].text;
        const bool hasExpression = name == "if" || name == "elif";
        Tokens expression{{TokenKind::Number, "0", words[0].origin}};
        conditionals.follow(words, [&] {
            if (hasExpression) {
                expression = macros_.expandCondition({words.begin() + 1, words.end()});
                return evaluateCondition(expression, words[0].origin) != 0;
            }
            noteNameInCondition(words[1].text);
            return macros_.isDefined(words[1].text) == (name == "ifdef");
        });
        record(hasExpression ? joined({words[0]}, expression) : words);
    }

    void directive(const Tokens& words) {
        const std::string& name = words[0].text;
        const Origin origin = words[0].origin;
        const Tokens rest{words.begin() + 1, words.end()};
        if (name == "define") {
            macros_.define(rest, inFirstEntry(origin));
            record(words);
        } else if (name == "undef" && !rest.empty()) {
            macros_.undefine(rest[0].text);
            record(words);
        } else if (name == "include" || name == "include_shader") {
            includeNamed(name, rest, origin);
        } else if (name == "version") {
            // One that is late in the shader's own file is for glslang to refuse.
            if (origin.file == 0 && (versioned_ || !shader_.tokens.empty() || !shader_.directives.empty()))
                record(words);
            version(rest, origin);
        } else if (name == "pragma" && spell(rest) == "once") {
            inclusions_.markOnce();
        } else if (name == "error") {
            throw SourceError{origin, "#error " + spell(rest)};
        } else if (name == "extension" || name == "pragma") {
            // An extension for `#include` is dropped, since includes are resolved here.
            if (rest.empty() || rest[0].text.find("_include") == std::string::npos)
                shader_.tokens.push_back({TokenKind::Directive, "#" + spell(withPragmaExpanded(words)), origin});
        } else if (name == "line") {
            setLine(rest, origin);
        } else {
            throw SourceError{origin, fmt::format("#{} is not a directive of GLSL", excerpt(name))};
        }
    }

    void includeNamed(const std::string& name, const Tokens& rest, const Origin& origin) {
        const bool byMacro = !rest.empty() && rest[0].kind == TokenKind::Name;
        const SourceFile file =
            findInclude(spell(byMacro ? macros_.expand(rest) : rest), shader_.files[origin.file], origin, options_);
        const std::size_t first =
            name == "include" ? inclusions_.include(file, origin, false) : includeShader(file, origin);
        if (inShader_) shaderFiles_.insert(first);
        shader_.texts[inFirstEntry(origin).file].includes.insert(first);
    }

    void setLine(const Tokens& rest, const Origin& origin) {
        constexpr double maxLine = 1e9; // fits in an int
        const Tokens numbers = macros_.expand(rest);
        const double line = numbers.empty() ? 0 : std::min(parseNumber(numbers[0].text).value_or(0), maxLine);
        macros_.lineShift = line >= 0 ? static_cast<int>(line) - origin.line - 1 : 0;
    }

    /// Expands macros in the numbers and expressions of `#pragma texture`, `length` and `constant`, but
    /// not in their other words.
    Tokens withPragmaExpanded(const Tokens& words) {
        if (!isForTests() || words.size() < 4) return words;
        if (words[1].text == "length" || words[1].text == "constant")
            return joined({words.begin(), words.begin() + 3}, macros_.expand({words.begin() + 3, words.end()}));
        if (words[1].text != "texture") return words;
        Tokens all;
        for (auto word = words.begin(); word != words.end(); ++word) {
            all.push_back(*word);
            if (word->text != "=" && word->text != "(" && word->text != "[") continue;
            const auto closes = [](const SourceToken& token) { return token.text == ")" || token.text == "]"; };
            const auto end = word->text == "=" ? words.end() : std::find_if(word, words.end(), closes);
            all = joined(std::move(all), macros_.expand({word + 1, end}));
            word = end - 1;
        }
        return all;
    }

    std::size_t includeShader(const SourceFile& file, const Origin& origin) {
        if (inShader_) throw SourceError{origin, "a shader cannot have an #include_shader; only a test file can"};
        if (shader_.wholeShaders.size() == 2)
            throw SourceError{origin,
                              "a test file can hold one shader, or a vertex and a fragment shader, and no more"};
        // The second shader is read as its own compiler would read it, without the macros and the files of the first.
        Macros::Table ofFirstShader;
        if (!shader_.wholeShaders.empty()) {
            inclusions_.forget(shader_.wholeShaders.front());
            ofFirstShader = macros_.undo(macrosBeforeShader_, macrosAfterShader_);
        }
        macrosBeforeShader_ = macros_.all();
        inShader_ = true;
        setDialect(tokensOf(options_.dialect.empty() ? options_.assumedVersion : options_.dialect), origin);
        versioned_ = false;
        macros_.allowsPasting = options_.dialect.empty() || !isEs(tokensOf(options_.dialect));
        shader_.wholeShaders.push_back({shader_.files.size(), std::numeric_limits<std::size_t>::max()});
        const std::size_t first = inclusions_.include(file, origin, true);
        Preprocessed::WholeShader& whole = shader_.wholeShaders.back();
        whole = {first, shader_.files.size(), versioned_ ? shader_.texts[first].version : options_.dialect};
        for (const auto& entry : macrosBeforeShader_)
            whole.macros.emplace_back(entry.second.origin, entry.second.definition);
        shaderFiles_.insert(first);
        inShader_ = false;
        setDialect({}, origin); // test code is always modern GLSL
        macros_.allowsPasting = true;
        macrosAfterShader_ = macros_.all();
        macros_.addMissing(ofFirstShader);
        return first;
    }

    /// Sets the predefined macros for the words after `#version`, and returns the version's number.
    int setDialect(std::span<const SourceToken> words, const Origin& origin) {
        const double number = words.empty() ? 410 : parseNumber(words[0].text).value_or(0);
        const bool known = number >= (takesEveryDialect() ? 100 : 130) && number <= 990;
        if (!known)
            throw SourceError{origin, fmt::format("#version {} cannot be used{}", spell(words),
                                                  takesEveryDialect() ? "" : "; GLSL 330 or later can")};
        const Dialect dialect{.version = static_cast<int>(number), .es = isEs(words)};
        predefineMacros(macros_, dialect, words.size() > 1 ? words[1].text : "", options_.defines);
        return dialect.version;
    }

    void version(const Tokens& words, const Origin& origin) {
        if (words.empty()) throw SourceError{origin, "#version needs a number"};
        shader_.texts[origin.file].version = spell(words);
        if (inShader_ && std::exchange(versioned_, true)) return; // only the shader's first `#version` counts
        const int number = setDialect(words, origin);
        if (inShader_ && origin.file == shader_.wholeShaders.back().file) macros_.allowsPasting = !isEs(words);
        if (!macros_.isDefined("GL_ES")) shader_.version = std::max(shader_.version, number);
        if (number >= 400 || takesEveryDialect()) return;
        // The shader is compiled as GLSL 410, in which these names are keywords.
        for (const char* renaming : {"sample sample_", "patch patch_"})
            macros_.define(tokensOf(renaming), inFirstEntry(origin));
    }

    const PreprocessorOptions& options_;
    Macros macros_;
    Preprocessed shader_;
    Inclusions inclusions_{shader_, macros_, takesEveryDialect(),
                           [this](std::string_view text, std::size_t file) { processFile(text, file); }};
    std::set<std::size_t> shaderFiles_;
    Macros::Table macrosBeforeShader_; ///< these two are from either side of the last `#include_shader`
    Macros::Table macrosAfterShader_;
    bool inShader_ = false;  ///< an `#include_shader` is being processed
    bool versioned_ = false; ///< that shader has had its `#version`
};

} // namespace

Preprocessed preprocess(const SourceFile& file, const PreprocessorOptions& options) {
    return Preprocessor{options}.run(file);
}

Preprocessed preprocess(const Path& path, const PreprocessorOptions& options) {
    return preprocess(SourceFile{path, readText(path)}, options);
}

} // namespace shadelab::glsl

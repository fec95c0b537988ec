#include <shadelab/core/fail.hpp>
#include <shadelab/core/limits.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/glsl/include_search.hpp>
#include <shadelab/glsl/macros.hpp>
#include <shadelab/glsl/preprocessor.hpp>

#include <algorithm>
#include <array>
#include <set>
#include <utility>

namespace shadelab::glsl {
namespace {

/// An `#if` whose `#endif` has not been reached.
struct Branch {
    Origin origin;
    bool active = false;
    bool taken = false; ///< no later `#elif` or `#else` can become active
};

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

class Preprocessor {
public:
    explicit Preprocessor(const PreprocessorOptions& options) : options_{options} {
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
                include(file, {});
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

    /// Processes the file, unless it has been included before, and returns its index.
    std::size_t include(const SourceFile& file, const Origin& from) {
        std::error_code ignored;
        const auto [entry, isNew] = included_.try_emplace(
            isEmbedded(file.path) ? file.path : std::filesystem::weakly_canonical(file.path, ignored),
            shader_.files.size());
        const std::size_t number = entry->second;
        if (takesEveryDialect() && std::ranges::count(open_, number) != 0 && !hasIncludeGuard(file.text))
            throw SourceError{
                from, fmt::format("this makes a cycle: {} is still being included", file.path.filename().string())};
        if (inShader_) shaderFiles_.insert(number);
        if (!isNew) return number;
        if (std::ssize(open_) > limits::nesting)
            throw SourceError{from, fmt::format("includes nest deeper than the limit of {}", limits::nesting)};
        shader_.files.push_back(file.path);
        shader_.texts.push_back({file.text});
        open_.push_back(number);
        const int outerShift = std::exchange(macros_.lineShift, 0);
        processFile(file.text, number);
        macros_.lineShift = outerShift;
        open_.pop_back();
        return number;
    }

    void processFile(std::string_view text, std::size_t file) {
        std::vector<Branch> branches;
        Tokens code;
        const auto flush = [&] {
            std::ranges::move(macros_.expand(std::exchange(code, {})), std::back_inserter(shader_.tokens));
        };
        std::size_t end = 0;
        for (const Token& token : tokenize(text)) {
            const Origin origin{file, token.line};
            const bool active = branches.empty() || branches.back().active;
            const Tokens words = token.kind == TokenKind::Directive
                                     ? tokensOf(" " + std::string{token.text.substr(1)}, origin)
                                     : Tokens{};
            if ((words.empty() ? token.text : words.back().text) == "/*")
                throw SourceError{origin, "this comment is never closed"};
            if (!words.empty() && !conditional(words, branches) && active) {
                flush();
                directive(words);
            } else if (active && token.kind != TokenKind::Directive) {
                appendToken(code, token, origin, text.substr(end, token.offset - end));
            }
            end = token.end();
        }
        flush();
        if (!branches.empty()) throw SourceError{branches.back().origin, "this #if has no #endif"};
    }

    /// The extensions of OpenGL ES that are listed here are core features of the GLSL that the test runner generates.
    [[nodiscard]] bool hasExtension(const std::string& name) const {
        constexpr std::string_view esExtensions =
            " standard_derivatives shader_texture_lod frag_depth draw_buffers EGL_image_external texture_3D "
            "shadow_samplers "
            "shader_io_blocks gpu_shader5 texture_buffer texture_cube_map_array sample_variables shader_image_atomic "
            "shader_multisample_interpolation texture_storage_multisample_2d_array separate_shader_objects "
            "clip_cull_distance ";
        const bool es = macros_.isDefined("GL_ES");
        if (name == "GL_FRAGMENT_PRECISION_HIGH") return inShader_;
        const bool hasEsPrefix = name.starts_with("GL_OES_") || name.starts_with("GL_EXT_");
        if (inShader_ && (es || (!versioned_ && options_.dialect.empty())) && hasEsPrefix &&
            esExtensions.find(" " + name.substr(7) + " ") != std::string::npos)
            return true;
        return !es && name != "GL_ES" && !name.ends_with("_profile") && options_.hasExtension &&
               options_.hasExtension(name);
    }

    bool isConditionTrue(const Tokens& words) {
        const std::string& name = words[0].text;
        if (name == "else") return true;
        if (words.size() < 2) throw SourceError{words[0].origin, fmt::format("#{} needs a condition", name)};
        for (const SourceToken& word : words) {
            if (word.text.starts_with("GL_") && hasExtension(word.text)) macros_.define(tokensOf(word.text + " 1"), {});
        }
        if (name == "ifdef" || name == "ifndef") return macros_.isDefined(words[1].text) == (name == "ifdef");
        Tokens condition;
        for (std::size_t i = 1; i < words.size(); ++i) {
            condition.push_back(words[i]);
            if (words[i].text != "defined" || i + 1 == words.size()) continue;
            const bool bracketed = words[i + 1].text == "(" && i + 3 < words.size();
            condition.back() = {TokenKind::Number, macros_.isDefined(words[i + (bracketed ? 2 : 1)].text) ? "1" : "0"};
            i += bracketed ? 3 : 1;
        }
        return evaluateCondition(macros_.expand(condition), words[0].origin) != 0;
    }

    /// Handles `#if` and its relatives. Returns false for any other directive.
    bool conditional(const Tokens& words, std::vector<Branch>& branches) {
        const std::string& name = words[0].text;
        if (name == "if" || name == "ifdef" || name == "ifndef") {
            branches.push_back({.origin = words[0].origin, .taken = !branches.empty() && !branches.back().active});
        } else if (name != "elif" && name != "else" && name != "endif") {
            return false;
        }
        if (branches.empty()) throw SourceError{words[0].origin, fmt::format("this #{} has no #if", name)};
        if ((name == "endif" || name == "else") && std::ranges::count(words, "{", &SourceToken::text) != 0)
            throw SourceError{words[0].origin, fmt::format("code cannot follow #{} on its line", name)};
        if (name == "endif") {
            branches.pop_back();
        } else {
            Branch& branch = branches.back();
            branch.active = !branch.taken && isConditionTrue(words);
            branch.taken = branch.taken || branch.active;
        }
        return true;
    }

    void directive(const Tokens& words) {
        const std::string& name = words[0].text;
        const Origin origin = words[0].origin;
        const Tokens rest{words.begin() + 1, words.end()};
        if (name == "define") {
            macros_.define(rest, origin);
        } else if (name == "undef" && !rest.empty()) {
            macros_.undefine(rest[0].text);
        } else if (name == "include" || name == "include_shader") {
            const bool byMacro = !rest.empty() && rest[0].kind == TokenKind::Name;
            const SourceFile file =
                findInclude(spell(byMacro ? macros_.expand(rest) : rest), shader_.files[origin.file], origin, options_);
            const std::size_t number = name == "include" ? include(file, origin) : includeShader(file, origin);
            shader_.texts[origin.file].includes[origin.line] = number;
        } else if (name == "version") {
            version(rest, origin);
        } else if (name == "error") {
            throw SourceError{origin, "#error " + spell(rest)};
        } else if (name == "extension" || name == "pragma") {
            // An extension for `#include` is dropped, since includes are resolved here.
            if (rest.empty() || rest[0].text.find("_include") == std::string::npos)
                shader_.tokens.push_back({TokenKind::Directive, "#" + spell(withPragmaExpanded(words)), origin});
        } else if (name == "line") {
            constexpr double maxLine = 1e9; // fits in an int
            const Tokens numbers = macros_.expand(rest);
            const double line = numbers.empty() ? 0 : std::min(parseNumber(numbers[0].text).value_or(0), maxLine);
            macros_.lineShift = line >= 0 ? static_cast<int>(line) - origin.line - 1 : 0;
        } else {
            throw SourceError{origin, fmt::format("#{} is not a directive of GLSL", excerpt(name))};
        }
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
        const Macros::Table ofFirstShader = forgetFirstShader();
        Preprocessed::WholeShader whole;
        for (const auto& entry : macros_.all()) whole.macros.emplace_back(entry.second.origin, entry.second.definition);
        macrosBeforeShader_ = macros_.all();
        inShader_ = true;
        setDialect(tokensOf(options_.dialect.empty() ? options_.assumedVersion : options_.dialect), origin);
        versioned_ = false;
        whole.file = include(file, origin);
        whole.endFile = shader_.files.size();
        whole.version = versioned_ ? shader_.texts[whole.file].version : options_.dialect;
        inShader_ = false;
        setDialect({}, origin); // test code is always modern GLSL
        macrosAfterShader_ = macros_.all();
        macros_.addMissing(ofFirstShader);
        return shader_.wholeShaders.emplace_back(std::move(whole)).file;
    }

    /// Undoes what the first shader did to the macros and to the list of included files, so that the second is read as
    /// its own compiler would read it. Returns the macros that this removes.
    Macros::Table forgetFirstShader() {
        if (shader_.wholeShaders.empty()) return {};
        const Preprocessed::WholeShader& first = shader_.wholeShaders.front();
        std::erase_if(included_,
                      [&](const auto& entry) { return entry.second >= first.file && entry.second < first.endFile; });
        Macros::Table removed;
        for (const auto& [name, macro] : macrosAfterShader_) {
            const auto now = macros_.all().find(name);
            const auto before = macrosBeforeShader_.find(name);
            const bool isTheShaders = before == macrosBeforeShader_.end() || before->second.origin != macro.origin;
            if (!isTheShaders || now == macros_.all().end() || now->second.origin != macro.origin) continue;
            removed.insert(*now);
            macros_.undefine(name);
        }
        Macros::Table displaced = macrosBeforeShader_;
        std::erase_if(displaced, [&](const auto& entry) {
            return macrosAfterShader_.contains(entry.first) && !removed.contains(entry.first);
        });
        macros_.addMissing(displaced);
        return removed;
    }

    /// Sets the predefined macros for the words after `#version`, and returns the version's number.
    int setDialect(std::span<const SourceToken> words, const Origin& origin) {
        const double number = words.empty() ? 410 : parseNumber(words[0].text).value_or(0);
        const bool known = number >= (takesEveryDialect() ? 100 : 130) && number <= 990;
        if (!known)
            throw SourceError{origin, fmt::format("#version {} cannot be used{}", spell(words),
                                                  takesEveryDialect() ? "" : "; GLSL 330 or later can")};
        const std::string profile = words.size() > 1 ? words[1].text : "";
        const bool es = profile == "es" || number == 100;
        predefine("GL_ES", es);
        predefine("GL_core_profile", !es && number >= 150);
        predefine("GL_compatibility_profile", profile == "compatibility");
        macros_.define(tokensOf(fmt::format("__VERSION__ {}", number)), {});
        return static_cast<int>(number);
    }

    /// Defines the macro as 1 if the dialect has it or the user's options define it, and otherwise undefines it.
    void predefine(const char* name, bool inDialect) {
        const auto definesIt = [&](const std::string& define) { return define.starts_with(name); };
        if (inDialect || std::ranges::any_of(options_.defines, definesIt)) {
            macros_.define(tokensOf(fmt::format("{} 1", name)), {});
        } else {
            macros_.undefine(name);
        }
    }

    void version(const Tokens& words, const Origin& origin) {
        if (words.empty()) throw SourceError{origin, "#version needs a number"};
        shader_.texts[origin.file].version = spell(words);
        if (inShader_ && std::exchange(versioned_, true)) return; // only the shader's first `#version` counts
        const int number = setDialect(words, origin);
        if (!macros_.isDefined("GL_ES")) shader_.version = std::max(shader_.version, number);
        if (number >= 400 || takesEveryDialect()) return;
        // The shader is compiled as GLSL 410, in which these names are keywords.
        for (const char* renaming : {"sample sample_", "patch patch_"}) macros_.define(tokensOf(renaming), origin);
    }

    const PreprocessorOptions& options_;
    Macros macros_;
    Preprocessed shader_;
    std::map<Path, std::size_t> included_;
    std::vector<std::size_t> open_; ///< the files that are being included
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

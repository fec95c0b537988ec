#include <shadelab/core/fail.hpp>
#include <shadelab/core/limits.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/glsl/macros.hpp>
#include <shadelab/glsl/preprocessor.hpp>

#include <algorithm>
#include <set>
#include <utility>

namespace shadelab::glsl {
namespace {

/// One `#if` that is open.
struct Branch {
    Origin origin;
    bool active = false;
    bool taken = false; ///< no later `#elif` or `#else` can become active
};

class Preprocessor {
public:
    explicit Preprocessor(const PreprocessorOptions& options) : options_{options} {}

    Shader run(const SourceFile& file) {
        try {
            for (const char* builtIn : {"GL_core_profile 1", "__VERSION__ 410", "__FILE__ 0"})
                macros_.define(tokensOf(builtIn), {});
            for (const std::string& definition : options_.defines) macros_.define(tokensOf(definition), {});
            include(file, 0);
        } catch (const SourceError& error) {
            fail("{}: {}", shader_.placeOf(error.origin), error.what());
        }
        return std::move(shader_);
    }

private:
    void include(const SourceFile& file, int depth) {
        std::error_code ignored;
        if (!included_.insert(isEmbedded(file.path) ? file.path : std::filesystem::weakly_canonical(file.path, ignored))
                 .second)
            return;
        const std::size_t number = shader_.files.size();
        shader_.files.push_back(file.path);
        if (options_.onInclude) options_.onInclude(file.path);

        std::vector<Branch> branches;
        Tokens code;
        const auto flush = [&] {
            for (SourceToken& token : macros_.expand(std::exchange(code, {})))
                shader_.tokens.push_back(std::move(token));
        };
        std::size_t end = std::string_view::npos;
        for (const Token& token : tokenize(file.text)) {
            const Origin origin{number, token.line};
            const bool active = branches.empty() || branches.back().active;
            if (token.kind == TokenKind::Directive) {
                const Tokens words = tokensOf(" " + std::string{token.text.substr(1)}, origin);
                if (!words.empty() && !conditional(words, branches) && active) {
                    flush();
                    directive(words, depth);
                }
            } else if (active) {
                code.push_back({token.kind, std::string{token.text}, origin, token.offset != end});
            }
            end = token.end();
        }
        flush();
        if (!branches.empty()) throw SourceError{branches.back().origin, "this #if has no #endif"};
    }

    bool holds(const Tokens& words) {
        const std::string& name = words[0].text;
        if (name == "else") return true;
        if (words.size() < 2) throw SourceError{words[0].origin, fmt::format("#{} needs a condition", name)};
        for (const SourceToken& word : words) {
            if (word.text.starts_with("GL_") && options_.hasExtension && options_.hasExtension(word.text))
                macros_.define(tokensOf(word.text + " 1"), {});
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

    /// False if this directive is not a conditional one.
    bool conditional(const Tokens& words, std::vector<Branch>& branches) {
        const std::string& name = words[0].text;
        if (name == "if" || name == "ifdef" || name == "ifndef") {
            branches.push_back({.origin = words[0].origin, .taken = !branches.empty() && !branches.back().active});
        } else if (name != "elif" && name != "else" && name != "endif") {
            return false;
        }
        if (branches.empty()) throw SourceError{words[0].origin, fmt::format("this #{} has no #if", name)};
        if (name == "endif") {
            branches.pop_back();
        } else {
            Branch& branch = branches.back();
            branch.active = !branch.taken && holds(words);
            branch.taken = branch.taken || branch.active;
        }
        return true;
    }

    void directive(const Tokens& words, int depth) {
        const std::string& name = words[0].text;
        const Origin origin = words[0].origin;
        const auto rest = std::span{words}.subspan(1);
        const auto keep = [&](std::string_view text) {
            shader_.tokens.push_back({TokenKind::Directive, std::string{text}, origin});
        };
        if (name == "define") {
            macros_.define(rest, origin);
        } else if (name == "undef" && !rest.empty()) {
            macros_.undefine(rest[0].text);
        } else if (name == "include" || name == "include_shader") {
            if (depth > limits::nesting) throw SourceError{origin, "includes nest too deeply"};
            const bool byMacro = !rest.empty() && rest[0].kind == TokenKind::Name;
            const SourceFile file =
                locate(byMacro ? spell(macros_.expand({rest.begin(), rest.end()})) : spell(rest), origin);
            if (name == "include_shader") keep(shaderBeginMark);
            include(file, depth + 1);
            if (name == "include_shader") keep(shaderEndMark);
        } else if (name == "version") {
            version(rest, origin);
        } else if (name == "error") {
            throw SourceError{origin, "#error " + spell(rest)};
        } else if (name == "extension" || name == "pragma") {
            if (rest.empty() || rest[0].text.find("_include") == std::string::npos)
                keep("#" + spell(words)); // we are the include extension
        } else if (name != "line") {
            throw SourceError{origin, fmt::format("#{} is not a directive of GLSL", excerpt(name))};
        }
    }

    void version(std::span<const SourceToken> words, const Origin& origin) {
        const double number = words.empty() ? 0 : parseNumber(words[0].text).value_or(0);
        const bool embeddedProfile = words.size() > 1 && words[1].text == "es";
        if (const bool known = number >= 130 && number <= 990; !known)
            throw SourceError{origin, fmt::format("#version {} cannot be used; GLSL 330 or later can", spell(words))};
        if (!embeddedProfile) shader_.version = std::max(shader_.version, static_cast<int>(number));
        macros_.define(tokensOf(fmt::format("__VERSION__ {}", number)), origin);
        if (embeddedProfile) macros_.define(tokensOf("GL_ES 1"), origin);
        if (number >= 400) return;
        // It is compiled as 410, which has made keywords of these names.
        for (const char* renaming : {"sample sample_", "patch patch_"}) macros_.define(tokensOf(renaming), origin);
    }

    [[nodiscard]] SourceFile locate(const std::string& written, const Origin& origin) const {
        const bool quoted = written.size() > 2 && ((written[0] == '"' && written.back() == '"') ||
                                                   (written[0] == '<' && written.back() == '>'));
        if (!quoted) throw SourceError{origin, "an include names its file as \"file\" or <file>"};
        std::string name = written.substr(1, written.size() - 2);
        if (const auto alias = options_.aliases.find(name); alias != options_.aliases.end()) return alias->second;
        std::ranges::replace(name, '\\', '/');
        std::vector<Path> folders = options_.includeFolders;
        folders.emplace_back("shader:/");
        folders.insert(written[0] == '"' ? folders.begin() : folders.end(), shader_.files[origin.file].parent_path());
        for (const Path& folder : folders) {
            const Path candidate = resolvePath(folder, name);
            if (isFile(candidate)) return {candidate, readText(candidate)};
        }
        for (const Path& folder : folders) { // as a project written on Windows would have it
            const auto loose = findFile(folder, name);
            if (loose && lowerCase(loose->string()) == lowerCase((folder / name).string()))
                return {*loose, readText(*loose)};
        }
        throw SourceError{
            origin, fmt::format("cannot find '{}' beside this file, in an include folder or in the built-in library",
                                excerpt(name))};
    }

    const PreprocessorOptions& options_;
    Macros macros_;
    Shader shader_;
    std::set<Path> included_;
};

} // namespace

Shader preprocess(const SourceFile& file, const PreprocessorOptions& options) {
    return Preprocessor{options}.run(file);
}

Shader preprocess(const Path& path, const PreprocessorOptions& options) {
    return preprocess(SourceFile{path, readText(path)}, options);
}

} // namespace shadelab::glsl

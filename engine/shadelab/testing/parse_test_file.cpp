// Turns a test file's text into a TestFile: runs the preprocessor, and has glslang validate the shader under test.

#include <shadelab/core/fail.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/glsl/dialects.hpp>
#include <shadelab/glsl/predefined_macros.hpp>
#include <shadelab/glsl/unsupported.hpp>
#include <shadelab/glsl/validated_source.hpp>
#include <shadelab/testing/intrinsics.hpp>
#include <shadelab/testing/test_file.hpp>

#include <array>

namespace shadelab::testing {
namespace {

void refuseUnsupportedStage(const TestSource& source, const IncludedShader& shader) {
    if (const auto message = glsl::unsupportedStage(source, shader.file, shader.files)) throw InputError{*message};
}

/// Throws if the shader's stage had to be guessed, and the shader is valid as another.
void refuseWrongGuess(const TestSource& source, const IncludedShader& shader, const glsl::JudgedShader& judged) {
    constexpr std::array extensions{".vert", ".frag", ".comp"};
    if (glsl::stageByExtension(source.files[shader.file])) return;
    for (std::size_t i = 0; i < extensions.size(); ++i) {
        const auto stage = static_cast<glsl::Stage>(i);
        if (stage != shader.stage && glsl::isValidAs(judged.alone, stage))
            fail("{}\nThe shader was taken for a {}, but compiles as a {}. Put the right one in the file's name.",
                 judged.verdict.errors, extensions.at(static_cast<std::size_t>(shader.stage)), extensions.at(i));
    }
}

/// Throws if glslang refuses the shader. Returns a warning if glslang cannot decide, because the shader needs an
/// extension that only we or the driver have.
std::optional<std::string> requireValid(const TestSource& source, const IncludedShader& shader,
                                        const glsl::JudgedShader& judged, const glsl::PreprocessorOptions& options) {
    const glsl::Verdict& verdict = judged.verdict;
    if (verdict.errors.empty()) return std::nullopt;
    refuseUnsupportedStage(source, shader);
    for (const std::string& extension : verdict.unknownExtensions) {
        const bool isOurs = shader.dialect.es && glsl::isEsExtensionInCore(extension) &&
                            verdict.firstError.find("'gl_") != std::string::npos; // about one of its variables
        if (isOurs || (options.hasExtension && options.hasExtension(extension)))
            return fmt::format("{}: glslang lacks {}, so it is not known whether the shader compiles as it stands",
                               source.files[shader.file].string(), extension);
    }
    const std::set<std::string> unknown{verdict.unknownExtensions.begin(), verdict.unknownExtensions.end()};
    if (const auto message = glsl::unsupportedFeatureAt(judged.alone, unknown, verdict.origin))
        throw InputError{*message};
    if (!unknown.empty() && verdict.firstError.find("extension not supported") != std::string::npos)
        fail("{}: the shader requires {}, which neither shadelab nor this driver supports",
             judged.alone.placeOf(verdict.origin), verdict.unknownExtensions.back());
    refuseWrongGuess(source, shader, judged);
    fail("{}\nThe shader is not valid in {} {}.", verdict.errors,
         judged.alone.texts.front().version.empty() ? "--dialect" : "its own #version",
         judged.alone.wholeShaders.front().version);
}

/// Throws if the shader, which glslang accepts, is beyond our front end even without the test file.
void refuseUnsupportedConstruct(const glsl::Preprocessed& alone) {
    glsl::Preprocessed bare = alone;
    std::erase_if(bare.tokens, [](const glsl::SourceToken& token) { return token.text.starts_with("#pragma"); });
    try {
        static_cast<void>(TestFile{TestSource{bare}});
    } catch (const glsl::SourceError& error) {
        constexpr std::string_view blame = "syntax error: ";
        std::string_view detail = error.what();
        if (detail.starts_with(blame)) detail.remove_prefix(blame.size());
        fail("{}: glslang accepts this line, but shadelab does not support something in it ({})",
             alone.placeOf(error.origin), detail);
    }
}

/// Reports our front end's error, unless the shader that it is in has a better explanation.
[[noreturn]] void explainFailure(const glsl::SourceError& error, const TestSource& source,
                                 const glsl::ValidatedSource& validated, const glsl::PreprocessorOptions& options) {
    const glsl::Preprocessed* accepted = nullptr;
    for (std::size_t i = 0; i < source.shaders.size(); ++i) {
        if (!source.shaders[i].contains(error.origin)) continue;
        refuseUnsupportedStage(source, source.shaders[i]);
        const glsl::JudgedShader& judged = validated.shaders[i];
        if (!requireValid(source, source.shaders[i], judged, options) && !judged.alone.files.empty())
            accepted = &judged.alone;
    }
    if (const auto message = glsl::unsupportedFeatureAt(source, source.extensions, error.origin))
        throw InputError{*message};
    if (accepted != nullptr) refuseUnsupportedConstruct(*accepted);
    fail("{}: {}", source.placeOf(error.origin), error.what());
}

/// Reports the images that `#pragma texture` names to `onInclude`, even missing ones, so that
/// `--watch` sees them appear.
void announceTextures(const TestSource& source, const glsl::PreprocessorOptions& options) {
    for (const Pragma& pragma : source.pragmas) {
        if (pragma.words[0].text != "texture") continue;
        const Path folder = source.files[pragma.origin.file].parent_path();
        for (const glsl::SourceToken& word : pragma.words) {
            if (word.kind != glsl::TokenKind::String) continue;
            const std::string_view name = unquote(word.text);
            options.onInclude(findFile(folder, name).value_or(resolvePath(folder, name)));
        }
    }
}

TestFile parseAndValidate(const glsl::SourceFile& file, const glsl::PreprocessorOptions& options) {
    const glsl::ValidatedSource validated = glsl::preprocessAndValidate(file, options);
    const TestSource source{validated.source};
    if (options.onInclude) announceTextures(source, options);
    try {
        TestFile parsed{source};
        for (std::size_t i = 0; i < source.shaders.size(); ++i) {
            const glsl::JudgedShader& judged = validated.shaders[i];
            if (auto warning = requireValid(source, source.shaders[i], judged, options))
                parsed.warnings.push_back(std::move(*warning));
            if (auto warning =
                    glsl::warningOfEarlierInclude(validated.source, validated.source.wholeShaders[i], options))
                parsed.warnings.push_back(std::move(*warning));
            parsed.warnings.insert(parsed.warnings.end(), judged.warnings.begin(), judged.warnings.end());
        }
        return parsed;
    } catch (const glsl::LimitError& error) {
        for (const IncludedShader& shader : source.shaders) refuseUnsupportedStage(source, shader);
        fail("{}: {}", source.placeOf(error.origin), error.what());
    } catch (const glsl::SourceError& error) {
        explainFailure(error, source, validated, options);
    }
}

/// A shader with no `#version` may need the predefined macros of WebGL 1 or of GLSL 1.10, so this tries each.
std::optional<TestFile> parseAsOlderDialect(const glsl::SourceFile& file, glsl::PreprocessorOptions options) {
    if (!options.dialect.empty() || file.text.find("include_shader") == std::string::npos) return std::nullopt;
    for (const char* version : {"100", "110"}) {
        options.assumedVersion = version;
        try {
            const glsl::Preprocessed whole = glsl::preprocess(file, options);
            const auto hasVersion = [](const glsl::Preprocessed::WholeShader& one) { return !one.version.empty(); };
            if (whole.wholeShaders.empty() || std::ranges::any_of(whole.wholeShaders, hasVersion)) break;
            return TestFile{TestSource{whole}};
        } catch (const std::runtime_error&) {
            continue; // the caller reports the error from its own attempt
        }
    }
    return std::nullopt;
}

} // namespace

TestFile parseTestFile(const glsl::SourceFile& file, glsl::PreprocessorOptions options) {
    options.isIntrinsic = isIntrinsic;
    if (!options.assumedVersion.empty()) {
        try {
            return parseAndValidate(file, options);
        } catch (const InputError&) {
            options.assumedVersion.clear(); // the usual attempts follow, and their error is the one to report
        }
    }
    try {
        return parseAndValidate(file, options);
    } catch (const InputError&) {
        if (auto parsed = parseAsOlderDialect(file, options)) return std::move(*parsed);
        throw;
    }
}

} // namespace shadelab::testing

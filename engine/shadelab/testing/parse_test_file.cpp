// Turns a test file's text into a TestFile: runs the preprocessor, and has glslang validate the shader under test.

#include <shadelab/core/fail.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/glsl/dialects.hpp>
#include <shadelab/glsl/validation.hpp>
#include <shadelab/testing/intrinsics.hpp>
#include <shadelab/testing/test_file.hpp>

namespace shadelab::testing {
namespace {

/// Throws if an `#include_shader` has a `#version` and is not valid in that version. Returns a warning if glslang
/// cannot decide, because the shader needs an extension that only the driver has.
std::optional<std::string> validateShader(const glsl::Preprocessed& whole, const TestSource& source, std::size_t index,
                                          const glsl::PreprocessorOptions& options) {
    const glsl::Preprocessed::WholeShader& included = whole.wholeShaders[index];
    const IncludedShader& shader = source.shaders[index];
    if (included.version.empty()) return std::nullopt;
    glsl::ShaderText text = glsl::textOfShader(whole, included);
    if (shader.shadertoy) text.preamble += readFile(glsl::shadertoyInputs);
    glsl::Verdict verdict = glsl::validate(text, shader.stage, shader.hasMain);
    if (shader.shadertoy && !verdict.errors.empty()) { // the shader may declare Shadertoy's inputs itself
        const glsl::Verdict bare = glsl::validate(glsl::textOfShader(whole, included), shader.stage, false);
        if (bare.errors.empty() || verdict.errors.find("redefinition") != std::string::npos) verdict = bare;
    }
    if (verdict.errors.empty()) return std::nullopt;
    for (const std::string& extension : verdict.unknownExtensions) {
        if (options.hasExtension && options.hasExtension(extension))
            return fmt::format("{}: glslang lacks {}, so it is not known whether the shader compiles as it stands",
                               source.files[shader.file].string(), extension);
    }
    const bool hasOwnVersion = !whole.texts[shader.file].version.empty();
    fail("{}\nThe shader is not valid in {} {}.", verdict.errors, hasOwnVersion ? "its own #version" : "--dialect",
         included.version);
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
    const glsl::Preprocessed whole = glsl::preprocess(file, options);
    const TestSource source{whole};
    if (options.onInclude) announceTextures(source, options);
    try {
        TestFile parsed{source};
        for (std::size_t i = 0; i < source.shaders.size(); ++i) {
            if (auto warning = validateShader(whole, source, i, options))
                parsed.warnings.push_back(std::move(*warning));
        }
        return parsed;
    } catch (const glsl::LimitError& error) {
        fail("{}: {}", source.placeOf(error.origin), error.what());
    } catch (const glsl::SourceError& error) {
        // If glslang rejects the shader too, its message is the one to show.
        for (std::size_t i = 0; i < source.shaders.size(); ++i) {
            if (source.shaders[i].contains(error.origin)) validateShader(whole, source, i, options);
        }
        fail("{}: {}", source.placeOf(error.origin), error.what());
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
    try {
        return parseAndValidate(file, options);
    } catch (const InputError&) {
        if (auto parsed = parseAsOlderDialect(file, options)) return std::move(*parsed);
        throw;
    }
}

} // namespace shadelab::testing

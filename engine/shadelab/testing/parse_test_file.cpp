// Turns a test file's text into a TestFile: runs the preprocessor, and has glslang validate the shader under test.

#include <shadelab/core/fail.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/glsl/dialects.hpp>
#include <shadelab/glsl/validation.hpp>
#include <shadelab/testing/intrinsics.hpp>
#include <shadelab/testing/test_file.hpp>

namespace shadelab::testing {
namespace {

/// Throws if the `#include_shader` has a `#version` and is not valid in that version. Returns a warning if glslang
/// cannot decide, because the shader needs an extension that only the driver has.
std::optional<std::string> validateShader(const glsl::Preprocessed& whole, const TestSource& source,
                                          const glsl::PreprocessorOptions& options) {
    if (!whole.wholeShader || whole.texts[*whole.wholeShader].version.empty()) return std::nullopt;
    glsl::ShaderText text = glsl::textOfShader(whole);
    if (source.shadertoy) text.preamble += readFile(glsl::shadertoyInputs);
    glsl::Verdict verdict = glsl::validate(text, source.stage, source.hasMain);
    if (source.shadertoy && !verdict.errors.empty()) { // the shader may declare Shadertoy's inputs itself
        const glsl::Verdict bare = glsl::validate(glsl::textOfShader(whole), source.stage, false);
        if (bare.errors.empty() || verdict.errors.find("redefinition") != std::string::npos) verdict = bare;
    }
    if (verdict.errors.empty()) return std::nullopt;
    for (const std::string& extension : verdict.unknownExtensions) {
        if (options.hasExtension && options.hasExtension(extension))
            return fmt::format("{}: glslang lacks {}, so it is not known whether the shader compiles as it stands",
                               source.files[*whole.wholeShader].string(), extension);
    }
    fail("{}\nThe shader is not valid in its own #version {}.", verdict.errors,
         whole.texts[*whole.wholeShader].version);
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
        if (auto warning = validateShader(whole, source, options)) parsed.warnings.push_back(std::move(*warning));
        return parsed;
    } catch (const glsl::LimitError& error) {
        fail("{}: {}", source.placeOf(error.origin), error.what());
    } catch (const glsl::SourceError& error) {
        // If glslang rejects the shader too, its message is the one to show.
        if (source.isInShader(error.origin)) validateShader(whole, source, options);
        fail("{}: {}", source.placeOf(error.origin), error.what());
    }
}

/// A shader with no `#version` may need the predefined macros of WebGL 1 or of GLSL 1.10, so this tries each.
std::optional<TestFile> parseAsOlderDialect(const glsl::SourceFile& file, glsl::PreprocessorOptions options) {
    if (file.text.find("include_shader") == std::string::npos) return std::nullopt;
    for (const char* version : {"100", "110"}) {
        options.assumedVersion = version;
        try {
            const glsl::Preprocessed whole = glsl::preprocess(file, options);
            if (!whole.wholeShader || !whole.texts[*whole.wholeShader].version.empty()) break;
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

#include <shadelab/core/error.hpp>
#include <shadelab/glsl/dialects.hpp>
#include <shadelab/glsl/false_errors.hpp>
#include <shadelab/glsl/glslang_text.hpp>
#include <shadelab/glsl/portability.hpp>
#include <shadelab/glsl/validated_source.hpp>
#include <shadelab/glsl/whole_shader.hpp>

#include <algorithm>
#include <array>

namespace shadelab::glsl {
namespace {

constexpr std::array allClients{Client::OpenGl, Client::Vulkan, Client::OpenGlSpirV};

Verdict validateLeniently(Preprocessed alone, Stage stage, bool links, Client client, const std::string& preamble) {
    const Dialect dialect = dialectOf(alone.wholeShaders.front().version);
    // Asked for this, glslang fails to parse its own built-in declarations, and prints them all.
    if (stage == Stage::Compute && !dialect.es && dialect.version < 150)
        return {alone.placeOf({0, 1}) + ": error: a compute shader needs #version 430 or later"};
    for (;;) {
        ShaderText text = textForGlslang(alone);
        text.preamble = preamble;
        Verdict verdict = validate(text, stage, links, client);
        if (verdict.errors.empty() || !rewordFalseError(alone.tokens, dialect, verdict)) return verdict;
    }
}

Verdict validateUnderTest(const Preprocessed& alone, Stage stage, Client client) {
    if (!isShadertoy(alone.tokens))
        return validateLeniently(alone, stage, hasEntryPoint(alone.tokens, "main"), client, "");
    Verdict withInputs = validateLeniently(alone, stage, false, client, readFile(shadertoyInputs));
    if (withInputs.errors.empty()) return withInputs;
    const Verdict bare = validateLeniently(alone, stage, false, client, ""); // it may declare the inputs itself
    return bare.errors.empty() || withInputs.errors.find("redefinition") != std::string::npos ? bare : withInputs;
}

/// Whether the file has a shader with a version, and the client takes every such version.
bool suitsClient(const Preprocessed& source, Client client) {
    bool hasVersion = false;
    for (const Preprocessed::WholeShader& shader : source.wholeShaders) {
        if (shader.version.empty()) continue;
        if (!hasSpirV(dialectOf(shader.version), client)) return false;
        hasVersion = true;
    }
    return hasVersion;
}

bool looksLikeVulkan(const Tokens& tokens) {
    constexpr std::array<std::string_view, 5> words{"push_constant", "constant_id", "gl_VertexIndex",
                                                    "gl_InstanceIndex", "subpassInput"};
    const auto isTelltale = [&](const SourceToken& before, const SourceToken& token) {
        return std::ranges::count(words, token.text) != 0 ||
               (before.text == "uniform" && token.text.starts_with("texture")) ||
               (token.text == "set" && (before.text == "(" || before.text == ","));
    };
    return std::ranges::adjacent_find(tokens, isTelltale) != tokens.end();
}

bool mentionsVulkan(const Preprocessed& source) {
    return std::ranges::any_of(
        source.texts, [](const Preprocessed::File& file) { return file.text.find("VULKAN") != std::string::npos; });
}

class ClientSearch {
public:
    ClientSearch(const SourceFile& file, const PreprocessorOptions& options, std::optional<Stage> drawnStage)
        : file_{file}, options_{options}, drawnStage_{drawnStage} {}

    [[nodiscard]] ValidatedSource run() const {
        Preprocessed plain;
        try {
            plain = preprocess(file_, options_);
        } catch (const InputError&) { // such as an #error under `#ifndef VULKAN`
            for (const Client client : {Client::Vulkan, Client::OpenGlSpirV}) {
                if (auto attempt = attemptSpirV(client)) return std::move(*attempt);
            }
            throw;
        }
        // Each client takes glslang a while to initialise, so the likelier goes first, unless the macro could make a
        // difference to a shader that is valid for both. The likelier's errors are the ones that are shown.
        const bool isVulkanLikelier = looksLikeVulkan(plain.tokens);
        const bool isVulkanFirst = isVulkanLikelier && !mentionsVulkan(plain);
        std::optional<ValidatedSource> forVulkan = isVulkanFirst ? attemptSpirV(Client::Vulkan) : std::nullopt;
        if (forVulkan && forVulkan->isValid()) return std::move(*forVulkan);
        ValidatedSource forOpenGl = judge(std::move(plain), Client::OpenGl);
        if (forOpenGl.isValid()) return forOpenGl;
        if (!isVulkanFirst) forVulkan = attemptSpirV(Client::Vulkan);
        if (forVulkan && forVulkan->isValid()) return std::move(*forVulkan);
        if (auto forSpirV = attemptSpirV(Client::OpenGlSpirV); forSpirV && forSpirV->isValid())
            return std::move(*forSpirV);
        return isVulkanLikelier && forVulkan ? std::move(*forVulkan) : std::move(forOpenGl);
    }

private:
    /// Returns nothing if the file cannot be meant for this client.
    [[nodiscard]] std::optional<ValidatedSource> attemptSpirV(Client client) const {
        PreprocessorOptions options = options_;
        // It goes first, so that the user's own definition replaces it.
        options.defines.insert(options.defines.begin(), client == Client::Vulkan ? "VULKAN 100" : "GL_SPIRV 100");
        try {
            Preprocessed source = preprocess(file_, options);
            if (suitsClient(source, client)) return judge(std::move(source), client);
        } catch (const InputError&) {
            return std::nullopt;
        }
        return std::nullopt;
    }

    [[nodiscard]] ValidatedSource judge(Preprocessed source, Client client) const {
        ValidatedSource made{std::move(source), {}};
        made.shaders.reserve(made.source.wholeShaders.size());
        for (const Preprocessed::WholeShader& shader : made.source.wholeShaders) {
            JudgedShader& judged = made.shaders.emplace_back();
            if (shader.version.empty() || (drawnStage_ && isShadertoy(made.source.tokens))) continue;
            judged.alone = drawnStage_ ? made.source : preprocessAlone(made.source, shader, options_);
            if (judged.alone.wholeShaders.front().version.empty()) continue;
            judged.verdict = drawnStage_ ? validateLeniently(judged.alone, *drawnStage_, false, client, "")
                                         : validateUnderTest(judged.alone, stageOfShader(made.source, shader), client);
            judged.warnings = portabilityWarnings(judged.alone);
        }
        return made;
    }

    const SourceFile& file_;
    const PreprocessorOptions& options_;
    std::optional<Stage> drawnStage_;
};

} // namespace

bool ValidatedSource::isValid() const {
    return std::ranges::all_of(shaders, [](const JudgedShader& one) { return one.verdict.errors.empty(); });
}

ValidatedSource preprocessAndValidate(const SourceFile& file, const PreprocessorOptions& options,
                                      std::optional<Stage> drawnStage) {
    return ClientSearch{file, options, drawnStage}.run();
}

bool isValidAs(const Preprocessed& alone, Stage stage) {
    return std::ranges::any_of(allClients, [&](Client client) {
        return (client == Client::OpenGl || suitsClient(alone, client)) &&
               validateUnderTest(alone, stage, client).errors.empty();
    });
}

} // namespace shadelab::glsl

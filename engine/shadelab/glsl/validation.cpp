#include <shadelab/core/text.hpp>
#include <shadelab/glsl/validation.hpp>

#include <glslang/Public/ResourceLimits.h>
#include <glslang/Public/ShaderLang.h>

#include <algorithm>
#include <array>
#include <charconv>

namespace shadelab::glsl {
namespace {

/// Returns glslang's log, or an empty string if it found no error.
std::string compileFor(Client client, const ShaderText& source, Stage stage, bool whole) {
    constexpr int inputVersion = 100;   // the value of the macro VULKAN or GL_SPIRV
    constexpr int defaultVersion = 110; // what GLSL assumes without a #version
    [[maybe_unused]] static const bool started = glslang::InitializeProcess();
    constexpr std::array languages{EShLangVertex, EShLangFragment, EShLangCompute};
    const EShLanguage language = languages.at(static_cast<std::size_t>(stage));
    glslang::TShader shader{language};
    const char* text = source.text.c_str();
    shader.setStrings(&text, 1);
    shader.setPreamble(source.preamble.c_str());
    unsigned rules = EShMsgDefault;
    if (client != Client::OpenGl) {
        const bool vulkan = client == Client::Vulkan;
        const glslang::EShClient api = vulkan ? glslang::EShClientVulkan : glslang::EShClientOpenGL;
        shader.setEnvInput(glslang::EShSourceGlsl, language, api, inputVersion);
        shader.setEnvClient(api, vulkan ? glslang::EShTargetVulkan_1_2 : glslang::EShTargetOpenGL_450);
        shader.setEnvTarget(glslang::EShTargetSpv, vulkan ? glslang::EShTargetSpv_1_5 : glslang::EShTargetSpv_1_0);
        rules = EShMsgSpvRules | (vulkan ? EShMsgVulkanRules : EShMsgDefault);
    }
    const auto messages = static_cast<EShMessages>(rules);
    if (!shader.parse(GetDefaultResources(), defaultVersion, false, messages)) return shader.getInfoLog();
    glslang::TProgram program;
    program.addShader(&shader);
    return !whole || program.link(messages) ? "" : program.getInfoLog();
}

bool containsAny(std::string_view text, std::initializer_list<std::string_view> words) {
    return std::ranges::any_of(words, [&](std::string_view word) { return text.find(word) != std::string_view::npos; });
}

/// The log without its warnings and its closing summary.
std::string errorsIn(const std::string& log) {
    std::string errors;
    for (const std::string& line : split(log, '\n')) {
        if (line.starts_with("ERROR") && !containsAny(line, {"compilation terminated", "compilation errors"}))
            errors += line + '\n';
    }
    return errors.empty() ? log : errors;
}

/// The origin of a message that starts with `ERROR: 0:LINE:`.
Origin originOfError(std::string_view error, const ShaderText& shader) {
    constexpr std::string_view start = "ERROR: 0:";
    std::size_t line = 0;
    if (error.starts_with(start)) std::from_chars(error.data() + start.size(), error.data() + error.size(), line);
    return line == 0 ? shader.whole : shader.lines[std::min(line, shader.lines.size()) - 1];
}

} // namespace

Verdict validate(const ShaderText& shader, Stage stage, bool whole, Client client) {
    const std::string log = compileFor(client, shader, stage, whole);
    if (log.empty()) return {};
    const std::string errors = errorsIn(log);
    Verdict verdict{.errors = shader.translateLog(errors),
                    .firstError = errors.substr(0, errors.find('\n')),
                    .origin = originOfError(errors, shader)};
    for (const std::string& line : split(log, '\n')) {
        if (containsAny(line, {"extension not supported", "extension is only partially supported"}))
            verdict.unknownExtensions.emplace_back(trim(line.substr(line.rfind(':') + 1)));
    }
    return verdict;
}

bool hasSpirV(const Dialect& dialect, Client client) {
    const int version = dialect.version;
    if (dialect.es) return client == Client::Vulkan && (version == 310 || version == 320);
    return (version == 150 && client == Client::Vulkan) || version == 330 ||
           (version >= 400 && version <= 460 && version % 10 == 0);
}

} // namespace shadelab::glsl

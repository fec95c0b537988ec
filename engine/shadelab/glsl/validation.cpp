#include <shadelab/core/text.hpp>
#include <shadelab/glsl/validation.hpp>

#include <glslang/Public/ResourceLimits.h>
#include <glslang/Public/ShaderLang.h>

#include <algorithm>
#include <array>

namespace shadelab::glsl {
namespace {

enum class Client { OpenGl, Vulkan, OpenGlSpirV };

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

/// For SPIR-V with a desktop `#version` below 150, glslang cannot parse its own built-ins, and prints them all.
bool predatesSpirV(const ShaderText& shader) {
    return containsAny("\n" + shader.text, {"\n#version 110", "\n#version 120", "\n#version 130", "\n#version 140"});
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

} // namespace

Verdict validate(const ShaderText& shader, Stage stage, bool whole) {
    // The likelier client is tried first, since each takes a while to initialise. Its errors are
    // the ones that are shown.
    const bool forVulkan =
        containsAny(shader.text, {"push_constant", "constant_id", "gl_VertexIndex", "gl_InstanceIndex", "subpassInput",
                                  "uniform texture", "(set =", "(set=", ", set =", ", set=", ",set="});
    const std::string log = compileFor(forVulkan ? Client::Vulkan : Client::OpenGl, shader, stage, whole);
    if (log.empty()) return {};
    for (const Client other : {forVulkan ? Client::OpenGl : Client::Vulkan, Client::OpenGlSpirV}) {
        if (other != Client::OpenGl && predatesSpirV(shader)) continue;
        if (compileFor(other, shader, stage, whole).empty()) return {};
    }
    Verdict verdict{shader.translateLog(errorsIn(log)), {}};
    for (const std::string& line : split(log, '\n')) {
        if (containsAny(line, {"extension not supported"}))
            verdict.unknownExtensions.emplace_back(trim(line.substr(line.rfind(':') + 1)));
    }
    return verdict;
}

} // namespace shadelab::glsl

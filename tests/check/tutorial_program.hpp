#pragma once

// A shader in the style of the tutorials, with one light colour and constants for the rest, and ways to vary it.

#include "support/checks.hpp"

#include <shadelab/check/check.hpp>

namespace shadelab::tests {

/// Each pair is a piece of the source, and what replaces it.
using ShaderEdits = std::vector<std::pair<std::string, std::string>>;

inline constexpr std::string_view tutorialVertexShader = R"(#version 330 core
in vec3 aPos;
in vec3 aNormal;
uniform mat4 model, view, projection;
out vec3 P;
out vec3 normal;
void main() {
    P = vec3(model * vec4(aPos, 1.0));
    normal = normalize(mat3(transpose(inverse(model))) * aNormal);
    gl_Position = projection * view * model * vec4(aPos, 1.0);
}
)";

inline constexpr std::string_view tutorialFragmentShader = R"(#version 330 core
in vec3 P;
in vec3 normal;
uniform vec3 lightPos;
uniform vec3 lightColor;
uniform vec3 viewPos, objectColor;
out vec4 result;
void main() {
    vec3 N = normalize(normal);
    vec3 L = normalize(lightPos - P);
    vec3 V = normalize(viewPos - P);
    float diffuse = max(dot(N, L), 0.0);
    float cosine = dot(reflect(-L, N), V);
    float specular = dot(N, L) > 0.0 ? pow(max(cosine, 0.0), 32.0) : 0.0;
    vec3 color = (0.1 + diffuse + 0.5 * specular) * lightColor * objectColor;
    result = vec4(color, 1.0);
}
)";

/// Writes `STEM.vert` and `STEM.frag`. Each edit is made in the first of them that has its piece.
inline ProgramFiles writeEditedProgram(Scratch& folder, const std::string& stem, const ShaderEdits& edits,
                                       std::string_view vertex = tutorialVertexShader,
                                       std::string_view fragment = tutorialFragmentShader) {
    std::array texts{std::string{vertex}, std::string{fragment}};
    for (const auto& [piece, replacement] : edits) {
        std::string& text = texts[0].find(piece) != std::string::npos ? texts[0] : texts[1];
        text.replace(text.find(piece), piece.size(), replacement); // it throws if neither has the piece
    }
    return {folder.write(stem + ".vert", texts[0]), folder.write(stem + ".frag", texts[1])};
}

inline std::vector<std::string> lawsThatAre(check::Verdict verdict, const check::Report& report) {
    std::vector<std::string> names;
    for (const check::LawResult& law : report.laws) {
        if (law.verdict == verdict) names.push_back(law.name);
    }
    return names;
}

inline check::LawResult lawNamed(std::string_view name, const check::Report& report) {
    const auto found = std::ranges::find(report.laws, name, &check::LawResult::name);
    return report.laws.at(static_cast<std::size_t>(found - report.laws.begin()));
}

} // namespace shadelab::tests

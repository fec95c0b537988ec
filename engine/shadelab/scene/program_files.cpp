#include <shadelab/core/fail.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/scene/program_files.hpp>

#include <algorithm>
#include <array>
#include <vector>

namespace shadelab {
namespace {

struct StageEndings {
    std::string_view vertex;
    std::string_view fragment;
    std::string_view geometry;
};

constexpr std::array<StageEndings, 8> stageEndings{{{".vert", ".frag", ".geom"},
                                                    {".vs", ".fs", ".gs"},
                                                    {".vsh", ".fsh", ".gsh"},
                                                    {".vp", ".fp", ".gp"},
                                                    {".glslv", ".glslf", ".glslg"},
                                                    {".vert.glsl", ".frag.glsl", ".geom.glsl"},
                                                    {".vs.glsl", ".fs.glsl", ".gs.glsl"},
                                                    {".vertexshader", ".fragmentshader", ".geometryshader"}}};

using StageEnding = std::string_view StageEndings::*;

const StageEndings* endingsOf(const Path& file, StageEnding stage) {
    const std::string name = lowerCase(file.filename().string());
    const auto found =
        std::ranges::find_if(stageEndings, [&](const StageEndings& row) { return name.ends_with(row.*stage); });
    return found == stageEndings.end() ? nullptr : &*found;
}

/// The name with one stage's ending changed to another's. It is empty if the name lacks that ending.
Path withOtherEnding(const Path& file, StageEnding from, StageEnding to) {
    const StageEndings* endings = endingsOf(file, from);
    if (endings == nullptr) return {};
    const std::string name = file.string();
    return name.substr(0, name.size() - (endings->*from).size()) + std::string{endings->*to};
}

/// Whether a part of a mode before or after a `+` can be a shader, which a folder such as `c++` cannot.
bool looksLikeShader(const Path& file) {
    return isVertexShaderName(file) || isFragmentShaderName(file) || isGeometryOrTessellationName(file) ||
           extensionOf(file) == ".glsl" || isFile(file);
}

std::vector<Path> splitAtPluses(std::string_view mode) {
    if (mode.find('+') == std::string_view::npos || isFile(mode)) return {mode};
    std::vector<Path> files;
    std::size_t start = 0;
    for (std::size_t plus = mode.find('+'); plus != std::string_view::npos; plus = mode.find('+', plus + 1)) {
        const Path before = mode.substr(start, plus - start);
        if (!looksLikeShader(before)) continue;
        files.push_back(before);
        start = plus + 1;
    }
    files.emplace_back(mode.substr(start));
    return files;
}

bool definesReflection(const Path& file) {
    if (extensionOf(file) != ".glsl" || !isFile(file)) return false;
    const std::string text = readText(file);
    return text.find("SlReflectance") != std::string::npos && text.find("gl_Position") == std::string::npos &&
           text.find("void main") == std::string::npos;
}

} // namespace

bool isVertexShaderName(const Path& file) {
    return endingsOf(file, &StageEndings::vertex) != nullptr;
}

bool isFragmentShaderName(const Path& file) {
    return endingsOf(file, &StageEndings::fragment) != nullptr;
}

bool isGeometryOrTessellationName(const Path& file) {
    constexpr std::array<std::string_view, 4> tessellation{".tesc", ".tese", ".tcs", ".tes"};
    return endingsOf(file, &StageEndings::geometry) != nullptr ||
           std::ranges::count(tessellation, extensionOf(file)) != 0;
}

Path partnerOf(const Path& file) {
    return isVertexShaderName(file) ? withOtherEnding(file, &StageEndings::vertex, &StageEndings::fragment)
                                    : withOtherEnding(file, &StageEndings::fragment, &StageEndings::vertex);
}

Path geometryShaderBeside(const Path& vertex) {
    return withOtherEnding(vertex, &StageEndings::vertex, &StageEndings::geometry);
}

std::optional<ProgramFiles> programFilesIn(std::string_view mode) {
    const std::vector<Path> files = splitAtPluses(mode);
    if (files.size() == 1 && definesReflection(files[0])) return std::nullopt;
    for (const Path& file : files) {
        if (isGeometryOrTessellationName(file))
            fail("{}: a geometry or tessellation stage cannot be drawn; a program is a vertex and a fragment shader",
                 file.string());
    }
    if (files.size() > 2)
        fail("a program is two files, a vertex and a fragment shader, and this names {}", files.size());
    if (files.size() == 1 && partnerOf(files[0]).empty()) return std::nullopt;
    const Path& first = files[0];
    const Path second = files.size() == 2 ? files[1] : partnerOf(first);
    if (second.empty()) fail("a fragment shader must follow the '+'");
    if (isVertexShaderName(first) && isVertexShaderName(second)) fail("both files are vertex shaders");
    if (isFragmentShaderName(first) && isFragmentShaderName(second)) fail("both files are fragment shaders");
    const bool reversed = isFragmentShaderName(first) || isVertexShaderName(second);
    return reversed ? ProgramFiles{second, first} : ProgramFiles{first, second};
}

ProgramFiles programFilesOf(const RenderSettings& render) {
    return {render.vertexShader.empty() ? partnerOf(render.fragmentShader) : render.vertexShader,
            render.fragmentShader.empty() ? partnerOf(render.vertexShader) : render.fragmentShader};
}

} // namespace shadelab

#include "cli/reporting.hpp"

#include <shadelab/core/fail.hpp>
#include <shadelab/core/paths.hpp>
#include <shadelab/core/platform.hpp>
#include <shadelab/io/outputs.hpp>
#include <shadelab/io/zip/packed_scene.hpp>
#include <shadelab/scene/program_files.hpp>

#include <algorithm>
#include <array>

namespace shadelab::cli {
namespace {

/// With its argument forgotten, `--coverage *.test.glsl` would write the report over the first test file.
void checkReportName(std::string_view option, const Path& report) {
    constexpr std::array<std::string_view, 21> shaderExtensions{
        ".glsl", ".vert", ".frag",  ".geom",  ".tesc", ".tese", ".comp", ".vs",     ".fs",     ".gs",  ".vsh",
        ".fsh",  ".gsh",  ".glslv", ".glslf", ".vp",   ".fp",   ".essl", ".shader", ".glsles", ".brdf"};
    if (std::ranges::count(shaderExtensions, extensionOf(report)) != 0 || !partnerOf(report).empty() ||
        isGeometryOrTessellationName(report))
        fail("{} {}: this is a shader's name, and {} takes the name of the report to write", option, report.string(),
             option);
    requireWritablePath(report);
}

} // namespace

void showProgress(std::string_view text) {
    if (!platform::outputIsTerminal()) return;
    fmt::print("\r\33[K{}", text);
    static_cast<void>(std::fflush(stdout));
}

std::string inked(std::string_view text, Ink ink) {
    constexpr std::array ansiCodes{32, 31, 2}; // in the order of `Ink`
    if (!platform::outputIsTerminal()) return std::string{text};
    return fmt::format("\33[{}m{}\33[0m", ansiCodes.at(static_cast<std::size_t>(ink)), text);
}

void refuseZips(std::span<const Path> paths) {
    for (const Path& path : paths) {
        if (leadsToZip(path))
            fail("{}: this command takes shaders, and not a scene; unpack the zip first", path.string());
    }
}

void checkReportNames(const ReportFile& first, const ReportFile& second) {
    checkReportName(first.option, first.path);
    checkReportName(second.option, second.path);
    if (first.path.empty() || second.path.empty()) return;
    std::error_code missing;
    if (!std::filesystem::is_other(first.path, missing) && canonicalPath(first.path) == canonicalPath(second.path))
        fail("{}: {} and {} cannot write the same file", first.path.string(), first.option, second.option);
}

} // namespace shadelab::cli

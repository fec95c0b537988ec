// Each folder includes only the folders that docs/architecture.md allows it.

#include "support/checks.hpp"

#include <shadelab/core/text.hpp>

#include <regex>

namespace shadelab::tests {
namespace {

using AllowedIncludes = std::map<std::string, std::string>;

/// `pattern` captures the folder of an include. A folder that `allowed` does not list fails the test.
void expectLayers(const Path& root, const char* pattern, const AllowedIncludes& allowed) {
    const std::regex include{pattern};
    for (const Path layer : std::filesystem::directory_iterator{sourceFile(root.string())}) {
        if (isFile(layer)) continue;
        const std::vector<std::string> uses = split(allowed.at(layer.filename()), ' ');
        for (const Path file : std::filesystem::recursive_directory_iterator{layer}) {
            if (!isFile(file)) continue;
            const std::string text = readText(file);
            for (std::sregex_iterator match{text.begin(), text.end(), include}, end; match != end; ++match)
                EXPECT_THAT(uses, Contains(match->str(1))) << file;
        }
    }
}

TEST(Layering, TheEnginesFoldersUseOnlyThoseBelowThem) {
    expectLayers("engine/shadelab", R"(#include (?:<shadelab/|")(\w+)/)",
                 {{"core", "core"},
                  {"geometry", "core geometry"},
                  {"scene", "core geometry scene"},
                  {"glsl", "core glsl"},
                  {"measure", "core scene io render measure"},
                  {"program", "core geometry scene glsl program"},
                  {"io", "core geometry scene glsl program io"},
                  {"gl", "core glsl gl"},
                  {"render", "core geometry scene glsl gl program trace render"},
                  {"trace", "core geometry scene trace"},
                  {"check", "core geometry scene glsl program io render measure check"},
                  {"export", "core geometry scene glsl program io render export"},
                  {"testing", "core glsl gl io testing"}});
}

TEST(Layering, TheCommandsAndTheWindowDoNotIncludeEachOther) {
    expectLayers(
        "app", R"(#include "(?:\.\./)*(\w+)/)",
        {{"common", "common"}, {"cli", "common cli"}, {"viewer", "common viewer"}, {"workers", "images meshes"}});
}

TEST(Layering, TheWindowsFoldersUseOnlyThoseBelowThem) {
    expectLayers("app/viewer", R"(#include "(?:viewer/|\.\./)(\w+))",
                 {{"widgets", "widgets"},
                  {"jobs", "jobs"},
                  {"document", "jobs document"},
                  {"viewport", "widgets jobs document viewport"},
                  {"panels", "widgets jobs document viewport panels"},
                  {"shell", "widgets jobs document viewport panels shell"}});
}

TEST(Layering, OnlyTheWindowsInterfaceUsesImGui) {
    for (const char* root :
         {"engine", "app/common", "app/cli", "app/workers", "app/viewer/jobs", "app/viewer/document"}) {
        for (const Path file : std::filesystem::recursive_directory_iterator{sourceFile(root)}) {
            if (!isFile(file)) continue;
            EXPECT_EQ(readText(file).find("#include <imgui"), std::string::npos) << file;
        }
    }
}

} // namespace
} // namespace shadelab::tests

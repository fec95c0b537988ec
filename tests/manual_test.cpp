// The manual says what the program does.

#include "support/checks.hpp"
#include "support/process.hpp"

#include <shadelab/core/text.hpp>
#include <shadelab/scene/schema/fields.hpp>
#include <shadelab/scene/schema/modes.hpp>

#include <fmt/format.h>

#include <regex>
#include <utility>

namespace shadelab::tests {
namespace {

std::vector<std::string> matchesIn(const std::string& text, const char* pattern) {
    const std::regex expression{pattern};
    return {std::sregex_token_iterator{text.begin(), text.end(), expression, 1}, {}};
}

std::vector<std::string> manualPages() {
    std::vector<std::string> pages{"README.md"};
    for (const Path file : std::filesystem::directory_iterator{sourceFile("docs")}) {
        if (file.extension() == ".md") pages.push_back("docs" / file.filename());
    }
    std::ranges::sort(pages);
    return pages;
}

/// What would open the window is only loaded. The window draws a shader on a sample model.
std::string withoutWindow(const std::string& line) {
    const std::string withModel =
        std::regex_replace(line, std::regex{R"(^shadelab (\S*\.frag))"}, "shadelab sample:/goblet.obj --mode $1");
    return std::regex_replace(withModel, std::regex{R"(^shadelab (\S*[.:]))"}, "shadelab info $1");
}

class Page : public ::testing::TestWithParam<std::string> {
protected:
    std::string text = readText(sourceFile(GetParam()));
};

INSTANTIATE_TEST_SUITE_P(Manual, Page, ::testing::ValuesIn(manualPages()), [](const auto& info) {
    return std::regex_replace(Path{info.param}.stem().string(), std::regex{"-"}, "_");
});

// A block that follows "`NAME`:" is saved as that file, and each line of an sh block is run.
TEST_P(Page, ItsExamplesRun) {
    Scratch folder;
    create_directory(folder / "docs");
    for (const char* copied : {"models", "docs/example"}) copy(sourceFile(copied), folder / copied);
    std::string name;
    std::string language;
    std::string block;
    for (const std::string& line : split(text, '\n')) {
        if (line == "```" && !name.empty()) folder.write(std::exchange(name, {}), block);
        if (line.starts_with("```")) {
            language = line.substr(3);
            block.clear();
        } else if (language == "sh") {
            const Finished done = run(withoutWindow(line), folder);
            EXPECT_EQ(done.status, 0) << line << '\n' << done.out;
            EXPECT_EQ(done.err, "");
        } else if (!language.empty()) {
            block += line + '\n';
        } else if (line.ends_with("`:")) {
            name = matchesIn(line, "`([^`]+)`:$").at(0);
        }
    }
}

TEST_P(Page, ItsLinksLeadSomewhere) {
    for (const std::string& link : matchesIn(text, R"(\]\(([^)#]+))"))
        EXPECT_TRUE(exists(sourceFile(GetParam()).parent_path() / link)) << link;
}

TEST(Manual, TheSceneReferenceHasEveryKeyAndChoice) {
    Scene scene;
    Material material;
    Object object;
    Pane pane;
    Label label;
    auto tables = singleTables(scene);
    tables.insert(tables.end(), {{"[light]", fieldsOf(scene.lights[0])},
                                 {"material.NAME", fieldsOf(material)},
                                 {"[object]", fieldsOf(object)},
                                 {"[pane]", fieldsOf(pane)},
                                 {"[label]", fieldsOf(label)}});
    const std::string page = readText(sourceFile("docs/scenes.md"));
    for (const auto& [table, fields] : tables) {
        const std::size_t start = page.find("## `[" + table + "]`");
        const std::string section = page.substr(start, page.find("\n## ", start) - start);
        for (const Field& field : fields) {
            EXPECT_THAT(section, HasSubstr('`' + field.name + '`'));
            for (const std::string& choice : field.choices) EXPECT_THAT(page, HasSubstr('`' + choice + '`'));
        }
    }
}

TEST(Manual, EveryOptionIsInThePagesTheManPageAndTheCompletion) {
    const Scratch folder;
    const std::string pages = readText(sourceFile("docs/commands.md")) +
                              readText(sourceFile("docs/shader-testing.md")) + readText(sourceFile("docs/checking.md"));
    const std::string manPage =
        std::regex_replace(readText(sourceFile("cmake/packaging/shadelab.1")), std::regex{R"(\\-)"}, "-");
    const auto commands = matchesIn(run("shadelab --help", folder).out, R"(\n  ([a-z]+)  )");
    EXPECT_THAT(commands, SizeIs(11));
    for (const std::string& command : commands) {
        const std::string offered = run(fmt::format("source '{0}'; COMP_LINE='shadelab {1} --' COMP_POINT=99 "
                                                    "COMP_CWORD=2 COMP_WORDS=(shadelab {1} --); "
                                                    "_shadelab shadelab -- {1}; echo ${{COMPREPLY[*]}}",
                                                    sourceFile("cmake/packaging/shadelab.bash").string(), command),
                                        folder)
                                        .out;
        for (const std::string& option : matchesIn(run("shadelab " + command + " --help", folder).out, "(--[a-z-]+)")) {
            for (const std::string& place : {pages, manPage, offered})
                EXPECT_NE(place.find(option), std::string::npos) << option;
        }
    }
}

TEST(Manual, TheCompletionOffersEveryMode) {
    const std::string script =
        fmt::format("source '{}'; COMP_LINE='shadelab render --mode ' COMP_POINT=99 COMP_CWORD=3 "
                    "COMP_WORDS=(shadelab render --mode ''); _shadelab shadelab '' --mode; "
                    "echo -n ${{COMPREPLY[*]}}",
                    sourceFile("cmake/packaging/shadelab.bash").string());
    EXPECT_EQ(split(run(script, Scratch{}).out, ' '), modeNames());
}

TEST(Manual, EveryFunctionOfTheGlslLibraryIsListed) {
    const std::string page = readText(sourceFile("docs/porting.md"));
    for (const Path file : std::filesystem::directory_iterator{sourceFile("shaders/shadelab")}) {
        for (const std::string& name : matchesIn(readText(file), R"(\n\w+ (\w+)[( ])")) {
            EXPECT_TRUE(name.starts_with("sl") || name.starts_with("Sl")) << name;
            EXPECT_NE(page.find('`' + name + '`'), std::string::npos) << name;
        }
    }
}

} // namespace
} // namespace shadelab::tests

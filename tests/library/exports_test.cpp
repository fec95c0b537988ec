#include "support/checks.hpp"
#include "support/process.hpp"

#include <shadelab/core/text.hpp>

#include <regex>
#include <set>

namespace shadelab::tests {
namespace {

// Whatever is exported is promised, so a name is added here on purpose or not at all.
TEST(SharedLibrary, ExportsOnlyWhatItsHeadersDeclare) {
    const Scratch folder;
    const Finished listed = run("nm --dynamic --demangle --defined-only --just-symbols '" SHADELAB_LIBRARY "'", folder);
    const std::regex decoration{R"(^(typeinfo name|typeinfo|vtable) for |shadelab::|[(\[].*)"};
    std::set<std::string> names;
    for (const std::string& line : split(trim(listed.out), '\n'))
        names.insert(std::regex_replace(line, decoration, ""));
    EXPECT_EQ(names, (std::set<std::string>{"Error",
                                            "InputError",
                                            "MachineError",
                                            "GlslFunctions::GlslFunctions",
                                            "GlslFunctions::run",
                                            "GlslFunctions::~GlslFunctions",
                                            "OffscreenContext::OffscreenContext",
                                            "OffscreenContext::makeCurrent",
                                            "OffscreenContext::~OffscreenContext",
                                            "Renderer::Renderer",
                                            "Renderer::probe",
                                            "Renderer::render",
                                            "Renderer::~Renderer",
                                            "applySetting",
                                            "compareModes",
                                            "defaultLights",
                                            "loadScene",
                                            "readImage",
                                            "resolveScene",
                                            "saveScene",
                                            "writePng"}));
}

// A copy of the host would inherit locks that its other threads hold, and a driver that is not its own.
TEST(SharedLibrary, NeverForksItsHost) {
    const Scratch folder;
    // A sanitizer's stand-ins for these functions have no version.
    const std::string names =
        run("nm --dynamic --undefined-only --just-symbols --without-symbol-versions '" SHADELAB_LIBRARY "'", folder)
            .out;
    EXPECT_THAT(names, HasSubstr("\nposix_spawn\n"));
    EXPECT_FALSE(std::regex_search(names, std::regex{R"(\b(v?fork|popen|system)\b)"})) << names;
}

} // namespace
} // namespace shadelab::tests

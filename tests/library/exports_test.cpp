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

} // namespace
} // namespace shadelab::tests

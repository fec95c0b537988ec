#include "cli/commands.hpp"

#include <shadelab/core/fail.hpp>
#include <shadelab/core/platform.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/export/export.hpp>
#include <shadelab/export/write_back/write_back.hpp>
#include <shadelab/io/outputs.hpp>

namespace shadelab::cli {
namespace {

void writeBackMaterials(const app::InputOptions& input, const Path& output) {
    requireWritablePath(output);
    const Scene scene = app::openInput(input);
    WriteBack prepared = prepareWriteBack(scene, objectToWriteBack(scene, output), output);
    const platform::InterruptGuard guard; // so that no temporary file is left beside the model
    commitWriteBack(prepared);
    if (!input.up.empty())
        prepared.exported.warnings.emplace_back("--up is left out, because only materials are written back");
    for (const std::string& setting : input.settings) {
        // The render settings say how the materials' colours and roughness are meant.
        if (!setting.starts_with("material") && !setting.starts_with("render"))
            prepared.exported.warnings.push_back(
                fmt::format("--set {} is left out, because only materials are written back", excerpt(setting)));
    }
    app::printWarnings(prepared.exported.warnings);
}

} // namespace

Status runExport(const app::InputOptions& input, const ExportCommandOptions& options) {
    const Path& output = options.output;
    if (!options.dialect.empty() && extensionOf(output) != ".frag")
        fail("--dialect is the GLSL version of shaders, so it needs -o OUT.frag");
    if (options.writeBack) {
        writeBackMaterials(input, output);
    } else if (extensionOf(output) == ".toml") {
        saveScene(output, app::openInput(input, {&output, 1}));
    } else {
        static_cast<void>(exportFormatOf(output)); // a wrong name is refused before the model is read
        requireWritablePath(output);
        // The scene's own OBJ or MTL may be replaced, so `exportScene` decides about those formats.
        const std::span outputs{&output, extensionOf(output) == ".obj" || extensionOf(output) == ".mtl" ? 0U : 1U};
        app::printWarnings(exportScene(app::openInput(input, outputs), output, {.dialect = options.dialect}));
    }
    return Status::Done;
}

} // namespace shadelab::cli

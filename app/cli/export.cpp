#include "cli/commands.hpp"

#include <shadelab/core/fail.hpp>
#include <shadelab/export/export.hpp>
#include <shadelab/io/outputs.hpp>

namespace shadelab::cli {

Status runExport(const app::InputOptions& input, const Path& output) {
    if (extensionOf(output) == ".toml") {
        saveScene(output, app::openInput(input, {&output, 1}));
        return Status::Done;
    }
    static_cast<void>(exportFormatOf(output)); // a wrong name is refused before the model is read
    requireWritablePath(output);
    // The scene's own OBJ may be replaced, so `exportScene` decides about that format.
    const std::span outputs{&output, extensionOf(output) == ".obj" ? 0U : 1U};
    app::printWarnings(exportScene(app::openInput(input, outputs), output));
    return Status::Done;
}

} // namespace shadelab::cli

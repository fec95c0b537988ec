#include "cli/commands.hpp"

#include <shadelab/core/fail.hpp>
#include <shadelab/io/outputs.hpp>
#include <shadelab/io/wavefront/obj_writer.hpp>

namespace shadelab::cli {

Status runExport(const app::InputOptions& input, const Path& output) {
    const std::string extension = extensionOf(output);
    if (extension != ".obj" && extension != ".toml")
        fail("{}: export writes .obj (triangles and materials) or .toml (the scene)", output.string());
    if (extension == ".obj") {
        requireWritablePath(output);
        // `exportObj` itself refuses to overwrite the model's files.
        app::printWarnings(exportObj(app::openInput(input), output));
    } else {
        saveScene(output, app::openInput(input, {&output, 1}));
    }
    return Status::Done;
}

} // namespace shadelab::cli

#include "cli/commands.hpp"

#include <shadelab/core/fail.hpp>
#include <shadelab/io/wavefront/obj_writer.hpp>

namespace shadelab::cli {

Status runExport(const InputOptions& input, const Path& output) {
    const std::string extension = extensionOf(output);
    if (extension != ".obj" && extension != ".toml")
        fail("{}: export writes .obj (triangles and materials) or .toml (the scene)", output.string());
    const Scene scene = openInput(input);
    if (extension == ".obj") {
        printWarnings(exportObj(scene, output));
    } else {
        saveScene(output, scene);
    }
    return Status::Done;
}

} // namespace shadelab::cli

#pragma once

#include "support/checks.hpp"

#include <shadelab/export/write_back/write_back.hpp>
#include <shadelab/io/scene_file.hpp>

namespace shadelab::tests {

struct WrittenBack {
    Scene scene; ///< as the new file opens
    std::vector<std::string> warnings;
};

/// Opens the model, applies the settings, and writes it back to `output`.
inline WrittenBack writtenBack(const Path& model, const std::vector<std::string>& settings, const Path& output) {
    const Scene scene = changed(loadScene(model).scene, settings);
    const WriteBack prepared = prepareWriteBack(scene, objectToWriteBack(scene, output), output);
    commitWriteBack(prepared);
    return {loadScene(output).scene, prepared.exported.warnings};
}

} // namespace shadelab::tests

#include "viewer/document/model_tracker.hpp"

#include <shadelab/scene/diagnostics/diagnosis.hpp>
#include <shadelab/scene/model.hpp>

#include <utility>

namespace shadelab::viewer {
namespace {

std::set<Path> filesOfModels(const Scene& scene) {
    std::set<const Model*> seen;
    std::set<Path> files;
    for (const Object& object : scene.objects) {
        if (seen.insert(object.model.get()).second)
            files.insert(object.model->files.begin(), object.model->files.end());
    }
    return files;
}

} // namespace

void ModelTracker::reset(const Scene& scene) {
    files_ = filesOfModels(scene);
    departed_.clear();
    diagnosis_.reset();
}

std::vector<Path> ModelTracker::follow(const Scene& scene) {
    const std::set<Path> before = std::exchange(files_, filesOfModels(scene));
    if (before == files_) return {};
    diagnosis_.emplace(runner_, [scene](const std::stop_token&) { return diagnoseMeshes(scene); });
    for (const Path& file : before) {
        if (!files_.contains(file)) departed_[file] = stampOf(file);
    }
    std::vector<Path> changed;
    for (const Path& file : files_) {
        const auto returned = departed_.extract(file);
        if (returned && returned.mapped() != stampOf(file)) changed.push_back(file);
    }
    return changed;
}

std::optional<std::vector<std::string>> ModelTracker::takeFindings() {
    if (!diagnosis_ || !diagnosis_->isReady()) return std::nullopt;
    std::vector<std::string> findings = diagnosis_->take();
    diagnosis_.reset();
    return findings;
}

} // namespace shadelab::viewer

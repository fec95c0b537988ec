#pragma once

#include <shadelab/core/files.hpp>
#include <shadelab/scene/scene.hpp>

#include <map>
#include <set>

namespace shadelab {

/// Collects what a file leaves out, so that a loss that many materials share makes one warning.
class Omissions {
public:
    /// `what` completes "leaves out ...".
    void add(const std::string& what) { lost_[what]; }
    void addForMaterial(const std::string& what, const std::string& material) { lost_[what].insert(material); }

    /// Notes the rigs and clips of the visible objects, which a file of posed triangles cannot hold.
    void addRigs(const Scene& scene);

    [[nodiscard]] std::vector<std::string> warnings(const Path& file) const;

private:
    std::map<std::string, std::set<std::string>> lost_;
};

} // namespace shadelab

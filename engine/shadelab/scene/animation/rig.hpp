#pragma once

// A model's node hierarchy, skins, blend shapes and clips, and the function that poses them.

#include <shadelab/geometry/blend_shapes.hpp>
#include <shadelab/geometry/skin.hpp>
#include <shadelab/scene/animation/curve.hpp>
#include <shadelab/scene/animation/node.hpp>
#include <shadelab/scene/model.hpp>

namespace shadelab {

/// The curves that animate one property of a node, or the weight of one blend channel.
struct Track {
    enum class Target { Translation, Angles, Orientation, Scale, Visibility, Weight };

    Target target = Target::Translation;
    Index index = 0;                                    ///< of the node, or of the weight
    std::array<std::shared_ptr<const Curve>, 4> curves; ///< one per component; null leaves that component unchanged
};

struct Clip {
    std::string name;
    double start = 0; ///< seconds
    double end = 0;
    std::vector<Track> tracks;
};

/// Sets the clip's start and end to the times of its earliest and latest keys.
void fitRangeToKeys(Clip& clip);

struct Joint {
    Index node = 0;
    glm::dmat4 jointFromNode{1}; ///< the inverse bind matrix, from the space of the mesh's node
};

/// A mesh attached to a node. Its blend shapes are applied before skinning.
struct RiggedPart {
    Part part; ///< its transform is relative to the node
    Index node = 0;
    std::shared_ptr<const std::vector<BlendChannel>> channels;
    Index firstWeight = 0; ///< the index of the first channel's weight in `Rig::weights`
    std::shared_ptr<const Skin> skin;
    std::shared_ptr<const std::vector<Joint>> joints;
};

struct Rig {
    glm::dmat4 modelFromFile{1};
    std::vector<Node> nodes;
    std::vector<double> weights;
    std::vector<RiggedPart> parts;
    std::vector<Clip> clips;
    double framesPerSecond = 30;
};

/// The visible parts, posed at a time in a clip, or as the file stores them if `clip` is null. Parts that are not
/// deformed share their meshes with the rig. Throws if a transform exceeds the coordinate limit.
std::vector<Part> pose(const Rig& rig, const Clip* clip = nullptr, double time = 0);

} // namespace shadelab

#include <shadelab/core/text.hpp>
#include <shadelab/io/gltf/accessor.hpp>
#include <shadelab/io/gltf/clips.hpp>

#include <algorithm>

namespace shadelab::gltf {
namespace {

using SharedCurves = std::vector<std::shared_ptr<const Curve>>;

/// Splits an animation sampler into one scalar curve for each component of the animated property.
SharedCurves curvesOf(Asset& asset, const Json& sampler, std::size_t components, ModelBuilder& builder) {
    const std::string interpolation = text(sampler, "interpolation", "LINEAR");
    const bool cubic = interpolation == "CUBICSPLINE";
    if (!cubic && interpolation != "LINEAR" && interpolation != "STEP")
        fail("there is no interpolation '{}'", excerpt(interpolation));
    const Accessor input{asset, integer(sampler, "input")};
    const Accessor output{asset, integer(sampler, "output")};
    input.requireComponents(1, "its times");
    builder.chargeBudget(input.count(), components * sizeof(Key));
    // A cubic spline key holds an in-tangent, a value and an out-tangent, in that order.
    const std::size_t perKey = cubic ? 3 * components : components;
    if (output.count() * output.components() != input.count() * perKey)
        fail("it has {} numbers for {} keys of {}", output.count() * output.components(), input.count(), perKey);

    const std::vector<float> times = input.floats();
    const std::vector<float> values = output.floats();
    SharedCurves curves;
    for (std::size_t component = 0; component < components; ++component) {
        Curve curve(times.size());
        for (std::size_t i = 0; i < times.size(); ++i) {
            const float* keyValues = &values[i * perKey + component];
            curve[i] = cubic ? Key{.time = times[i],
                                   .value = keyValues[components],
                                   .interpolation = Key::Interpolation::Cubic,
                                   .slopeIn = keyValues[0],
                                   .slopeOut = keyValues[2 * components]}
                             : Key{times[i], keyValues[0],
                                   interpolation == "STEP" ? Key::Interpolation::Step : Key::Interpolation::Linear};
        }
        checkCurve(curve);
        curves.push_back(std::make_shared<const Curve>(std::move(curve)));
    }
    return curves;
}

class ClipReader {
public:
    ClipReader(Asset& asset, NodeTree& tree, const std::map<std::size_t, WeightRange>& weights, ModelBuilder& builder)
        : asset_{asset}, tree_{tree}, weights_{weights}, builder_{builder} {}

    Clip read(const Json& json) {
        Clip clip{.name = decodeText(text(json, "name"))};
        const std::span<const Json> samplers = list(json, "samplers");
        for (const Json& channel : list(json, "channels")) {
            const std::size_t sampler = integer(channel, "sampler");
            if (sampler >= samplers.size()) fail("samplers[{}] is out of range: it has {}", sampler, samplers.size());
            const Json& target = member(channel, "target");
            // A channel without a target node belongs to an extension, which gets its own warning.
            if (target.contains("node"))
                within("samplers", sampler, [&] { addTracks(target, samplers[sampler], clip); });
        }
        fitRangeToKeys(clip);
        return clip;
    }

private:
    const SharedCurves& cachedCurves(const Json& sampler, std::size_t components) {
        SharedCurves& cached = curves_[{integer(sampler, "input"), integer(sampler, "output"),
                                        text(sampler, "interpolation"), components}];
        if (cached.empty()) cached = curvesOf(asset_, sampler, components, builder_);
        return cached;
    }

    void addTracks(const Json& target, const Json& sampler, Clip& clip) {
        const std::string path = text(target, "path");
        const Index node = tree_.indexOf(integer(target, "node"));
        if (path == "weights") {
            const auto found = weights_.find(integer(target, "node"));
            if (found == weights_.end() || found->second.count == 0) return;
            Index weight = found->second.first;
            builder_.chargeBudget(found->second.count, sizeof(Track));
            for (const auto& curve : cachedCurves(sampler, found->second.count))
                clip.tracks.push_back({Track::Target::Weight, weight++, {curve}});
            return;
        }
        if (path != "translation" && path != "rotation" && path != "scale")
            fail("a channel has the unknown path '{}'", excerpt(path));
        Track track{path == "rotation" ? Track::Target::Orientation
                    : path == "scale"  ? Track::Target::Scale
                                       : Track::Target::Translation,
                    node,
                    {}};
        std::ranges::copy(cachedCurves(sampler, path == "rotation" ? 4 : 3), track.curves.begin());
        decomposeMatrix(tree_.nodes[node]);
        clip.tracks.push_back(track);
    }

    Asset& asset_;
    NodeTree& tree_;
    const std::map<std::size_t, WeightRange>& weights_;
    ModelBuilder& builder_;
    std::map<std::tuple<std::size_t, std::size_t, std::string, std::size_t>, SharedCurves> curves_;
};

} // namespace

std::vector<Clip> readClips(Asset& asset, NodeTree& tree, const std::map<std::size_t, WeightRange>& weights,
                            ModelBuilder& builder) {
    ClipReader reader{asset, tree, weights, builder};
    std::vector<Clip> clips;
    for (const Json& json : list(asset.root(), "animations"))
        clips.push_back(within("animations", clips.size(), [&] { return reader.read(json); }));
    return clips;
}

} // namespace shadelab::gltf

#include <shadelab/core/text.hpp>
#include <shadelab/io/gltf/accessor.hpp>
#include <shadelab/io/gltf/clips.hpp>

#include <algorithm>

namespace shadelab::gltf {
namespace {

using SharedCurves = std::vector<std::shared_ptr<const Curve>>;

/// A curve for each of the `width` numbers that a sampler gives at a time.
SharedCurves curvesOf(Asset& asset, const Json& sampler, std::size_t width, ModelBuilder& builder) {
    const std::string interpolation = text(sampler, "interpolation", "LINEAR");
    const bool cubic = interpolation == "CUBICSPLINE";
    if (!cubic && interpolation != "LINEAR" && interpolation != "STEP")
        fail("there is no interpolation '{}'", excerpt(interpolation));
    const Accessor input{asset, whole(sampler, "input")};
    const Accessor output{asset, whole(sampler, "output")};
    input.requireWidth(1, "its times");
    builder.spend(input.count(), width * sizeof(Key));
    // A cubic key is a slope in, a value and a slope out.
    const std::size_t perKey = cubic ? 3 * width : width;
    if (output.count() * output.width() != input.count() * perKey)
        fail("it has {} numbers for {} keys of {}", output.count() * output.width(), input.count(), perKey);

    const std::vector<float> times = input.floats();
    const std::vector<float> values = output.floats();
    SharedCurves curves;
    for (std::size_t component = 0; component < width; ++component) {
        Curve curve(times.size());
        for (std::size_t i = 0; i < times.size(); ++i) {
            const float* own = &values[i * perKey + component];
            curve[i] = cubic ? Key{times[i], own[width], Key::Interpolation::Cubic, own[0], own[2 * width]}
                             : Key{times[i], own[0],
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
            const std::size_t sampler = whole(channel, "sampler");
            if (sampler >= samplers.size()) fail("samplers[{}] is out of range: it has {}", sampler, samplers.size());
            const Json& target = member(channel, "target");
            // One with no node belongs to an extension, which has its own warning.
            if (target.contains("node"))
                within("samplers", sampler, [&] { addTracks(target, samplers[sampler], clip); });
        }
        fitRangeToKeys(clip);
        return clip;
    }

private:
    const SharedCurves& shared(const Json& sampler, std::size_t width) {
        SharedCurves& known =
            curves_[{whole(sampler, "input"), whole(sampler, "output"), text(sampler, "interpolation"), width}];
        if (known.empty()) known = curvesOf(asset_, sampler, width, builder_);
        return known;
    }

    void addTracks(const Json& target, const Json& sampler, Clip& clip) {
        const std::string path = text(target, "path");
        const Index node = tree_.indexOf(whole(target, "node"));
        if (path == "weights") {
            const auto found = weights_.find(whole(target, "node"));
            if (found == weights_.end() || found->second.count == 0) return;
            Index weight = found->second.first;
            builder_.spend(found->second.count, sizeof(Track));
            for (const auto& curve : shared(sampler, found->second.count))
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
        std::ranges::copy(shared(sampler, path == "rotation" ? 4 : 3), track.curves.begin());
        splitMatrix(tree_.nodes[node]);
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

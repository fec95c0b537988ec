#include <shadelab/core/text.hpp>
#include <shadelab/io/fbx/clips.hpp>
#include <shadelab/io/fbx/curves.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace shadelab::fbx {
namespace {

/// One animated property. Each component has a curve's record, and a constant that is used if there are no keys.
struct Channel {
    std::array<const Record*, 3> curves{};
    std::array<std::optional<double>, 3> constants;
};

std::size_t componentOf(std::string_view name) {
    if (name.starts_with("d|")) name.remove_prefix(2);
    return name == "Y" ? 1 : name == "Z" ? 2 : 0;
}

std::optional<Track::Target> nodeTarget(std::string_view property) {
    if (property == "Lcl Translation") return Track::Target::Translation;
    if (property == "Lcl Rotation") return Track::Target::Angles;
    if (property == "Lcl Scaling") return Track::Target::Scale;
    if (property == "Visibility") return Track::Target::Visibility;
    return std::nullopt;
}

/// Whether animating this property would change the rendered image.
bool affectsAppearance(const Record& object, std::string_view property) {
    if (object.name == "Material" || object.name == "Texture") return true;
    const std::array words{"Pivot", "Offset", "Rotation", "Geometric"};
    return object.name == "Model" && kindOf(object) != "Camera" &&
           std::ranges::any_of(words, [&](const char* word) { return property.find(word) != std::string_view::npos; });
}

class ClipReader {
public:
    ClipReader(const Document& document, const Hierarchy& hierarchy, const WeightSources& weights,
               ModelBuilder& builder)
        : document_{document}, hierarchy_{hierarchy}, weights_{weights}, builder_{builder} {
        for (const Record& take : document.root()["Takes"].children) {
            if (take.name == "Take") takes_.emplace(plainText(take.text()), &take);
        }
    }

    Clip readStack(const Record& stack) {
        Clip clip{.name = nameOf(stack)};
        const std::vector<const Record*> layers = document_.sources(stack, "AnimationLayer");
        for (std::size_t layer = 0; layer < layers.size(); ++layer) {
            const std::vector<const Record*> nodes = document_.sources(*layers[layer], "AnimationCurveNode");
            builder_.chargeBudget(nodes.size(), sizeof(Track));
            if (layer == 0) {
                for (const Record* node : nodes) readCurveNode(*node, clip);
            } else if (std::ranges::any_of(nodes,
                                           [&](const Record* node) { return !document_.inputs(*node).empty(); })) {
                builder_.reportUnsupported("animation layers, beyond the first of each clip");
            }
        }
        const Properties properties = document_.properties(stack);
        const auto take = takes_.find(clip.name);
        if (properties.isOwn("LocalStart") || properties.isOwn("LocalStop") || take == takes_.end()) {
            setTimeRange(clip, properties.number("LocalStart").value_or(0), properties.number("LocalStop").value_or(0));
        } else {
            setTimeRange(clip, (*take->second)["LocalTime"].number(0), (*take->second)["LocalTime"].number(1));
        }
        return clip;
    }

    Clip readTake(const Record& take) {
        Clip clip{.name = plainText(take.text())};
        for (const Record& animated : take.children) {
            const Record* object = document_.named(animated.text());
            if (object == nullptr) continue;
            for (const Record& channel : animated.children) {
                if (channel.name != "Channel") continue;
                if (channel.text() == "Transform") {
                    readTransform(*object, channel, clip);
                } else {
                    readChannel(*object, channel.text(), channel, clip);
                }
            }
        }
        setTimeRange(clip, take["LocalTime"].number(0), take["LocalTime"].number(1));
        return clip;
    }

private:
    void readTransform(const Record& object, const Record& channel, Clip& clip) {
        for (const Record& part : channel.children) {
            if (part.name != "Channel") continue;
            const std::string_view letter = part.text();
            readChannel(object,
                        letter == "T"   ? "Lcl Translation"
                        : letter == "R" ? "Lcl Rotation"
                        : letter == "S" ? "Lcl Scaling"
                                        : "",
                        part, clip);
        }
    }

    void readCurveNode(const Record& node, Clip& clip) {
        Channel channel;
        const Properties properties = document_.properties(node);
        builder_.chargeBudget(properties.own().size() + document_.inputs(node).size() + document_.outputs(node).size(),
                              bytesPerVisit);
        for (const auto& [name, entry] : properties.own()) {
            if (name.starts_with("d|")) channel.constants.at(componentOf(name)) = properties.number(name);
        }
        for (const Link& link : document_.inputs(node)) {
            if (link.object->name == "AnimationCurve") channel.curves.at(componentOf(link.property)) = link.object;
        }
        for (const Link& link : document_.outputs(node)) addTracks(*link.object, link.property, channel, clip);
    }

    void readChannel(const Record& object, std::string_view property, const Record& record, Clip& clip) {
        Channel channel;
        const auto readComponent = [&](const Record& leaf, std::size_t component) {
            if (leaf["Key"]) channel.curves.at(component) = &leaf;
            if (leaf["Default"]) channel.constants.at(component) = leaf["Default"].number();
        };
        readComponent(record, 0);
        for (const Record& inner : record.children) {
            if (inner.name == "Channel") readComponent(inner, componentOf(inner.text()));
        }
        addTracks(object, property, channel, clip);
    }

    std::shared_ptr<const Curve> curveOf(const Record* record, std::optional<double> constant) {
        if (record != nullptr) {
            auto& cached = curves_[record];
            if (!cached) cached = std::make_shared<const Curve>(readCurve(document_, *record, builder_));
            if (!cached->empty()) return cached;
        }
        if (!constant) return nullptr;
        const Curve flat{{.value = static_cast<float>(*constant)}};
        checkCurve(flat);
        return std::make_shared<const Curve>(flat);
    }

    void addTracks(const Record& object, std::string_view property, const Channel& channel, Clip& clip) {
        const auto target = nodeTarget(property);
        const auto nodes = hierarchy_.indices.equal_range(target ? &object : nullptr);
        const auto weights = weights_.equal_range({&object, std::string{property}});
        const bool supported = nodes.first != nodes.second || weights.first != weights.second;
        if (!supported && !affectsAppearance(object, property)) return;

        Track track{.target = target.value_or(Track::Target::Weight)};
        bool varies = false;
        for (std::size_t i = 0; i < channel.curves.size(); ++i) {
            const auto& curve = track.curves.at(i) = curveOf(channel.curves.at(i), channel.constants.at(i));
            if (curve) builder_.chargeBudget(curve->size(), 1);
            varies = varies ||
                     (curve && std::ranges::count(*curve, curve->front().value, &Key::value) != std::ssize(*curve));
        }
        if (varies && !supported)
            builder_.reportUnsupported(object.name == "Model" ? "the animation of pivots"
                                                              : "the animation of materials and textures");
        if (varies && target == Track::Target::Angles && interpolatesQuaternions(object))
            builder_.reportUnsupported("turns by quaternions between keys, which go by their angles instead");
        const auto add = [&](Index index) {
            builder_.chargeBudget(1, sizeof(Track));
            clip.tracks.emplace_back(track).index = index;
        };
        for (auto node = nodes.first; node != nodes.second; ++node) add(node->second);
        if (target) return;
        for (auto weight = weights.first; weight != weights.second; ++weight) add(weight->second);
    }

    bool interpolatesQuaternions(const Record& node) {
        const auto [entry, isNew] = quaternionFlags_.try_emplace(&node);
        if (isNew) entry->second = document_.properties(node).number("QuaternionInterpolate").value_or(0) != 0;
        return entry->second;
    }

    /// If the given time range is empty or invalid, the clip takes the range of its keys.
    void setTimeRange(Clip& clip, double firstTick, double lastTick) const {
        clip.start = document_.seconds(firstTick);
        clip.end = document_.seconds(lastTick);
        if (clip.start < clip.end && std::abs(clip.start) + std::abs(clip.end) < limits::coordinate) return;
        fitRangeToKeys(clip);
    }

    const Document& document_;
    const Hierarchy& hierarchy_;
    const WeightSources& weights_;
    ModelBuilder& builder_;
    std::map<std::string, const Record*> takes_;
    std::map<const Record*, std::shared_ptr<const Curve>> curves_;
    std::map<const Record*, bool> quaternionFlags_;
};

} // namespace

std::vector<Clip> readClips(const Document& document, const Hierarchy& hierarchy, const WeightSources& weights,
                            ModelBuilder& builder) {
    ClipReader reader{document, hierarchy, weights, builder};
    std::vector<Clip> clips;
    for (const Record& object : document.objects()) {
        if (object.name == "AnimationStack") clips.push_back(reader.readStack(object));
    }
    for (const Record& take : document.root()["Takes"].children) {
        if (document.isVersion6() && take.name == "Take") clips.push_back(reader.readTake(take));
    }
    return clips;
}

bool mayAnimateVisibility(const Document& document) {
    if (document.isVersion6()) return static_cast<bool>(document.root()["Takes"]["Take"]);
    return std::ranges::any_of(document.objects(), [&](const Record& object) {
        return object.name == "Model" && !document.sources(object, "AnimationCurveNode", "Visibility").empty();
    });
}

double framesPerSecond(const Document& document) {
    constexpr double defaultRate = 30;
    constexpr double maxRate = 1000;
    // Indexed by TimeMode. The 0 is the mode in which CustomFrameRate gives the rate.
    constexpr std::array<double, 18> byMode{30,    120, 100, 60,   50,     48, 30, 30, 29.97,
                                            29.97, 25,  24,  1000, 23.976, 0,  96, 72, 59.94};
    const Properties properties = document.settings();
    const double mode = properties.number("TimeMode").value_or(0);
    double rate = mode > 0 && mode < byMode.size() ? byMode.at(static_cast<std::size_t>(mode)) : defaultRate;
    if (rate == 0) rate = properties.number("CustomFrameRate").value_or(0);
    rate = parseNumber(document.root()["Version5"]["Settings"]["FrameRate"].text()).value_or(rate);
    return rate >= 1 && rate <= maxRate ? rate : defaultRate;
}

} // namespace shadelab::fbx

#include <shadelab/core/fail.hpp>
#include <shadelab/io/fbx/curves.hpp>
#include <shadelab/io/fbx/tangents.hpp>

#include <algorithm>
#include <cmath>

namespace shadelab::fbx {
namespace {

enum KeyFlag : std::uint32_t {
    Constant = 0x2,
    Cubic = 0x8,
    ConstantNext = 0x100,
    Tcb = 0x200,
    UserTangent = 0x400,
    Clamp = 0x1000,
    TimeIndependent = 0x2000,
    ClampProgressive = 0x4000,
    WeightedOut = 0x1000000,
    WeightedNextIn = 0x2000000,
    Velocities = 0x30000000,
};

/// A key's interpolation and tangents, in versions 6 and 7 alike. A key also stores the next key's incoming tangent.
struct KeyAttributes {
    std::uint32_t flags = 0;
    /// With user tangents, this key's outgoing slope and the next key's incoming slope. With automatic tangents, the
    /// biases of those two. With TCB tangents, the tension, continuity and bias.
    glm::vec3 data{0};
    glm::vec2 weights{Key{}.weightOut};
};

void applyKeyAttributes(Curve& curve, std::size_t i, const KeyAttributes& attributes) {
    Key& key = curve[i];
    if ((attributes.flags & Constant) != 0) {
        key.interpolation =
            (attributes.flags & ConstantNext) != 0 ? Key::Interpolation::StepNext : Key::Interpolation::Step;
        return;
    }
    if ((attributes.flags & Cubic) == 0) return;
    key.interpolation = Key::Interpolation::Cubic;
    key.weightOut = attributes.weights.x;
    if ((attributes.flags & Tcb) != 0) {
        setTcbSlopes(curve, i, attributes.data);
        return;
    }
    key.slopeOut = attributes.data.x;
    if (i + 1 < curve.size()) {
        curve[i + 1].slopeIn = attributes.data.y;
        curve[i + 1].weightIn = attributes.weights.y;
    }
    if ((attributes.flags & UserTangent) != 0) return;
    const AutoTangent rule{.timeIndependent = (attributes.flags & TimeIndependent) != 0,
                           .clamp = (attributes.flags & Clamp) != 0,
                           .clampProgressive = (attributes.flags & ClampProgressive) != 0};
    key.slopeIn = autoSlope(curve, i, rule, -key.slopeIn);
    key.slopeOut = autoSlope(curve, i, rule, key.slopeOut);
}

/// Returns four floats for each run of keys that share their attributes. From version 7200 on, an ASCII file writes
/// the floats' bit patterns as integers.
std::vector<float> attributeData(const Document& document, const Record& record) {
    const std::vector<double> numbers = record.reals();
    const bool asBits =
        !document.isBinary() && document.version() >= 7200 &&
        std::ranges::all_of(numbers, [](double x) { return x == std::floor(x) && std::abs(x) < 0x1p32; });
    std::vector<float> floats(numbers.size());
    std::ranges::transform(numbers, floats.begin(), [&](double x) {
        return asBits ? std::bit_cast<float>(static_cast<std::uint32_t>(static_cast<std::int64_t>(x)))
                      : static_cast<float>(x);
    });
    return floats;
}

Curve readKeyArrays(const Document& document, const Record& record, ModelBuilder& builder) {
    const std::vector<double> ticks = record["KeyTime"].reals();
    const std::vector<double> values = record["KeyValueFloat"].reals();
    if (ticks.size() != values.size())
        fail("an animation curve has {} times for {} values", ticks.size(), values.size());
    builder.chargeBudget(ticks.size(), sizeof(Key));
    Curve curve(ticks.size());
    for (std::size_t i = 0; i < curve.size(); ++i)
        curve[i] = {document.seconds(ticks[i]), static_cast<float>(values[i])};

    const std::vector<std::int32_t> flags = record["KeyAttrFlags"].integers();
    const std::vector<std::int32_t> counts = record["KeyAttrRefCount"].integers();
    const std::vector<float> data = attributeData(document, record["KeyAttrDataFloat"]);
    if (counts.size() != flags.size() || data.size() != 4 * flags.size())
        fail("an animation curve's tangents do not match its keys");
    std::size_t key = 0;
    for (std::size_t run = 0; run < flags.size(); ++run) {
        KeyAttributes attributes{static_cast<std::uint32_t>(flags[run]),
                                 {data[4 * run], data[4 * run + 1], data[4 * run + 2]}};
        constexpr float weightUnit = 1e-4F;
        const auto packed = std::bit_cast<std::uint32_t>(attributes.data.z); // two 16-bit weights
        if ((attributes.flags & WeightedOut) != 0)
            attributes.weights.x = weightUnit * static_cast<float>(packed & 0xFFFFU);
        if ((attributes.flags & WeightedNextIn) != 0)
            attributes.weights.y = weightUnit * static_cast<float>(packed >> 16U);
        if ((attributes.flags & Velocities) != 0 && data[4 * run + 3] != 0)
            builder.reportUnsupported("the velocities of animation keys");
        for (int i = 0; i < counts[run] && key < curve.size(); ++i) applyKeyAttributes(curve, key++, attributes);
    }
    return curve;
}

/// Parses the keys of a version 6 take. They are one flat list of times, values and code letters, in which each letter
/// determines which fields follow it. The layout also depends on the channel's `KeyVer`.
class TakeKeyParser {
public:
    explicit TakeKeyParser(const Record& channel)
        : fields_{channel["Key"]}, version_{channel["KeyVer"] ? channel["KeyVer"].integer() : 4005} {}

    [[nodiscard]] bool atEnd() const { return next_ >= fields_.values.size(); }
    double number() { return fields_.number(next_++); }

    /// A key is linear (L), constant (C) or cubic (U). Returns nothing for an unknown letter, because the rest of the
    /// list cannot then be parsed.
    std::optional<KeyAttributes> readAttributes() {
        const char kind = letter();
        if (kind == 'L') return KeyAttributes{};
        if (kind == 'U') return readCubicAttributes();
        if (kind != 'C') return std::nullopt;
        if (version_ >= 4004 && letter() == 'n') return KeyAttributes{Constant | ConstantNext};
        return KeyAttributes{Constant};
    }

private:
    std::optional<KeyAttributes> readCubicAttributes() {
        KeyAttributes attributes{Cubic | TimeIndependent | ClampProgressive};
        const char tangentMode = letter();
        int weightFields = 1;
        if (tangentMode == 's' || tangentMode == 'b') {
            attributes = {Cubic | UserTangent, {number(), number(), 0}};
            if (version_ == 4003) weightFields = 0;
        } else if (tangentMode == 't') {
            return KeyAttributes{Cubic | Tcb, {number(), number(), number()}};
        } else if (tangentMode == 'a' || tangentMode == 'p' || tangentMode == 'q') {
            next_ += tangentMode == 'a' ? 0 : 2;
            weightFields = (tangentMode == 'a' ? 0 : 1) + (version_ > 4004 ? 1 : 0);
        } else if (tangentMode == 'd') {
            ++next_;
        } else {
            return std::nullopt;
        }
        for (; weightFields > 0; --weightFields) {
            const char weightMode = letter(); // which sides have a weight: right (r), left (l) or both (a)
            if (weightMode == 'a' || weightMode == 'r') attributes.weights.x = static_cast<float>(number());
            if (weightMode == 'a' || weightMode == 'l') attributes.weights.y = static_cast<float>(number());
        }
        return attributes;
    }

    char letter() {
        const std::string_view word = fields_.text(next_++);
        return word.empty() ? static_cast<char>(fields_.integer(next_ - 1)) : word[0];
    }

    const Record& fields_;
    std::int64_t version_;
    std::size_t next_ = 0;
};

Curve readTakeKeys(const Document& document, const Record& channel, ModelBuilder& builder) {
    Curve curve;
    std::vector<KeyAttributes> keyAttributes;
    for (TakeKeyParser parser{channel}; !parser.atEnd();) {
        curve.push_back({document.seconds(parser.number()), static_cast<float>(parser.number())});
        const auto attributes = parser.readAttributes();
        if (!attributes) {
            builder.reportUnsupported("animation curves with keys of an unknown kind");
            return {};
        }
        keyAttributes.push_back(*attributes);
    }
    for (std::size_t i = 0; i < curve.size(); ++i) applyKeyAttributes(curve, i, keyAttributes[i]);
    return curve;
}

} // namespace

Curve readCurve(const Document& document, const Record& record, ModelBuilder& builder) {
    Curve curve =
        record["KeyTime"] ? readKeyArrays(document, record, builder) : readTakeKeys(document, record, builder);
    if (!curve.empty()) checkCurve(curve);
    // Only constant extrapolation (C) is supported.
    for (const char* side : {"Pre_Extrapolation", "Post_Extrapolation"}) {
        const Record& type = record[side]["Type"];
        if (type && type.text() != "C" && type.integer() != 'C')
            builder.reportUnsupported("the extrapolation of animation curves past their keys");
    }
    return curve;
}

} // namespace shadelab::fbx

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

/// What both versions say of a key. A key also holds the next one's incoming tangent.
struct KeyShape {
    std::uint32_t flags = 0;
    glm::vec3 data{0}; ///< its slope out and the next key's in; or their biases; or tension, continuity and bias
    glm::vec2 weights{Key{}.weightOut};
};

void shapeKey(Curve& curve, std::size_t i, const KeyShape& shape) {
    Key& key = curve[i];
    if ((shape.flags & Constant) != 0) {
        key.interpolation = (shape.flags & ConstantNext) != 0 ? Key::Interpolation::StepNext : Key::Interpolation::Step;
        return;
    }
    if ((shape.flags & Cubic) == 0) return;
    key.interpolation = Key::Interpolation::Cubic;
    key.weightOut = shape.weights.x;
    if ((shape.flags & Tcb) != 0) {
        setTcbSlopes(curve, i, shape.data);
        return;
    }
    key.slopeOut = shape.data.x;
    if (i + 1 < curve.size()) {
        curve[i + 1].slopeIn = shape.data.y;
        curve[i + 1].weightIn = shape.weights.y;
    }
    if ((shape.flags & UserTangent) != 0) return;
    const AutoTangent rule{(shape.flags & TimeIndependent) != 0, (shape.flags & Clamp) != 0,
                           (shape.flags & ClampProgressive) != 0};
    key.slopeIn = autoSlope(curve, i, rule, -key.slopeIn);
    key.slopeOut = autoSlope(curve, i, rule, key.slopeOut);
}

/// Four floats for each run of keys. From version 7200 on, an ASCII file writes their bits as whole numbers.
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

Curve readArrays(const Document& document, const Record& record, ModelBuilder& builder) {
    const std::vector<double> ticks = record["KeyTime"].reals();
    const std::vector<double> values = record["KeyValueFloat"].reals();
    if (ticks.size() != values.size())
        fail("an animation curve has {} times for {} values", ticks.size(), values.size());
    builder.spend(ticks.size(), sizeof(Key));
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
        KeyShape shape{static_cast<std::uint32_t>(flags[run]), {data[4 * run], data[4 * run + 1], data[4 * run + 2]}};
        const auto packed = std::bit_cast<std::uint32_t>(shape.data.z); // two weights, in ten-thousandths
        if ((shape.flags & WeightedOut) != 0) shape.weights.x = 1e-4F * static_cast<float>(packed & 0xFFFFU);
        if ((shape.flags & WeightedNextIn) != 0) shape.weights.y = 1e-4F * static_cast<float>(packed >> 16U);
        if ((shape.flags & Velocities) != 0 && data[4 * run + 3] != 0)
            builder.passOver("the velocities of animation keys");
        for (int i = 0; i < counts[run] && key < curve.size(); ++i) shapeKey(curve, key++, shape);
    }
    return curve;
}

/// A take's keys are one row of times, values and letters, in which each letter says what follows it.
class KeyRow {
public:
    explicit KeyRow(const Record& channel)
        : row_{channel["Key"]}, version_{channel["KeyVer"] ? channel["KeyVer"].integer() : 4005} {}

    [[nodiscard]] bool atEnd() const { return next_ >= row_.values.size(); }
    double number() { return row_.number(next_++); }

    /// Nothing if a letter is unknown, since then the rest of the row cannot be told apart.
    std::optional<KeyShape> shape() {
        const char kind = letter();
        if (kind == 'L') return KeyShape{};
        if (kind == 'C') return KeyShape{version_ >= 4004 && letter() == 'n' ? Constant | ConstantNext : Constant};
        return kind == 'U' ? cubicShape() : std::nullopt;
    }

private:
    std::optional<KeyShape> cubicShape() {
        KeyShape made{Cubic | TimeIndependent | ClampProgressive};
        const char slopes = letter();
        int weights = 1;
        if (slopes == 's' || slopes == 'b') {
            made = {Cubic | UserTangent, {number(), number(), 0}};
            if (version_ == 4003) weights = 0;
        } else if (slopes == 't') {
            return KeyShape{Cubic | Tcb, {number(), number(), number()}};
        } else if (slopes == 'a' || slopes == 'p' || slopes == 'q') {
            next_ += slopes == 'a' ? 0 : 2;
            weights = (slopes == 'a' ? 0 : 1) + (version_ > 4004 ? 1 : 0);
        } else if (slopes == 'd') {
            ++next_;
        } else {
            return std::nullopt;
        }
        for (; weights > 0; --weights) {
            const char given = letter();
            if (given == 'a' || given == 'r') made.weights.x = static_cast<float>(number());
            if (given == 'a' || given == 'l') made.weights.y = static_cast<float>(number());
        }
        return made;
    }

    char letter() {
        const std::string_view word = row_.text(next_++);
        return word.empty() ? static_cast<char>(row_.integer(next_ - 1)) : word[0];
    }

    const Record& row_;
    std::int64_t version_;
    std::size_t next_ = 0;
};

Curve readRow(const Document& document, const Record& channel, ModelBuilder& builder) {
    Curve curve;
    std::vector<KeyShape> shapes;
    for (KeyRow row{channel}; !row.atEnd();) {
        curve.push_back({document.seconds(row.number()), static_cast<float>(row.number())});
        const auto shape = row.shape();
        if (!shape) {
            builder.passOver("animation curves with keys of an unknown kind");
            return {};
        }
        shapes.push_back(*shape);
    }
    for (std::size_t i = 0; i < curve.size(); ++i) shapeKey(curve, i, shapes[i]);
    return curve;
}

} // namespace

Curve readCurve(const Document& document, const Record& record, ModelBuilder& builder) {
    Curve curve = record["KeyTime"] ? readArrays(document, record, builder) : readRow(document, record, builder);
    if (!curve.empty()) checkCurve(curve);
    for (const char* side : {"Pre_Extrapolation", "Post_Extrapolation"}) {
        const Record& type = record[side]["Type"];
        if (type && type.text() != "C" && type.integer() != 'C')
            builder.passOver("the extrapolation of animation curves past their keys");
    }
    return curve;
}

} // namespace shadelab::fbx

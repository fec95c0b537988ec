#include <shadelab/core/bytes.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/io/gltf/accessor.hpp>

#include <numeric>

namespace shadelab::gltf {
namespace {

enum ComponentType : std::size_t {
    Byte = 5120,
    UnsignedByte = 5121,
    Short = 5122,
    UnsignedShort = 5123,
    UnsignedInt = 5125,
    Float = 5126
};

/// Calls `work` with a number of the type.
template <class Work>
auto withType(std::size_t type, const Work& work) {
    if (type == Byte) return work(std::int8_t{});
    if (type == UnsignedByte) return work(std::uint8_t{});
    if (type == Short) return work(std::int16_t{});
    if (type == UnsignedShort) return work(std::uint16_t{});
    if (type == UnsignedInt) return work(std::uint32_t{});
    if (type != Float) fail("there is no componentType {}", type);
    return work(float{});
}

std::size_t sizeOf(std::size_t type) {
    return withType(type, [](auto component) { return sizeof component; });
}

std::size_t widthOf(const std::string& type) {
    const std::map<std::string, std::size_t> widths{{"SCALAR", 1}, {"VEC2", 2}, {"VEC3", 3}, {"VEC4", 4}, {"MAT4", 16}};
    if (!widths.contains(type)) fail("its type '{}' does not suit its use", excerpt(type));
    return widths.at(type);
}

/// The last element needs only its own size, not a whole stride.
std::string_view elementsIn(Asset& asset, const Json& place, std::size_t count, std::size_t size, std::size_t stride) {
    const std::string_view view = asset.view(whole(place, "bufferView"));
    const std::size_t offset = whole(place, "byteOffset", 0);
    const std::size_t length = count == 0 ? 0 : (count - 1) * stride + size;
    if (offset + length > view.size())
        fail("its count of {} is out of range: it would end at byte {} of a view of {}", count, offset + length,
             view.size());
    return view.substr(offset, length);
}

} // namespace

float fullScaleOf(std::size_t componentType) {
    return withType(componentType, []<class Number>(Number) {
        return std::is_integral_v<Number> ? static_cast<float>(std::numeric_limits<Number>::max()) : 1.0F;
    });
}

Accessor::Accessor(Asset& asset, std::size_t index) {
    const Json& json = asset.item("accessors", index);
    within("accessors", index, [&] {
        type_ = whole(json, "componentType");
        count_ = whole(json, "count");
        width_ = widthOf(text(json, "type"));
        normalized_ = flag(json, "normalized");
        stride_ = width_ * sizeOf(type_);
        if (count_ > 3 * limits::triangles)
            fail("its count of {} is past the limit of {} triangles", count_, limits::triangles);
        if (json.contains("bufferView")) {
            const std::size_t size = stride_;
            const std::size_t given = whole(asset.item("bufferViews", whole(json, "bufferView")), "byteStride", 0);
            if (given != 0 && (given < size || given > 0xFFFF))
                fail("its view's byteStride of {} does not suit elements of {} bytes", given, size);
            stride_ = std::max(given, size);
            bytes_ = elementsIn(asset, json, count_, size, stride_);
        }
        if (json.contains("sparse")) at("sparse", [&] { readSparse(asset, member(json, "sparse")); });
    });
}

Accessor::Accessor(std::span<const float> values, std::size_t width)
    : type_{Float}, count_{values.size() / width}, width_{width}, stride_{width * sizeof(float)},
      bytes_{reinterpret_cast<const char*>(values.data()), values.size_bytes()} {}

void Accessor::readSparse(Asset& asset, const Json& sparse) {
    Accessor places{{}, 1};
    places.type_ = whole(member(sparse, "indices"), "componentType");
    places.count_ = whole(sparse, "count");
    places.stride_ = sizeOf(places.type_);
    places.bytes_ = elementsIn(asset, member(sparse, "indices"), places.count_, places.stride_, places.stride_);
    sparseIndices_ = places.indices();
    if (std::ranges::adjacent_find(sparseIndices_, std::greater_equal{}) != sparseIndices_.end())
        fail("its indices must rise");
    if (!sparseIndices_.empty() && sparseIndices_.back() >= count_)
        fail("index {} is out of range: the count is {}", sparseIndices_.back(), count_);
    const std::size_t size = width_ * sizeOf(type_);
    sparseBytes_ = elementsIn(asset, member(sparse, "values"), places.count_, size, size);
}

void Accessor::requireWidth(std::size_t width, std::string_view what) const {
    if (width_ != width) fail("the accessor of {} has {}, not {}", what, counted(width_, "component"), width);
}

template <class Out>
std::vector<Out> Accessor::read(std::span<const Index> chosen) const {
    const std::size_t count = chosen.empty() ? count_ : chosen.size();
    std::vector<Out> values(count * width_);
    withType(type_, [&]<class Number>(Number) {
        const auto copy = [&](const char* element, std::size_t to) {
            for (std::size_t c = 0; c < width_; ++c)
                values[to * width_ + c] = static_cast<Out>(+loadNumber<Number>(element + c * sizeof(Number)));
        };
        const auto patch = [&](std::size_t sparse, std::size_t to) {
            copy(sparseBytes_.data() + sparse * width_ * sizeof(Number), to);
        };
        for (std::size_t i = 0; i < count && !bytes_.empty(); ++i)
            copy(bytes_.data() + (chosen.empty() ? i : chosen[i]) * stride_, i);
        for (std::size_t i = 0; i < sparseIndices_.size() && chosen.empty(); ++i) patch(i, sparseIndices_[i]);
        for (std::size_t i = 0; i < chosen.size() && !sparseIndices_.empty(); ++i) {
            const auto found = std::ranges::lower_bound(sparseIndices_, chosen[i]);
            if (found != sparseIndices_.end() && *found == chosen[i])
                patch(static_cast<std::size_t>(found - sparseIndices_.begin()), i);
        }
    });
    return values;
}

std::vector<float> Accessor::floats(std::span<const Index> chosen) const {
    std::vector<float> values = read<float>(chosen);
    if (!normalized_ || type_ == Float) return values;
    const float scale = fullScaleOf(type_);
    for (float& value : values) value = std::max(value / scale, -1.0F);
    return values;
}

std::vector<Index> Accessor::indices() const {
    if (type_ == Float || width_ != 1) fail("indices must be single whole numbers");
    return read<Index>({});
}

} // namespace shadelab::gltf

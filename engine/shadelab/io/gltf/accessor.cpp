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

/// Calls `work` with a zero of the C++ type that matches this `componentType`.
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

std::size_t componentCountOf(const std::string& type) {
    const std::map<std::string, std::size_t> componentCounts{
        {"SCALAR", 1}, {"VEC2", 2}, {"VEC3", 3}, {"VEC4", 4}, {"MAT4", 16}};
    if (!componentCounts.contains(type)) fail("its type '{}' does not suit its use", excerpt(type));
    return componentCounts.at(type);
}

/// The bytes of `count` elements in the buffer view that `json` names. The last element needs only its own size, not a
/// whole stride.
std::string_view elementsIn(Asset& asset, const Json& json, std::size_t count, std::size_t size, std::size_t stride) {
    const std::string_view view = asset.view(integer(json, "bufferView"));
    const std::size_t offset = integer(json, "byteOffset", 0);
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
        componentType_ = integer(json, "componentType");
        count_ = integer(json, "count");
        components_ = componentCountOf(text(json, "type"));
        normalized_ = flag(json, "normalized");
        stride_ = components_ * sizeOf(componentType_);
        if (count_ > 3 * limits::triangles)
            fail("its count of {} is past the limit of {} triangles", count_, limits::triangles);
        if (json.contains("bufferView")) {
            constexpr std::size_t maxStride = 0xFFFF;
            const std::size_t size = stride_;
            const std::size_t byteStride =
                integer(asset.item("bufferViews", integer(json, "bufferView")), "byteStride", 0);
            if (byteStride != 0 && (byteStride < size || byteStride > maxStride))
                fail("its view's byteStride of {} does not suit elements of {} bytes", byteStride, size);
            stride_ = std::max(byteStride, size);
            bytes_ = elementsIn(asset, json, count_, size, stride_);
        }
        if (json.contains("sparse")) at("sparse", [&] { readSparse(asset, member(json, "sparse")); });
    });
}

Accessor::Accessor(std::span<const float> values, std::size_t components)
    : componentType_{Float}, count_{values.size() / components}, components_{components},
      stride_{components * sizeof(float)}, bytes_{reinterpret_cast<const char*>(values.data()), values.size_bytes()} {}

void Accessor::readSparse(Asset& asset, const Json& sparse) {
    Accessor indexAccessor{{}, 1};
    indexAccessor.componentType_ = integer(member(sparse, "indices"), "componentType");
    indexAccessor.count_ = integer(sparse, "count");
    indexAccessor.stride_ = sizeOf(indexAccessor.componentType_);
    indexAccessor.bytes_ = elementsIn(asset, member(sparse, "indices"), indexAccessor.count_, indexAccessor.stride_,
                                      indexAccessor.stride_);
    sparseIndices_ = indexAccessor.indices();
    if (std::ranges::adjacent_find(sparseIndices_, std::greater_equal{}) != sparseIndices_.end())
        fail("its indices must rise");
    if (!sparseIndices_.empty() && sparseIndices_.back() >= count_)
        fail("index {} is out of range: the count is {}", sparseIndices_.back(), count_);
    const std::size_t size = components_ * sizeOf(componentType_);
    sparseBytes_ = elementsIn(asset, member(sparse, "values"), indexAccessor.count_, size, size);
}

void Accessor::requireComponents(std::size_t components, std::string_view what) const {
    if (components_ != components)
        fail("the accessor of {} has {}, not {}", what, counted(components_, "component"), components);
}

template <class Out>
std::vector<Out> Accessor::read(std::span<const Index> selection) const {
    const std::size_t count = selection.empty() ? count_ : selection.size();
    std::vector<Out> values(count * components_);
    withType(componentType_, [&]<class Number>(Number) {
        const auto copy = [&](const char* element, std::size_t to) {
            for (std::size_t c = 0; c < components_; ++c)
                values[to * components_ + c] = static_cast<Out>(+loadNumber<Number>(element + c * sizeof(Number)));
        };
        const auto patch = [&](std::size_t sparse, std::size_t to) {
            copy(sparseBytes_.data() + sparse * components_ * sizeof(Number), to);
        };
        for (std::size_t i = 0; i < count && !bytes_.empty(); ++i)
            copy(bytes_.data() + (selection.empty() ? i : selection[i]) * stride_, i);
        for (std::size_t i = 0; i < sparseIndices_.size() && selection.empty(); ++i) patch(i, sparseIndices_[i]);
        for (std::size_t i = 0; i < selection.size() && !sparseIndices_.empty(); ++i) {
            const auto found = std::ranges::lower_bound(sparseIndices_, selection[i]);
            if (found != sparseIndices_.end() && *found == selection[i])
                patch(static_cast<std::size_t>(found - sparseIndices_.begin()), i);
        }
    });
    return values;
}

std::vector<float> Accessor::floats(std::span<const Index> selection) const {
    std::vector<float> values = read<float>(selection);
    if (!normalized_ || componentType_ == Float) return values;
    const float scale = fullScaleOf(componentType_);
    for (float& value : values) value = std::max(value / scale, -1.0F);
    return values;
}

std::vector<Index> Accessor::indices() const {
    if (componentType_ == Float || components_ != 1) fail("indices must be single whole numbers");
    return read<Index>({});
}

} // namespace shadelab::gltf

#include <shadelab/core/bytes.hpp>
#include <shadelab/core/fail.hpp>
#include <shadelab/core/limits.hpp>
#include <shadelab/core/memory.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/io/fbx/records.hpp>

#include <libdeflate.h>

#include <algorithm>
#include <cmath>
#include <cstring>
#include <memory>

namespace shadelab::fbx {
namespace {

template <class Out, class In>
Out convert(In value) {
    if constexpr (std::is_integral_v<Out> && !std::is_integral_v<In>) {
        // The conversion goes through 64 bits, because bit masks are written both signed and unsigned.
        constexpr double maxMagnitude = 9e18; // just inside the range of std::int64_t
        return std::abs(value) < In(maxMagnitude) ? static_cast<Out>(static_cast<std::int64_t>(value)) : 0;
    } else {
        return static_cast<Out>(value);
    }
}

template <class Out, class In>
std::vector<Out> decodeBinary(const Array& array, std::string_view name) {
    constexpr std::size_t maxDeflateRatio = 1032;
    const std::size_t stride = sizeof(In) + (array.tagged ? 1 : 0);
    const std::size_t size = array.count * stride;
    if (array.deflated ? size / maxDeflateRatio > array.bytes.size() : size != array.bytes.size()) {
        fail("the array '{}' claims {} values, which its {} bytes cannot hold", excerpt(name), array.count,
             array.bytes.size());
    }
    if (size == 0) return {};
    std::vector<In> raw = largeVector<In>(array.count);
    if (array.deflated) {
        const std::unique_ptr<libdeflate_decompressor, void (*)(libdeflate_decompressor*)> inflater{
            libdeflate_alloc_decompressor(), libdeflate_free_decompressor};
        if (libdeflate_zlib_decompress(inflater.get(), array.bytes.data(), array.bytes.size(), raw.data(), size,
                                       nullptr) != LIBDEFLATE_SUCCESS) {
            fail("the array '{}' is damaged", excerpt(name));
        }
    } else {
        for (std::size_t i = 0; i < raw.size(); ++i)
            std::memcpy(&raw[i], array.bytes.data() + (i + 1) * stride - sizeof(In), sizeof(In));
    }
    if (array.order != std::endian::native) {
        for (In& value : raw) value = loadNumber<In>(reinterpret_cast<const char*>(&value), array.order);
    }
    if constexpr (std::is_same_v<In, Out>) {
        return raw;
    } else {
        std::vector<Out> values = largeVector<Out>(raw.size());
        std::ranges::transform(raw, values.begin(), convert<Out, In>);
        return values;
    }
}

template <class Out>
std::vector<Out> decodeAscii(std::string_view text, std::string_view name) {
    std::vector<Out> values;
    while (!text.empty()) {
        const auto end = static_cast<std::size_t>(
            std::ranges::find_if(text, [](char c) { return c == ',' || c == ';' || c == '\n'; }) - text.begin());
        const std::string_view word = trim(text.substr(0, end));
        const bool comment = text.substr(end).starts_with(';');
        text.remove_prefix(std::min(comment ? text.find('\n', end) : end + 1, text.size()));
        if (word.empty()) continue;
        const auto number = parseNumber(word);
        if (!number) fail("the array '{}' holds '{}', which is not a number", excerpt(name), excerpt(word));
        values.push_back(convert<Out>(*number));
    }
    return values;
}

template <class Out>
Out scalarAt(const Record& record, std::size_t index) {
    if (index >= record.values.size()) return 0;
    if (const auto* integer = std::get_if<std::int64_t>(&record.values[index])) return convert<Out>(*integer);
    const auto* real = std::get_if<double>(&record.values[index]);
    return real != nullptr ? convert<Out>(*real) : 0;
}

template <class Out>
std::vector<Out> decodeArray(const Record& record) {
    const Array* array = record.array();
    if (array == nullptr) { // version 6 writes an array as a row of values
        std::vector<Out> values(record.values.size());
        for (std::size_t i = 0; i < values.size(); ++i) values[i] = scalarAt<Out>(record, i);
        return values;
    }
    constexpr std::size_t valuesPerTriangle = 9; // three corners with three components each
    if (array->count > valuesPerTriangle * limits::triangles) {
        fail("the array '{}' has {} values, past the limit of {} triangles", excerpt(record.name), array->count,
             limits::triangles);
    }
    switch (array->type) {
    case 'd': return decodeBinary<Out, double>(*array, record.name);
    case 'f': return decodeBinary<Out, float>(*array, record.name);
    case 'l': return decodeBinary<Out, std::int64_t>(*array, record.name);
    case 'i': return decodeBinary<Out, std::int32_t>(*array, record.name);
    case 0: return decodeAscii<Out>(array->bytes, record.name);
    default: return decodeBinary<Out, std::uint8_t>(*array, record.name);
    }
}

} // namespace

const Record& Record::operator[](std::string_view childName) const {
    static const Record absent;
    const auto found = std::ranges::find(children, childName, &Record::name);
    return found == children.end() ? absent : *found;
}

std::string_view Record::text(std::size_t index) const {
    const auto* value = index < values.size() ? std::get_if<std::string_view>(&values[index]) : nullptr;
    return value != nullptr ? *value : std::string_view{};
}

std::int64_t Record::integer(std::size_t index) const {
    return scalarAt<std::int64_t>(*this, index);
}

double Record::number(std::size_t index) const {
    return scalarAt<double>(*this, index);
}

const Array* Record::array() const {
    return values.empty() ? nullptr : std::get_if<Array>(values.data());
}

std::vector<double> Record::reals() const {
    return decodeArray<double>(*this);
}

std::vector<std::int32_t> Record::integers() const {
    return decodeArray<std::int32_t>(*this);
}

} // namespace shadelab::fbx

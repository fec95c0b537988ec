#include <shadelab/core/fail.hpp>
#include <shadelab/core/limits.hpp>
#include <shadelab/io/fbx/records.hpp>

#include <bit>
#include <cstring>

namespace shadelab::fbx {
namespace {

static_assert(std::endian::native == std::endian::little, "binary FBX is little-endian, and is read in place");

class BinaryParser {
public:
    explicit BinaryParser(std::string_view bytes) : bytes_{bytes} {
        constexpr std::size_t magicSize = 23;
        take(magicSize);
        wide_ = read<std::uint32_t>() >= 7500;
    }

    /// Reads records up to `end`, or to the empty one that closes a list.
    void readChildren(Record& parent, std::size_t end, int depth) {
        if (depth > limits::nesting)
            fail(": byte {}: records nest deeper than the limit of {}", offset_, limits::nesting);
        while (offset_ < end) {
            const std::size_t recordEnd = readSize();
            const std::size_t count = readSize();
            readSize(); // the values' length in bytes
            const std::string_view name = take(read<std::uint8_t>());
            if (recordEnd == 0) return;
            if (recordEnd > bytes_.size()) cutShort();
            Record& record = parent.children.emplace_back(Record{.name = name});
            for (std::size_t i = 0; i < count && offset_ <= recordEnd; ++i) record.values.push_back(readValue());
            if (offset_ > recordEnd || recordEnd > end)
                fail(": byte {}: the file is damaged: a record overruns its place", offset_);
            readChildren(record, recordEnd, depth + 1);
            offset_ = std::max(offset_, recordEnd);
        }
        if (depth == 0) cutShort();
    }

private:
    [[noreturn]] void cutShort() const {
        fail(": the file is cut short at byte {}; it may not have been copied whole", bytes_.size());
    }

    std::string_view take(std::size_t size) {
        if (size > bytes_.size() - offset_) cutShort();
        offset_ += size;
        return bytes_.substr(offset_ - size, size);
    }

    template <class T>
    T read() {
        T value{};
        std::memcpy(&value, take(sizeof value).data(), sizeof value);
        return value;
    }

    std::size_t readSize() { return wide_ ? read<std::uint64_t>() : read<std::uint32_t>(); }

    Datum readValue() {
        const char type = read<char>();
        switch (type) {
        case 'C':
        case 'B':
        case 'Z': return std::int64_t{read<std::uint8_t>()};
        case 'Y': return std::int64_t{read<std::int16_t>()};
        case 'I': return std::int64_t{read<std::int32_t>()};
        case 'L': return read<std::int64_t>();
        case 'F': return double{read<float>()};
        case 'D': return read<double>();
        case 'S':
        case 'R': return take(read<std::uint32_t>());
        default: break;
        }
        if (std::string_view{"dflibc"}.find(type) == std::string_view::npos)
            fail(": byte {}: the file is damaged: a value has no known type", offset_);
        Array array{.type = type};
        array.count = read<std::uint32_t>();
        array.deflated = read<std::uint32_t>() != 0;
        array.bytes = take(read<std::uint32_t>());
        return array;
    }

    std::string_view bytes_;
    std::size_t offset_ = 0;
    bool wide_ = false;
};

} // namespace

bool isBinary(std::string_view bytes) {
    return bytes.starts_with("Kaydara FBX Binary");
}

Record parseBinary(std::string_view bytes) {
    Record root;
    BinaryParser{bytes}.readChildren(root, bytes.size(), 0);
    return root;
}

} // namespace shadelab::fbx

#include <shadelab/core/bytes.hpp>
#include <shadelab/core/limits.hpp>
#include <shadelab/io/fbx/records.hpp>

#include <optional>

namespace shadelab::fbx {
namespace {

/// The position of the header's byte that is nonzero in a big-endian file. The version follows it.
constexpr std::size_t endianFlagOffset = 22;

class BinaryParser {
public:
    explicit BinaryParser(std::string_view bytes)
        : bytes_{bytes}, layout_{binaryLayoutOf(bytes)}, in_{bytes, layout_.order} {}

    Record read() {
        in_.take(endianFlagOffset + 1 + sizeof layout_.version);
        Record root{.values = {std::int64_t{layout_.version}}};
        readChildren(root, bytes_.size(), 0);
        root.extent = bytes_.substr(0, in_.offset());
        return root;
    }

private:
    /// Reads records up to `end`, or to the null record that terminates a list. The root's list must have one.
    void readChildren(Record& parent, std::size_t end, int depth) {
        if (depth > limits::nesting)
            fail("byte {}: records nest deeper than the limit of {}", in_.offset(), limits::nesting);
        while (in_.offset() < end || depth == 0) {
            const std::size_t start = in_.offset();
            const std::size_t recordEnd = readSize();
            const std::size_t count = readSize();
            const std::size_t length = readSize();
            const std::string_view name = in_.take(in_.read<std::uint8_t>());
            if (recordEnd == 0) return;
            if (recordEnd > in_.offset() + in_.left())
                fail("the file is cut short at byte {}; it may not have been copied whole", in_.offset() + in_.left());
            Record& record = parent.children.emplace_back(Record{.name = name});
            if (const auto row = readTaggedArray(count, length)) {
                record.values.emplace_back(*row);
            } else {
                for (std::size_t i = 0; i < count && in_.offset() <= recordEnd; ++i)
                    record.values.push_back(readValue());
            }
            if (in_.offset() > recordEnd || recordEnd > end)
                fail("byte {}: the file is damaged: a record overruns its place", in_.offset());
            record.extent = bytes_.substr(start, recordEnd - start);
            readChildren(record, recordEnd, depth + 1);
            if (in_.offset() < recordEnd) in_.take(recordEnd - in_.offset());
        }
    }

    std::size_t readSize() { return layout_.has64BitSizes ? in_.read<std::uint64_t>() : in_.read<std::uint32_t>(); }

    /// Version 6 writes an array as many separate values of one type. If the record's values have that form, this
    /// consumes them and returns them as one array.
    std::optional<Array> readTaggedArray(std::size_t count, std::size_t length) {
        constexpr std::size_t maxSeparateValues = 16;
        const std::string_view row = in_.rest().substr(0, length);
        const bool isDouble = row.starts_with('D');
        const std::size_t stride = 1 + (isDouble ? sizeof(double) : sizeof(std::int32_t)); // a type code and a value
        if (count <= maxSeparateValues || row.size() / stride != count || row.size() % stride != 0) return std::nullopt;
        for (std::size_t i = 0; i < row.size(); i += stride) {
            if (row[i] != (isDouble ? 'D' : 'I')) return std::nullopt;
        }
        return Array{.type = isDouble ? 'd' : 'i',
                     .tagged = true,
                     .order = layout_.order,
                     .count = count,
                     .bytes = in_.take(row.size())};
    }

    Datum readValue() {
        const char type = in_.read<char>();
        switch (type) {
        case 'C':
        case 'B':
        case 'Z': return std::int64_t{in_.read<std::uint8_t>()};
        case 'Y': return std::int64_t{in_.read<std::int16_t>()};
        case 'I': return std::int64_t{in_.read<std::int32_t>()};
        case 'L': return in_.read<std::int64_t>();
        case 'F': return double{in_.read<float>()};
        case 'D': return in_.read<double>();
        case 'S':
        case 'R': return in_.take(in_.read<std::uint32_t>());
        default: break;
        }
        if (std::string_view{"dflibc"}.find(type) == std::string_view::npos)
            fail("byte {}: the file is damaged: a value has no known type", in_.offset());
        Array array{.type = type, .order = layout_.order};
        array.count = in_.read<std::uint32_t>();
        array.deflated = in_.read<std::uint32_t>() != 0;
        array.bytes = in_.take(in_.read<std::uint32_t>());
        return array;
    }

    std::string_view bytes_;
    BinaryLayout layout_;
    ByteReader in_;
};

} // namespace

bool isBinary(std::string_view bytes) {
    return bytes.starts_with("Kaydara FBX Binary");
}

BinaryLayout binaryLayoutOf(std::string_view bytes) {
    constexpr std::uint32_t first64BitVersion = 7500;
    ByteReader header{bytes};
    header.take(endianFlagOffset);
    const std::endian order = header.read<char>() != 0 ? std::endian::big : std::endian::little;
    const auto version = ByteReader{header.rest(), order}.read<std::uint32_t>();
    return {order, version, version >= first64BitVersion};
}

Record parseBinary(std::string_view bytes) {
    return BinaryParser{bytes}.read();
}

} // namespace shadelab::fbx

#include <shadelab/core/bytes.hpp>
#include <shadelab/export/write_back/fbx_editor.hpp>

#include <cmath>
#include <limits>

namespace shadelab::fbx {
namespace {

/// Each record's header holds the absolute offset of its end, so one longer record moves the headers of all that
/// follow. This copies the file record by record, and corrects those offsets.
class BinaryCopier {
public:
    BinaryCopier(std::string_view bytes, const RecordChanges& changes)
        : bytes_{bytes}, changes_{changes}, layout_{binaryLayoutOf(bytes)} {}

    std::string copyFile() {
        constexpr std::size_t roomForChanges = 65536;
        const Record root = parseBinary(bytes_);
        out_.reserve(bytes_.size() + roomForChanges);
        const char* rest = copyChildren(root, bytes_.data());
        out_.append(rest, endOf(root));
        copyFooter(bytes_.substr(root.extent.size()));
        return std::move(out_);
    }

private:
    /// A header's three sizes: the offset of the record's end, the number of its values, and their length in bytes.
    enum HeaderField : std::size_t { EndOffset, ValueCount, ValueBytes, FieldCount };

    static const char* endOf(const Record& record) { return record.extent.data() + record.extent.size(); }

    [[nodiscard]] std::size_t fieldSize() const { return layout_.has64BitSizes ? 8 : 4; }

    /// A list of children ends with a header that is all zeros.
    void addNullRecord() { out_.append(FieldCount * fieldSize() + 1, '\0'); }

    void setField(std::size_t header, HeaderField field, std::size_t size) {
        if (!layout_.has64BitSizes && size > std::numeric_limits<std::uint32_t>::max())
            fail("it would grow past 4 GiB, which is the limit of FBX version {}", layout_.version);
        out_.replace(header + field * fieldSize(), fieldSize(),
                     layout_.has64BitSizes ? bytesOfNumber<std::uint64_t>(size, layout_.order)
                                           : bytesOfNumber(static_cast<std::uint32_t>(size), layout_.order));
    }

    /// Copies from `next` to the end of the last child, and returns that end.
    const char* copyChildren(const Record& parent, const char* next) {
        for (const Record& child : parent.children) {
            out_.append(next, child.extent.data());
            copyRecord(child);
            next = endOf(child);
        }
        return next;
    }

    void copyRecord(const Record& record) {
        const std::size_t header = out_.size();
        const auto found = changes_.all().find(record.extent.data());
        if (found == changes_.all().end()) {
            const char* rest = copyChildren(record, record.extent.data());
            out_.append(rest, endOf(record));
        } else {
            const RecordChange& change = found->second;
            const char* rest = copyChildren(record, copyChangedValues(record, change));
            for (const NewRecord& child : change.addedChildren) addRecord(child);
            out_.append(rest, endOf(record));
            if (rest == endOf(record) && !change.addedChildren.empty()) addNullRecord();
        }
        setField(header, EndOffset, out_.size());
    }

    /// Copies the header, the name and the values, and returns the end of the old values.
    const char* copyChangedValues(const Record& record, const RecordChange& change) {
        const std::size_t header = out_.size();
        const char* firstValue = record.name.data() + record.name.size();
        out_.append(record.extent.data(), firstValue);
        const std::size_t start = out_.size();
        ByteReader in{{firstValue, endOf(record)}, layout_.order};
        std::size_t count = 0;
        for (; count < record.values.size() || change.values.contains(count); ++count) {
            const std::string_view old = count < record.values.size() ? takeValue(in, record) : "";
            out_ += change.values.contains(count) ? encodeLike(old, change.values.at(count)) : std::string{old};
        }
        setField(header, ValueCount, count);
        setField(header, ValueBytes, out_.size() - start);
        return in.rest().data();
    }

    /// The bytes of one value, with its type code.
    static std::string_view takeValue(ByteReader& in, const Record& record) {
        const std::string_view rest = in.rest();
        const auto isOneOf = [type = in.read<char>()](std::string_view codes) {
            return codes.find(type) != std::string_view::npos;
        };
        if (record.array() != nullptr || !isOneOf("CBZYIFLDSR"))
            fail("the record '{}' holds an array where single values belong", record.name);
        if (isOneOf("SR")) in.take(in.read<std::uint32_t>());
        if (isOneOf("CBZ")) in.take(1);
        if (isOneOf("Y")) in.take(2);
        if (isOneOf("IF")) in.take(4);
        if (isOneOf("LD")) in.take(8);
        return rest.substr(0, rest.size() - in.left());
    }

    /// A number keeps the type of the one that it replaces, since readers check that against the property's type.
    [[nodiscard]] std::string encodeLike(std::string_view old, const NewValue& value) const {
        const auto* number = std::get_if<double>(&value);
        if (number != nullptr && old.starts_with('F'))
            return 'F' + bytesOfNumber(static_cast<float>(*number), layout_.order);
        if (number != nullptr && old.starts_with('I') && *number == std::round(*number) &&
            std::abs(*number) < std::numeric_limits<std::int32_t>::max())
            return encode(static_cast<std::int32_t>(*number));
        return encode(value);
    }

    [[nodiscard]] std::string encode(const NewValue& value) const {
        const auto word = [&](std::size_t size) {
            return bytesOfNumber(static_cast<std::uint32_t>(size), layout_.order);
        };
        if (const auto* number = std::get_if<std::int32_t>(&value)) return 'I' + bytesOfNumber(*number, layout_.order);
        if (const auto* number = std::get_if<std::int64_t>(&value)) return 'L' + bytesOfNumber(*number, layout_.order);
        if (const auto* number = std::get_if<double>(&value)) return 'D' + bytesOfNumber(*number, layout_.order);
        if (const auto* text = std::get_if<std::string>(&value)) return 'S' + word(text->size()) + *text;
        const auto& array = std::get<std::vector<std::int32_t>>(value);
        constexpr std::size_t uncompressed = 0;
        std::string bytes = 'i' + word(array.size()) + word(uncompressed) + word(array.size() * sizeof(std::int32_t));
        for (const std::int32_t number : array) bytes += bytesOfNumber(number, layout_.order);
        return bytes;
    }

    void addRecord(const NewRecord& record) {
        const std::size_t header = out_.size();
        out_.append(FieldCount * fieldSize(), '\0');
        out_ += static_cast<char>(record.name.size()) + record.name;
        const std::size_t start = out_.size();
        for (const NewValue& value : record.values) out_ += encode(value);
        setField(header, ValueCount, record.values.size());
        setField(header, ValueBytes, out_.size() - start);
        for (const NewRecord& child : record.children) addRecord(child);
        if (!record.children.empty()) addNullRecord();
        setField(header, EndOffset, out_.size());
    }

    /// A footer is a 16-byte id, then 1 to 16 zeros that align what follows to 16 bytes, and then 144 fixed bytes. One
    /// of any other shape is kept as it is.
    void copyFooter(std::string_view footer) {
        constexpr std::size_t idSize = 16;
        constexpr std::size_t tailSize = 144;
        constexpr std::size_t alignment = 16;
        const bool isUsual = footer.size() > idSize + tailSize && footer.size() <= idSize + alignment + tailSize &&
                             footer.find_first_not_of('\0', idSize) >= footer.size() - tailSize;
        if (!isUsual) {
            out_ += footer;
            return;
        }
        out_.append(footer.substr(0, idSize)) += '\0';
        while ((out_.size() + tailSize) % alignment != bytes_.size() % alignment) out_ += '\0';
        out_ += footer.substr(footer.size() - tailSize);
    }

    std::string_view bytes_;
    const RecordChanges& changes_;
    BinaryLayout layout_;
    std::string out_;
};

} // namespace

std::string changeBinary(std::string_view bytes, const RecordChanges& changes) {
    return BinaryCopier{bytes, changes}.copyFile();
}

} // namespace shadelab::fbx

#include <shadelab/core/bytes.hpp>
#include <shadelab/core/limits.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/io/zip/entry_names.hpp>
#include <shadelab/io/zip/zip_format.hpp>
#include <shadelab/io/zip/zip_reader.hpp>

#include <libdeflate.h>

#include <algorithm>
#include <memory>
#include <optional>

namespace shadelab::zip {
namespace {

/// A field with this value has its real one in a ZIP64 record.
constexpr std::uint64_t seeZip64 = 0xFFFFFFFF;

struct DirectoryLocation {
    std::uint64_t count = 0;
    std::uint64_t offset = 0;
};

/// An entry of the central directory. Its sizes and checksum are right even if the local header leaves them to a data
/// descriptor.
struct CentralHeader {
    std::uint16_t flags = 0;
    std::uint16_t method = 0;
    std::uint32_t crc = 0;
    std::uint64_t storedSize = 0;
    std::uint64_t size = 0;
    std::uint32_t attributes = 0;
    std::uint64_t offset = 0;
    std::string_view name;
};

void expectMagic(ByteReader& in, std::string_view magic) {
    if (!in.rest().starts_with(magic)) fail("the zip is damaged: a header is not where its directory says");
    in.take(magic.size());
}

ByteReader readerAt(std::string_view archive, std::uint64_t offset) {
    if (offset > archive.size()) fail("the zip is cut short, or damaged: it refers to a place past its end");
    return ByteReader{archive.substr(static_cast<std::size_t>(offset))};
}

/// Only the archive's comment follows the end record, and that could itself contain the record's magic.
std::size_t findEndRecord(std::string_view archive) {
    constexpr std::size_t recordSize = 22;
    constexpr std::size_t maxCommentSize = 0xFFFF;
    std::optional<std::size_t> beforePadding;
    for (std::size_t size = recordSize; size <= std::min(archive.size(), recordSize + maxCommentSize); ++size) {
        const std::size_t start = archive.size() - size;
        if (!archive.substr(start).starts_with(endRecordMagic)) continue;
        if (loadNumber<std::uint16_t>(&archive[start + recordSize - 2]) == size - recordSize) return start;
        if (!beforePadding) beforePadding = start;
    }
    if (beforePadding) return *beforePadding;
    if (archive.starts_with("PK")) fail("the zip is cut short: the directory at its end is missing");
    fail("this is not a zip file");
}

DirectoryLocation locateDirectory(std::string_view archive) {
    constexpr std::size_t zip64LocatorSize = 20;
    const std::size_t end = findEndRecord(archive);
    DirectoryLocation location;
    std::uint32_t disk = 0;
    if (end >= zip64LocatorSize && archive.substr(end - zip64LocatorSize).starts_with("PK\6\7")) {
        ByteReader in = readerAt(archive, loadNumber<std::uint64_t>(&archive[end - zip64LocatorSize + 8]));
        expectMagic(in, "PK\6\6");
        in.take(12); // the record's size, and two versions
        disk = in.read<std::uint32_t>();
        in.take(12); // the directory's disk, and the count on this disk
        location.count = in.read<std::uint64_t>();
        in.take(8); // the directory's size
        location.offset = in.read<std::uint64_t>();
    } else {
        ByteReader in = readerAt(archive, end + endRecordMagic.size());
        disk = in.read<std::uint16_t>();
        in.take(4); // the same fields, but narrower
        location.count = in.read<std::uint16_t>();
        in.take(4);
        location.offset = in.read<std::uint32_t>();
    }
    if (disk != 0) fail("this is one part of a split zip; join the parts first");
    return location;
}

void applyExtraFields(std::string_view fields, CentralHeader& header) {
    constexpr std::uint16_t zip64Id = 1;
    constexpr std::uint16_t unicodePathId = 0x7075;
    for (ByteReader in{fields}; in.left() >= 4;) {
        const auto id = in.read<std::uint16_t>();
        const std::size_t size = in.read<std::uint16_t>();
        ByteReader field{in.take(std::min(size, in.left()))};
        if (id == zip64Id) {
            for (std::uint64_t* value : {&header.size, &header.storedSize, &header.offset}) {
                if (*value == seeZip64) *value = field.read<std::uint64_t>();
            }
        } else if (id == unicodePathId) {
            field.take(1); // its version
            // The checksum shows that the file has not been renamed by a program that does not know this field.
            if (field.read<std::uint32_t>() == libdeflate_crc32(0, header.name.data(), header.name.size()))
                header.name = field.rest();
        }
    }
}

CentralHeader readCentralHeader(ByteReader& in) {
    CentralHeader header;
    expectMagic(in, centralHeaderMagic);
    in.take(4); // two versions
    header.flags = in.read<std::uint16_t>();
    header.method = in.read<std::uint16_t>();
    in.take(4); // the time and the date
    header.crc = in.read<std::uint32_t>();
    header.storedSize = in.read<std::uint32_t>();
    header.size = in.read<std::uint32_t>();
    const auto nameSize = in.read<std::uint16_t>();
    const auto extraSize = in.read<std::uint16_t>();
    const auto commentSize = in.read<std::uint16_t>();
    in.take(4); // the disk, and whether the file is text
    header.attributes = in.read<std::uint32_t>();
    header.offset = in.read<std::uint32_t>();
    header.name = in.take(nameSize);
    applyExtraFields(in.take(extraSize), header);
    in.take(commentSize);
    return header;
}

bool isFolderOrLink(const CentralHeader& header) {
    constexpr std::uint32_t dosFolder = 0x10;
    constexpr std::uint32_t unixFolder = 0x4;
    constexpr std::uint32_t unixLink = 0xA;
    const std::uint32_t unixType = header.attributes >> 28U;
    return header.name.ends_with('/') || header.name.ends_with('\\') || (header.attributes & dosFolder) != 0 ||
           unixType == unixFolder || unixType == unixLink;
}

Entry entryOf(const CentralHeader& header, std::string name, std::string_view archive) {
    constexpr std::uint16_t encryptedFlag = 1;
    if ((header.flags & encryptedFlag) != 0)
        fail("'{}' is encrypted; unpack the zip with its password, and open the files", excerpt(name));
    if (header.method != storedMethod && header.method != deflateMethod)
        fail("'{}' is compressed by method {}, and only Deflate is read; unpack the zip, and open the files",
             excerpt(name), header.method);
    ByteReader in = readerAt(archive, header.offset);
    expectMagic(in, localHeaderMagic);
    in.take(22); // what the central header repeats
    const std::size_t nameSize = in.read<std::uint16_t>();
    in.take(nameSize + in.read<std::uint16_t>());
    if (header.storedSize > in.left()) fail("the zip is cut short, or damaged, within '{}'", excerpt(name));
    return {.name = std::move(name),
            .data = in.take(static_cast<std::size_t>(header.storedSize)),
            .size = header.size,
            .crc = header.crc,
            .deflated = header.method == deflateMethod};
}

/// Entries may share their data, so the stored sizes are summed too: they bound the work of unpacking.
void checkTotalSize(const std::vector<Entry>& entries, std::uint64_t archiveSize) {
    const std::uint64_t allowed =
        std::min(maxTotalBytes, limits::unpackedBytes + limits::maxExpansionRatio * archiveSize);
    std::uint64_t total = 0;
    for (const Entry& entry : entries) {
        const std::uint64_t size = std::max<std::uint64_t>(entry.size, entry.data.size());
        if (size > allowed - total)
            fail("its files are over the limit of {} MiB in all, or of {} MiB plus {} times the zip's own size",
                 maxTotalBytes >> 20U, limits::unpackedBytes >> 20U, limits::maxExpansionRatio);
        total += size;
    }
}

/// Returns nothing unless the data inflate to exactly this size.
std::optional<std::string> inflated(std::string_view data, std::uint64_t size) {
    constexpr std::uint64_t maxDeflateRatio = 1032; // a match of 258 bytes takes at least two bits
    if (size > maxDeflateRatio * data.size()) return std::nullopt;
    const std::unique_ptr<libdeflate_decompressor, void (*)(libdeflate_decompressor*)> decompressor{
        libdeflate_alloc_decompressor(), libdeflate_free_decompressor};
    if (!decompressor) throw std::bad_alloc{};
    std::string bytes(static_cast<std::size_t>(size), '\0');
    if (size > 0 && libdeflate_deflate_decompress(decompressor.get(), data.data(), data.size(), bytes.data(),
                                                  bytes.size(), nullptr) != LIBDEFLATE_SUCCESS)
        return std::nullopt;
    return bytes;
}

} // namespace

std::vector<Entry> readDirectory(std::string_view archive) {
    const DirectoryLocation location = locateDirectory(archive);
    if (location.count > maxEntries) fail("it has {} entries, and the limit is {}", location.count, maxEntries);
    std::vector<Entry> entries;
    DistinctPaths paths;
    ByteReader in = readerAt(archive, location.offset);
    for (std::uint64_t i = 0; i < location.count; ++i) {
        const CentralHeader header = readCentralHeader(in);
        if (isFolderOrLink(header)) continue;
        std::string name = checkedEntryName(decodeEntryName(header.name));
        if (isMacMetadata(name)) continue;
        if (!paths.add(name))
            fail("it holds '{}' twice, or beside a name that differs only in letter case", excerpt(name));
        entries.push_back(entryOf(header, std::move(name), archive));
    }
    if (in.rest().starts_with(centralHeaderMagic)) fail("the zip is damaged: it has more entries than it says");
    checkTotalSize(entries, archive.size());
    return entries;
}

std::string contentOf(const Entry& entry) {
    std::optional<std::string> bytes = entry.deflated ? inflated(entry.data, entry.size) : std::string{entry.data};
    if (!bytes || bytes->size() != entry.size || libdeflate_crc32(0, bytes->data(), bytes->size()) != entry.crc)
        fail("the zip is damaged: '{}' does not match its size and checksum", excerpt(entry.name));
    return std::move(*bytes);
}

} // namespace shadelab::zip

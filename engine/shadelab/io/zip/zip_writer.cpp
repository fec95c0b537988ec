#include <shadelab/core/fail.hpp>
#include <shadelab/io/zip/zip_format.hpp>
#include <shadelab/io/zip/zip_writer.hpp>

#include <libdeflate.h>

#include <memory>

namespace shadelab::zip {
namespace {

void appendLittleEndian(std::string& bytes, std::size_t value, unsigned width) {
    for (unsigned i = 0; i < width; ++i) bytes += static_cast<char>(value >> (8 * i));
}

/// Empty if Deflate does not make the bytes smaller, as for a JPEG image.
std::string deflatedIfSmaller(std::string_view bytes) {
    constexpr int compressionLevel = 6; // libdeflate's default
    const std::unique_ptr<libdeflate_compressor, void (*)(libdeflate_compressor*)> compressor{
        libdeflate_alloc_compressor(compressionLevel), libdeflate_free_compressor};
    if (!compressor) throw std::bad_alloc{};
    if (bytes.empty()) return {};
    std::string deflated(bytes.size() - 1, '\0');
    deflated.resize(
        libdeflate_deflate_compress(compressor.get(), bytes.data(), bytes.size(), deflated.data(), deflated.size()));
    return deflated;
}

/// The fields that a file's local and central headers have in common.
std::string commonFields(std::string_view name, std::string_view content, std::size_t storedSize) {
    constexpr std::size_t versionNeeded = 20;             // 2.0 brought Deflate
    constexpr std::size_t earliestDate = (1U << 5U) | 1U; // 1 January 1980
    std::string fields;
    appendLittleEndian(fields, versionNeeded, 2);
    appendLittleEndian(fields, utf8Flag, 2);
    appendLittleEndian(fields, storedSize < content.size() ? deflateMethod : storedMethod, 2);
    appendLittleEndian(fields, 0, 2); // midnight
    appendLittleEndian(fields, earliestDate, 2);
    appendLittleEndian(fields, libdeflate_crc32(0, content.data(), content.size()), 4);
    appendLittleEndian(fields, storedSize, 4);
    appendLittleEndian(fields, content.size(), 4);
    appendLittleEndian(fields, name.size(), 2);
    appendLittleEndian(fields, 0, 2); // no extra field
    return fields;
}

/// Within these limits, no field needs ZIP64.
void checkLimits(const Files& files) {
    std::uint64_t total = 0;
    for (const auto& [name, content] : files) total += content.size();
    if (files.size() > maxEntries) fail("it would hold {} files, and the limit is {}", files.size(), maxEntries);
    if (total > maxTotalBytes)
        fail("it would hold {} MiB, and the limit is {} MiB", total >> 20U, maxTotalBytes >> 20U);
}

} // namespace

std::string encodeZip(const Files& files) {
    // Info-ZIP's unzip reads the names of an archive that was made on DOS in a DOS code page, despite the UTF-8 flag.
    constexpr std::size_t madeOnUnix = (3U << 8U) | 20U;
    constexpr std::size_t regularFileMode = 0100644;
    checkLimits(files);
    std::string archive;
    std::string directory;
    for (const auto& [name, content] : files) {
        const std::string deflated = deflatedIfSmaller(content);
        const std::string& stored = deflated.empty() ? content : deflated;
        const std::string fields = commonFields(name, content, stored.size());
        directory += centralHeaderMagic;
        appendLittleEndian(directory, madeOnUnix, 2);
        directory += fields;
        directory.append(6, '\0'); // no comment, the first disk, and binary data
        appendLittleEndian(directory, regularFileMode << 16U, 4);
        appendLittleEndian(directory, archive.size(), 4);
        directory += name;
        archive.append(localHeaderMagic).append(fields).append(name).append(stored);
    }
    const std::size_t directoryOffset = archive.size();
    archive.append(directory).append(endRecordMagic).append(4, '\0'); // there is only one disk
    appendLittleEndian(archive, files.size(), 2);                     // on this disk
    appendLittleEndian(archive, files.size(), 2);
    appendLittleEndian(archive, directory.size(), 4);
    appendLittleEndian(archive, directoryOffset, 4);
    appendLittleEndian(archive, 0, 2); // no comment
    return archive;
}

} // namespace shadelab::zip

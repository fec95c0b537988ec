#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace shadelab::zip {

/// A regular file in an archive.
struct Entry {
    std::string name;      ///< UTF-8, with forward slashes; it cannot lead out of the folder that it is unpacked in
    std::string_view data; ///< as it is stored, within the archive's bytes
    std::uint64_t size = 0;
    std::uint32_t crc = 0;
    bool deflated = false;
};

/// Lists an archive's files without unpacking any. Folders, symbolic links and the metadata that macOS adds are left
/// out. Throws an InputError if the archive is damaged, encrypted or over the limits, or if a name is unsafe or
/// ambiguous.
std::vector<Entry> readDirectory(std::string_view archive);

/// The file's bytes. Throws an InputError unless they have the size and the checksum that the directory promises.
std::string contentOf(const Entry& entry);

} // namespace shadelab::zip

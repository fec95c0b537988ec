#include <shadelab/core/fail.hpp>
#include <shadelab/core/paths.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/io/zip/temporary_folder.hpp>
#include <shadelab/io/zip/unpacking.hpp>

#include <algorithm>
#include <cerrno>
#include <fstream>
#include <memory>
#include <mutex>

namespace shadelab {
namespace {

struct UnpackedZip {
    Path folder;
    Path zipAsNamed;
    Path absoluteZip;
    std::optional<std::size_t>
        digest; ///< of the zip's bytes, so that each version has its own folder; none for a trial
};

bool isWithinFolder(const Path& file, const Path& folder) {
    const Path normal = file.lexically_normal();
    return std::ranges::mismatch(folder, normal).in1 == folder.end();
}

/// The process's unpacked zips. A `Scene` is a plain value that names its files by their paths, and any copy of it may
/// be packed or reloaded later, so the files cannot belong to one scene.
class UnpackedZips {
public:
    static UnpackedZips& ofProcess() {
        static UnpackedZips zips;
        return zips;
    }

    Path folderFor(const Path& zipFile, std::optional<std::size_t> digest) {
        const std::scoped_lock lock{listing_};
        const Path absolute = absolutePath(zipFile);
        for (const UnpackedZip& known : zips_) {
            if (digest && known.absoluteZip == absolute && known.digest == digest) return known.folder;
        }
        if (!root_) root_.emplace();
        // The folder has the zip's name, so that a path makes sense even where it is shown in full.
        const Path folder = root_->path() / std::to_string(++count_) / zipFile.filename();
        zips_.push_back({folder, zipFile, absolute, digest});
        return zips_.back().folder;
    }

    void discard(const Path& folder) {
        std::error_code ignored;
        std::filesystem::remove_all(folder.parent_path(), ignored);
        const std::scoped_lock lock{listing_};
        std::erase_if(zips_, [&](const UnpackedZip& known) { return known.folder == folder; });
    }

    std::optional<UnpackedZip> holding(const Path& file) {
        const std::scoped_lock lock{listing_};
        const auto found =
            std::ranges::find_if(zips_, [&](const UnpackedZip& known) { return isWithinFolder(file, known.folder); });
        return found == zips_.end() ? std::nullopt : std::optional{*found};
    }

    std::vector<UnpackedZip> all() {
        const std::scoped_lock lock{listing_};
        return zips_;
    }

    std::mutex writing; ///< a cancelled load may still be unpacking when the same zip is opened again

private:
    std::mutex listing_;
    std::optional<zip::TemporaryFolder> root_;
    std::vector<UnpackedZip> zips_;
    int count_ = 0;
};

/// A copy that is still right is left alone, because another thread may be reading it. `writeFile` is not used, since
/// it would wait for the disk after each file.
void unpackEntry(const zip::Entry& entry, const Path& file) {
    const std::string bytes = zip::contentOf(entry);
    if (isFile(file) && readFile(file) == bytes) return;
    std::filesystem::create_directories(file.parent_path());
    std::filesystem::remove(file);
    std::ofstream out{file, std::ios::binary};
    out.write(bytes.data(), std::ssize(bytes));
    out.close();
    if (!out)
        throw std::filesystem::filesystem_error{"cannot write", file, std::error_code{errno, std::generic_category()}};
}

Path unpackVersion(const Path& zipFile, std::optional<std::size_t> digest, std::span<const zip::Entry> entries,
                   const Progress* progress) try {
    UnpackedZips& zips = UnpackedZips::ofProcess();
    const std::scoped_lock lock{zips.writing};
    Path folder = zips.folderFor(zipFile, digest);
    for (const zip::Entry& entry : entries) {
        throwIfCancelled(progress);
        at(zipFile.string(), [&] { unpackEntry(entry, folder / entry.name); });
    }
    return folder;
} catch (const std::filesystem::filesystem_error& error) {
    throw MachineError{fmt::format("{}: it cannot be unpacked into the system's folder for temporary files: {}",
                                   zipFile.string(), error.code().message())};
}

} // namespace

Path unpackZip(const Path& zipFile, std::string_view archive, std::span<const zip::Entry> entries,
               const Progress* progress) {
    return unpackVersion(zipFile, std::hash<std::string_view>{}(archive), entries, progress);
}

void withTrialCopy(const Path& zipFile, std::span<const zip::Entry> entries,
                   const std::function<void(const Path&)>& use) {
    const Path folder = unpackVersion(zipFile, std::nullopt, entries, nullptr);
    const auto discard = [](const Path* trial) { UnpackedZips::ofProcess().discard(*trial); };
    const std::unique_ptr<const Path, decltype(discard)> guard{&folder, discard};
    use(folder);
}

bool isUnpackedCopy(const Path& file) {
    return unpackedFolderOf(file).has_value();
}

std::optional<Path> unpackedFolderOf(const Path& file) {
    const auto unpacked = UnpackedZips::ofProcess().holding(file);
    return unpacked ? std::optional{unpacked->folder} : std::nullopt;
}

std::optional<Path> zipOf(const Path& file) {
    const auto unpacked = UnpackedZips::ofProcess().holding(file);
    if (!unpacked) return std::nullopt;
    return zipOf(unpacked->absoluteZip).value_or(unpacked->absoluteZip);
}

Path pathThroughZip(const Path& file) {
    const auto unpacked = UnpackedZips::ofProcess().holding(file);
    if (!unpacked) return file;
    return pathThroughZip(unpacked->absoluteZip) / file.lexically_normal().lexically_relative(unpacked->folder);
}

std::string withZipNames(std::string message) {
    std::vector<UnpackedZip> zips = UnpackedZips::ofProcess().all();
    std::ranges::reverse(zips); // a zip within a zip is named by a path in the folder of an earlier one
    for (const UnpackedZip& unpacked : zips) {
        const std::string folder = unpacked.folder.string();
        const std::string name = unpacked.zipAsNamed.string();
        for (std::size_t i = message.find(folder); i != std::string::npos; i = message.find(folder, i + name.size()))
            message.replace(i, folder.size(), name);
    }
    return message;
}

void refuseUnpackedCopy(const Path& file) {
    if (isUnpackedCopy(file))
        fail("{} is inside a zip, where it cannot be changed; save the scene, or export a new zip",
             withZipNames(file.string()));
}

std::optional<Path> findFileWithinZip(const Path& folder, std::string_view name) {
    const std::optional<Path> root = unpackedFolderOf(folder);
    for (;;) {
        std::optional<Path> found = findFile(folder, name);
        if (!root || !found || isEmbedded(*found) || isWithinFolder(*found, *root)) return found;
        const std::size_t slash = name.find_first_of("/\\");
        if (slash == std::string_view::npos) return std::nullopt;
        name.remove_prefix(slash + 1);
    }
}

} // namespace shadelab

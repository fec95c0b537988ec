#include <shadelab/core/embedded.hpp>
#include <shadelab/core/fail.hpp>
#include <shadelab/core/files.hpp>
#include <shadelab/core/limits.hpp>
#include <shadelab/core/paths.hpp>
#include <shadelab/core/platform.hpp>
#include <shadelab/core/text.hpp>

#include <algorithm>
#include <deque>

namespace shadelab {
namespace {

namespace fs = std::filesystem;

const EmbeddedFile* findEmbedded(const Path& path) {
    const auto files = embeddedFiles();
    const std::string name = path.lexically_normal().generic_string();
    const auto found = std::ranges::find(files, name, &EmbeddedFile::path);
    return found == files.end() ? nullptr : &*found;
}

/// The server and the share of a network path, above which `..` cannot lead.
std::vector<std::string> shareOf(const Path& path) {
    if (!isUnrecognisedNetworkPath(path)) return {};
    std::vector<std::string> names = split(lowerCase(path.relative_path().generic_string()), '/');
    names.resize(2);
    return names;
}

std::optional<Path> entryIgnoringCase(const Path& folder, const std::string& name) {
    std::error_code error;
    if (fs::exists(folder / name, error)) return folder / name;
    const std::string wanted = lowerCase(name);
    for (const auto& entry : fs::directory_iterator{folder.empty() ? "." : folder, error}) {
        const Path candidate = entry.path().filename();
        if (lowerCase(decodeText(candidate.string())) == wanted) return folder / candidate;
    }
    return std::nullopt;
}

std::optional<Path> followIgnoringCase(Path current, std::span<const std::string> components) {
    for (const std::string& component : components) {
        const auto next = entryIgnoringCase(current, component);
        if (!next) return std::nullopt;
        current = *next;
    }
    return isFile(current) ? std::optional{current} : std::nullopt;
}

} // namespace

bool isEmbedded(const Path& path) {
    const std::string name = path.string();
    return name.starts_with("sample:") || name.starts_with("shader:");
}

bool isFile(const Path& path) {
    std::error_code error;
    return isEmbedded(path) ? findEmbedded(path) != nullptr : fs::is_regular_file(path, error);
}

bool isSameFile(const Path& a, const Path& b) {
    std::error_code error;
    return fs::equivalent(a, b, error);
}

Path resolvePath(const Path& folder, const Path& name) {
    if (isEmbedded(name) || isUnrecognisedNetworkPath(name)) return name;
    return isEmbedded(folder) ? (folder / name).lexically_normal() : folder / name;
}

Path relativePath(const Path& path, const Path& folder) {
    if (isEmbedded(path)) return path;
    // The file name itself is not resolved, even if it is a symbolic link, because the files that it refers to are
    // looked up beside the link.
    const Path whole = canonicalPath(absolutePath(path).parent_path()) / path.filename();
    const Path base = canonicalPath(folder / ".");
    return shareOf(whole) == shareOf(base) ? whole.lexically_proximate(base) : whole;
}

std::string extensionOf(const Path& path) {
    return lowerCase(path.extension().string());
}

std::string readFile(const Path& path) {
    if (!isEmbedded(path)) return at(path.string(), [&] { return platform::readRegularFile(path, limits::fileBytes); });
    const EmbeddedFile* file = findEmbedded(path);
    if (file == nullptr) fail("{}: there is no such built-in file", path.string());
    return std::string{file->text};
}

std::string readText(const Path& path) {
    return decodeText(readFile(path));
}

void writeFile(const Path& path, std::string_view bytes) {
    const std::pair file{path, std::string{bytes}};
    writeFiles({&file, 1});
}

void writeFiles(std::span<const std::pair<Path, std::string>> files) {
    std::deque<platform::TemporaryFile> temporaries;
    for (const auto& file : files) {
        if (isEmbedded(file.first))
            fail("{}: a built-in file cannot be changed; save under another name", file.first.string());
        at(file.first.string() + ": cannot write", [&] { temporaries.emplace_back(file.first, file.second); });
    }
    for (std::size_t i = 0; i < files.size(); ++i)
        at(files[i].first.string() + ": cannot write", [&] { temporaries[i].commit(); });
}

std::optional<Path> findFile(const Path& folder, std::string_view name) {
    if (Path asWritten = resolvePath(folder, name); isFile(asWritten)) return asWritten;
    std::string forwardSlashed{name};
    std::ranges::replace(forwardSlashed, '\\', '/');
    if (Path withSlashes = resolvePath(folder, forwardSlashed); isFile(withSlashes)) return withSlashes;

    std::vector<std::string> components = split(forwardSlashed, '/');
    std::erase(components, "");
    if (forwardSlashed.starts_with('/')) {
        if (auto found = followIgnoringCase("/", components)) return found;
    }
    if (components.empty() || components.size() > limits::nesting) return std::nullopt;
    const std::span<const std::string> all{components};
    for (std::size_t count = all.size(); count > 0; --count) {
        if (auto found = followIgnoringCase(folder, all.last(count))) return found;
    }
    return std::nullopt;
}

} // namespace shadelab

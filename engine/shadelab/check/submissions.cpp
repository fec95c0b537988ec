#include <shadelab/check/submissions.hpp>
#include <shadelab/core/fail.hpp>
#include <shadelab/core/paths.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/glsl/preprocessor.hpp>

#include <algorithm>
#include <array>
#include <map>
#include <set>

namespace shadelab::check {
namespace {

enum class ShaderKind { None, Vertex, Fragment };

/// A file whose ending names no stage is known by its code. One with no `main` is an include.
ShaderKind shaderKindOf(const Path& file) {
    if (isVertexShaderName(file)) return ShaderKind::Vertex;
    if (isFragmentShaderName(file)) return ShaderKind::Fragment;
    constexpr std::array<std::string_view, 5> extensions{".glsl", ".essl", ".glsles", ".shader", ".txt"};
    const std::string name = lowerCase(file.filename().string());
    if (std::ranges::count(extensions, extensionOf(file)) == 0 || name.ends_with(".test.glsl") ||
        isGeometryOrTessellationName(file))
        return ShaderKind::None;
    std::string text;
    try {
        text = readText(file);
    } catch (const InputError&) {
        text = "void main"; // its name has to tell, and checking it will say why it cannot be read
    }
    const auto has = [&](std::string_view word) { return text.find(word) != std::string::npos; };
    if (!has("void main") || has("EmitVertex") || has("gl_Tess") || has("local_size_x")) return ShaderKind::None;
    if (name.find("frag") != std::string::npos) return ShaderKind::Fragment;
    if (name.find("vert") != std::string::npos || has("gl_Position")) return ShaderKind::Vertex;
    return extensionOf(file) == ".txt" && !has("vec4") ? ShaderKind::None : ShaderKind::Fragment;
}

/// The names, in lower case, that the fragment shader of this vertex shader may have: `a.frag` for `a.vert`, and
/// `phong_fs.glsl` for `phong_vs.glsl`.
std::vector<std::string> partnerNamesOf(const Path& vertex) {
    constexpr std::array<std::pair<std::string_view, std::string_view>, 3> words{
        {{"vertex", "fragment"}, {"vert", "frag"}, {"v", "f"}}};
    const std::string name = lowerCase(vertex.filename().string());
    std::vector<std::string> names{partnerOf(name).string()};
    for (const auto& [ofVertex, ofFragment] : words) {
        for (const std::string& start : {name, names[0]}) {
            if (const std::size_t at = start.rfind(ofVertex); at != std::string::npos)
                names.push_back(std::string{start}.replace(at, ofVertex.size(), ofFragment));
        }
    }
    return names;
}

Submission withoutPartner(const Path& file, ShaderKind kind) {
    const bool isVertex = kind == ShaderKind::Vertex;
    return {isVertex ? ProgramFiles{file, {}} : ProgramFiles{{}, file},
            fmt::format("{}: it has no partner: there is no {} shader with the same stem. Name both files, as in "
                        "A.vert+B.frag",
                        file.string(), isVertex ? "fragment" : "vertex")};
}

/// Pairs the files of one folder.
std::vector<Submission> pairShaders(std::span<const Path> files) {
    std::vector<Path> vertices;
    std::multimap<std::string, Path> fragments;
    for (const Path& file : files) {
        const ShaderKind kind = shaderKindOf(file);
        if (kind == ShaderKind::Vertex) vertices.push_back(file);
        if (kind == ShaderKind::Fragment) fragments.emplace(lowerCase(file.filename().string()), file);
    }
    if (vertices.size() == 1 && fragments.size() == 1) return {{{vertices[0], fragments.begin()->second}}};
    std::vector<Submission> found;
    for (const Path& vertex : vertices) {
        auto partner = fragments.end();
        for (const std::string& name : partnerNamesOf(vertex)) {
            const auto [first, last] = fragments.equal_range(name);
            if (partner == fragments.end() && first != last) partner = first;
        }
        if (partner == fragments.end()) {
            found.push_back(withoutPartner(vertex, ShaderKind::Vertex));
        } else {
            found.push_back({{vertex, partner->second}});
            fragments.erase(partner);
        }
    }
    for (const auto& [name, fragment] : fragments) found.push_back(withoutPartner(fragment, ShaderKind::Fragment));
    std::ranges::sort(found, {}, &Submission::mainFile);
    return found;
}

struct FolderListing {
    std::vector<Path> files;
    std::vector<Path> folders;
    std::error_code error;
};

FolderListing listFolder(const Path& folder) {
    namespace fs = std::filesystem;
    FolderListing listing;
    for (fs::directory_iterator entry{folder / ".", listing.error}; entry != fs::directory_iterator{};
         entry.increment(listing.error)) {
        const Path name = entry->path().filename();
        if (name.string().starts_with('.')) continue;
        std::error_code unknown;
        const bool isFolder = fs::is_directory(entry->symlink_status(unknown));
        (isFolder ? listing.folders : listing.files).push_back(folder / name);
    }
    std::ranges::sort(listing.files);
    std::ranges::sort(listing.folders);
    return listing;
}

void searchFolder(const Path& folder, std::vector<Submission>& found) {
    const FolderListing listing = listFolder(folder);
    if (listing.error) {
        found.push_back(
            {{{}, folder}, fmt::format("{}: cannot read this folder: {}", folder.string(), listing.error.message())});
    }
    std::ranges::move(pairShaders(listing.files), std::back_inserter(found));
    for (const Path& inner : listing.folders) searchFolder(inner, found);
}

/// Whether anything has this name, even a link that leads nowhere.
bool namesSomething(const Path& path) {
    std::error_code error;
    return isFile(path) || exists(std::filesystem::symlink_status(path, error));
}

/// `named` are all of the command line's paths, among which a shader may find a partner with another stem.
Submission submissionNamed(const Path& path, std::span<const Path> named) {
    std::optional<ProgramFiles> files;
    try {
        files = programFilesIn(path.string());
    } catch (const InputError& error) {
        return {{{}, path}, error.what()};
    }
    if (!namesSomething(path)) {
        if (files && (namesSomething(files->vertex) || namesSomething(files->fragment))) return {*files};
        fail("{}: no such file or folder", path.string());
    }
    if (files && namesSomething(files->vertex) && namesSomething(files->fragment)) return {*files};
    for (const Submission& beside : pairShaders(listFolder(path.parent_path()).files)) {
        if (beside.files.vertex != path && beside.files.fragment != path) continue;
        const Path& other = beside.files.vertex == path ? beside.files.fragment : beside.files.vertex;
        if (!files || std::ranges::count(named, other) != 0) return beside;
    }
    if (files) return {*files}; // reading it finds a partner in another letter case, or says that there is none
    return {{{}, path}, fmt::format("{}: this is not a vertex or a fragment shader", path.string())};
}

/// The preprocessor stops at a mistake, so this finds the includes after it by their quoted names alone.
void addNamedIncludes(const Path& shader, std::vector<Path>& found) {
    std::set<Path> seen{shader};
    for (std::vector<Path> pending{shader}; !pending.empty();) {
        const Path file = pending.back();
        pending.pop_back();
        std::string text;
        try {
            text = readText(file);
        } catch (const InputError&) {
            continue;
        }
        for (const glsl::Token& token : glsl::tokenize(text)) {
            const auto words =
                token.kind == glsl::TokenKind::Directive ? glsl::directiveTokens(token) : std::vector<glsl::Token>{};
            if (words.size() < 2 || words[0].text != "include") continue;
            const std::optional<Path> included = findFile(file.parent_path(), unquote(words[1].text));
            if (included && seen.insert(canonicalPath(*included)).second) pending.push_back(*included);
        }
    }
    found.insert(found.end(), seen.begin(), seen.end());
}

} // namespace

std::vector<Submission> findSubmissions(std::span<const Path> paths) {
    std::vector<Submission> found;
    for (const Path& path : paths) {
        std::error_code error;
        if (std::filesystem::is_directory(path, error)) {
            searchFolder(path, found);
        } else {
            found.push_back(submissionNamed(path, paths));
        }
    }
    // Links are not resolved, so that a submission that is a link to another still gets a row.
    std::set<std::pair<Path, Path>> known;
    std::erase_if(found, [&](const Submission& submission) {
        return !known.emplace(comparablePath(submission.files.vertex), comparablePath(submission.files.fragment))
                    .second;
    });
    return found;
}

std::vector<Path> filesOfProgram(const ProgramFiles& files) {
    std::vector<Path> read{files.vertex, files.fragment};
    const glsl::PreprocessorOptions options{.onInclude = [&](const Path& file) { read.push_back(file); },
                                            .isWholeShader = true};
    for (const Path& shader : {files.vertex, files.fragment}) {
        try {
            static_cast<void>(glsl::preprocess(shader, options));
        } catch (const InputError&) {
            addNamedIncludes(shader, read); // checking the program reports the mistake
        }
    }
    return read;
}

} // namespace shadelab::check

#include <shadelab/core/text.hpp>
#include <shadelab/io/wavefront/mtl_reader.hpp>
#include <shadelab/io/wavefront/mtl_writer.hpp>
#include <shadelab/io/wavefront/statement.hpp>
#include <shadelab/io/zip/unpacking.hpp>
#include <shadelab/scene/binding.hpp>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <limits>

namespace shadelab {
namespace {

using namespace wavefront;

/// An MTL file as editable lines. Each keeps its original bytes and line ending.
class MtlLines {
public:
    explicit MtlLines(std::string_view bytes) {
        // Keywords cannot be found in UTF-16 bytes, so such a file is saved as UTF-8.
        const std::string text = bytes.substr(0, 4).find('\0') != std::string_view::npos
                                     ? decodeText(std::string{bytes})
                                     : std::string{bytes};
        if (const std::size_t first = text.find_first_of("\r\n"); first != std::string::npos) {
            lineEnd_ = text.substr(first, text.compare(first, 2, "\r\n") == 0 ? 2 : 1);
        }
        for (std::size_t start = 0; start < text.size();) {
            std::size_t end = std::min(text.find_first_of("\r\n", start), text.size() - 1);
            if (text.compare(end, 2, "\r\n") == 0) ++end;
            lines_.push_back(text.substr(start, end + 1 - start));
            start = end + 1;
        }
    }

    [[nodiscard]] std::string bytes() const { return fmt::format("{}", fmt::join(lines_, "")); }

    [[nodiscard]] std::optional<MtlEntry> entry(const std::string& name) const {
        MaterialLibrary library;
        std::vector<std::string> warnings;
        library.read({}, decodeText(bytes()), warnings);
        const MtlEntry* found = library.find(name);
        return found != nullptr ? std::optional{*found} : std::nullopt;
    }

    /// Changes the value in the material's lines with this keyword, or adds such a line.
    void set(const std::string& name, const std::string& keyword, const std::string& value) {
        const auto [begin, end] = block(name);
        bool found = false;
        for (std::size_t i = begin + 1; i < end; ++i) {
            Statement line{lines_[i]};
            if (!isKeyword(line.word(), keyword)) continue;
            found = true;
            const auto start = static_cast<std::size_t>(line.cursor() - lines_[i].data());
            while (!Statement{line}.atEnd()) line.word();
            auto stop = static_cast<std::size_t>(line.cursor() - lines_[i].data());
            for (std::size_t next = i; trim(lines_[next]).ends_with('\\') && next + 1 < end; stop = lines_[i].size()) {
                if (next++ > i) lines_[next - 1].clear();
                if (trim(lines_[next]).ends_with('\\')) continue;
                lines_[next] = lineEnd_; // the old value was continued over these lines
            }
            lines_[i].replace(start, stop - start, " " + value);
        }
        if (!found) add(name, keyword + " " + value);
    }

    void add(const std::string& name, std::string_view text) {
        const std::size_t begin = block(name).first;
        if (!lines_[begin].ends_with('\n') && !lines_[begin].ends_with('\r')) lines_[begin] += lineEnd_;
        lines_.insert(lines_.begin() + static_cast<std::ptrdiff_t>(begin) + 1, std::string{text} + lineEnd_);
    }

private:
    /// The half-open range of lines from the material's `newmtl` to the next one.
    [[nodiscard]] std::pair<std::size_t, std::size_t> block(const std::string& name) const {
        const std::string decoded = decodeText(bytes()); // one line is too short to guess an encoding from
        std::vector<std::pair<std::size_t, std::string>> starts;
        std::size_t number = 0;
        for (std::string_view rest = decoded; !rest.empty(); ++number) {
            Statement line{takeLine(rest)};
            if (isKeyword(line.word(), "newmtl")) starts.emplace_back(number, line.name());
        }
        auto found = std::ranges::find_if(starts, [&](const auto& start) { return start.second == name; });
        if (found == starts.end())
            found = std::ranges::find_if(starts,
                                         [&](const auto& start) { return lowerCase(start.second) == lowerCase(name); });
        if (found == starts.end())
            throw InputError{fmt::format("the line that names material '{}' cannot be found", name)};
        return {found->first, found + 1 == starts.end() ? lines_.size() : (found + 1)->first};
    }

    std::vector<std::string> lines_;
    std::string lineEnd_ = "\n";
};

/// Rewrites the statements that would read back differently from the material's values. Returns false if there are
/// none.
bool setDifferences(MtlLines& lines, const std::string& name, const Material& material) {
    const auto entry = lines.entry(name);
    if (!entry) throw InputError{fmt::format("material '{}' is no longer in its MTL file", name)};
    std::vector<std::string> repairs;
    Material readBack = interpret(*entry, repairs);
    // A Ke that is black only because its map is missing does not count as an edit.
    if (!entry->maps[EmissiveRole].file.empty() && !material.maps.emissive.texture && material.ke == glm::dvec3{0})
        readBack.ke = material.ke;
    const auto current = mtlValues(readBack);
    const auto wanted = mtlValues(material);
    for (std::size_t i = 0; i < wanted.size(); ++i) {
        if (wanted[i] == current[i]) continue;
        lines.set(name, wanted[i].first, wanted[i].second);
        if (wanted[i].first == "d" && entry->tr)
            lines.set(name, "Tr", fmt::format("{}", roundToDigits(1 - mtlNumber(material.opacity), 12)));
    }
    return wanted != current;
}

} // namespace

double mtlNumber(double value) {
    constexpr int mostTypedDigits = 12;
    if (roundToDigits(value, mostTypedDigits) == value || std::abs(value) > std::numeric_limits<float>::max())
        return value + 0.0; // adding 0 turns -0 into 0
    return parseNumber(fmt::format("{}", static_cast<float>(value))).value_or(value) + 0.0;
}

std::vector<std::pair<std::string, std::string>> mtlValues(const Material& material) {
    const auto color = [](const glm::dvec3& c) {
        return fmt::format("{} {} {}", mtlNumber(c.r), mtlNumber(c.g), mtlNumber(c.b));
    };
    return {{"Ka", color(material.ka)},
            {"Kd", color(material.kd)},
            {"Ks", color(material.ks)},
            {"Ke", color(material.ke)},
            {"Ns", fmt::format("{}", mtlNumber(material.shininess))},
            {"d", fmt::format("{}", mtlNumber(material.opacity))}};
}

std::string editMtl(std::string_view bytes, const std::map<std::string, Material>& materials) {
    MtlLines lines{bytes};
    bool changed = false;
    for (const auto& [name, material] : materials) {
        // A second pass catches a Ka that the reader copies from the changed Kd. If one of the reader's repairs still
        // undoes an edit, repairs are turned off for this material.
        if (!setDifferences(lines, name, material)) continue;
        changed = true;
        setDifferences(lines, name, material);
        if (!setDifferences(lines, name, material)) continue;
        lines.add(name, asWrittenMark);
        setDifferences(lines, name, material);
        // Other programs draw a highlight only with illumination model 2 or higher.
        if (material.ks != glm::dvec3{0} && lines.entry(name).value_or(MtlEntry{}).illum.value_or(2) < 2)
            lines.set(name, "illum", "2");
    }
    return changed ? lines.bytes() : std::string{bytes};
}

std::vector<Path> saveMaterialsToMtl(const Scene& scene) {
    std::map<Path, std::map<std::string, Material>> edits;
    for (const auto& [name, original] : modelMaterials(scene)) {
        const Material& edited = scene.materials.at(name);
        if (!original.library.empty() && mtlValues(edited) != mtlValues(original.values))
            edits[original.library][original.name] = edited;
    }
    std::vector<std::pair<Path, std::string>> files;
    std::vector<Path> paths;
    for (const auto& [path, materials] : edits) {
        refuseUnpackedCopy(path);
        files.emplace_back(path, editMtl(readFile(path), materials));
        paths.push_back(path);
    }
    writeFiles(files);
    return paths;
}

} // namespace shadelab

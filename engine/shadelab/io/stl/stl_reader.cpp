#include <shadelab/core/bytes.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/geometry/index_table.hpp>
#include <shadelab/io/stl/stl_reader.hpp>

#include <algorithm>
#include <bit>

namespace shadelab::stl {
namespace {

constexpr std::size_t headerSize = 80;
constexpr std::size_t facetSize = 50;

// Neither kind's normals are read: they only repeat each facet's own, and cannot say "smooth".
struct Facets {
    Mesh mesh;
    std::vector<glm::dvec3> positions;
    IndexTable<6> numbers;

    /// The file repeats a position for each of its facets, six as a rule.
    void addCorner(const glm::dvec3& position) {
        const auto next = static_cast<Index>(positions.size());
        mesh.positions.indices.push_back(numbers.insert(std::bit_cast<std::array<Index, 6>>(position), next));
        if (mesh.positions.indices.back() == next) positions.push_back(position);
    }
    [[nodiscard]] Index corners() const { return static_cast<Index>(mesh.positions.indices.size()); }
};

/// A binary file's header may start with "solid" too.
bool isText(std::string_view bytes) {
    const bool fits = bytes.size() >= headerSize + 4 &&
                      bytes.size() == headerSize + 4 + facetSize * loadNumber<std::uint32_t>(&bytes[headerSize]);
    const std::string start = lowerCase(decodeText(std::string{bytes.substr(0, 1024)}));
    const bool hasBody = start.find("facet") != std::string::npos || start.find("endsolid") != std::string::npos;
    return !fits && trim(start).starts_with("solid") && (hasBody || start.find('\0') == std::string::npos);
}

Facets readText(const std::string& text) {
    Facets facets;
    bool closed = false;
    std::string_view rest = text;
    const auto mistake = [&](std::string_view what) {
        fail("line {}: {}", 1 + std::count(text.data(), rest.data(), '\n'), what);
    };
    const auto coordinate = [&] {
        const std::string_view word = takeWord(rest);
        const auto number = parseNumber(word);
        if (!number)
            mistake(word.empty() ? "the file is cut short" : fmt::format("'{}' is not a number", excerpt(word)));
        return number.value_or(0);
    };
    for (std::string_view word; !(word = takeWord(rest)).empty();) {
        const std::string keyword = lowerCase(word);
        if (keyword == "vertex") {
            facets.addCorner({coordinate(), coordinate(), coordinate()});
            closed = false;
        } else if (keyword == "endloop") {
            if (facets.corners() < facets.mesh.cornerCount() + 3) mistake("a facet has fewer than 3 vertices");
            facets.mesh.faceStarts.push_back(facets.corners());
        } else if (keyword.starts_with("solid") || keyword.starts_with("endsolid") || keyword == "end") {
            closed = keyword.starts_with("end");
            const std::size_t lineEnd = std::min(rest.find('\n'), rest.size()); // the rest is its name
            if (rest.substr(0, lineEnd).find(" endloop") == std::string_view::npos) rest.remove_prefix(lineEnd);
        }
    }
    if (!closed || facets.corners() != facets.mesh.cornerCount())
        mistake("the file is cut short: it has no 'endsolid' after a whole facet");
    return facets;
}

/// Materialise has red in the low five bits, and sets the top bit to take the colour in the header.
/// VisCAM has blue there, and sets the top bit to say that there is a colour.
Attribute<glm::vec3> colorsOf(std::string_view header, std::span<const std::uint16_t> words, ModelBuilder& builder) {
    const std::size_t mark = header.substr(0, headerSize - 3).find("COLOR=");
    const bool materialise = mark != std::string_view::npos;
    const bool blank = std::ranges::count(words, 0) == std::ssize(words);
    if (!materialise && std::ranges::max(words) < 0x8000) return {};
    if (blank) builder.repair("every facet is black, so they take the header's colour");
    const auto byte = [&](std::size_t i) { return static_cast<unsigned char>(header[mark + 6 + i]); };
    Attribute<glm::vec3> colors{.values = {materialise ? glm::vec3{byte(0), byte(1), byte(2)} / 255.0F
                                                       : glm::vec3{defaultMaterial().values.kd}}};
    for (const unsigned word : words) {
        const glm::vec3 own = glm::vec3{word & 31U, word >> 5U & 31U, word >> 10U & 31U} / 31.0F;
        const bool hasOwn = !blank && (word >= 0x8000) != materialise;
        if (hasOwn) colors.values.push_back(materialise ? own : glm::vec3{own.z, own.y, own.x});
        colors.indices.insert(colors.indices.end(), 3, hasOwn ? static_cast<Index>(colors.values.size() - 1) : 0);
    }
    return colors;
}

Facets readBinary(std::string_view bytes, ModelBuilder& builder) {
    ByteReader in{bytes};
    const std::string_view header = in.take(headerSize);
    std::size_t count = in.read<std::uint32_t>();
    if (count > in.left() / facetSize)
        fail("the file is cut short: it has room for {} of its {} facets", in.left() / facetSize, count);
    if (count == 0) count = in.left() / facetSize; // a program that streams its file cannot go back to count
    if (in.left() / facetSize > count) builder.passOver("whatever follows the facets that the header counts");
    Facets facets{.numbers = IndexTable<6>{count / 2}};
    std::vector<std::uint16_t> words;
    reserveLarge(facets.positions, count / 2 + 2);
    reserveLarge(facets.mesh.positions.indices, 3 * count);
    for (std::size_t facet = 0; facet < count; ++facet) {
        in.take(sizeof(glm::vec3));
        for (int corner = 0; corner < 3; ++corner)
            facets.addCorner({in.read<float>(), in.read<float>(), in.read<float>()});
        facets.mesh.faceStarts.push_back(facets.corners());
        words.push_back(in.read<std::uint16_t>());
    }
    if (count > 0) facets.mesh.colors = colorsOf(header, words, builder);
    return facets;
}

} // namespace
} // namespace shadelab::stl

namespace shadelab {

void readStl(std::string bytes, ModelBuilder& builder) {
    at(builder.file.string(), [&] {
        stl::Facets facets =
            stl::isText(bytes) ? stl::readText(decodeText(std::move(bytes))) : stl::readBinary(bytes, builder);
        if (facets.positions.empty()) return;
        setPositions(facets.mesh, facets.positions);
        builder.model.parts.push_back(
            {.geometry = builder.geometry(std::move(facets.mesh)), .materials = {builder.defaultMaterialIndex()}});
    });
}

} // namespace shadelab

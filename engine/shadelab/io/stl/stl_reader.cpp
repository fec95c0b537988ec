#include <shadelab/core/bytes.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/geometry/welder.hpp>
#include <shadelab/io/stl/stl_reader.hpp>

#include <algorithm>
#include <bit>

namespace shadelab::stl {
namespace {

// The normals in ASCII and binary files are ignored, because they only repeat each facet's geometric normal and cannot
// describe a smooth surface. Both forms repeat a position for every facet that uses it, typically six, so vertices are
// welded.

constexpr std::size_t headerSize = 80;
constexpr std::size_t facetSize = 50;

/// Whether the file is ASCII STL. A binary file's header may start with "solid" too, so that alone does not decide.
bool isText(std::string_view bytes) {
    constexpr std::size_t probeBytes = 1024;
    const bool hasBinarySize =
        bytes.size() >= headerSize + 4 &&
        bytes.size() == headerSize + 4 + facetSize * loadNumber<std::uint32_t>(&bytes[headerSize]);
    const std::string start = lowerCase(decodeText(std::string{bytes.substr(0, probeBytes)}));
    const bool hasBody = start.find("facet") != std::string::npos || start.find("endsolid") != std::string::npos;
    return !hasBinarySize && trim(start).starts_with("solid") && (hasBody || start.find('\0') == std::string::npos);
}

Mesh readText(const std::string& text) {
    Mesh mesh;
    Welder<glm::dvec3> welder;
    std::vector<Index>& corners = mesh.positions.indices;
    bool closed = false;
    std::string_view rest = text;
    const auto failAtLine = [&](std::string_view what) {
        fail("line {}: {}", 1 + std::count(text.data(), rest.data(), '\n'), what);
    };
    const auto coordinate = [&] {
        const std::string_view word = takeWord(rest);
        const auto number = parseNumber(word);
        if (!number)
            failAtLine(word.empty() ? "the file is cut short" : fmt::format("'{}' is not a number", excerpt(word)));
        return number.value_or(0);
    };
    for (std::string_view word; !(word = takeWord(rest)).empty();) {
        const std::string keyword = lowerCase(word);
        if (keyword == "vertex") {
            corners.push_back(welder.numberOf({coordinate(), coordinate(), coordinate()}));
            closed = false;
        } else if (keyword == "endloop") {
            if (corners.size() < mesh.cornerCount() + std::size_t{3}) failAtLine("a facet has fewer than 3 vertices");
            mesh.faceStarts.push_back(static_cast<Index>(corners.size()));
        } else if (keyword.starts_with("solid") || keyword.starts_with("endsolid") || keyword == "end") {
            closed = keyword.starts_with("end");
            const std::size_t lineEnd = std::min(rest.find('\n'), rest.size()); // the solid's name follows
            if (rest.substr(0, lineEnd).find(" endloop") == std::string_view::npos) rest.remove_prefix(lineEnd);
        }
    }
    if (!closed || corners.size() != mesh.cornerCount())
        failAtLine("the file is cut short: it has no 'endsolid' after a whole facet");
    setPositions(mesh, welder.positions);
    return mesh;
}

/// Decodes the 15-bit colours in the facets' attribute words, for which there are two conventions. Materialise has red
/// in the low five bits, and sets the top bit to use the header's colour instead. VisCAM has blue in the low five bits,
/// and sets the top bit to say that the facet has a colour.
Attribute<glm::vec3> colorsOf(std::string_view header, std::span<const std::uint16_t> attributes,
                              ModelBuilder& builder) {
    constexpr unsigned topBit = 0x8000;
    constexpr std::string_view tag = "COLOR="; // followed by a byte each for red, green and blue
    const std::size_t tagOffset = header.substr(0, headerSize - 3).find(tag);
    const bool materialise = tagOffset != std::string_view::npos;
    const bool allZero = std::ranges::count(attributes, 0) == std::ssize(attributes);
    if (!materialise && std::ranges::max(attributes) < topBit) return {};
    if (allZero) builder.repair("every facet is black, so they take the header's colour");
    const auto byte = [&](std::size_t i) { return static_cast<unsigned char>(header[tagOffset + tag.size() + i]); };
    Attribute<glm::vec3> colors{.values = {materialise ? glm::vec3{byte(0), byte(1), byte(2)} / 255.0F
                                                       : glm::vec3{defaultMaterial().values.kd}}};
    for (const unsigned word : attributes) {
        const glm::vec3 facetColor = glm::vec3{word & 31U, word >> 5U & 31U, word >> 10U & 31U} / 31.0F;
        const bool hasFacetColor = !allZero && (word >= topBit) != materialise;
        if (hasFacetColor)
            colors.values.push_back(materialise ? facetColor : glm::vec3{facetColor.z, facetColor.y, facetColor.x});
        colors.indices.insert(colors.indices.end(), 3,
                              hasFacetColor ? static_cast<Index>(colors.values.size() - 1) : 0);
    }
    return colors;
}

Mesh readBinary(std::string_view bytes, ModelBuilder& builder) {
    ByteReader in{bytes};
    const std::string_view header = in.take(headerSize);
    std::size_t count = in.read<std::uint32_t>();
    if (count > in.left() / facetSize)
        fail("the file is cut short: it has room for {} of its {} facets", in.left() / facetSize, count);
    if (count == 0)
        count = in.left() / facetSize; // a program that streams its output cannot go back to write the count
    if (in.left() / facetSize > count) builder.reportUnsupported("whatever follows the facets that the header counts");
    const char* facets = in.take(count * facetSize).data();
    auto [positions, indices] = weldAll(3 * count, [facets](std::size_t corner) {
        const char* x = facets + corner / 3 * facetSize + (1 + corner % 3) * sizeof(glm::vec3); // after the normal
        return glm::vec3{loadNumber<float>(x), loadNumber<float>(x + 4), loadNumber<float>(x + 8)};
    });
    Mesh mesh{.positions = {.indices = std::move(indices)}};
    setTriangleFaces(mesh);
    setPositions(mesh, std::vector<glm::dvec3>{positions.begin(), positions.end()});
    std::vector<std::uint16_t> attributes(count);
    for (std::size_t i = 0; i < count; ++i) attributes[i] = loadNumber<std::uint16_t>(facets + (i + 1) * facetSize - 2);
    if (count > 0) mesh.colors = colorsOf(header, attributes, builder);
    return mesh;
}

} // namespace
} // namespace shadelab::stl

namespace shadelab {

void readStl(std::string bytes, ModelBuilder& builder) {
    at(builder.file.string(), [&] {
        Mesh mesh = stl::isText(bytes) ? stl::readText(decodeText(std::move(bytes))) : stl::readBinary(bytes, builder);
        if (mesh.faceCount() == 0) return;
        builder.model.parts.push_back(
            {.geometry = builder.geometry(std::move(mesh)), .materials = {builder.defaultMaterialIndex()}});
    });
}

} // namespace shadelab

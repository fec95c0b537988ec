#include <shadelab/core/text.hpp>
#include <shadelab/io/wavefront/mtl_maps.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace shadelab::wavefront {
namespace {

/// Reads up to `maxCount` numbers. A file name can look like a number, so if `nameFollows`, the line's last word is
/// never taken.
std::vector<double> takeNumbers(Statement& line, std::size_t maxCount, bool nameFollows) {
    std::vector<double> numbers;
    for (Statement next = line; numbers.size() < maxCount; line = next) {
        const auto number = finiteNumber(next);
        if (!number || (nameFollows && next.atEnd())) break;
        numbers.push_back(*number);
    }
    return numbers;
}

/// Reads one option of a texture statement, or leaves the line alone if the file's name is next.
bool readMapOption(Statement& line, MtlEntry::Map& map, bool nameFollows) {
    Statement ahead = line;
    const std::string option = lowerCase(ahead.word());
    const auto isOneOf = [&](std::initializer_list<std::string_view> names) {
        return std::ranges::count(names, option) != 0;
    };
    const auto readPair = [&](glm::dvec2& pair, std::size_t maxCount) {
        const std::vector<double> numbers = takeNumbers(ahead, maxCount, nameFollows);
        for (std::size_t i = 0; i < std::min<std::size_t>(numbers.size(), 2); ++i)
            pair[static_cast<int>(i)] = numbers[i];
    };
    if (option == "-s") {
        readPair(map.options.scale, 3);
    } else if (option == "-o") {
        readPair(map.options.offset, 3);
    } else if (option == "-mm") {
        readPair(map.range, 2);
    } else if (isOneOf({"-t", "-bm", "-boost", "-texres"})) {
        const std::vector<double> numbers = takeNumbers(ahead, option == "-t" ? 3 : 1, nameFollows);
        if (option == "-bm" && !numbers.empty()) map.options.strength = numbers[0];
    } else if (isOneOf({"-clamp", "-blendu", "-blendv", "-cc", "-imfchan", "-type", "-colorspace"})) {
        const std::string value = lowerCase(ahead.word());
        if (option == "-clamp") map.options.clamp = value == "on";
        if (option == "-imfchan" && !value.empty()) map.channel = value[0];
    } else {
        return false;
    }
    line = ahead;
    return true;
}

/// Some exporters write `bump file.png -bm 0.3`.
void readTrailingOptions(MtlEntry::Map& map) {
    const std::size_t dash = map.file.find(" -", map.file.find('.'));
    if (dash == std::string::npos) return;
    Statement line{std::string_view{map.file}.substr(dash)};
    MtlEntry::Map changed = map;
    while (readMapOption(line, changed, false)) {
    }
    changed.file = trim(std::string_view{map.file}.substr(0, dash));
    if (line.atEnd()) map = changed;
}

std::optional<std::size_t> mapRoleOf(const std::string& keyword) {
    constexpr std::array<std::pair<std::string_view, std::size_t>, 16> roles{{
        {"map_kd", DiffuseRole},
        {"map_ks", SpecularRole},
        {"map_ke", EmissiveRole},
        {"map_d", OpacityRole},
        {"map_opacity", OpacityRole},
        {"norm", NormalRole},
        {"map_kn", NormalRole},
        {"map_normal", NormalRole},
        {"bump", NormalRole},
        {"map_bump", NormalRole},
        {"map_pr", RoughnessRole},
        {"map_ns", RoughnessRole},
        {"map_pm", MetallicRole},
        {"map_refl", MetallicRole},
        {"refl", MetallicRole},
        {"map_ao", OcclusionRole},
    }};
    for (const auto& [name, role] : roles) {
        if (name == keyword) return role;
    }
    return std::nullopt;
}

/// A `refl` statement with a `-type` is a true reflection map (a sphere or a cube face), as in the MTL specification.
bool hasTypeOption(Statement line) {
    while (!line.atEnd()) {
        if (isKeyword(line.word(), "-type")) return true;
    }
    return false;
}

float channelOf(const glm::vec4& texel, char channel) {
    constexpr glm::vec3 luminance{0.2126F, 0.7152F, 0.0722F}; // Rec. 709
    const std::size_t index = std::string_view{"rgbm"}.find(channel);
    return index < 4 ? texel[static_cast<int>(index)] : glm::dot(glm::vec3{texel}, luminance);
}

/// The channel that is read from a scalar map that has no `-imfchan`.
char defaultChannel(const Texture& texture, std::size_t role) {
    if (role == OpacityRole) return texture.alpha != Coverage::Opaque ? 'm' : 'r';
    // Luminance for a bump map, then glTF's packing: roughness in green, metallic in blue and occlusion in red.
    return std::string_view{"lgbr"}.at(role - NormalRole);
}

} // namespace

bool namesAnImage(std::string_view keyword) {
    constexpr std::array<std::string_view, 5> others{"bump", "norm", "disp", "decal", "refl"};
    return keyword.starts_with("map_") || std::ranges::count(others, keyword) != 0;
}

MtlEntry::Map readMap(Statement line) {
    MtlEntry::Map map;
    while (readMapOption(line, map, true)) {
    }
    map.file = line.name();
    readTrailingOptions(map);
    return map;
}

bool readMapStatement(const std::string& keyword, const Statement& line, bool from3dsMax, MtlEntry& entry) {
    const auto role = mapRoleOf(keyword);
    if (!role) return false;
    const bool blenderConvention = keyword == "map_ns" || keyword.ends_with("refl");
    if (blenderConvention && (from3dsMax || hasTypeOption(line))) return false;
    MtlEntry::Map& map = entry.maps.at(*role);
    if (blenderConvention && !map.file.empty()) return true; // map_Pr and map_Pm take precedence
    map = readMap(line);
    map.blenderConvention = blenderConvention;
    map.options.normals = role == NormalRole && !keyword.ends_with("bump");
    return true;
}

TextureMap loadMap(const MtlEntry& entry, std::size_t role, ModelBuilder& builder) {
    const MtlEntry::Map& written = entry.maps.at(role);
    TextureMap map = written.options;
    map.texture =
        builder.texture(entry.library, written.file, role < firstPbrRole ? Decoding::Now : Decoding::OnFirstUse);
    if (!map.texture) return map;
    if (written.blenderConvention)
        builder.repair(fmt::format("'{}' is taken as a {} map, as Blender writes one", excerpt(written.file),
                                   mapRoleNames.at(role)));

    glm::vec2 range = written.range;
    if (role == NormalRole) { // only slopes matter, so the gain goes into the strength, which is not clamped
        map.strength *= written.range.y;
        range = {0, 1};
    }
    // The roles from opacity onwards hold one number for each texel, except for a normal map.
    const bool scalar =
        role >= OpacityRole && (role != NormalRole || !(map.normals || map.texture->resemblesNormalMap));
    if (scalar && written.channel == 'z') builder.reportUnsupported("the depth channel of a texture (-imfchan z)");
    if (range == glm::vec2{0, 1} && (!scalar || written.channel == 0)) return map;

    const char channel = !scalar ? '\0' : written.channel != 0 ? written.channel : defaultChannel(*map.texture, role);
    map.texture =
        builder.derive(map.texture, fmt::format("{} {} {}", channel, range.x, range.y), [=](const glm::vec4& texel) {
            if (channel == 0) return glm::vec4{range.x + range.y * glm::vec3{texel}, texel.a};
            return glm::vec4{glm::vec3{range.x + range.y * channelOf(texel, channel)}, 1};
        });
    return map;
}

} // namespace shadelab::wavefront

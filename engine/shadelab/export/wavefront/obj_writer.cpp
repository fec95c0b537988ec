#include <shadelab/core/fail.hpp>
#include <shadelab/core/srgb.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/export/wavefront/obj_writer.hpp>
#include <shadelab/geometry/edges.hpp>
#include <shadelab/geometry/index_table.hpp>
#include <shadelab/geometry/vectors.hpp>
#include <shadelab/io/image_codec.hpp>
#include <shadelab/io/image_file.hpp>
#include <shadelab/io/outputs.hpp>
#include <shadelab/io/scene_loading.hpp>
#include <shadelab/io/wavefront/mtl_reader.hpp>
#include <shadelab/io/wavefront/mtl_writer.hpp>
#include <shadelab/io/wavefront/statement.hpp>
#include <shadelab/scene/animation/animation.hpp>
#include <shadelab/scene/binding.hpp>
#include <shadelab/scene/diagnostics/summary.hpp>
#include <shadelab/scene/drawn_material.hpp>
#include <shadelab/scene/placement.hpp>
#include <shadelab/scene/reflection_models.hpp>
#include <shadelab/scene/schema/fields.hpp>
#include <shadelab/scene/texture.hpp>

#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

namespace shadelab {
namespace {

using wavefront::quoteName;

/// The names of the material's non-default settings that MTL has no statement for.
std::vector<std::string> unsupportedByMtl(Material material, const RenderSettings& render, bool tintsGgx) {
    // Pr preserves the roughness, but only for a metallic-roughness model, since no other reads it.
    if (reflectionModel(render.reflection).metallicRoughness) material.roughness.reset();
    const std::set<std::string> supported{"ka", "kd", "ks", "ke", "shininess", "opacity", "ior", "metallic"};
    if (material.vertexColor == VertexColor::Multiply)
        material.vertexColor = Material{}.vertexColor; // the product is baked into the vertex colours
    std::vector<std::string> lost;
    Material defaults;
    const Fields defaultFields = fieldsOf(defaults);
    for (const Field& field : fieldsOf(material)) {
        if (!supported.contains(field.name) && field.kind != FieldKind::File &&
            field.get() != fieldNamed(defaultFields, field.name).get())
            lost.push_back(field.name);
    }
    for (std::size_t role = 0; role < mapRoles.size(); ++role) {
        const TextureMap& map = material.maps.*mapRoles.at(role);
        const bool unsupportedWrap = map.wrap[0] != map.wrap[1] || map.wrap[0] == TextureMap::Wrap::Mirror;
        if (map.texture && (unsupportedWrap || map.rotation != 0 || map.nearest || map.secondUvs))
            lost.push_back(fmt::format("{} map's placement or filter", mapRoleNames.at(role)));
    }
    if (tintsGgx) lost.emplace_back("specular colour under ggx");
    TextureMaps readBack = material.maps;
    readBack.alpha = TextureMaps::Alpha::Auto;
    if (coverageOf(readBack) != coverageOf(material.maps) || material.maps.cutoff != defaults.maps.cutoff)
        lost.emplace_back("alpha mode");
    return lost;
}

/// Other programs expect greyscale roughness, metallic and occlusion maps, whereas glTF packs them into the channels of
/// one image.
Image imageForMtl(const TextureMap& map, std::size_t role) {
    Image image = map.texture->image();
    if (role < firstPbrRole) return image;
    constexpr std::array<std::size_t, 3> packedChannels{1, 2, 0}; // roughness: green, metallic: blue, occlusion: red
    const std::size_t channel = packedChannels.at(role - firstPbrRole);
    for (std::size_t i = 0; i < image.rgba.size(); i += 4)
        std::fill_n(&image.rgba[i], 3,
                    static_cast<std::uint8_t>(map.inverted ? 255 - image.rgba[i + channel] : image.rgba[i + channel]));
    return image;
}

bool holdsImage(const Path& file, const Image& image) try {
    return readImage(file) == image;
} catch (const InputError&) {
    return false;
}

class ObjExport {
public:
    ObjExport(const Scene& scene, const Path& path)
        : scene_{scene}, path_{path}, library_{Path{path}.replace_extension(".mtl")} {
        print("# Exported by shadelab\nmtllib {}\n", quoteName(library_.filename().string()));
    }

    /// `position` is already a one-based index in the OBJ file, while `vertex` is zero-based within the part.
    void printCorner(std::size_t position, Index vertex, bool hasUvs) {
        if (hasUvs) {
            print(" {}/{}/{}", position, uvCount_ + vertex + 1, normalCount_ + vertex + 1);
        } else {
            print(" {}//{}", position, normalCount_ + vertex + 1);
        }
    }

    void addPart(const Object& object, const Part& part) {
        const Mesh& mesh = part.geometry->mesh();
        if (mesh.primitive != Primitive::Polygons) {
            if (!std::exchange(warnedOfPoints_, true))
                warnings_.push_back(path_.string() + ": points and lines are left out");
            return;
        }
        const auto drawn = part.geometry->triangles(object.normals);
        const glm::dmat4 worldFromPart = worldFromMesh(worldFromModel(object), part);
        print("o {}\n", quoteName(part.name.empty() ? objectName(object) : part.name));
        const std::vector<std::size_t> positions =
            addPositions(*part.geometry, *drawn, worldFromPart, colorsOf(object, part, *drawn));
        const glm::dmat3 normalTransform = normalMatrix(worldFromPart);
        for (const glm::vec3& normal : drawn->normals) {
            // Adding zero turns -0 into 0.
            const glm::vec3 n = glm::vec3{normalizeOr(normalTransform * glm::dvec3{normal}, normal)} + 0.0F;
            print("vn {} {} {}\n", n.x, n.y, n.z);
        }
        for (const glm::vec2& uv : drawn->uvs) print("vt {} {}\n", uv.x, uv.y);

        const std::vector<Index> regions = smoothRegions(mesh, *drawn);
        const std::array<int, 3> order = flipsHandedness(worldFromPart) ? std::array{0, 2, 1} : std::array{0, 1, 2};
        Index region = noIndex;
        for (const SlotRange& range : drawn->ranges) {
            print("usemtl {}\n", useMaterial(materialName(object, part, range.slot)));
            for (Index t = range.first; t < range.first + range.count; ++t) {
                if (const Index next = regions[drawn->triangleFaces[t]]; next != region) {
                    region = next;
                    if (region == 0) {
                        print("s off\n");
                    } else {
                        print("s {}\n", regionCount_ + region);
                    }
                }
                obj_ += 'f';
                for (const int corner : order) {
                    const Index vertex = drawn->triangles[t][corner];
                    printCorner(positions[vertex], vertex, !drawn->uvs.empty());
                }
                obj_ += '\n';
            }
        }
        regionCount_ += std::ranges::max(regions);
        normalCount_ += drawn->normals.size();
        uvCount_ += drawn->uvs.size();
    }

    ExportedFiles finish() {
        if (positionCount_ == 0) fail("{}: the scene has no faces to write", path_.string());
        files_.emplace_back(library_, std::move(mtl_));
        files_.emplace_back(path_, std::move(obj_));
        return {std::move(files_), std::move(warnings_)};
    }

private:
    template <class... Args>
    void print(fmt::format_string<Args...> format, Args&&... args) {
        fmt::format_to(std::back_inserter(obj_), format, std::forward<Args>(args)...);
    }

    /// In an OBJ, a vertex colour replaces the material's, so a diffuse colour that multiplies it is baked in.
    [[nodiscard]] std::vector<glm::vec3> colorsOf(const Object& object, const Part& part,
                                                  const TriangleMesh& drawn) const {
        const Material material =
            drawnMaterial(scene_, scene_.materials.at(materialName(object, part, drawn.ranges[0].slot)));
        const bool encodes = part.geometry->mesh().linearColors && !scene_.render.srgb;
        const glm::dvec3 factor = material.vertexColor == VertexColor::Multiply ? material.kd : glm::dvec3{1};
        std::vector<glm::vec3> colors = drawn.colors;
        for (glm::vec3& color : colors) color = factor * (encodes ? srgbFromLinear(color) : glm::dvec3{color});
        return colors;
    }

    /// Vertices that differ only in normal or texture coordinate share a `v`, so that faces stay joined.
    std::vector<std::size_t> addPositions(const Geometry& geometry, const TriangleMesh& drawn,
                                          const glm::dmat4& worldFromPart, std::span<const glm::vec3> colors) {
        const Mesh& mesh = geometry.mesh();
        Bounds bounds;
        bounds.add(geometry.bounds(), worldFromPart);
        // Rounding is relative to the part's size, so it keeps the precision of the stored floats however far the part
        // is from the origin.
        constexpr int digitsBelowRadius = 8;
        const double stepsPerUnit = std::pow(10.0, digitsBelowRadius - std::floor(std::log10(bounds.radius())));
        std::vector<std::size_t> objIndices(drawn.positions.size());
        IndexTable<4> written;
        const std::size_t base = positionCount_;
        for (Index corner = 0; corner < mesh.cornerCount(); ++corner) {
            const Index vertex = drawn.cornerVertices[corner];
            const glm::vec3 color = colors.empty() ? glm::vec3{0} : colors[vertex];
            const glm::uvec3 bits = glm::floatBitsToUint(color);
            const auto nextIndex = static_cast<Index>(positionCount_ - base);
            const Index index = written.insert({mesh.positions.indices[corner], bits.x, bits.y, bits.z}, nextIndex);
            objIndices[vertex] = base + index + 1;
            if (index != nextIndex) continue;
            ++positionCount_;
            if (worldFromPart == glm::dmat4{1}) {
                print("v {} {} {}", drawn.positions[vertex].x, drawn.positions[vertex].y, drawn.positions[vertex].z);
            } else {
                const glm::dvec3 p =
                    glm::round(glm::dvec3{worldFromPart * glm::dvec4{drawn.positions[vertex], 1}} * stepsPerUnit) /
                        stepsPerUnit +
                    0.0;
                print("v {} {} {}", p.x, p.y, p.z);
            }
            if (colors.empty()) {
                print("\n");
            } else {
                print(" {} {} {}\n", color.r, color.g, color.b);
            }
        }
        return objIndices;
    }

    const std::string& useMaterial(const std::string& name) {
        const auto [entry, isNew] = materialNames_.try_emplace(name, quoteName(name));
        if (!isNew) return entry->second;
        for (int& copies = copies_[entry->second]; !takenNames_.insert(entry->second).second;)
            entry->second = quoteName(fmt::format("{} ({})", name, ++copies + 1));

        const Material material =
            drawnMaterial({.render = {.srgb = scene_.render.srgb}, .images = scene_.images}, scene_.materials.at(name));
        const bool tintsGgx =
            reflectionModel(scene_.render.reflection).metallicRoughness && scene_.materials.at(name).dielectricSpecular;
        if (const std::vector<std::string> lost = unsupportedByMtl(material, scene_.render, tintsGgx); !lost.empty()) {
            warnings_.push_back(
                fmt::format("{}: material '{}' loses its {}, which an MTL file cannot hold; a scene file keeps all",
                            library_.string(), excerpt(name), fmt::join(lost, ", ")));
        }
        mtl_ += fmt::format("newmtl {}\n{}\nillum 2\n", entry->second, wavefront::asWrittenMark);
        for (const auto& [keyword, value] : mtlValues(material)) mtl_ += fmt::format("{} {}\n", keyword, value);
        if (material.ior != Material{}.ior) mtl_ += fmt::format("Ni {}\n", material.ior);
        const Material physical = drawnMaterial({.render = {.reflection = Reflection::Ggx}, .images = scene_.images},
                                                scene_.materials.at(name));
        if (physical.roughness) mtl_ += fmt::format("Pr {}\n", roundToDigits(std::sqrt(*physical.roughness), 6));
        if (physical.metallic > 0 || physical.maps.metallic.texture) mtl_ += fmt::format("Pm {}\n", physical.metallic);
        constexpr std::array keywords{"map_Kd", "map_Ks", "map_Ke", "map_d", "map_Bump", "map_Pr", "map_Pm", "map_ao"};
        for (std::size_t role = 0; role < mapRoles.size(); ++role) {
            const TextureMap& map = (role < firstPbrRole ? material : physical).maps.*mapRoles.at(role);
            addMap(map.normals ? "norm" : keywords.at(role), map, role);
        }
        mtl_ += '\n';
        return entry->second;
    }

    /// Adds a texture's PNG to the output, and returns its file name. An image that the scene uses is never
    /// overwritten: a texture from an earlier export keeps its file, and new textures skip that number.
    std::string addImage(const std::string& textureName, const Image& image) {
        const std::string prefix = path_.stem().string() + "_texture";
        const auto isInput = [&](const std::string& name) { return isSceneInput(path_.parent_path() / name, scene_); };
        if (textureName.starts_with(prefix) && isInput(textureName) &&
            holdsImage(path_.parent_path() / textureName, image))
            return textureName;
        std::string name;
        while (name.empty() || isInput(name)) name = fmt::format("{}{}.png", prefix, ++imageCount_);
        files_.emplace_back(path_.parent_path() / name, encodePng(image));
        return name;
    }

    void addMap(std::string_view keyword, const TextureMap& map, std::size_t role) {
        if (!map.texture) return;
        const auto [entry, isNew] = textureNames_.try_emplace({map.texture.get(), role < firstPbrRole ? 0 : role});
        if (isNew) entry->second = addImage(map.texture->name, imageForMtl(map, role));
        mtl_ += keyword;
        if (map.scale != glm::dvec2{1}) mtl_ += fmt::format(" -s {} {} 1", map.scale.x, map.scale.y);
        if (map.offset != glm::dvec2{0}) mtl_ += fmt::format(" -o {} {} 0", map.offset.x, map.offset.y);
        if (map.strength != 1) mtl_ += fmt::format(" -bm {}", map.strength);
        mtl_ += fmt::format("{} {}\n", map.clamp || map.wrap[0] == TextureMap::Wrap::Clamp ? " -clamp on" : "",
                            quoteName(entry->second));
    }

    const Scene& scene_;
    Path path_;
    Path library_;
    std::string obj_;
    std::string mtl_;
    std::vector<std::pair<Path, std::string>> files_;
    std::vector<std::string> warnings_;
    std::map<std::string, std::string> materialNames_;
    std::set<std::string> takenNames_{"(null)"}; // reserved, because it is read as no material
    std::map<std::string, int> copies_;
    std::map<std::pair<const Texture*, std::size_t>, std::string> textureNames_;
    bool warnedOfPoints_ = false;
    std::size_t imageCount_ = 0;
    std::size_t positionCount_ = 0;
    std::size_t normalCount_ = 0;
    std::size_t uvCount_ = 0;
    std::size_t regionCount_ = 0;
};

} // namespace

ExportedFiles encodeObj(const Scene& scene, const Path& path, const ExportOptions& /*options*/) {
    ObjExport out{scene, path};
    for (const Object& object : scene.objects) {
        const SharedParts parts = shownParts(object);
        for (const Part& part : *parts) out.addPart(object, part);
    }
    return out.finish();
}

} // namespace shadelab

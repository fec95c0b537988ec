#include <shadelab/core/fail.hpp>
#include <shadelab/core/srgb.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/export/omissions.hpp>
#include <shadelab/export/wavefront/material_export.hpp>
#include <shadelab/export/wavefront/obj_writer.hpp>
#include <shadelab/geometry/edges.hpp>
#include <shadelab/geometry/index_table.hpp>
#include <shadelab/geometry/vectors.hpp>
#include <shadelab/io/file_names.hpp>
#include <shadelab/io/outputs.hpp>
#include <shadelab/io/wavefront/mtl_reader.hpp>
#include <shadelab/io/wavefront/statement.hpp>
#include <shadelab/scene/animation/animation.hpp>
#include <shadelab/scene/binding.hpp>
#include <shadelab/scene/diagnostics/summary.hpp>
#include <shadelab/scene/drawn_material.hpp>
#include <shadelab/scene/placement.hpp>

#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

namespace shadelab {
namespace {

using wavefront::quoteName;
using Originals = wavefront::TextureFiles::Originals;

/// The MTL file has the OBJ's name, unless `mtllib` could not pass that on to every reader, or a neighbour's library
/// has it. Another name is taken only if it is free, or if the OBJ that is being replaced has it.
Path libraryBeside(const Scene& scene, const Path& obj) {
    std::string stem = obj.stem().string();
    // Some readers split the statement after each `.mtl`.
    for (std::size_t dot = stem.find('.'); dot != std::string::npos; dot = stem.find('.', dot + 1)) {
        if (lowerCase(stem.substr(dot, 4)) == ".mtl") stem[dot] = '_';
    }
    const std::string name = wavefront::unquotedFileName(stem + ".mtl");
    const std::string replaced = isFile(obj) ? readFile(obj) : "";
    Path usual = obj.parent_path() / name;
    if (name == obj.stem().string() + ".mtl") {
        // An input is not avoided, so that it is either refused, or replaced together with its own OBJ.
        const bool isNeighbours = isFile(usual) && !isSceneInput(usual, scene) &&
                                  replaced.find(name) == std::string::npos &&
                                  readFile(usual).find(wavefront::asWrittenMark) == std::string::npos;
        if (!isNeighbours) return usual;
    }
    for (int number = 1;; ++number) {
        const std::string numbered = numberedFileName(name, number);
        if (!isFile(obj.parent_path() / numbered) || replaced.find("\nmtllib " + numbered + "\n") != std::string::npos)
            return obj.parent_path() / numbered;
    }
}

class ObjExport {
public:
    ObjExport(const Scene& scene, const Path& path)
        : scene_{scene}, path_{path}, library_{libraryBeside(scene, path)},
          materials_{scene, library_, Originals::Copied} {
        print("# Exported by shadelab\nmtllib {}\n", library_.filename().string());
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
            omissions_.add("points and lines");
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
            print("usemtl {}\n", materials_.use(materialName(object, part, range.slot)));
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
        if (isSceneInput(library_, scene_)) materials_.keepUnusedOf(readText(library_));
        ExportedFiles exported = materials_.finish();
        exported.files.emplace_back(path_, std::move(obj_));
        omissions_.addRigs(scene_);
        const std::vector<std::string> omitted = omissions_.warnings(path_);
        exported.warnings.insert(exported.warnings.begin(), omitted.begin(), omitted.end());
        return exported;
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

    const Scene& scene_;
    Path path_;
    Path library_;
    wavefront::MaterialExport materials_;
    std::string obj_;
    Omissions omissions_;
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

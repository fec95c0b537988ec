#include <shadelab/core/fail.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/io/ply/elements.hpp>
#include <shadelab/io/ply/ply_reader.hpp>

#include <algorithm>

namespace shadelab::ply {
namespace {

/// Gathers the columns into one vector for each row. The result is empty if any column is missing.
template <class Vector>
std::vector<Vector> rowsOf(std::initializer_list<const Column*> columns) {
    if (std::ranges::count(columns, nullptr) != 0) return {};
    std::vector<Vector> rows((*columns.begin())->values.size());
    for (int component = 0; const Column* column : columns) {
        for (std::size_t i = 0; i < rows.size(); ++i)
            rows[i][component] = static_cast<typename Vector::value_type>(column->values[i]);
        ++component;
    }
    return rows;
}

template <class Value>
bool areAllEqual(const std::vector<Value>& values) {
    return std::ranges::adjacent_find(values, std::not_equal_to{}) == values.end();
}

/// The value that stands for full intensity. PLY does not define one, and exporters store 8-bit or 16-bit colours in
/// any type that can hold them, so it is guessed from the brightest value.
double whiteLevelOf(const Column& column, double brightest) {
    constexpr double maxUnitColor = 2; // any brighter float means that the colours are on a scale of 0..255
    if (column.fullScale == 1 && brightest <= maxUnitColor) return 1;
    if (column.fullScale == 1 || brightest <= 255) return 255;
    return brightest <= 65535 ? std::min(column.fullScale, 65535.0) : column.fullScale;
}

std::vector<glm::vec3> colorsOf(const Element& element, const std::string& term = "diffuse") {
    const auto channel = [&](const std::string& name) {
        return term == "diffuse" ? element.find({name, term + "_" + name, name.substr(0, 1)})
                                 : element.find({term + "_" + name});
    };
    std::vector<glm::vec3> colors = rowsOf<glm::vec3>({channel("red"), channel("green"), channel("blue")});
    if (colors.empty()) return colors;
    const Column& red = *channel("red");
    float brightest = 0;
    for (glm::vec3& color : colors) {
        if (red.fullScale == 255) color = glm::mod(color, 256.0F); // undoes the sign of a byte declared as `char`
        brightest = std::max({brightest, color.r, color.g, color.b});
    }
    const auto white = static_cast<float>(whiteLevelOf(red, brightest));
    for (glm::vec3& color : colors) color /= white;
    return colors;
}

class Import {
public:
    Import(Elements file, ModelBuilder& builder)
        : file_{std::move(file)}, vertices_{file_.elements["vertex"]}, faces_{file_.elements["face"]},
          builder_{builder} {}

    void read() {
        const auto positions =
            rowsOf<glm::dvec3>({vertices_.find({"x"}), vertices_.find({"y"}), vertices_.find({"z"})});
        if (positions.empty()) fail("it has no vertices with x, y and z, and so no faces to draw");
        readFaces();
        readStrips();
        if (mesh_.faceCount() == 0) readEdgesOrPoints();
        setPositions(mesh_, positions);
        auto normals = rowsOf<glm::vec3>({vertices_.find({"nx", "normal_x"}), vertices_.find({"ny", "normal_y"}),
                                          vertices_.find({"nz", "normal_z"})});
        if (std::ranges::count(normals, glm::vec3{0}) != std::ssize(normals))
            mesh_.normals = perVertex(std::move(normals));
        readUvs();
        readColors();
        std::vector<Index> materials = readMaterials();
        if (vertices_.find({"f_dc_0"}) != nullptr) builder_.reportUnsupported("Gaussian splats, beyond their middles");
        if (mesh_.primitive == Primitive::Polygons && file_.elements["edge"].count > 0)
            builder_.reportUnsupported("edges beside the faces");
        builder_.model.parts.push_back(
            {.geometry = builder_.geometry(std::move(mesh_)), .materials = std::move(materials)});
    }

private:
    [[nodiscard]] Index vertexOf(double number) const {
        if (const bool inRange = number >= 0 && number < static_cast<double>(vertices_.count); !inRange)
            fail("a face uses vertex {}, but there are {}", number, vertices_.count);
        return static_cast<Index>(number);
    }

    void addFace(std::span<const double> corners) {
        for (const double corner : corners) mesh_.positions.indices.push_back(vertexOf(corner));
        mesh_.faceStarts.push_back(static_cast<Index>(mesh_.positions.indices.size()));
    }

    void readFaces() {
        const Column* corners = faces_.find({"vertex_indices", "vertex_index"}, true);
        if (corners == nullptr && faces_.count > 0) fail("its faces have no list 'vertex_indices'");
        for (std::size_t row = 0; corners != nullptr && row < faces_.count; ++row) {
            const std::size_t count = corners->starts[row + 1] - corners->starts[row];
            if (count < 3) {
                builder_.reportUnsupported("faces with fewer than 3 corners");
                continue;
            }
            addFace(std::span{corners->values}.subspan(corners->starts[row], count));
            faceRows_.push_back(static_cast<Index>(row));
        }
    }

    /// A triangle strip ends with its row, or at the restart index -1.
    void readStrips() {
        const Column* strips = file_.elements["tristrips"].find({"vertex_indices"}, true);
        for (std::size_t row = 0; strips != nullptr && row + 1 < strips->starts.size(); ++row) {
            const std::vector<double>& v = strips->values;
            for (std::size_t i = strips->starts[row], run = 0; i < strips->starts[row + 1]; ++i) {
                run = v[i] == -1 ? 0 : run + 1;
                if (run >= 3)
                    addFace(run % 2 == 1 ? std::array{v[i - 2], v[i - 1], v[i]} : std::array{v[i - 1], v[i - 2], v[i]});
            }
        }
    }

    void readEdgesOrPoints() {
        const Element& edges = file_.elements["edge"];
        for (const glm::dvec2& ends : rowsOf<glm::dvec2>({edges.find({"vertex1"}), edges.find({"vertex2"})}))
            addFace(std::array{ends.x, ends.y, ends.y});
        mesh_.primitive = mesh_.faceCount() > 0 ? Primitive::Lines : Primitive::Points;
        if (mesh_.primitive == Primitive::Lines) return;
        for (Index vertex = 0; vertex < vertices_.count; ++vertex)
            mesh_.positions.indices.insert(mesh_.positions.indices.end(), 3, vertex);
        setTriangleFaces(mesh_);
    }

    template <class Value>
    Attribute<Value> perVertex(std::vector<Value> values) const {
        if (values.empty()) return {};
        return {std::move(values), mesh_.positions.indices};
    }

    void readUvs() {
        const Column* lists = faces_.find({"texcoord"}, true);
        if (lists == nullptr || lists->values.empty()) {
            mesh_.uvs = perVertex(rowsOf<glm::vec2>({vertices_.find({"s", "u", "texture_u", "texture_s", "tx"}),
                                                     vertices_.find({"t", "v", "texture_v", "texture_t", "ty"})}));
            return;
        }
        mesh_.uvs.indices.assign(mesh_.cornerCount(), noIndex);
        for (Index face = 0; face < faceRows_.size(); ++face) {
            std::size_t next = lists->starts[faceRows_[face]];
            for (Index corner = mesh_.faceStarts[face];
                 corner < mesh_.faceStarts[face + 1] && next + 2 <= lists->starts[faceRows_[face] + 1];
                 ++corner, next += 2) {
                mesh_.uvs.indices[corner] = static_cast<Index>(mesh_.uvs.values.size());
                mesh_.uvs.values.emplace_back(lists->values[next], lists->values[next + 1]);
            }
        }
    }

    // If a file has both vertex and face colours, one of the two is usually a constant placeholder.
    void readColors() {
        std::vector<glm::vec3> vertexColors = colorsOf(vertices_);
        std::vector<glm::vec3> faceColors = colorsOf(faces_);
        const bool byFace =
            !faceColors.empty() && (vertexColors.empty() || (areAllEqual(vertexColors) && !areAllEqual(faceColors)));
        if (!byFace && !areAllEqual(faceColors)) builder_.reportUnsupported("the faces' colours, beside the vertices'");
        const Column* alpha = (byFace ? faces_ : vertices_).find({"alpha"});
        const bool isPlaceholder =
            alpha == nullptr || alpha->values.empty() ||
            (areAllEqual(alpha->values) &&
             (alpha->values[0] <= 0 || alpha->values[0] >= whiteLevelOf(*alpha, alpha->values[0])));
        if (!isPlaceholder) builder_.reportUnsupported("the alpha of its colours");
        if (!byFace) {
            mesh_.colors = perVertex(std::move(vertexColors));
            return;
        }
        mesh_.colors.values = std::move(faceColors);
        for (Index face = 0; face < faceRows_.size(); ++face)
            mesh_.colors.indices.resize(mesh_.faceStarts[face + 1], faceRows_[face]);
        mesh_.colors.indices.resize(mesh_.cornerCount(), noIndex);
    }

    /// One material for each `TextureFile` comment or, if there are none, for each row of the `material` element.
    std::vector<Material> listMaterials() {
        std::vector<Material> materials;
        for (std::string_view comment : file_.comments) {
            if (lowerCase(takeWord(comment)) != "texturefile") continue;
            builder_.chargeBudget(1, 8 * sizeof(ModelMaterial));
            // Where there is a texture, vertex colours are only a coarse copy of it.
            const TextureMap map{builder_.texture(builder_.file, unquote(trim(comment)))};
            materials.push_back({.ka = glm::dvec3{1}, .kd = glm::dvec3{1}, .maps = {.diffuse = map}});
            if (map.texture && !mesh_.uvs.empty() && !mesh_.colors.empty())
                materials.back().vertexColor = VertexColor::None;
        }
        if (!materials.empty()) return materials;
        const Element& table = file_.elements["material"];
        const std::vector<glm::vec3> diffuse = colorsOf(table);
        const std::vector<glm::vec3> ambient = colorsOf(table, "ambient");
        const std::vector<glm::vec3> specular = colorsOf(table, "specular");
        const Column* power = table.find({"specular_power"});
        builder_.chargeBudget(diffuse.size(), 8 * sizeof(ModelMaterial));
        for (std::size_t i = 0; i < diffuse.size(); ++i) {
            Material& material =
                materials.emplace_back(Material{.ka = ambient.empty() ? diffuse[i] : ambient[i], .kd = diffuse[i]});
            if (power != nullptr) material.shininess = power->values[i];
            if (material.shininess > 0 && !specular.empty()) material.ks = specular[i];
        }
        return materials;
    }

    std::vector<Index> readMaterials() {
        const std::vector<Material> materials = listMaterials();
        if (materials.empty()) return {builder_.defaultMaterialIndex()};
        if (const Column* numbers = faces_.find({"texnumber", "material_index"})) {
            mesh_.faceSlots.resize(mesh_.faceCount());
            for (Index face = 0; face < faceRows_.size(); ++face) {
                const double number = numbers->values[faceRows_[face]];
                if (number > 0 && number < static_cast<double>(materials.size()))
                    mesh_.faceSlots[face] = static_cast<Index>(number);
            }
        } else if (materials.size() > 1) {
            builder_.reportUnsupported("materials beyond the first, which no face names");
        }
        std::vector<Index> indices;
        indices.reserve(materials.size());
        for (const Material& material : materials) indices.push_back(builder_.addMaterial({.values = material}));
        return indices;
    }

    Elements file_;
    const Element& vertices_;
    const Element& faces_;
    ModelBuilder& builder_;
    Mesh mesh_;
    std::vector<Index> faceRows_; ///< the row of the face element that each face came from
};

} // namespace
} // namespace shadelab::ply

namespace shadelab {

void readPly(std::string bytes, ModelBuilder& builder) {
    at(builder.file.string(), [&] { ply::Import{ply::parseElements(std::move(bytes)), builder}.read(); });
}

} // namespace shadelab

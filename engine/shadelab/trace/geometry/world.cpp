#include <shadelab/trace/geometry/hit_iterator.hpp>
#include <shadelab/trace/geometry/world.hpp>
#include <shadelab/trace/materials/bsdf.hpp>
#include <shadelab/trace/materials/textures.hpp>

#include <map>

namespace shadelab::trace {
namespace {

/// Round anything that has an inside, the faces' areas cancel as vectors.
bool enclosesNothing(const TriangleMesh& mesh) {
    Vec sum{0};
    double area = 0;
    for (const glm::uvec3& t : mesh.triangles) {
        const Vec twice =
            glm::cross(Vec{mesh.positions[t.y] - mesh.positions[t.x]}, Vec{mesh.positions[t.z] - mesh.positions[t.x]});
        sum += twice;
        area += glm::length(twice);
    }
    return glm::length(sum) > 0.3 * area;
}

Bounds boundsOf(const MeshInstances& body) {
    Bounds bounds;
    for (const glm::uvec3& triangle : body.triangles()) {
        for (int i = 0; i < 3; ++i) bounds.add(body.geometry->positions[triangle[i]]);
    }
    return bounds;
}

bool letsLightIn(const Material& material) {
    return material.transmission > 0 || material.subsurface != Vec{0};
}

/// More than rounding can move a point across its triangle. Only the coordinates along the normal count for that, so a
/// wide, level floor needs no more than a small one.
double clearanceOf(const glm::dmat3& corners, const Vec& position, const Vec& normal) {
    const Vec reach = glm::max(glm::abs(corners[0]), glm::max(glm::abs(corners[1]), glm::abs(corners[2])));
    const double across = glm::dot(glm::abs(normal), reach) + 4 * largest(position) + 1e-4 * largest(reach);
    return floatError * std::min(largest(reach), across);
}

/// Scaled so that floats can hold it. It serves only for directions.
glm::mat3 withUnitScale(const glm::dmat3& matrix) {
    return matrix / std::max({glm::length(matrix[0]), glm::length(matrix[1]), glm::length(matrix[2]), 1e-300});
}

void applyVertexColor(VertexColor key, const Vec& color, sl::SlMaterial& material) {
    if (key == VertexColor::Multiply) material.kd *= color;
    if (key == VertexColor::Diffuse || key == VertexColor::AmbientAndDiffuse) material.kd = color;
    if (key == VertexColor::Specular) material.ks = color;
    if (key == VertexColor::Emission) material.ke = color;
}

} // namespace

struct World::Located {
    const TriangleMesh& mesh;
    const MaterialBinding& skin;
    const Placed& placed;
    glm::uvec3 vertices;
    Vec weights;
    glm::dmat3 corners;
    Vec outwards;
    bool front;

    template <class Value>
    [[nodiscard]] Value blend(const std::vector<Value>& values) const {
        const glm::vec3 w = weights;
        return w.x * values[vertices.x] + w.y * values[vertices.y] + w.z * values[vertices.z];
    }
    [[nodiscard]] double clearance() const {
        return std::max(clearanceOf(corners, corners * weights, outwards), placed.leastClearance);
    }
    [[nodiscard]] Uvs uvs() const {
        return {blend(mesh.uvs), blend(mesh.secondUvs.empty() ? mesh.uvs : mesh.secondUvs)};
    }
    [[nodiscard]] glm::dvec4 tangent() const {
        glm::dvec4 sum{0};
        for (int i = 0; i < 3; ++i) {
            const glm::vec4& own = mesh.tangents[vertices[i]];
            sum += weights[i] * glm::dvec4{sl::slNormalize(placed.worldFromTangent * glm::vec3{own}),
                                           placed.mirrored ? -own.w : own.w};
        }
        return sum;
    }
    [[nodiscard]] Uvs uvsOf(int corner) const {
        return {mesh.uvs[vertices[corner]], (mesh.secondUvs.empty() ? mesh.uvs : mesh.secondUvs)[vertices[corner]]};
    }
};

World::World(const Input& source, std::shared_ptr<const Accelerator> tree)
    : input{source}, accelerator{std::move(tree)} {
    for (const SurfaceMaterial& coat : input.materials) paints.push_back(paintOf(coat));
    std::map<MeshInstances::Key, Bounds> knownBounds;
    std::map<const TriangleMesh*, bool> knownSheets;
    for (unsigned i = 0; i < input.meshes.size(); ++i) {
        const MeshInstances& body = input.meshes[i];
        const MaterialBinding& skin = input.bindings[i];
        const bool penetrable =
            !skin.ground && (skin.usesOpacity || letsLightIn(input.materials[skin.front].parameters) ||
                             letsLightIn(input.materials[skin.back].parameters));
        Bounds box{Vec{0}, Vec{0}}; // finding it reads every triangle, and only these bodies need it
        if (penetrable || accelerator->isInstanced(i)) {
            if (!knownBounds.contains(body.key())) knownBounds[body.key()] = boundsOf(body);
            box = knownBounds.at(body.key());
        }
        const Vec reach = glm::max(glm::abs(box.min), glm::abs(box.max));
        std::vector<Placed>& placed = placed_.emplace_back();
        for (const glm::dmat4& place : body.transforms) {
            const double magnitude =
                largest(glm::abs(Vec{place[3]} - accelerator->origin)) +
                glm::dot(reach, Vec{glm::length(place[0]), glm::length(place[1]), glm::length(place[2])});
            placed.push_back({withUnitScale(normalMatrix(place)), withUnitScale(place), mirrors(place),
                              accelerator->isInstanced(i) ? floatError * magnitude : 0});
        }
        if (penetrable && !knownSheets.contains(body.geometry.get()))
            knownSheets[body.geometry.get()] = enclosesNothing(*body.geometry);
        penetrable_.push_back(penetrable);
        sheets_.push_back(penetrable && knownSheets.at(body.geometry.get()));
        for (std::size_t place = 0; penetrable && place < body.transforms.size(); ++place)
            penetrableBounds_.add(box, body.transforms[place]);
        anySeeThrough_ = anySeeThrough_ || skin.usesOpacity;
    }
    if (penetrableBounds_.empty()) return;
    const double margin = 1e-3 * penetrableBounds_.radius() +
                          8 * floatError * glm::distance(penetrableBounds_.center(), accelerator->origin);
    penetrableBounds_ = {penetrableBounds_.min - accelerator->origin - margin,
                         penetrableBounds_.max - accelerator->origin + margin};
}

World::Located World::locate(const Hit& hit, const Vec& direction) const {
    const MeshInstances& body = input.meshes[hit.body];
    const unsigned place = hit.triangle < body.triangleCount ? 0 : hit.triangle / body.triangleCount;
    const Placed& placed = placed_[hit.body][place];
    const glm::dmat3 corners = accelerator->cornersOf(hit.body, hit.triangle);
    const Vec across = glm::cross(corners[1] - corners[0], corners[2] - corners[0]);
    const Vec outwards = across == Vec{0} ? -direction : (placed.mirrored ? -1.0 : 1.0) * glm::normalize(across);
    return {*body.geometry,
            input.bindings[hit.body],
            placed,
            body.geometry->triangles[body.firstTriangle + hit.triangle - place * body.triangleCount],
            {1 - hit.weights.x - hit.weights.y, hit.weights},
            corners,
            outwards,
            glm::dot(outwards, direction) < 0};
}

double World::applyNormals(const Located& at, Point& point) {
    const std::array own{at.mesh.normals[at.vertices.x], at.mesh.normals[at.vertices.y],
                         at.mesh.normals[at.vertices.z]};
    const bool faceted = own[0] == own[1] && own[0] == own[2];
    if (faceted) {
        point.normal = at.placed.worldFromNormal * own[0];
    } else {
        const glm::vec3 face = point.face;
        glm::vec3 normal{0};
        glm::vec3 bulge{0};
        for (int i = 0; i < 3; ++i) {
            const glm::vec3 stretched = at.placed.worldFromNormal * own[static_cast<std::size_t>(i)];
            const glm::vec3 unit = stretched * glm::inversesqrt(glm::dot(stretched, stretched) + 1e-30F);
            const float rise = glm::dot(glm::vec3{at.corners[i] - point.position}, unit);
            const auto weight = static_cast<float>(at.weights[i]);
            normal += weight * unit;
            bulge += (rise * glm::dot(unit, face) > 0 ? weight * rise : 0) * unit;
        }
        point.normal = normal;
        point.bulge = bulge;
    }
    if (point.normal == Vec{0}) point.normal = at.outwards;
    const double length = glm::length(point.normal);
    point.normal /= length;
    return faceted ? 1 : length;
}

void World::applyMaps(const Located& at, double normalLength, Point& point) const {
    const TextureMaps& maps = point.paint->coat.parameters.maps;
    const Uvs uvs = at.uvs();
    point.material.kd *= Vec{texelAt(maps.diffuse, uvs, input.srgb)};
    point.material.ke *= Vec{texelAt(maps.emissive, uvs, input.srgb)};
    if (const auto& dielectric = point.paint->coat.parameters.dielectricSpecular) {
        point.specularTint = texelAt(maps.specular, uvs, true);
        if (!dielectric->mapHoldsWeight) point.specularTint.a = 1;
    } else {
        point.specularMap = texelAt(maps.specular, uvs, input.srgb);
    }
    point.metallic *= texelAt(maps.metallic, uvs).b;
    const double rough = texelAt(maps.roughness, uvs).g - (maps.roughness.inverted ? 1 : 0);
    point.material.roughness = std::max(point.material.roughness * rough * rough, 1e-3);
    if (!maps.normal.texture) return;
    if (holdsHeights(maps.normal)) {
        point.normal =
            heightMapped(maps.normal, point.normal, uvs, at.corners, {at.uvsOf(0), at.uvsOf(1), at.uvsOf(2)});
    } else if (!at.mesh.tangents.empty()) { // an unlit material has none
        point.normal = normalMapped(maps.normal, normalLength * point.normal, at.tangent(), uvs);
    }
}

World::Facing World::facingOf(const Hit& hit, const Vec& direction) const {
    const Located at = locate(hit, direction);
    return {at.front, std::abs(glm::dot(at.outwards, direction)), at.clearance()};
}

Point World::pointAt(const Hit& hit, const Vec& direction, const LayerCursor& layer) const {
    const Located at = locate(hit, direction);
    const Paint& paint = paints[at.front ? at.skin.front : at.skin.back];
    const Material& material = paint.coat.parameters;
    Point point{.hit = hit,
                .position = at.corners * at.weights,
                .face = at.front ? at.outwards : -at.outwards,
                .normal = Vec{0},
                .bulge = Vec{0},
                .clearance = at.clearance() + (layer.layers ? 2 * layer.layers->thickness : 0),
                .front = at.front,
                .thin = material.thin || sheets_[hit.body],
                .paint = &paint,
                .material = paint.numbers,
                .specularMap = Vec{1},
                .metallic = material.metallic,
                .layer = layer};
    const double normalLength = applyNormals(at, point);
    const bool turned = glm::dot(point.normal, point.face) < 0;
    if (!at.mesh.colors.empty()) {
        const Vec color = at.blend(at.mesh.colors);
        applyVertexColor(material.vertexColor,
                         at.skin.encodesVertexColors ? sl::slSrgbFromLinear(glm::max(color, 0.0)) : color,
                         point.material);
    }
    if (!at.mesh.uvs.empty()) applyMaps(at, normalLength, point);
    if (turned) point.normal = -point.normal;
    if (material.unlit) point.material = {.ke = point.material.kd};
    if (!input.emissionEnabled) point.material.ke = Vec{0};
    return point;
}

World::Glow World::glowAt(const Hit& hit, const Vec& from) const {
    const MaterialBinding& skin = input.bindings[hit.body];
    const Material& material = input.materials[skin.front].parameters;
    const glm::dmat3 corners = accelerator->cornersOf(hit.body, hit.triangle);
    const Vec position = corners * Vec{1 - hit.weights.x - hit.weights.y, hit.weights};
    const Vec across = glm::normalize(glm::cross(corners[1] - corners[0], corners[2] - corners[0]));
    const Vec face = glm::dot(across, from - position) > 0 ? across : -across;
    const bool even = skin.back == skin.front && !skin.usesOpacity && !material.maps.emissive.texture &&
                      material.vertexColor != VertexColor::Emission;
    const double clearance =
        std::max(clearanceOf(corners, position, face),
                 placed_[hit.body][hit.triangle / input.meshes[hit.body].triangleCount].leastClearance);
    return {position + clearance * face, face,
            even ? material.ke : opacityAt(hit, -face) * pointAt(hit, -face).material.ke};
}

double World::opacityAt(const Hit& hit, const Vec& direction) const {
    if (!input.bindings[hit.body].usesOpacity) return 1;
    const Located at = locate(hit, direction);
    const Material& material = input.materials[at.front ? at.skin.front : at.skin.back].parameters;
    const double coverage = (at.mesh.uvs.empty() ? 1 : coverageAt(material.maps, at.uvs())) *
                            (at.skin.vertexAlpha ? at.blend(at.mesh.alphas).x : 1);
    return material.opacity * (at.skin.cutout ? glm::step(material.maps.cutoff, coverage) : coverage);
}

bool World::areOfOnePiece(const Hit& a, const Hit& b) const {
    const auto objectOf = [&](const Hit& hit) {
        return input.bindings[hit.body].objects[hit.triangle / input.meshes[hit.body].triangleCount];
    };
    return input.meshes[a.body].geometry == input.meshes[b.body].geometry && objectOf(a) == objectOf(b);
}

std::optional<Point> World::firstPoint(const Ray& ray, Sampler& sampler, bool fromEye) const {
    double chance = anySeeThrough_ ? sampler.pair().x : 0;
    RayWalk walk{*this, ray, fromEye ? RayWalk::Purpose::Camera : RayWalk::Purpose::Path};
    while (const auto hit = walk.next()) {
        const bool unseen = fromEye && isOneSided(hit->body) && !locate(*hit, ray.direction).front;
        const double opacity = unseen ? 0 : opacityAt(*hit, ray.direction);
        if (chance < opacity) return pointAt(*hit, ray.direction, walk.layer());
        chance = (chance - opacity) / (1 - opacity);
    }
    return std::nullopt;
}

double World::visibility(const Ray& ray) const {
    if (ray.end <= 0) return 1;
    if (!anySeeThrough_) return ray.touching.isAtALayer() || accelerator->blocks(ray) ? 0 : 1;
    double left = 1;
    RayWalk walk{*this, ray, RayWalk::Purpose::Shadow};
    while (const auto hit = left > 0 ? walk.next() : std::nullopt) left *= 1 - opacityAt(*hit, ray.direction);
    return left;
}

} // namespace shadelab::trace

#include <shadelab/trace/cancellation.hpp>
#include <shadelab/trace/geometry/hit_iterator.hpp>
#include <shadelab/trace/geometry/world.hpp>
#include <shadelab/trace/materials/bsdf.hpp>
#include <shadelab/trace/materials/textures.hpp>

#include <algorithm>
#include <array>
#include <map>
#include <utility>

namespace shadelab::trace {
namespace {

/// The area vectors of a closed surface sum to zero. A mesh whose sum is far from zero has no interior.
bool enclosesNoVolume(const TriangleMesh& mesh, const std::stop_token& stop) {
    constexpr double maxImbalance = 0.3; // tolerates holes: a cube without one face has 0.2, and a hemisphere 0.5
    Vec sum{0};
    double area = 0;
    for (const glm::uvec3& t : mesh.triangles) {
        throwIfStopped(stop);
        const Vec areaVector =
            glm::cross(Vec{mesh.positions[t.y] - mesh.positions[t.x]}, Vec{mesh.positions[t.z] - mesh.positions[t.x]});
        sum += areaVector;
        area += glm::length(areaVector);
    }
    return glm::length(sum) > maxImbalance * area;
}

Bounds meshSpaceBounds(const MeshInstances& mesh, const std::stop_token& stop) {
    Bounds bounds;
    for (const glm::uvec3& triangle : mesh.triangles()) {
        throwIfStopped(stop);
        for (int i = 0; i < 3; ++i) bounds.add(mesh.geometry->positions[triangle[i]]);
    }
    return bounds;
}

/// Moves a world-space box to render space, and pads it so that rounding cannot put a hit on its surface outside it.
Bounds paddedRenderSpaceBounds(const Bounds& bounds, const Vec& origin) {
    constexpr double relativePadding = 1e-3;
    constexpr double roundingPadding = 8 * floatError; // for a box that is small and far from the origin
    const double padding = relativePadding * bounds.radius() + roundingPadding * glm::distance(bounds.center(), origin);
    return {bounds.min - origin - padding, bounds.max - origin + padding};
}

bool transmitsLight(const Input& input, const MaterialBinding& binding) {
    const auto entersInterior = [&](std::size_t index) {
        const Material& material = input.materials[index].parameters;
        return material.transmission > 0 || material.subsurface != Vec{0};
    };
    return !binding.ground && (binding.usesOpacity || entersInterior(binding.front) || entersInterior(binding.back));
}

/// Rescales a matrix that only transforms directions, so that floats can hold it.
glm::mat3 withUnitScale(const glm::dmat3& matrix) {
    return matrix / std::max({glm::length(matrix[0]), glm::length(matrix[1]), glm::length(matrix[2]), 1e-300});
}

void applyVertexColor(VertexColor role, const Vec& color, sl::SlMaterial& coefficients) {
    if (role == VertexColor::Multiply) coefficients.kd *= color;
    if (role == VertexColor::Diffuse || role == VertexColor::AmbientAndDiffuse) coefficients.kd = color;
    if (role == VertexColor::Specular) coefficients.ks = color;
    if (role == VertexColor::Emission) coefficients.ke = color;
}

/// Sets the shading normal and the terminator offset. Returns the length of the interpolated normal before it was
/// normalised, which normal mapping needs.
double applyVertexNormals(const HitGeometry& geometry, SurfaceInteraction& surface) {
    const std::array normals{geometry.mesh.normals[geometry.vertices.x], geometry.mesh.normals[geometry.vertices.y],
                             geometry.mesh.normals[geometry.vertices.z]};
    const bool flat = normals[0] == normals[1] && normals[0] == normals[2];
    if (flat) {
        surface.shadingNormal = geometry.instance.worldFromNormal * normals[0];
    } else {
        const glm::vec3 geometricNormal = surface.geometricNormal;
        glm::vec3 normal{0};
        glm::vec3 offset{0};
        for (int i = 0; i < 3; ++i) {
            const glm::vec3 transformed = geometry.instance.worldFromNormal * normals[static_cast<std::size_t>(i)];
            const glm::vec3 unit = transformed * glm::inversesqrt(glm::dot(transformed, transformed) + 1e-30F);
            // The offset moves the point onto each corner's tangent plane, where that lies above it (Hanika, 2021).
            const float height = glm::dot(glm::vec3{geometry.corners[i] - surface.position}, unit);
            const auto weight = static_cast<float>(geometry.barycentrics[i]);
            normal += weight * unit;
            offset += (height * glm::dot(unit, geometricNormal) > 0 ? weight * height : 0) * unit;
        }
        surface.shadingNormal = normal;
        surface.terminatorOffset = offset;
    }
    if (surface.shadingNormal == Vec{0}) surface.shadingNormal = geometry.frontNormal;
    const double length = glm::length(surface.shadingNormal);
    surface.shadingNormal /= length;
    return flat ? 1 : length;
}

void applyTextures(const HitGeometry& geometry, double normalLength, bool srgb, SurfaceInteraction& surface) {
    const TextureMaps& maps = surface.material->parameters.maps;
    const Uvs uvs = geometry.uvs();
    surface.coefficients.kd *= Vec{sampleTexture(maps.diffuse, uvs, srgb)};
    surface.coefficients.ke *= Vec{sampleTexture(maps.emissive, uvs, srgb)};
    if (const auto& dielectric = surface.material->parameters.dielectricSpecular) {
        surface.specularTint = sampleTexture(maps.specular, uvs, true);
        if (!dielectric->mapHoldsWeight) surface.specularTint.a = 1;
    } else {
        surface.specularMap = sampleTexture(maps.specular, uvs, srgb);
    }
    surface.metallic *= sampleTexture(maps.metallic, uvs).b;
    if (maps.roughness.texture) {
        const double texel = readTexture(maps.roughness, uvs, false).g;
        const double perceptual = maps.roughness.inverted ? 1 - texel : texel;
        surface.coefficients.roughness =
            std::max(surface.coefficients.roughness * perceptual * perceptual, minRoughness);
    }
    if (!maps.normal.texture) return;
    if (isHeightMap(maps.normal)) {
        surface.shadingNormal = applyBumpMap(maps.normal, surface.shadingNormal, uvs, geometry.corners,
                                             {geometry.cornerUvs(0), geometry.cornerUvs(1), geometry.cornerUvs(2)});
    } else if (!geometry.mesh.tangents.empty()) { // a mesh with an unlit material has none
        surface.shadingNormal =
            applyNormalMap(maps.normal, normalLength * surface.shadingNormal, geometry.tangent(), uvs);
    }
}

} // namespace

World::World(const Input& input, std::shared_ptr<const Bvh> bvh, const std::stop_token& stop)
    : input_{input}, bvh_{std::move(bvh)} {
    for (const SurfaceMaterial& material : input.materials) {
        throwIfStopped(stop);
        materials_.push_back(prepareMaterial(material));
    }
    // Finding either of these reads every triangle, so it is done once, and only for the meshes that need it.
    std::map<MeshInstances::Key, Bounds> knownBounds;
    std::map<const TriangleMesh*, bool> knownOpen;
    for (unsigned i = 0; i < input.meshes.size(); ++i) {
        const MeshInstances& mesh = input.meshes[i];
        const bool transmissive = transmitsLight(input, input.bindings[i]);
        Bounds bounds{Vec{0}, Vec{0}};
        if (transmissive || bvh_->isInstanced(i)) {
            if (!knownBounds.contains(mesh.key())) knownBounds[mesh.key()] = meshSpaceBounds(mesh, stop);
            bounds = knownBounds.at(mesh.key());
        }
        if (transmissive) {
            if (!knownOpen.contains(mesh.geometry.get()))
                knownOpen[mesh.geometry.get()] = enclosesNoVolume(*mesh.geometry, stop);
            for (const glm::dmat4& transform : mesh.transforms) {
                throwIfStopped(stop);
                transmissiveBounds_.add(bounds, transform);
            }
        }
        instances_.push_back(instanceDataOf(i, bounds, stop));
        transmissive_.push_back(transmissive);
        openSurface_.push_back(transmissive && knownOpen.at(mesh.geometry.get()));
    }
    usesOpacity_ = std::ranges::any_of(input.bindings, &MaterialBinding::usesOpacity);
    if (!transmissiveBounds_.empty())
        transmissiveBounds_ = paddedRenderSpaceBounds(transmissiveBounds_, bvh_->origin());
}

std::vector<InstanceData> World::instanceDataOf(unsigned mesh, const Bounds& meshBounds,
                                                const std::stop_token& stop) const {
    const Vec extent = glm::max(glm::abs(meshBounds.min), glm::abs(meshBounds.max));
    std::vector<InstanceData> instances;
    for (const glm::dmat4& transform : input_.meshes[mesh].transforms) {
        throwIfStopped(stop);
        const Vec scale{glm::length(transform[0]), glm::length(transform[1]), glm::length(transform[2])};
        const double magnitude = maxComponent(Vec{transform[3]} - bvh_->origin()) + glm::dot(extent, scale);
        instances.push_back({.worldFromNormal = withUnitScale(normalMatrix(transform)),
                             .worldFromTangent = withUnitScale(transform),
                             .mirrored = flipsHandedness(transform),
                             .minRayEpsilon = bvh_->isInstanced(mesh) ? floatError * magnitude : 0});
    }
    return instances;
}

HitGeometry World::locate(const Hit& hit, const Vec& direction) const {
    const MeshInstances& mesh = input_.meshes[hit.mesh];
    const unsigned index = hit.triangle < mesh.triangleCount ? 0 : hit.triangle / mesh.triangleCount;
    const InstanceData& instance = instances_[hit.mesh][index];
    const glm::dmat3 corners = bvh_->cornersOf(hit.mesh, hit.triangle);
    const Vec areaVector = glm::cross(corners[1] - corners[0], corners[2] - corners[0]);
    const Vec frontNormal =
        areaVector == Vec{0} ? -direction : (instance.mirrored ? -1.0 : 1.0) * glm::normalize(areaVector);
    const Vec barycentrics{1 - hit.barycentrics.x - hit.barycentrics.y, hit.barycentrics};
    const Vec position = corners * barycentrics;
    return {.mesh = *mesh.geometry,
            .binding = input_.bindings[hit.mesh],
            .instance = instance,
            .vertices = mesh.geometry->triangles[mesh.firstTriangle + hit.triangle - index * mesh.triangleCount],
            .barycentrics = barycentrics,
            .corners = corners,
            .position = position,
            .frontNormal = frontNormal,
            .frontFace = glm::dot(frontNormal, direction) < 0,
            .rayEpsilon = std::max(rayEpsilonAt(corners, position, frontNormal), instance.minRayEpsilon)};
}

SurfaceInteraction World::interactionAt(const Hit& hit, const HitGeometry& geometry, const LayerCursor& layer) const {
    const PreparedMaterial& material = materials_[geometry.materialIndex()];
    const Material& parameters = material.parameters;
    SurfaceInteraction surface{.hit = hit,
                               .position = geometry.position,
                               .geometricNormal = geometry.frontFace ? geometry.frontNormal : -geometry.frontNormal,
                               .shadingNormal = Vec{0},
                               .terminatorOffset = Vec{0},
                               .rayEpsilon = geometry.rayEpsilon + (layer.stack ? 2 * layer.stack->thickness : 0),
                               .frontFace = geometry.frontFace,
                               .thin = parameters.thin || openSurface_[hit.mesh],
                               .material = &material,
                               .coefficients = material.coefficients,
                               .specularMap = Vec{1},
                               .metallic = parameters.metallic,
                               .layer = layer};
    const double normalLength = applyVertexNormals(geometry, surface);
    // Normal maps are defined for the unflipped normal, so it is flipped to the ray's side only after they apply.
    const bool flip = glm::dot(surface.shadingNormal, surface.geometricNormal) < 0;
    if (!geometry.mesh.colors.empty()) {
        const Vec color = geometry.interpolate(geometry.mesh.colors);
        applyVertexColor(parameters.vertexColor,
                         geometry.binding.encodesVertexColors ? sl::slSrgbFromLinear(glm::max(color, 0.0)) : color,
                         surface.coefficients);
    }
    if (!geometry.mesh.uvs.empty()) applyTextures(geometry, normalLength, input_.srgb, surface);
    if (flip) surface.shadingNormal = -surface.shadingNormal;
    if (parameters.unlit) surface.coefficients = {.ke = surface.coefficients.kd};
    if (!input_.emissionEnabled) surface.coefficients.ke = Vec{0};
    return surface;
}

World::Emission World::emissionAt(const Hit& hit, const Vec& from) const {
    const MaterialBinding& binding = input_.bindings[hit.mesh];
    const Material& material = input_.materials[binding.front].parameters;
    const glm::dmat3 corners = bvh_->cornersOf(hit.mesh, hit.triangle);
    const Vec position = corners * Vec{1 - hit.barycentrics.x - hit.barycentrics.y, hit.barycentrics};
    const Vec windingNormal = glm::normalize(glm::cross(corners[1] - corners[0], corners[2] - corners[0]));
    const Vec normal = glm::dot(windingNormal, from - position) > 0 ? windingNormal : -windingNormal;
    // Most lights emit the same radiance everywhere, and then no surface interaction is needed.
    const bool uniform = binding.back == binding.front && !binding.usesOpacity && !material.maps.emissive.texture &&
                         material.vertexColor != VertexColor::Emission;
    const InstanceData& instance = instances_[hit.mesh][hit.triangle / input_.meshes[hit.mesh].triangleCount];
    const double rayEpsilon = std::max(rayEpsilonAt(corners, position, normal), instance.minRayEpsilon);
    Emission emission{.position = position + rayEpsilon * normal, .normal = normal, .radiance = material.ke};
    if (!uniform) {
        const HitGeometry geometry = locate(hit, -normal);
        emission.radiance = opacityAt(geometry) * interactionAt(hit, geometry).coefficients.ke;
    }
    return emission;
}

double World::opacityAt(const HitGeometry& geometry) const {
    if (!geometry.binding.usesOpacity) return 1;
    const Material& material = input_.materials[geometry.materialIndex()].parameters;
    const AlphaMode& mode = geometry.frontFace ? geometry.binding.frontAlpha : geometry.binding.backAlpha;
    const double alpha = (geometry.mesh.uvs.empty() ? 1 : sampleAlpha(material.maps, geometry.uvs())) *
                         (mode.vertexAlpha ? geometry.interpolate(geometry.mesh.alphas).x : 1);
    return material.opacity * (mode.cutout ? glm::step(material.maps.cutoff, alpha) : alpha);
}

bool World::areOnSameObject(const Hit& a, const Hit& b) const {
    const auto objectOf = [&](const Hit& hit) {
        return input_.bindings[hit.mesh].objects[hit.triangle / input_.meshes[hit.mesh].triangleCount];
    };
    return input_.meshes[a.mesh].geometry == input_.meshes[b.mesh].geometry && objectOf(a) == objectOf(b);
}

std::optional<SurfaceInteraction> World::intersect(const Ray& ray, RayKind kind, Sampler& sampler) const {
    double u = usesOpacity_ ? sampler.get2D().x : 0;
    HitIterator hits{*this, ray, kind};
    while (const auto hit = hits.next()) {
        const HitGeometry& geometry = hits.geometryOf(*hit);
        const bool culled = kind == RayKind::Camera && !geometry.frontFace && isOneSided(hit->mesh);
        const double opacity = culled ? 0 : opacityAt(geometry);
        if (u < opacity) return interactionAt(*hit, geometry, hits.layer());
        u = (u - opacity) / (1 - opacity); // uniform again, so one sample serves every surface along the ray
    }
    return std::nullopt;
}

double World::visibility(const Ray& ray) const {
    if (ray.tMax <= 0) return 1;
    if (!usesOpacity_) return ray.nextLayer.isAtLayer() || bvh_->isOccluded(ray) ? 0 : 1;
    double transmittance = 1;
    HitIterator hits{*this, ray, RayKind::Shadow};
    while (transmittance > 0) {
        const std::optional<Hit> hit = hits.next();
        if (!hit) break;
        if (!input_.bindings[hit->mesh].usesOpacity) return 0;
        transmittance *= 1 - opacityAt(hits.geometryOf(*hit));
    }
    return transmittance;
}

} // namespace shadelab::trace

#include <shadelab/core/platform.hpp>
#include <shadelab/core/progress.hpp>
#include <shadelab/trace/cancellation.hpp>
#include <shadelab/trace/geometry/bvh.hpp>

#include <fmt/format.h>

#if __has_include(<embree4/rtcore.h>)
#include <embree4/rtcore.h>
#else
#include <embree3/rtcore.h>
#endif

#include <algorithm>
#include <array>
#include <string_view>
#include <utility>

namespace shadelab::trace {
namespace {

#ifdef EMBREE_STATIC_LIB
#define EMBREE(name) (&(name))
#else
/// A shared Embree is loaded only once something is traced, because it is large and would slow every command's start.
template <class Function>
Function* embreeFunction(const char* name) try {
    return reinterpret_cast<Function*>(platform::libraryFunction(fmt::format("embree{}", RTC_VERSION_MAJOR),
                                                                 RTC_VERSION_MAJOR, name, SHADELAB_EMBREE_FOLDER));
} catch (const MachineError& error) {
    // This is glibc's message when there is no address space left for a library.
    const bool outOfMemory = std::string_view{error.what()}.find("failed to map") != std::string_view::npos;
    throw MachineError{fmt::format("{}: {}",
                                   outOfMemory ? "this machine ran out of memory while it loaded Embree"
                                               : fmt::format("tracing needs the Embree {} library", RTC_VERSION_MAJOR),
                                   error.what())};
}
#define EMBREE(name) embreeFunction<decltype(name)>(#name)
#endif

[[noreturn]] void throwEmbreeError(RTCError error) {
    if (error == RTC_ERROR_CANCELLED) throw Cancelled{};
    if (error == RTC_ERROR_OUT_OF_MEMORY) throw std::bad_alloc{};
    if (error == RTC_ERROR_UNSUPPORTED_CPU) throw MachineError{"Embree cannot run on this processor"};
    throw MachineError{fmt::format("Embree failed with error {}", static_cast<int>(error))};
}

RTCRay embreeRay(const Ray& ray) {
    const glm::vec3 origin = ray.origin;
    const glm::vec3 direction = ray.direction;
    return {.org_x = origin.x,
            .org_y = origin.y,
            .org_z = origin.z,
            .tnear = static_cast<float>(ray.tMin),
            .dir_x = direction.x,
            .dir_y = direction.y,
            .dir_z = direction.z,
            .tfar = static_cast<float>(ray.tMax),
            .mask = ~0U};
}

#if RTC_VERSION_MAJOR == 3
using QueryContext = RTCIntersectContext;
constexpr RTCSceneFlags allowFilters = RTC_SCENE_FLAG_CONTEXT_FILTER_FUNCTION;
#else
using QueryContext = RTCRayQueryContext;
constexpr RTCSceneFlags allowFilters = RTC_SCENE_FLAG_FILTER_FUNCTION_IN_ARGUMENTS;
#endif

/// Each hit with its distance.
using EmbreeHits = std::vector<std::pair<RTCHit, float>>;

/// Embree passes only the context to a filter. It is the first member here, so the filter can reach the list from it.
struct HitCollector {
    QueryContext context;
    EmbreeHits* hits;
};

/// An intersection filter that records the hit and then rejects it, so that traversal continues.
void collectHit(const RTCFilterFunctionNArguments* arguments) {
    reinterpret_cast<const HitCollector*>(arguments->context)
        ->hits->emplace_back(*reinterpret_cast<const RTCHit*>(arguments->hit),
                             reinterpret_cast<const RTCRay*>(arguments->ray)->tfar);
    arguments->valid[0] = 0;
}

/// Where the ray meets the triangle's plane, in double precision (Möller and Trumbore, "Fast, Minimum Storage
/// Ray-Triangle Intersection", 1997).
glm::dvec2 exactBarycentrics(const Ray& ray, const glm::dmat3& corners) {
    const Vec edge1 = corners[1] - corners[0];
    const Vec edge2 = corners[2] - corners[0];
    const Vec moment = glm::cross(ray.origin - corners[0], ray.direction);
    return glm::dvec2{glm::dot(moment, edge2), -glm::dot(moment, edge1)} /
           glm::dot(glm::cross(edge1, ray.direction), edge2);
}

/// Embree inverts an instance's matrix in floats, so the matrix must be well conditioned.
bool isInvertibleInFloats(const glm::dmat4& transform) {
    constexpr double minScale = 1e-9; // the determinant is the cube of the scale, and must fit in a float
    constexpr double maxScale = 1e9;
    constexpr double minDeterminant = 1e-6; // at unit scale; a few times a float's precision
    const double scale = std::max({glm::length(transform[0]), glm::length(transform[1]), glm::length(transform[2])});
    return scale > minScale && scale < maxScale &&
           std::abs(glm::determinant(glm::dmat3{transform} / scale)) > minDeterminant;
}

/// For each mesh, whether it is instanced. Instances trace slower, so they are used only where copies would take much
/// memory.
std::vector<bool> chooseInstanced(std::span<const MeshInstances> meshes) {
    constexpr std::size_t maxCopiedTriangles = 1'000'000; // at about 100 bytes each
    constexpr Index minTriangles = 8;                     // an instance takes as much memory as a few triangles
    const auto instanceCounts = countInstances(meshes);
    std::size_t copiedTriangles = 0;
    for (const auto& [key, count] : instanceCounts) copiedTriangles += (count - 1) * std::get<2>(key);
    std::vector<bool> instanced;
    for (const MeshInstances& mesh : meshes) {
        instanced.push_back(copiedTriangles > maxCopiedTriangles && instanceCounts.at(mesh.key()) > 1 &&
                            mesh.triangleCount >= minTriangles &&
                            std::ranges::all_of(mesh.transforms, isInvertibleInFloats));
    }
    return instanced;
}

} // namespace

/// Embree's objects, and the entry points that are called often enough to be looked up in advance.
struct Bvh::Embree {
    using DeviceHandle = std::unique_ptr<RTCDeviceTy, decltype(&rtcReleaseDevice)>;
    using SceneHandle = std::unique_ptr<RTCSceneTy, decltype(&rtcReleaseScene)>;

    Embree(Quality buildQuality, std::stop_token stopToken) : quality{buildQuality}, stop{std::move(stopToken)} {
        if (!device) throwEmbreeError(EMBREE(rtcGetDeviceError)(nullptr));
        root = newScene();
    }

    [[nodiscard]] SceneHandle newScene() const { return {EMBREE(rtcNewScene)(device.get()), EMBREE(rtcReleaseScene)}; }

    /// Calls `intersect` or `occluded`, whose parameters differ between Embree 3 and 4.
    template <class Function, class Query>
    void trace(Function* function, Query& query) const {
#if RTC_VERSION_MAJOR == 3
        RTCIntersectContext context;
        rtcInitIntersectContext(&context);
        function(root.get(), &context, &query);
#else
        function(root.get(), &query, nullptr);
#endif
    }

    [[nodiscard]] EmbreeHits collectHits(RTCRayHit query) const {
        EmbreeHits hits;
        HitCollector collector{{}, &hits};
#if RTC_VERSION_MAJOR == 3
        rtcInitIntersectContext(&collector.context);
        collector.context.filter = collectHit;
        intersect(root.get(), &collector.context, &query);
#else
        rtcInitRayQueryContext(&collector.context);
        RTCIntersectArguments arguments;
        rtcInitIntersectArguments(&arguments);
        arguments.flags = RTC_RAY_QUERY_FLAG_INVOKE_ARGUMENT_FILTER;
        arguments.context = &collector.context;
        arguments.filter = collectHit;
        intersect(root.get(), &query, &arguments);
#endif
        return hits;
    }

    void attach(RTCScene scene, RTCGeometry geometry) const {
        commitGeometry(geometry);
        attachGeometry(scene, geometry);
        releaseGeometry(geometry);
    }

    void addTriangles(RTCScene scene, const TriangleBuffers& buffers) const {
        RTCGeometry geometry = newGeometry(device.get(), RTC_GEOMETRY_TYPE_TRIANGLE);
        shareBuffer(geometry, RTC_BUFFER_TYPE_VERTEX, 0, RTC_FORMAT_FLOAT3, buffers.positions.data(), 0,
                    sizeof(glm::vec3), buffers.positions.size() - 1);
        shareBuffer(geometry, RTC_BUFFER_TYPE_INDEX, 0, RTC_FORMAT_UINT3, buffers.triangles.data(), 0,
                    sizeof(glm::uvec3), buffers.triangles.size());
        attach(scene, geometry);
    }

    void addInstance(RTCScene prototype, const glm::mat4& renderFromMesh) const {
        RTCGeometry geometry = newGeometry(device.get(), RTC_GEOMETRY_TYPE_INSTANCE);
        setPrototype(geometry, prototype);
        setTransform(geometry, 0, RTC_FORMAT_FLOAT4X4_COLUMN_MAJOR, &renderFromMesh[0][0]);
        attach(root.get(), geometry);
    }

    void build(RTCScene scene) {
        throwIfStopped(stop);
        // Robust traversal is watertight: no ray slips between two adjacent triangles.
        EMBREE(rtcSetSceneFlags)(scene, RTC_SCENE_FLAG_ROBUST | allowFilters);
        const RTCBuildQuality level = quality == Quality::FastBuild ? RTC_BUILD_QUALITY_LOW : RTC_BUILD_QUALITY_MEDIUM;
        EMBREE(rtcSetSceneBuildQuality)(scene, level);
        const auto shouldContinue = [](void* token, double) {
            return !static_cast<std::stop_token*>(token)->stop_requested();
        };
        EMBREE(rtcSetSceneProgressMonitorFunction)(scene, shouldContinue, &stop);
        EMBREE(rtcCommitScene)(scene);
        const RTCError error = EMBREE(rtcGetDeviceError)(device.get());
        if (error != RTC_ERROR_NONE) throwEmbreeError(error);
    }

    Quality quality;
    std::stop_token stop;
    // Built without TBB, Embree would pin each of its threads to a core.
    DeviceHandle device{EMBREE(rtcNewDevice)("set_affinity=0"), EMBREE(rtcReleaseDevice)};
    SceneHandle root{nullptr, EMBREE(rtcReleaseScene)};
    decltype(&rtcNewGeometry) newGeometry = EMBREE(rtcNewGeometry);
    decltype(&rtcSetSharedGeometryBuffer) shareBuffer = EMBREE(rtcSetSharedGeometryBuffer);
    decltype(&rtcSetGeometryInstancedScene) setPrototype = EMBREE(rtcSetGeometryInstancedScene);
    decltype(&rtcSetGeometryTransform) setTransform = EMBREE(rtcSetGeometryTransform);
    decltype(&rtcCommitGeometry) commitGeometry = EMBREE(rtcCommitGeometry);
    decltype(&rtcAttachGeometry) attachGeometry = EMBREE(rtcAttachGeometry);
    decltype(&rtcReleaseGeometry) releaseGeometry = EMBREE(rtcReleaseGeometry);
    decltype(&rtcIntersect1) intersect = EMBREE(rtcIntersect1);
    decltype(&rtcOccluded1) occluded = EMBREE(rtcOccluded1);
};

#undef EMBREE

/// Makes one copy of the mesh's triangles for each transform, relative to `origin`.
Bvh::TriangleBuffers Bvh::flatten(const MeshInstances& mesh, std::span<const glm::dmat4> transforms, const Vec& origin,
                                  const std::stop_token& stop) {
    unsigned firstVertex = ~0U;
    unsigned lastVertex = 0;
    for (const glm::uvec3& triangle : mesh.triangles()) {
        firstVertex = std::min({firstVertex, triangle.x, triangle.y, triangle.z});
        lastVertex = std::max({lastVertex, triangle.x, triangle.y, triangle.z});
    }
    TriangleBuffers buffers;
    buffers.positions.reserve(transforms.size() * (lastVertex - firstVertex + 1) + 1);
    buffers.triangles.reserve(transforms.size() * mesh.triangleCount);
    for (const glm::dmat4& transform : transforms) {
        const auto offset = static_cast<unsigned>(buffers.positions.size()) - firstVertex;
        for (unsigned vertex = firstVertex; vertex <= lastVertex; ++vertex) {
            throwIfStopped(stop);
            buffers.positions.emplace_back(Vec{transform * glm::dvec4{mesh.geometry->positions[vertex], 1}} - origin);
        }
        for (const glm::uvec3& triangle : mesh.triangles()) buffers.triangles.push_back(triangle + offset);
    }
    buffers.positions.emplace_back(); // padding, because Embree loads each vertex as four floats
    return buffers;
}

Bvh::Bvh(std::shared_ptr<const std::vector<MeshInstances>> meshes, const Vec& origin, Quality quality,
         const std::stop_token& stop)
    : meshes_{std::move(meshes)}, origin_{origin}, flattened_(meshes_->size()),
      embree_{std::make_unique<Embree>(quality, stop)} {
    const std::vector<bool> instanced = chooseInstanced(*meshes_);
    std::map<MeshInstances::Key, Embree::SceneHandle> bottomLevel; // afterwards, the instances keep these alive
    for (unsigned i = 0; i < meshes_->size(); ++i) {
        const MeshInstances& mesh = (*meshes_)[i];
        if (!instanced[i]) {
            flattened_[i] = flatten(mesh, mesh.transforms, origin_, stop);
            embree_->addTriangles(embree_->root.get(), flattened_[i]);
            topLevel_.push_back({.mesh = i, .firstTriangle = 0});
            for (const glm::vec3& position : flattened_[i].positions)
                extent_ = std::max(extent_, maxComponent(position));
            continue;
        }
        Embree::SceneHandle& prototype = bottomLevel.try_emplace(mesh.key(), nullptr, nullptr).first->second;
        if (!prototype) {
            prototype = embree_->newScene();
            TriangleBuffers& buffers = prototypes_[mesh.key()];
            buffers = flatten(mesh, std::array{glm::dmat4{1}}, Vec{0}, stop);
            embree_->addTriangles(prototype.get(), buffers);
            embree_->build(prototype.get());
        }
        for (unsigned instance = 0; instance < mesh.transforms.size(); ++instance) {
            throwIfStopped(stop);
            glm::dmat4 renderFromMesh = mesh.transforms[instance];
            renderFromMesh[3] -= glm::dvec4{origin_, 0};
            embree_->addInstance(prototype.get(), renderFromMesh);
            topLevel_.push_back({.mesh = i, .firstTriangle = instance * mesh.triangleCount});
        }
    }
    embree_->build(embree_->root.get());
}

Bvh::~Bvh() = default;

glm::dmat3 Bvh::instanceCornersOf(const MeshInstances& mesh, unsigned triangle) const {
    const glm::dmat4& transform = mesh.transforms[triangle / mesh.triangleCount];
    const Vec offset = Vec{transform[3]} - origin_;
    return glm::dmat3{transform} * mesh.cornersOf(triangle % mesh.triangleCount) + glm::dmat3{offset, offset, offset};
}

Hit Bvh::hitOf(const RTCHit& found, float distance, const Ray& ray) const {
    // On a triangle that is far larger than the view, such as a wide floor, float barycentrics place the point too
    // coarsely. They are then computed again in doubles.
    constexpr double hugeTriangleRatio = 256; // from here on, 8 of a float's 24 bits are lost
    constexpr double maxCorrection = 1e-4;    // a larger change is not rounding, but a ray in the triangle's plane
    const TopLevelEntry& entry = topLevel_[found.instID[0] != RTC_INVALID_GEOMETRY_ID ? found.instID[0] : found.geomID];
    Hit hit{.mesh = entry.mesh,
            .triangle = entry.firstTriangle + found.primID,
            .barycentrics = {found.u, found.v},
            .distance = distance};
    if (extent_ > hugeTriangleRatio * (distance + maxComponent(ray.origin))) {
        const glm::dvec2 exact = exactBarycentrics(ray, cornersOf(hit.mesh, hit.triangle));
        if (glm::distance(exact, hit.barycentrics) < maxCorrection) hit.barycentrics = exact;
    }
    return hit;
}

std::optional<Hit> Bvh::intersect(const Ray& ray) const {
    RTCRayHit query{embreeRay(ray), {}};
    query.hit.geomID = RTC_INVALID_GEOMETRY_ID;
    embree_->trace(embree_->intersect, query);
    if (query.hit.geomID == RTC_INVALID_GEOMETRY_ID) return std::nullopt;
    return hitOf(query.hit, query.ray.tfar, ray);
}

std::vector<Hit> Bvh::intersectAll(const Ray& ray) const {
    RTCRayHit query{embreeRay(ray), {}};
    query.hit.geomID = RTC_INVALID_GEOMETRY_ID;
    std::vector<Hit> hits;
    for (const auto& [found, distance] : embree_->collectHits(query)) hits.push_back(hitOf(found, distance, ray));
    return hits;
}

bool Bvh::isOccluded(const Ray& ray) const {
    RTCRay query = embreeRay(ray);
    embree_->trace(embree_->occluded, query);
    return query.tfar < 0;
}

} // namespace shadelab::trace

#include <shadelab/core/platform.hpp>
#include <shadelab/core/progress.hpp>
#include <shadelab/trace/geometry/bvh.hpp>

#include <fmt/format.h>

#if __has_include(<embree4/rtcore.h>)
#include <embree4/rtcore.h>
#else
#include <embree3/rtcore.h>
#endif

namespace shadelab::trace {
namespace {

/// Embree is loaded only once something is traced: it is large, and would slow every command's start.
template <class Function>
Function* embreeFunction(const char* name) try {
    return reinterpret_cast<Function*>(
        platform::libraryFunction(fmt::format("embree{}", RTC_VERSION_MAJOR), RTC_VERSION_MAJOR, name));
} catch (const MachineError& error) {
    const bool noRoom = std::string_view{error.what()}.find("failed to map") != std::string_view::npos; // glibc's words
    throw MachineError{fmt::format("{}: {}",
                                   noRoom ? "this machine ran out of memory while it loaded Embree"
                                          : fmt::format("tracing needs the Embree {} library", RTC_VERSION_MAJOR),
                                   error.what())};
}
#define EMBREE(name) embreeFunction<decltype(name)>(#name)

[[noreturn]] void throwEmbreeError(RTCError error) {
    if (error == RTC_ERROR_CANCELLED) throw Cancelled{};
    if (error == RTC_ERROR_OUT_OF_MEMORY) throw std::bad_alloc{};
    if (error == RTC_ERROR_UNSUPPORTED_CPU) throw MachineError{"Embree cannot run on this processor"};
    throw MachineError{fmt::format("Embree failed with error {}", static_cast<int>(error))};
}

RTCRay embreeRay(const Ray& ray) {
    const glm::vec3 o = ray.origin;
    const glm::vec3 d = ray.direction;
    return {o.x, o.y, o.z, static_cast<float>(ray.start), d.x, d.y, d.z, 0, static_cast<float>(ray.end), ~0U, 0, 0};
}

#if RTC_VERSION_MAJOR == 3
using QueryContext = RTCIntersectContext;
constexpr RTCSceneFlags takesFilters = RTC_SCENE_FLAG_CONTEXT_FILTER_FUNCTION;
#else
using QueryContext = RTCRayQueryContext;
constexpr RTCSceneFlags takesFilters = RTC_SCENE_FLAG_FILTER_FUNCTION_IN_ARGUMENTS;
#endif

using FoundHits = std::vector<std::pair<RTCHit, float>>;

/// Embree hands the context to the filter, which finds the list behind it.
struct Collector {
    QueryContext context;
    FoundHits* hits;
};

/// Notes the hit and rejects it, so that the ray goes on.
void collect(const RTCFilterFunctionNArguments* arguments) {
    reinterpret_cast<const Collector*>(arguments->context)
        ->hits->emplace_back(*reinterpret_cast<const RTCHit*>(arguments->hit),
                             reinterpret_cast<const RTCRay*>(arguments->ray)->tfar);
    arguments->valid[0] = 0;
}

/// Where the ray meets the triangle's plane, as the weights of its last two corners (Möller and Trumbore, 1997).
glm::dvec2 weightsAlong(const Ray& ray, const glm::dmat3& corners) {
    const Vec first = corners[1] - corners[0];
    const Vec second = corners[2] - corners[0];
    const Vec across = glm::cross(ray.origin - corners[0], ray.direction);
    return glm::dvec2{glm::dot(across, second), -glm::dot(across, first)} /
           glm::dot(glm::cross(first, ray.direction), second);
}

/// Embree needs the inverse of an instance's matrix, in floats.
bool canBeInstanced(const MeshInstances& body) {
    return std::ranges::all_of(body.transforms, [](const glm::dmat4& place) {
        const double size = std::max({glm::length(place[0]), glm::length(place[1]), glm::length(place[2])});
        return size > 1e-9 && size < 1e9 && std::abs(glm::determinant(glm::dmat3{place} / size)) > 1e-6;
    });
}

/// For each body, whether it is instanced. That is for scenes whose copies would take much memory.
std::vector<bool> chooseInstanced(std::span<const MeshInstances> bodies) {
    constexpr std::size_t mostCopied = 1'000'000; // triangles, at about 100 bytes each
    constexpr Index fewestTriangles = 8;          // an instance takes as much memory as a few of them
    std::map<MeshInstances::Key, std::size_t> uses;
    std::size_t copied = 0;
    for (const MeshInstances& body : bodies) uses[body.key()] += body.transforms.size();
    for (const auto& [key, count] : uses) copied += (count - 1) * std::get<2>(key);
    std::vector<bool> instanced;
    for (const MeshInstances& body : bodies)
        instanced.push_back(copied > mostCopied && uses.at(body.key()) > 1 && body.triangleCount >= fewestTriangles &&
                            canBeInstanced(body));
    return instanced;
}

} // namespace

struct Accelerator::Embree {
    using Device = std::unique_ptr<RTCDeviceTy, decltype(&rtcReleaseDevice)>;
    using Tree = std::unique_ptr<RTCSceneTy, decltype(&rtcReleaseScene)>;

    Embree(bool isHasty, std::stop_token stopper) : hasty{isHasty}, stop{std::move(stopper)} {
        if (!device) throwEmbreeError(EMBREE(rtcGetDeviceError)(nullptr));
        tree = newTree();
    }

    [[nodiscard]] Tree newTree() const { return {EMBREE(rtcNewScene)(device.get()), EMBREE(rtcReleaseScene)}; }

    /// Version 3 takes a context first, and version 4 its options last.
    template <class Function, class Query>
    void cast(Function* function, Query& query) const {
#if RTC_VERSION_MAJOR == 3
        RTCIntersectContext context;
        rtcInitIntersectContext(&context);
        function(tree.get(), &context, &query);
#else
        function(tree.get(), &query, nullptr);
#endif
    }

    [[nodiscard]] FoundHits collectAlong(RTCRayHit query) const {
        FoundHits hits;
        Collector collector{{}, &hits};
#if RTC_VERSION_MAJOR == 3
        rtcInitIntersectContext(&collector.context);
        collector.context.filter = collect;
        intersect(tree.get(), &collector.context, &query);
#else
        rtcInitRayQueryContext(&collector.context);
        RTCIntersectArguments arguments;
        rtcInitIntersectArguments(&arguments);
        arguments.flags = RTC_RAY_QUERY_FLAG_INVOKE_ARGUMENT_FILTER;
        arguments.context = &collector.context;
        arguments.filter = collect;
        intersect(tree.get(), &query, &arguments);
#endif
        return hits;
    }

    void attach(RTCScene scene, RTCGeometry geometry) const {
        commitGeometry(geometry);
        attachGeometry(scene, geometry);
        releaseGeometry(geometry);
    }

    void addTriangles(RTCScene scene, const Flattened& flat) const {
        RTCGeometry geometry = newGeometry(device.get(), RTC_GEOMETRY_TYPE_TRIANGLE);
        share(geometry, RTC_BUFFER_TYPE_VERTEX, 0, RTC_FORMAT_FLOAT3, flat.positions.data(), 0, sizeof(glm::vec3),
              flat.positions.size() - 1);
        share(geometry, RTC_BUFFER_TYPE_INDEX, 0, RTC_FORMAT_UINT3, flat.triangles.data(), 0, sizeof(glm::uvec3),
              flat.triangles.size());
        attach(scene, geometry);
    }

    void addInstance(RTCScene prototype, const glm::mat4& place) const {
        RTCGeometry geometry = newGeometry(device.get(), RTC_GEOMETRY_TYPE_INSTANCE);
        setPrototype(geometry, prototype);
        setTransform(geometry, 0, RTC_FORMAT_FLOAT4X4_COLUMN_MAJOR, &place[0][0]);
        attach(tree.get(), geometry);
    }

    void build(RTCScene scene) {
        EMBREE(rtcSetSceneFlags)(scene,
                                 RTC_SCENE_FLAG_ROBUST | takesFilters); // robust: no ray slips between two triangles
        EMBREE(rtcSetSceneBuildQuality)(scene, hasty ? RTC_BUILD_QUALITY_LOW : RTC_BUILD_QUALITY_MEDIUM);
        const auto goesOn = [](void* token, double) { return !static_cast<std::stop_token*>(token)->stop_requested(); };
        EMBREE(rtcSetSceneProgressMonitorFunction)(scene, goesOn, &stop);
        EMBREE(rtcCommitScene)(scene);
        const RTCError error = EMBREE(rtcGetDeviceError)(device.get());
        if (error != RTC_ERROR_NONE) throwEmbreeError(error);
    }

    bool hasty;
    std::stop_token stop;
    Device device{EMBREE(rtcNewDevice)(nullptr), EMBREE(rtcReleaseDevice)};
    Tree tree{nullptr, EMBREE(rtcReleaseScene)};
    decltype(&rtcNewGeometry) newGeometry = EMBREE(rtcNewGeometry);
    decltype(&rtcSetSharedGeometryBuffer) share = EMBREE(rtcSetSharedGeometryBuffer);
    decltype(&rtcSetGeometryInstancedScene) setPrototype = EMBREE(rtcSetGeometryInstancedScene);
    decltype(&rtcSetGeometryTransform) setTransform = EMBREE(rtcSetGeometryTransform);
    decltype(&rtcCommitGeometry) commitGeometry = EMBREE(rtcCommitGeometry);
    decltype(&rtcAttachGeometry) attachGeometry = EMBREE(rtcAttachGeometry);
    decltype(&rtcReleaseGeometry) releaseGeometry = EMBREE(rtcReleaseGeometry);
    decltype(&rtcIntersect1) intersect = EMBREE(rtcIntersect1);
    decltype(&rtcOccluded1) occluded = EMBREE(rtcOccluded1);
};

#undef EMBREE

Accelerator::Flattened Accelerator::flatten(const MeshInstances& body, std::span<const glm::dmat4> places,
                                            const Vec& middle) {
    glm::uvec2 used{~0U, 0};
    for (const glm::uvec3& t : body.triangles())
        used = {std::min({used.x, t.x, t.y, t.z}), std::max({used.y, t.x, t.y, t.z})};
    Flattened flat;
    flat.positions.reserve(places.size() * (used.y - used.x + 1) + 1);
    flat.triangles.reserve(places.size() * body.triangleCount);
    for (const glm::dmat4& place : places) {
        const auto offset = static_cast<unsigned>(flat.positions.size()) - used.x;
        for (unsigned v = used.x; v <= used.y; ++v)
            flat.positions.emplace_back(Vec{place * glm::dvec4{body.geometry->positions[v], 1}} - middle);
        for (const glm::uvec3& triangle : body.triangles()) flat.triangles.push_back(triangle + offset);
    }
    flat.positions.emplace_back(); // Embree reads past the last
    return flat;
}

Accelerator::Accelerator(std::vector<MeshInstances> all, const Vec& middle, bool hasty, std::stop_token stop)
    : bodies{std::move(all)}, origin{middle}, flattened_(bodies.size()),
      embree_{std::make_unique<Embree>(hasty, std::move(stop))} {
    const std::vector<bool> instanced = chooseInstanced(bodies);
    std::map<MeshInstances::Key, Embree::Tree> trees; // the instances keep them alive
    for (unsigned i = 0; i < bodies.size(); ++i) {
        const MeshInstances& body = bodies[i];
        if (!instanced[i]) {
            flattened_[i] = flatten(body, body.transforms, origin);
            embree_->addTriangles(embree_->tree.get(), flattened_[i]);
            sources_.push_back({i, 0});
            for (const glm::vec3& position : flattened_[i].positions) extent_ = std::max(extent_, largest(position));
            continue;
        }
        if (!trees.contains(body.key())) {
            RTCScene tree = trees.emplace(body.key(), embree_->newTree()).first->second.get();
            embree_->addTriangles(tree, prototypes_[body.key()] = flatten(body, std::array{glm::dmat4{1}}, Vec{0}));
            embree_->build(tree);
        }
        for (unsigned place = 0; place < body.transforms.size(); ++place) {
            glm::dmat4 moved = body.transforms[place];
            moved[3] -= glm::dvec4{origin, 0};
            embree_->addInstance(trees.at(body.key()).get(), moved);
            sources_.push_back({i, place * body.triangleCount});
        }
    }
    embree_->build(embree_->tree.get());
}

Accelerator::~Accelerator() = default;

glm::dmat3 Accelerator::instanceCornersOf(const MeshInstances& body, unsigned triangle) const {
    const glm::dmat4& place = body.transforms[triangle / body.triangleCount];
    const Vec offset = Vec{place[3]} - origin;
    return glm::dmat3{place} * body.cornersOf(triangle % body.triangleCount) + glm::dmat3{offset, offset, offset};
}

Hit Accelerator::hitOf(const RTCHit& found, float distance, const Ray& ray) const {
    const Source& source = sources_[found.instID[0] != RTC_INVALID_GEOMETRY_ID ? found.instID[0] : found.geomID];
    Hit hit{source.body, source.firstTriangle + found.primID, {found.u, found.v}, distance};
    // On a triangle that is far larger than the view, such as a wide floor, float weights place the point too coarsely.
    if (extent_ > 256 * (distance + largest(ray.origin))) {
        const glm::dvec2 exact = weightsAlong(ray, cornersOf(hit.body, hit.triangle));
        if (glm::distance(exact, hit.weights) < 1e-4) hit.weights = exact;
    }
    return hit;
}

std::optional<Hit> Accelerator::nearest(const Ray& ray) const {
    RTCRayHit query{embreeRay(ray), {}};
    query.hit.geomID = RTC_INVALID_GEOMETRY_ID;
    embree_->cast(embree_->intersect, query);
    if (query.hit.geomID == RTC_INVALID_GEOMETRY_ID) return std::nullopt;
    return hitOf(query.hit, query.ray.tfar, ray);
}

std::vector<Hit> Accelerator::allAlong(const Ray& ray) const {
    RTCRayHit query{embreeRay(ray), {}};
    query.hit.geomID = RTC_INVALID_GEOMETRY_ID;
    std::vector<Hit> hits;
    for (const auto& [found, distance] : embree_->collectAlong(query)) hits.push_back(hitOf(found, distance, ray));
    return hits;
}

bool Accelerator::blocks(const Ray& ray) const {
    RTCRay query = embreeRay(ray);
    embree_->cast(embree_->occluded, query);
    return query.tfar < 0;
}

} // namespace shadelab::trace

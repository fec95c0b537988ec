#include <shadelab/core/platform.hpp>
#include <shadelab/core/progress.hpp>
#include <shadelab/trace/accelerator.hpp>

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

constexpr unsigned frontOnly = 1; // as a ray's id

RTCRay embreeRay(const Ray& ray, unsigned id = 0) {
    const glm::vec3 o = ray.origin;
    const glm::vec3 d = ray.direction;
    return {o.x, o.y, o.z, static_cast<float>(ray.start), d.x, d.y, d.z, 0, static_cast<float>(ray.end), ~0U, id, 0};
}

bool meetsBack(const RTCRay& ray, const RTCHit& hit, const Body& body) {
    const bool behind = ray.dir_x * hit.Ng_x + ray.dir_y * hit.Ng_y + ray.dir_z * hit.Ng_z > 0;
    return behind != mirrors(body.places[hit.primID / body.count]);
}

void passOverBacks(const RTCFilterFunctionNArguments* arguments) {
    const auto& ray = *reinterpret_cast<const RTCRay*>(arguments->ray);
    if (ray.id == frontOnly && meetsBack(ray, *reinterpret_cast<const RTCHit*>(arguments->hit),
                                         *static_cast<const Body*>(arguments->geometryUserPtr)))
        arguments->valid[0] = 0;
}

} // namespace

struct Accelerator::Embree {
    using Device = std::unique_ptr<RTCDeviceTy, decltype(&rtcReleaseDevice)>;
    using Tree = std::unique_ptr<RTCSceneTy, decltype(&rtcReleaseScene)>;

    Embree() {
        if (!device) throwEmbreeError(EMBREE(rtcGetDeviceError)(nullptr));
        tree.reset(EMBREE(rtcNewScene)(device.get()));
    }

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

    void attach(const Body& body, const Flattened& flat) const {
        RTCGeometry geometry = EMBREE(rtcNewGeometry)(device.get(), RTC_GEOMETRY_TYPE_TRIANGLE);
        const auto share = EMBREE(rtcSetSharedGeometryBuffer);
        share(geometry, RTC_BUFFER_TYPE_VERTEX, 0, RTC_FORMAT_FLOAT3, flat.positions.data(), 0, sizeof(glm::vec3),
              flat.positions.size() - 1);
        share(geometry, RTC_BUFFER_TYPE_INDEX, 0, RTC_FORMAT_UINT3, flat.triangles.data(), 0, sizeof(glm::uvec3),
              flat.triangles.size());
        EMBREE(rtcSetGeometryUserData)(geometry, const_cast<Body*>(&body)); // NOLINT(*-const-cast): it is only read
        if (body.backToBack) EMBREE(rtcSetGeometryIntersectFilterFunction)(geometry, passOverBacks);
        EMBREE(rtcCommitGeometry)(geometry);
        EMBREE(rtcAttachGeometry)(tree.get(), geometry);
        EMBREE(rtcReleaseGeometry)(geometry);
    }

    Device device{EMBREE(rtcNewDevice)(nullptr), EMBREE(rtcReleaseDevice)};
    Tree tree{nullptr, EMBREE(rtcReleaseScene)};
    decltype(&rtcIntersect1) intersect = EMBREE(rtcIntersect1);
    decltype(&rtcOccluded1) occluded = EMBREE(rtcOccluded1);
};

Accelerator::Accelerator(std::vector<Body> all, const Vec& middle, bool hasty, std::stop_token stop)
    : bodies{std::move(all)}, origin{middle}, flattened_(bodies.size()), embree_{std::make_unique<Embree>()} {
    for (std::size_t i = 0; i < bodies.size(); ++i) {
        const Body& body = bodies[i];
        const auto triangles = std::span{body.triangles->triangles}.subspan(body.first, body.count);
        glm::uvec2 used{~0U, 0};
        for (const glm::uvec3& t : triangles)
            used = {std::min({used.x, t.x, t.y, t.z}), std::max({used.y, t.x, t.y, t.z})};
        Flattened& flat = flattened_[i];
        flat.positions.reserve(body.places.size() * (used.y - used.x + 1) + 1);
        flat.triangles.reserve(body.places.size() * triangles.size());
        for (const glm::dmat4& place : body.places) {
            const auto offset = static_cast<unsigned>(flat.positions.size()) - used.x;
            for (unsigned v = used.x; v <= used.y; ++v)
                flat.positions.emplace_back(Vec{place * glm::dvec4{body.triangles->positions[v], 1}} - origin);
            for (const glm::uvec3& triangle : triangles) flat.triangles.push_back(triangle + offset);
        }
        flat.positions.emplace_back(); // Embree reads past the last
        embree_->attach(body, flat);
    }
    RTCScene tree = embree_->tree.get();
    EMBREE(rtcSetSceneFlags)(tree, RTC_SCENE_FLAG_ROBUST); // no ray slips between two triangles
    EMBREE(rtcSetSceneBuildQuality)(tree, hasty ? RTC_BUILD_QUALITY_LOW : RTC_BUILD_QUALITY_MEDIUM);
    const auto goesOn = [](void* token, double) { return !static_cast<std::stop_token*>(token)->stop_requested(); };
    EMBREE(rtcSetSceneProgressMonitorFunction)(tree, goesOn, &stop);
    EMBREE(rtcCommitScene)(tree);
    const RTCError error = EMBREE(rtcGetDeviceError)(embree_->device.get());
    if (error != RTC_ERROR_NONE) throwEmbreeError(error);
}

#undef EMBREE

Accelerator::~Accelerator() = default;

std::optional<Hit> Accelerator::nearest(const Ray& ray) const {
    RTCRayHit query{embreeRay(ray), {}};
    query.hit.geomID = RTC_INVALID_GEOMETRY_ID;
    embree_->cast(embree_->intersect, query);
    if (query.hit.geomID == RTC_INVALID_GEOMETRY_ID) return std::nullopt;
    if (const Body& body = bodies[query.hit.geomID]; body.backToBack && meetsBack(query.ray, query.hit, body)) {
        const double slack = 2e-6 * (query.ray.tfar + largest(ray.origin));
        RTCRayHit twin{embreeRay({ray.origin, ray.direction, query.ray.tfar + slack, ray.start}, frontOnly), query.hit};
        embree_->cast(embree_->intersect, twin);
        query.hit = twin.hit;
    }
    return Hit{query.hit.geomID, query.hit.primID, {query.hit.u, query.hit.v}, query.ray.tfar};
}

bool Accelerator::blocks(const Ray& ray) const {
    RTCRay query = embreeRay(ray);
    embree_->cast(embree_->occluded, query);
    return query.tfar < 0;
}

} // namespace shadelab::trace

#include <shadelab/trace/lights/area_lights.hpp>

namespace shadelab::trace {

namespace {

double areaOf(const glm::dmat3& corners) {
    return glm::length(glm::cross(corners[1] - corners[0], corners[2] - corners[0])) / 2;
}

/// By how much it multiplies areas, exactly if it scales evenly.
double areaScaleOf(const glm::dmat3& m) {
    return (glm::length(glm::cross(m[0], m[1])) + glm::length(glm::cross(m[1], m[2])) +
            glm::length(glm::cross(m[2], m[0]))) /
           3;
}

} // namespace

Emitters::Emitters(const World& world) : accelerator_{*world.accelerator} {
    const Input& input = world.input;
    for (unsigned body = 0; body < input.meshes.size(); ++body) {
        const auto strengthOf = [&](std::size_t coat) {
            const Material& material = input.materials[coat].parameters;
            const bool byVertices =
                material.vertexColor == VertexColor::Emission && !input.meshes[body].geometry->colors.empty();
            return byVertices ? 1 : material.unlit ? 0 : largest(material.ke);
        };
        const double strength =
            strengths_.emplace_back(input.emissionEnabled ? std::max(strengthOf(input.bindings[body].front),
                                                                     strengthOf(input.bindings[body].back))
                                                          : 0);
        if (strength == 0) continue;
        if (accelerator_.isInstanced(body)) {
            addInstances(body, strength);
        } else {
            addTriangles(body, strength);
        }
    }
}

void Emitters::addTriangles(unsigned body, double strength) {
    const MeshInstances& own = accelerator_.bodies[body];
    for (unsigned triangle = 0; triangle < own.triangleCount * own.transforms.size(); ++triangle) {
        const double area = areaOf(accelerator_.cornersOf(body, triangle));
        if (area == 0) continue;
        sums_.push_back((sums_.empty() ? 0 : sums_.back()) + strength * area);
        triangles_.emplace_back(body, triangle);
    }
}

void Emitters::addInstances(unsigned body, double strength) {
    const MeshInstances& own = accelerator_.bodies[body];
    std::vector<double>& areas = meshAreas_[own.key()];
    while (areas.size() < own.triangleCount)
        areas.push_back((areas.empty() ? 0 : areas.back()) + areaOf(own.cornersOf(static_cast<Index>(areas.size()))));
    for (unsigned place = 0; areas.back() > 0 && place < own.transforms.size(); ++place) {
        sums_.push_back((sums_.empty() ? 0 : sums_.back()) +
                        strength * areas.back() * areaScaleOf(own.transforms[place]));
        triangles_.emplace_back(body, place * own.triangleCount);
    }
}

Hit Emitters::sample(glm::dvec2 u) const {
    glm::uvec2 chosen = triangles_[pick<double>(sums_, u.x)];
    if (accelerator_.isInstanced(chosen.x))
        chosen.y += static_cast<unsigned>(pick<double>(meshAreas_.at(accelerator_.bodies[chosen.x].key()), u.x));
    // This way onto a triangle keeps evenly spread numbers so (Heitz, 2019).
    return {chosen.x, chosen.y, u.y > u.x ? glm::dvec2{u.x / 2, u.y - u.x / 2} : glm::dvec2{u.x - u.y / 2, u.y / 2}};
}

double Emitters::density(const Hit& hit, double cosine, double distance) const {
    if (empty()) return 0;
    double overArea = strengths_[hit.body] / sums_.back();
    if (accelerator_.isInstanced(hit.body)) { // its triangles were picked by their areas before an uneven scale
        const MeshInstances& body = accelerator_.bodies[hit.body];
        const double assumed = areaScaleOf(body.transforms[hit.triangle / body.triangleCount]) *
                               areaOf(body.cornersOf(hit.triangle % body.triangleCount));
        overArea *= assumed / std::max(areaOf(accelerator_.cornersOf(hit.body, hit.triangle)), 1e-300);
    }
    return overArea * distance * distance / std::max(std::abs(cosine), 1e-12);
}

} // namespace shadelab::trace

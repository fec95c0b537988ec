#include <shadelab/trace/emitters.hpp>

namespace shadelab::trace {

Emitters::Emitters(const World& world) {
    const Input& input = world.input;
    for (unsigned body = 0; body < input.bodies.size(); ++body) {
        const auto strengthOf = [&](std::size_t coat) {
            const Material& material = input.coats[coat].material;
            const bool byVertices =
                material.vertexColor == VertexColor::Emission && !input.bodies[body].triangles->colors.empty();
            return byVertices ? 1 : material.unlit ? 0 : largest(material.ke);
        };
        const double strength = strengths_.emplace_back(
            input.glows ? std::max(strengthOf(input.skins[body].front), strengthOf(input.skins[body].back)) : 0);
        for (unsigned triangle = 0;
             strength > 0 && triangle < input.bodies[body].count * input.bodies[body].places.size(); ++triangle) {
            const glm::dmat3 corners = world.accelerator->cornersOf(body, triangle);
            const double area = glm::length(glm::cross(corners[1] - corners[0], corners[2] - corners[0])) / 2;
            if (area == 0) continue;
            sums_.push_back((sums_.empty() ? 0 : sums_.back()) + strength * area);
            triangles_.emplace_back(body, triangle);
        }
    }
}

Hit Emitters::sample(glm::dvec2 u) const {
    const glm::uvec2 chosen = triangles_[pick<double>(sums_, u.x)];
    // This way onto a triangle keeps evenly spread numbers so (Heitz, 2019).
    return {chosen.x, chosen.y, u.y > u.x ? glm::dvec2{u.x / 2, u.y - u.x / 2} : glm::dvec2{u.x - u.y / 2, u.y / 2}};
}

double Emitters::density(const Hit& hit, double cosine, double distance) const {
    if (empty()) return 0;
    return strengths_[hit.body] / sums_.back() * distance * distance / std::max(std::abs(cosine), 1e-12);
}

} // namespace shadelab::trace

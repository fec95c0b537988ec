#include <shadelab/trace/film.hpp>

namespace shadelab::trace {

Film::Film(const glm::ivec2& size, int samples, double white)
    : picture_{FloatImage::blank(size)}, surfaces_(picture_.pixels.size()), excesses_(static_cast<std::size_t>(size.y)),
      limit_{white * std::max(samples / 32.0, 1.0)} {}

void Film::add(const glm::ivec2& pixel, const Estimate& estimate) {
    glm::vec4& mean = picture_.at(pixel.x, pixel.y);
    surfaces_[picture_.index(pixel.x, pixel.y)] = {estimate.body, 100.0 * estimate.face};
    glm::vec4 light = estimate.light;
    const float weight = 1 / static_cast<float>(samples_ + 1);
    const double strength = largest(estimate.bounced);
    if (const double limit = std::max(limit_, 4 * largest(glm::vec3{mean})); strength > limit) {
        const glm::vec3 excess = estimate.bounced * (1 - limit / strength);
        excesses_[static_cast<std::size_t>(pixel.y)].emplace_back(pixel.x, weight * excess);
        light -= glm::vec4{excess, 0};
    }
    mean += weight * (light - mean);
}

void Film::share(const glm::ivec2& pixel, const glm::vec3& light) {
    constexpr int reach = 3;
    const Surface& own = surfaces_[picture_.index(pixel.x, pixel.y)];
    std::vector<std::size_t> alike;
    for (int y = std::max(pixel.y - reach, 0); y <= std::min(pixel.y + reach, picture_.size.y - 1); ++y) {
        for (int x = std::max(pixel.x - reach, 0); x <= std::min(pixel.x + reach, picture_.size.x - 1); ++x) {
            if ((x - pixel.x) * (x - pixel.x) + (y - pixel.y) * (y - pixel.y) > reach * (reach + 1)) continue;
            const Surface& other = surfaces_[picture_.index(x, y)];
            if (&other == &own ||
                (other.body == own.body && glm::dot(glm::vec3{own.face}, glm::vec3{other.face}) > 8000))
                alike.push_back(picture_.index(x, y));
        }
    }
    for (const std::size_t index : alike)
        picture_.pixels[index] += glm::vec4{light / static_cast<float>(alike.size()), 0};
}

void Film::finishSample() {
    for (int y = 0; auto& row : excesses_) {
        for (const auto& [x, light] : row) share({x, y}, light);
        row.clear();
        ++y;
    }
    ++samples_;
}

} // namespace shadelab::trace

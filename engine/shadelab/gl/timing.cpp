#include <shadelab/gl/capabilities.hpp>
#include <shadelab/gl/draw.hpp>
#include <shadelab/gl/timing.hpp>

#include <algorithm>

namespace shadelab::gl {

DrawTime timeDraws(const std::function<void()>& draws, const ClockFunction& now) {
    using Milliseconds = std::chrono::duration<double, std::milli>;
    const auto start = now();
    const auto millisecondsSinceStart = [&] { return Milliseconds{now() - start}.count(); };
    if (capabilities().hasGpuTimer) {
        const Query query = drawInQuery(GL_TIME_ELAPSED, draws);
        const double submitting = millisecondsSinceStart();
        GLuint64 nanoseconds = 0;
        glGetQueryObjectui64v(query.name(), GL_QUERY_RESULT, &nanoseconds);
        const double rendering = Milliseconds{std::chrono::duration<GLuint64, std::nano>{nanoseconds}}.count();
        if (rendering > 0) return {.rendering = rendering, .frame = std::max(rendering, submitting)};
    } else {
        draws();
    }
    glFinish();
    const double whole = millisecondsSinceStart();
    return {.rendering = whole, .frame = whole};
}

} // namespace shadelab::gl

#include <shadelab/core/error.hpp>
#include <shadelab/gl/capabilities.hpp>
#include <shadelab/gl/reset_watch.hpp>

#include <algorithm>
#include <chrono>
#include <thread>

namespace shadelab::gl {
namespace {

// From OpenGL 4.5 and GL_ARB_robustness, which OpenGL 4.1's header lacks.
constexpr GLint loseContextOnReset = 0x8252;
constexpr GLenum guiltyContextReset = 0x8253;
constexpr GLenum innocentContextReset = 0x8254;
constexpr GLenum resetNotificationStrategy = 0x8256;

Reset resetOf(GLenum status) {
    switch (status) {
    case GL_NO_ERROR: return Reset::None;
    case guiltyContextReset: return Reset::Guilty;
    case innocentContextReset: return Reset::Innocent;
    default: return Reset::Unknown;
    }
}

} // namespace

ResetWatch::ResetWatch(const Context& context) {
    const bool inCore = capabilities().version >= 450;
    if (!inCore && std::ranges::count(capabilities().extensions, "GL_ARB_robustness") == 0) return;
    GLint strategy = 0;
    glGetIntegerv(resetNotificationStrategy, &strategy);
    if (strategy != loseContextOnReset) return;
    const char* name = inCore ? "glGetGraphicsResetStatus" : "glGetGraphicsResetStatusARB";
    queryStatus_ = reinterpret_cast<StatusQuery>(context.loader()(name));
}

// Where the driver does not report resets, a pixel that cannot be written and read back shows one.
bool ResetWatch::respondsToCommands() try {
    const Target& pixel = ensure(probe_, {.colors = {GL_RGBA32UI}});
    const glm::uvec4 fresh{++probes_};
    pixel.bind();
    clearUnsigned(); // which also enables writing
    glClearBufferuiv(GL_COLOR, 0, &fresh.x);
    return pixel.readUnsigned()[0] == fresh;
} catch (const Error&) {
    return false;
}

Reset ResetWatch::check() {
    if (found_ != Reset::None) return found_;
    if (queryStatus_ != nullptr) {
        found_ = resetOf(queryStatus_());
    } else if (!respondsToCommands()) {
        found_ = Reset::Unknown;
    }
    return found_;
}

void ResetWatch::awaitRecovery() const {
    constexpr std::chrono::milliseconds interval{50};
    constexpr int maxPolls = 100; // some drivers report the reset for as long as the context exists
    for (int poll = 0; poll < maxPolls && queryStatus_ != nullptr && queryStatus_() != GL_NO_ERROR; ++poll)
        std::this_thread::sleep_for(interval);
}

} // namespace shadelab::gl

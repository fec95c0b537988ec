#pragma once

#include <shadelab/gl/context.hpp>
#include <shadelab/gl/target.hpp>

#include <optional>

namespace shadelab::gl {

/// Whether the GPU has been reset, and whether this context caused that.
enum class Reset { None, Guilty, Innocent, Unknown };

/// Finds out whether the current context has been lost, as it is when the system's watchdog resets the GPU. A lost
/// context ignores commands, so nothing that was read from it means anything.
class ResetWatch {
public:
    explicit ResetWatch(const Context& context);

    /// Once this has found a reset, it always returns that one. It may leave another framebuffer bound.
    Reset check();

    /// Waits a few seconds at most for the reset to end, after which a new context can be created.
    void awaitRecovery() const;

private:
    using StatusQuery = GLenum(GLAD_API_PTR*)();

    bool respondsToCommands();

    StatusQuery queryStatus_ = nullptr; ///< null if the context does not report resets
    std::optional<Target> probe_;
    GLuint probes_ = 0;
    Reset found_ = Reset::None;
};

} // namespace shadelab::gl

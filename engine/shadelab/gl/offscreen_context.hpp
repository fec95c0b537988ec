#pragma once

#include <shadelab/core/api.hpp>
#include <shadelab/core/error.hpp>

#include <memory>

namespace shadelab {

namespace gl {
class Context;
}

/// An OpenGL 4.1 core context that needs no display. Without EGL or CGL it belongs to a hidden window, which GLFW
/// requires to be created on the main thread. It is current on the thread that created it, and must outlive whatever
/// draws with it. Throws MachineError if the machine cannot provide one.
class OffscreenContext {
public:
    SHADELAB_API OffscreenContext();
    OffscreenContext(const OffscreenContext&) = delete;
    OffscreenContext& operator=(const OffscreenContext&) = delete;
    SHADELAB_API ~OffscreenContext();

    SHADELAB_API void makeCurrent() const;

private:
    friend class Renderer;
    friend class GlslFunctions;

    /// Deletes OpenGL objects from a destructor. If another thread holds the context, they are leaked instead, because
    /// deleting their names here would delete the objects of whichever context is current.
    template <class Objects>
    void release(std::unique_ptr<Objects>& objects) const noexcept {
        try {
            makeCurrent();
            objects.reset();
        } catch (const MachineError&) {
            [[maybe_unused]] const Objects* left = objects.release();
        }
    }

    std::unique_ptr<gl::Context> context_;
};

} // namespace shadelab

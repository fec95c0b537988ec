#pragma once

namespace shadelab::gl {

/// Only tests and benchmarks want the second, to run the driver's fixed-function pipeline.
enum class Profile { Core, Compatibility };

class EglContext {
public:
    explicit EglContext(Profile profile);
    EglContext(const EglContext&) = delete;
    EglContext& operator=(const EglContext&) = delete;
    ~EglContext();

    void makeCurrent() const;

    using Function = void (*)();
    static Function functionAddress(const char* name);

private:
    void* display_ = nullptr;
    void* context_ = nullptr;
};

} // namespace shadelab::gl

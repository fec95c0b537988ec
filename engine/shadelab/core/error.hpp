#pragma once

#include <shadelab/core/api.hpp>

#include <stdexcept>

namespace shadelab {

/// The base of every error that shadelab throws. The message is fit to show to a user.
class SHADELAB_API Error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// A file, value or call that cannot be used.
class SHADELAB_API InputError : public Error {
public:
    using Error::Error;
};

/// The machine lacks something: OpenGL 4.1, a display, memory.
class SHADELAB_API MachineError : public Error {
public:
    using Error::Error;
};

} // namespace shadelab

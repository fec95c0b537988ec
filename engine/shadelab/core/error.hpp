#pragma once

#include <stdexcept>

namespace shadelab {

/// The base of every error that shadelab throws. The message is fit to show to a user.
class Error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// A file, value or call that cannot be used.
class InputError : public Error {
public:
    using Error::Error;
};

/// The machine lacks something: OpenGL 4.1, a display, memory.
class MachineError : public Error {
public:
    using Error::Error;
};

} // namespace shadelab

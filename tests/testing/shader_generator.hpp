#pragma once

#include "support/scenes.hpp"

#include <string>
#include <vector>

namespace shadelab::tests {

/// Writes random fragment shaders with calls, loops, jumps, discards and side effects, and with no undefined behaviour.
/// Their floats are small multiples of 1/4, so every operation on them is exact however a compiler rearranges it.
///
/// A shader has `uniform vec4 a, b; uniform int n;` and writes `uvec4 result`. Its first three components are the bits
/// of exact values. The fourth has a bit for each of a few operations on the inputs that gave NaN or infinity.
class ShaderGenerator {
public:
    explicit ShaderGenerator(Random& random) : random_{random} {}

    std::string shader();

private:
    std::string pick(const std::vector<std::string>& choices);
    std::string floatVariable();
    std::string floatValue(int depth);
    std::string intValue(int depth);
    std::string condition(int depth);
    std::string simpleStatement(bool inLoop);
    std::string statement(int depth, bool inLoop);
    std::string block(int depth, bool inLoop);

    Random& random_;
    int functions_ = 0; ///< how many have been defined so far, and so may be called
    int loops_ = 0;
};

} // namespace shadelab::tests

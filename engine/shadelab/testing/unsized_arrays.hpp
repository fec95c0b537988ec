#pragma once

#include <shadelab/testing/test_file.hpp>

#include <map>
#include <optional>
#include <string>

namespace shadelab::testing {

/// Gives arrays that are declared with no size their lengths, from `#pragma length` or by default.
class UnsizedArrayLengths {
public:
    /// Throws a SourceError if a pragma is malformed.
    explicit UnsizedArrayLengths(TestFile& file);

    int of(const glsl::Declarator& array, bool inBuffer);

    /// Throws a SourceError if a pragma names an array that `of` has not been asked about.
    void requireAllUsed() const;

private:
    /// An included geometry shader, whose input arrays have an element for each vertex of its primitive.
    struct GeometryShader {
        std::size_t file = 0;
        int vertices = 0;
    };

    static std::optional<GeometryShader> findGeometryShader(const glsl::Tokens& tokens);

    TestFile& file_;
    std::optional<GeometryShader> geometry_;
    std::map<std::string, int> given_;
    std::map<std::string, glsl::Origin> unused_;
};

} // namespace shadelab::testing

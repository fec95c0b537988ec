#pragma once

// Makes a shader report the values that it computes. shaders/program/recorder.glsl says how.

#include <shadelab/program/rewrite/writes.hpp>

#include <glm/glm.hpp>

namespace shadelab::program {

/// A value that a shader computed for one pixel, or for one vertex of that pixel's triangle.
struct RecordedValue {
    Write::Kind kind = Write::Kind::Assignment;
    Place place;
    std::string name;                 ///< a struct or an array is taken apart, so this may be `terms.diffuse`
    glsl::Type type;                  ///< a scalar, a vector or a matrix
    std::vector<double> components{}; ///< in column-major order
    std::optional<int> corner{};      ///< of the triangle, for a value of the vertex shader
};

/// Where a record comes from. A matrix makes a record for each of its columns.
struct RecordSite {
    RecordedValue value; ///< with no components
    int column = 0;
};

/// A recording shader has two outputs beside the colour, both `uvec4`. The header's components are the record's site,
/// the number of records, `drawNumberUniform` and the primitive's index.
enum RecordOutput : std::size_t { RecordColor, RecordBits, RecordHeader };

inline constexpr const char* wantedRecordUniform = "sl_wantedRecord";
inline constexpr const char* drawNumberUniform = "sl_drawNumber";
/// A `vec2` that is added to `gl_FragCoord`, so that a target of one pixel can stand for any pixel of the picture.
inline constexpr const char* pixelOffsetUniform = "sl_pixelOffset";

std::vector<RecordSite> recordFragment(StageCode& fragment);

/// The vertex must be drawn as a point, with `recordedVertexShader`.
std::vector<RecordSite> recordVertex(StageCode& vertex);
glsl::ShaderText recordedVertexShader();

/// Adds a record to the values, as a new one or as the next column of the last.
void appendRecord(const RecordSite& site, const glm::uvec4& bits, std::vector<RecordedValue>& values);

} // namespace shadelab::program

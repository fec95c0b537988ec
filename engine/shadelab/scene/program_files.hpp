#pragma once

// How the two files of a user's shader program are named: in a mode, and by their endings.

#include <shadelab/core/files.hpp>
#include <shadelab/scene/render_settings.hpp>

namespace shadelab {

struct ProgramFiles {
    Path vertex;
    Path fragment;

    bool operator==(const ProgramFiles&) const = default;
};

/// These go by the name's ending, such as `.vert`, `.fs` or `.frag.glsl`, in either case.
bool isVertexShaderName(const Path& file);
bool isFragmentShaderName(const Path& file);
bool isGeometryOrTessellationName(const Path& file);

/// The other stage's file with the same stem. It is empty if the name has none of those endings.
Path partnerOf(const Path& file);

/// The name that a geometry shader with the stem of this vertex shader would have, or an empty one.
Path geometryShaderBeside(const Path& vertex);

/// The files of a mode that is `A.vert+B.frag`, or one file with a stage's ending. It is nothing for any other mode,
/// which includes a `.glsl` file that defines a reflection. Throws an InputError if the mode names another stage.
std::optional<ProgramFiles> programFilesIn(std::string_view mode);

/// The two files that the settings name. If only one is named, the other is its partner.
ProgramFiles programFilesOf(const RenderSettings& render);

inline bool drawsProgram(const RenderSettings& render) {
    return render.shading == Shading::Program;
}

} // namespace shadelab

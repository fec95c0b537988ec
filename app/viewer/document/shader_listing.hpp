#pragma once

// The source files of a pane's shaders, as the code view shows them.

#include "viewer/document/syntax_spans.hpp"
#include "viewer/document/workspace.hpp"

#include <shadelab/program/stage.hpp>
#include <shadelab/render/variant.hpp>

namespace shadelab::viewer {

struct ListedFile {
    Path path;
    std::vector<CodeLine> lines; ///< empty if the file cannot be read
};

struct ShaderListing {
    std::vector<ListedFile> files;   ///< the vertex shader, the fragment shader, and then what they include
    std::set<std::string> variables; ///< those that can be drawn as the colour
    program::Place start; ///< where to begin reading: a reflection file, or the `main` that does the lighting

    [[nodiscard]] const ListedFile* find(const Path& path) const;
};

ShaderListing listingOf(const ShaderProgram& program);
ShaderListing listingOf(const render::Variant& variant);

/// The files as they are on disk now.
ShaderListing listingOf(const ProgramFailure& failure);

/// Something to show at a line. With no line it is about the whole file, and with no file about the whole program.
struct CodeMessage {
    program::Place place;
    std::string text;
    bool isError = true;

    bool operator==(const CodeMessage&) const = default;
};

/// One message for each line of an error's text. A line that starts with `FILE:LINE:` gets that place.
std::vector<CodeMessage> messagesOfError(std::string_view error, const ShaderListing& listing);

} // namespace shadelab::viewer

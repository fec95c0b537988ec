#include "viewer/document/shader_listing.hpp"

#include <shadelab/core/error.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/program/rewrite/shown_variable.hpp>
#include <shadelab/program/rewrite/writes.hpp>
#include <shadelab/program/shader_program.hpp>
#include <shadelab/scene/custom_reflection.hpp>
#include <shadelab/scene/shading_methods.hpp>

#include <algorithm>
#include <charconv>

namespace shadelab::viewer {
namespace {

void addDrawableMembers(const std::string& path, const glsl::Type& type, std::set<std::string>& names) {
    if (type.structure == nullptr || type.isArray()) return;
    for (const glsl::Member& member : type.structure->members) {
        if (member.type.isPlain() && !member.type.isMatrix()) names.insert(path + "." + member.name);
        addDrawableMembers(path + "." + member.name, member.type, names);
    }
}

void listFileOnDisk(const Path& path, ShaderListing& listing) {
    ListedFile& listed = listing.files.emplace_back(ListedFile{.path = path});
    try {
        listed.lines = highlightGlsl(readText(path), listing.variables);
    } catch (const InputError&) {
        listed.lines.clear(); // whatever needed the file has said why it cannot be read
    }
}

/// A stage of ours does not keep its texts, so those are read.
ShaderListing listingOfStages(const program::Stage& vertex, const program::Stage& fragment) {
    ShaderListing listing{.start = fragment.placeOf(fragment.main->origin)};
    for (const program::Stage* stage : {&vertex, &fragment}) {
        listing.variables.merge(program::showableVariables(*stage));
        for (const glsl::Variable* variable : stage->read)
            addDrawableMembers(program::shownName(variable->name), variable->type, listing.variables);
    }
    const auto list = [&](const program::Stage& stage, std::size_t index) {
        const Path& path = stage.source.files[index];
        const std::string& text = stage.source.texts.at(index).text;
        if (index > 0 && listing.find(path) != nullptr) return;
        if (text.empty()) return listFileOnDisk(path, listing);
        listing.files.push_back({path, highlightGlsl(text, listing.variables)});
    };
    list(vertex, 0);
    list(fragment, 0);
    for (const program::Stage* stage : {&vertex, &fragment}) {
        for (std::size_t index = 1; index < stage->source.files.size(); ++index) list(*stage, index);
    }
    std::ranges::sort(std::span{listing.files}.subspan(2), {}, &ListedFile::path);
    return listing;
}

/// The line of its function. A `.brdf` file was translated, so its lines are not those of the GLSL.
program::Place startOfReflection(const CustomReflection& custom) {
    const std::size_t found = custom.glsl.find("SlReflectance reflection");
    if (found == std::string::npos || extensionOf(custom.file) != ".glsl") return {custom.file, 1};
    return {custom.file, 1 + static_cast<int>(std::ranges::count(custom.glsl.substr(0, found), '\n'))};
}

CodeMessage messageOfLine(std::string_view line, const ShaderListing& listing) {
    for (const ListedFile& file : listing.files) {
        const std::string prefix = file.path.string() + ":";
        if (!line.starts_with(prefix)) continue;
        line.remove_prefix(prefix.size());
        program::Place place{file.path};
        const auto [end, error] = std::from_chars(line.data(), line.data() + line.size(), place.line);
        line.remove_prefix(static_cast<std::size_t>(end - line.data()));
        if (line.starts_with(':')) line.remove_prefix(1);
        return {place, std::string{trim(line)}};
    }
    return {{}, std::string{trim(line)}};
}

} // namespace

const ListedFile* ShaderListing::find(const Path& path) const {
    const auto found = std::ranges::find(files, path, &ListedFile::path);
    return found != files.end() ? &*found : nullptr;
}

ShaderListing listingOf(const ShaderProgram& program) {
    return listingOfStages(program.vertex, program.fragment);
}

ShaderListing listingOf(const render::Variant& variant) {
    const auto [vertexText, fragmentText] = render::shaderTexts(variant);
    const program::Stage vertex = program::stageOfBuiltIn(vertexText, glsl::Stage::Vertex);
    ShaderListing listing = listingOfStages(vertex, program::stageOfBuiltIn(fragmentText, glsl::Stage::Fragment));
    if (shadingMethod(variant.shading).isLitInVertexShader()) listing.start = vertex.placeOf(vertex.main->origin);
    if (variant.custom && listing.find(variant.custom->file) != nullptr)
        listing.start = startOfReflection(*variant.custom);
    return listing;
}

ShaderListing listingOf(const ProgramFailure& failure) {
    ShaderListing listing{
        .start = {isFile(failure.program.fragment) ? failure.program.fragment : failure.program.vertex}};
    listFileOnDisk(failure.program.vertex, listing);
    listFileOnDisk(failure.program.fragment, listing);
    for (const Path& file : failure.files) {
        if (isFile(file) && listing.find(file) == nullptr) listFileOnDisk(file, listing);
    }
    return listing;
}

std::vector<CodeMessage> messagesOfError(std::string_view error, const ShaderListing& listing) {
    std::vector<CodeMessage> messages;
    for (const std::string& line : split(error, '\n')) {
        if (!trim(line).empty()) messages.push_back(messageOfLine(line, listing));
    }
    return messages;
}

} // namespace shadelab::viewer

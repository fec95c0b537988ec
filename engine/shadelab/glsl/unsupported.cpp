#include <shadelab/core/text.hpp>
#include <shadelab/glsl/unsupported.hpp>
#include <shadelab/glsl/whole_shader.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace shadelab::glsl {
namespace {

struct UnsupportedStage {
    std::string_view name;
    std::string_view endings;   ///< of its files
    std::string_view telltales; ///< patterns of the names that only it uses
    bool canBeIncluded = false; ///< the front end knows its declarations and built-in variables
};

// Mesh shaders come before geometry shaders, since they have `max_vertices` too.
constexpr std::array<UnsupportedStage, 4> unsupportedStages{{
    {"ray-tracing", "rgen rint rahit rchit rmiss rcall",
     "rayPayloadEXT rayPayloadNV rayPayloadInEXT rayPayloadInNV hitAttributeEXT hitAttributeNV callableDataEXT "
     "callableDataInEXT gl_Launch* traceRayEXT traceNV reportIntersection* gl_WorldRay* gl_ObjectRay*"},
    {"mesh and task", "mesh task",
     "max_primitives SetMeshOutputsEXT EmitMeshTasksEXT taskPayloadSharedEXT taskNV gl_Mesh* gl_TaskCountNV"},
    {"tessellation", "tesc tese tcs tes", "gl_Tess* gl_out gl_PatchVerticesIn", true},
    {"geometry", "geom gs gsh", "max_vertices EmitVertex EmitStreamVertex EndPrimitive gl_in", true},
}};

struct UnsupportedFeature {
    std::string_view name;
    std::string_view extensions; ///< patterns, one of which the shader must enable
    std::string_view telltales;
};

constexpr std::array<UnsupportedFeature, 10> unsupportedFeatures{{
    {"subgroup operations", "*subgroup* *ballot* *_vote",
     "subgroup* gl_Sub?roup* gl_NumSubgroups ballotARB *InvocationARB"},
    {"buffer references", "*buffer_reference*", "buffer_reference*"},
    {"cooperative matrices", "*cooperative_matrix*", "*coopmat* coopMat*"},
    {"ray tracing", "*_ray_*", "rayQuery* accelerationStructure* gl_RayFlags* rayPayload* hitAttribute* traceRay*"},
    {"mesh and task shaders", "*mesh_shader",
     "gl_Mesh* gl_Primitive* gl_Task* SetMeshOutputsEXT EmitMeshTasksEXT task* perprimitive* perview*"},
    {"8-, 16- and 64-bit types", "*arithmetic_types* *bit_storage *int64 *int16 *half_float* GL_NV_gpu_shader5",
     "*int8_t *int16_t *int32_t *int64_t float16_t float32_t float64_t ?8vec? ?16vec? ?32vec? ?64vec? f16mat* f32mat* "
     "f64mat* ?64image* pack16 pack32 pack64 unpack8 unpack16 unpack32 *packFloat2x16"},
    {"printing from a shader", "*debug_printf", "debugPrintfEXT"},
    {"barycentric coordinates", "*barycentric", "gl_BaryCoord* pervertex*"},
    {"SPIR-V intrinsics", "*spirv_intrinsics", "spirv_*"},
    {"sparse textures", "*sparse_texture*", "sparse*ARB"},
}};

bool matchesAnyPattern(std::string_view name, std::string_view patterns) {
    for (std::string_view pattern = takeWord(patterns); !pattern.empty(); pattern = takeWord(patterns)) {
        if (matchesGlob(name, pattern)) return true;
    }
    return false;
}

std::string refusalOfStage(const std::string& place, const UnsupportedStage& stage) {
    return fmt::format("{}: {} shaders are not supported; {}", place, stage.name,
                       stage.canBeIncluded ? "test their functions through #include"
                                           : "to test their functions, keep those in a file of their own");
}

/// Whether the name is that of a block with `layout(buffer_reference)`, which makes it a type.
bool namesBufferReference(const Tokens& tokens, const std::string& name) {
    bool isReference = false;
    for (std::size_t i = 0; i + 1 < tokens.size(); ++i) {
        isReference = tokens[i].text == "buffer_reference" || (isReference && tokens[i].text != ";");
        if (isReference && tokens[i].text == "buffer" && tokens[i + 1].text == name) return true;
    }
    return false;
}

} // namespace

std::optional<std::string> unsupportedStage(const Shader& source, std::size_t file,
                                            const std::set<std::size_t>& files) {
    if (stageByExtension(source.files[file])) return std::nullopt;
    const auto firstTelltale = [&](const UnsupportedStage& stage) {
        bool inLayout = false;
        return std::ranges::find_if(source.tokens, [&](const SourceToken& token) {
            inLayout = token.text == "layout" || (inLayout && token.text != ")");
            if (token.text.starts_with("max_") && !inLayout) return false; // a variable may have such a name
            return files.contains(token.origin.file) && matchesAnyPattern(token.text, stage.telltales);
        });
    };
    const std::string ending = extensionOf(source.files[file]);
    for (const UnsupportedStage& stage : unsupportedStages) {
        if (ending.empty() || !matchesAnyPattern(ending.substr(1), stage.endings)) continue;
        const auto token = firstTelltale(stage);
        return refusalOfStage(source.placeOf(token == source.tokens.end() ? Origin{file, 1} : token->origin), stage);
    }
    for (const UnsupportedStage& stage : unsupportedStages) {
        if (const auto token = firstTelltale(stage); token != source.tokens.end())
            return refusalOfStage(source.placeOf(token->origin), stage);
    }
    return std::nullopt;
}

std::optional<std::string> unsupportedFeatureAt(const Shader& source, const std::set<std::string>& extensions,
                                                const Origin& line) {
    for (const UnsupportedFeature& feature : unsupportedFeatures) {
        const auto providesIt = [&](const std::string& one) { return matchesAnyPattern(one, feature.extensions); };
        if (std::ranges::none_of(extensions, providesIt)) continue;
        for (const SourceToken& token : source.tokens) {
            if ((line.line != 0 && token.origin != line) || token.kind != TokenKind::Name) continue;
            if (matchesAnyPattern(token.text, feature.telltales) ||
                (feature.name == "buffer references" && namesBufferReference(source.tokens, token.text)))
                return fmt::format("{}: '{}': shadelab does not support {}", source.placeOf(token.origin), token.text,
                                   feature.name);
        }
    }
    return std::nullopt;
}

} // namespace shadelab::glsl

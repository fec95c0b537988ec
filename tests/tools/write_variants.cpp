// Writes the renderer's shaders into a folder as the driver gets them, for glslangValidator.
// The variants are seeded, and between them take every value of every option.

#include <shadelab/io/reflection_file.hpp>
#include <shadelab/render/program/compiled_program.hpp>
#include <shadelab/render/variant.hpp>
#include <shadelab/scene/reflection_models.hpp>
#include <shadelab/scene/shading_methods.hpp>

#include <fmt/format.h>

#include <random>

namespace {

using namespace shadelab;
using namespace shadelab::render;

Variant anyVariant(std::mt19937& random, PassKind pass) {
    const auto upTo = [&]<class Enum>(Enum last) {
        return static_cast<Enum>(random() % (static_cast<unsigned>(last) + 1));
    };
    Variant variant{
        .pass = pass, .shading = upTo(shadingMethods().back().id), .reflection = upTo(reflectionModels().back().id)};
    if (shadingMethod(variant.shading).vertexShader.empty()) variant.shading = Shading::Phong; // as in `variantOf`
    if (variant.reflection == Reflection::Custom)
        variant.custom =
            std::make_shared<const CustomReflection>(parseReflection("toon.glsl", readText("sample:/toon.glsl")));
    for (LightKind& kind : variant.lights) kind = upTo(LightKind::SoftSpot);
    for (bool& smooth : variant.smoothRanges) smooth = upTo(true);
    for (ShadowKind& kind : variant.shadows) kind = upTo(ShadowKind::Cube);
    for (bool* flag : {&variant.lastVertex,
                       &variant.screenInterpolation,
                       &variant.renormalize,
                       &variant.localViewer,
                       &variant.srgb,
                       &variant.instanced,
                       &variant.twoSided,
                       &variant.diffuseMap,
                       &variant.specularMap,
                       &variant.tintedSpecular,
                       &variant.specularTintMap,
                       &variant.emissiveMap,
                       &variant.encodesColors,
                       &variant.secondUvs,
                       &variant.vertexAlpha,
                       &variant.cutout,
                       &variant.opaqueTexelsOnly,
                       &variant.glass,
                       &variant.environment,
                       &variant.ssao,
                       &variant.hdr,
                       &variant.roughnessMap,
                       &variant.metallicMap,
                       &variant.occlusionMap}) {
        *flag = upTo(true);
    }
    variant.vertexColor = upTo(VertexColor::Multiply);
    variant.toneMap = upTo(ToneMap::Aces);
    variant.bump = upTo(BumpKind::Heights);
    variant.coverage = upTo(CoverageSource::OpacityGrey);
    return variant;
}

/// The starter program with each of the rewrites that a user's program can get.
void writeProgramVariants(const Path& folder) {
    using enum ProgramVariant::Purpose;
    const auto starter =
        std::make_shared<const ShaderProgram>(readProgram(programFilesIn("sample:/programs/starter.frag").value()));
    ProgramVariant variant{.program = starter,
                           .attributes = program::attributeSourcesOf(program::bindInputs(*starter, {})),
                           .shownVariable = "gl_Position",
                           .guarded = {true, true}};
    int number = 0;
    for (const ProgramVariant::Purpose purpose : {Draw, LoopTrial, Record}) {
        for (const glsl::Stage stage : {glsl::Stage::Vertex, glsl::Stage::Fragment}) {
            variant.purpose = purpose;
            variant.stage = stage;
            const ProgramTexts texts = programTexts(variant, {.version = 410});
            writeFile(folder / fmt::format("program-{}.vert", number), texts.vertex.text);
            writeFile(folder / fmt::format("program-{}.frag", number++), texts.fragment.text);
        }
    }
}

} // namespace

int main(int argc, char** argv) try {
    if (argc != 2) throw std::invalid_argument{"name the folder to write into"};
    std::mt19937 random{1};
    for (int i = 0; i < 160; ++i) {
        const auto pass =
            i % 2 == 0 ? PassKind::Forward : static_cast<PassKind>(i / 2 % static_cast<int>(PassKind::Count));
        const auto [vertex, fragment] = shaderTexts(anyVariant(random, pass));
        writeFile(Path{argv[1]} / fmt::format("{}.vert", i), vertex.text);
        writeFile(Path{argv[1]} / fmt::format("{}.frag", i), fragment.text);
    }
    writeProgramVariants(argv[1]);
    return 0;
} catch (const std::exception& error) {
    static_cast<void>(std::fprintf(stderr, "%s\n", error.what()));
    return 1;
}

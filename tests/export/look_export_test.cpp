#include "support/checks.hpp"

#include <shadelab/check/examination.hpp>
#include <shadelab/export/export.hpp>
#include <shadelab/glsl/validation.hpp>
#include <shadelab/io/scene_loading.hpp>
#include <shadelab/program/bindings.hpp>
#include <shadelab/scene/reflection_models.hpp>
#include <shadelab/scene/texture.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace shadelab::tests {
namespace {

using Settings = std::vector<std::string>;

/// A sphere with a highlight beside a matt torus, under one light.
Scene twoShapes(const Settings& settings = {}) {
    return sceneOf(R"(render = {resolution = [96, 64], samples = 1}
        light = [{direction = [-1, -1, -2]}]
        material = {a = {kd = [0.8, 0.4, 0.2], ks = 0.7, shininess = 20}, b = {kd = 0.6}}
        object = [{shape = "sphere", segments = 12, material = "a", translate = [-1.2, 0, 0]},
                  {shape = "torus", segments = 12, material = "b", translate = [1.4, 0, 0], scale = [-1, 1, 1]}])",
                   settings);
}

std::string shadersOfLook(const Scene& scene) {
    const ExportedFiles exported = encodeScene(scene, Scratch{} / "look.frag");
    return exported.files.at(0).second + exported.files.at(1).second;
}

std::vector<std::string> warningsOfLook(const Settings& settings, const std::string& dialect = "") {
    return encodeScene(twoShapes(settings), Scratch{} / "look.frag", {dialect}).warnings;
}

/// What glslang finds wrong, followed by the shader that has it.
std::string errorsInLook(const std::string& vertex, const std::string& fragment) {
    for (const glsl::Stage stage : {glsl::Stage::Vertex, glsl::Stage::Fragment}) {
        glsl::ShaderText shader;
        shader.text = stage == glsl::Stage::Vertex ? vertex : fragment;
        shader.lines = {{}};
        shader.files = {"look"};
        const std::string error = glsl::validate(shader, stage, true).firstError;
        if (!error.empty()) return error + '\n' + shader.text;
    }
    return "";
}

/// Two triangles, with each thing that changes the shaders' text on or off at random.
Scene sceneOfRandomFeatures(Random& random) {
    const auto texture = std::make_shared<const Texture>("map", Image{2, 2});
    const auto sometimes = [&] { return glm::dvec3{random.chance() ? 0.5 : 0}; };
    Scene scene{
        .render = {.shading = static_cast<Shading>(random.below(5)),
                   .reflection = random.chance(0.3) ? Reflection::Ggx : static_cast<Reflection>(random.below(6)),
                   .srgb = random.chance(),
                   .flat = static_cast<FlatSource>(random.below(3)),
                   .interpolation = static_cast<Interpolation>(random.below(2)),
                   .exposure = sometimes().x,
                   .toneMap = static_cast<ToneMap>(random.below(3))},
        .lightModel = {.ambient = sometimes(), .localViewer = random.chance(), .twoSided = random.chance()},
        .lights = {}};
    for (int i = random.below(3); i > 0; --i) {
        scene.lights.push_back(
            {.type = static_cast<LightType>(random.below(3)), .ambient = sometimes(), .specular = sometimes()});
    }
    for (const std::string name : {"a", "b"}) {
        Material& material = scene.materials[name];
        material = {.ka = sometimes(),
                    .ks = sometimes(),
                    .ke = sometimes(),
                    .opacity = 1 - sometimes().x,
                    .vertexColor = static_cast<VertexColor>(random.below(7)),
                    .maps = {.alpha = static_cast<TextureMaps::Alpha>(random.below(4))},
                    .unlit = random.chance(0.2),
                    .oneSided = random.chance()};
        for (const auto role : mapRoles) {
            if (random.chance(0.2)) material.maps.*role = {.texture = texture, .secondUvs = random.chance()};
        }
        Mesh mesh = meshOf({{0, 0, 0}, {1, 0, 0}, {0, 1, 0}}, {{0, 1, 2}});
        mesh.uvs = mesh.secondUvs = {{{0, 0}, {1, 0}, {0, 1}}, {0, 1, 2}};
        if (random.chance()) mesh.colors = {{{1, 0, 0}}, {0, 0, 0}};
        if (!mesh.colors.empty() && random.chance()) mesh.alphas = {{glm::vec1{0.5}}, {0, 0, 0}};
        mesh.linearColors = random.chance();
        scene.objects.push_back(objectOf(mesh, name));
    }
    return scene;
}

class ExportedLook : public Drawing {
protected:
    /// Expects valid shaders that draw the scene's picture, with inputs that are all guessed, and all set by the C++.
    void expectSamePicture(const Scene& scene, const std::string& dialect = "") {
        exportScene(scene, folder / "look.frag", {dialect});
        ASSERT_EQ(errorsInLook(folder.read("look.vert"), folder.read("look.frag")), "");
        Scene drawn = scene;
        drawn.render.shading = Shading::Program;
        drawn.render.reflection = RenderSettings{}.reflection; // as when --mode gives the program to a model
        drawn.render.fragmentShader = folder / "look.frag";
        resolveScene(drawn);
        const std::string snippet = folder.read("look.uniforms.hpp");
        for (const program::Binding& binding : program::bindInputs(*program::programOf(drawn), drawn).inputs) {
            EXPECT_TRUE(binding.source.has_value()) << binding.input->name;
            if (binding.input->isAttribute) continue;
            EXPECT_THAT(snippet, HasSubstr('"' + binding.input->name + '"'));
        }
        constexpr std::size_t onAnEdge = 3; // pixels that rounding may put on the other side of a cone or a range
        EXPECT_LE(pixelsApart(draw(drawn), draw(scene), 2), onAnEdge) << folder.read("look.frag");
    }

    std::string mapSetting(const char* key, const std::vector<glm::ivec4>& texels) {
        return fmt::format("material.{}={}", key,
                           folder.write(std::string{key} + ".png", pngOf(2, texels)).generic_string());
    }

    Settings colorMaps() {
        const std::vector<glm::ivec4> texels{
            {250, 40, 90, 255}, {30, 200, 90, 255}, {90, 90, 250, 255}, {200, 200, 30, 255}};
        return {mapSetting("a.diffuse_map", texels),
                mapSetting("a.specular_map", texels),
                mapSetting("a.emissive_map", texels),
                "material.a.ke=0.2",
                "material.b.ks=0.9",
                "material.b.shininess=3",
                "light.0.intensity=2"};
    }

    Scratch folder;
};

class ExportedRandomLook : public ExportedLook, public ::testing::WithParamInterface<unsigned> {};

TEST_P(ExportedRandomLook, DrawsTheScenesPicture) {
    const unsigned seed = GetParam();
    Random random{seed};
    Scene scene = random.scene();
    scene.render.shading = std::array{Shading::Phong, Shading::Gouraud, Shading::Flat}.at(seed % 3);
    scene.render.flat = FlatSource::LastVertex;
    scene.render.reflection = reflectionModels()[seed % reflectionModels().size()].id;
    if (scene.render.reflection == Reflection::Custom) scene.render.reflectionFile = "sample:/toon.glsl";
    scene.materials["a"].metallic = 0.5;
    for (Light& light : scene.lights) {
        if (random.chance()) light.innerCutoff = random.real(0, light.cutoff);
        if (random.chance()) light.range = random.real(4, 8);
        light.smoothRange = random.chance();
        light.intensity = random.real(0.5, 1.5);
        light.enabled = random.chance(0.9);
    }
    resolveScene(scene);
    expectSamePicture(scene, seed % 2 == 0 ? "330" : "300es");
}

INSTANTIATE_TEST_SUITE_P(Seeds, ExportedRandomLook, ::testing::Range(0U, 10U));

TEST_F(ExportedLook, HasTheMapsOfEachPixel) {
    Settings settings = colorMaps();
    settings.push_back(mapSetting("b.normal_map", std::vector<glm::ivec4>(4, {160, 110, 250, 255})));
    settings.push_back(mapSetting("b.opacity_map", {glm::ivec4{0}, glm::ivec4{255}, glm::ivec4{255}, glm::ivec4{0}}));
    expectSamePicture(twoShapes(settings));
}

TEST_F(ExportedLook, ClampsEachMappedTermAtTheVertices) {
    expectSamePicture(changed(twoShapes(colorMaps()), {"render.shading=gouraud", "render.exposure=0.5"}), "300 es");
}

TEST_F(ExportedLook, HasThePbrMapsAndTheToneMap) {
    const std::vector<glm::ivec4> texels{
        {250, 140, 90, 255}, {30, 200, 190, 255}, {90, 90, 250, 255}, {200, 0, 30, 255}};
    expectSamePicture(
        twoShapes({"render.reflection=ggx", "render.srgb=true", "render.tone_map=aces", "material.a.metallic=1",
                   mapSetting("a.diffuse_map", texels), mapSetting("a.roughness_map", texels),
                   mapSetting("a.metallic_map", texels), mapSetting("a.occlusion_map", texels)}));
}

TEST_F(ExportedLook, GivesEachMeshItsOwnUseOfVertexColors) {
    Scene scene = twoShapes({"material.b.unlit=true"});
    Mesh mesh = meshOf({{0, 0, 0}, {1, 0, 0}, {0, 1, 0}}, {{0, 1, 2}});
    mesh.colors = {{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}, {0, 1, 2}};
    for (int role = 0; role <= static_cast<int>(VertexColor::Multiply); ++role) {
        const std::string name = role == 3 ? "a" : std::to_string(role); // the sphere has this one too, and no colours
        scene.materials[name] = scene.materials["a"];
        scene.materials[name].vertexColor = static_cast<VertexColor>(role);
        scene.objects.push_back(objectOf(mesh, name));
        scene.objects.back().translate = {role - 3.5, 1.2, 0};
    }
    expectSamePicture(scene);
}

TEST_F(ExportedLook, FindsTheNormalsOfFlatFaces) {
    expectSamePicture(twoShapes({"render.shading=flat", "render.reflection=lambert", "object.1.shape=cube"}));
}

TEST_F(ExportedLook, IsGivenAPbrMaterialsOwnRoughness) {
    Scene scene = twoShapes({"render.reflection=ggx"});
    scene.materials.at("a").authoredRoughness = {{0.9, scene.materials.at("a").shininess}};
    expectSamePicture(scene);
}

TEST_F(ExportedLook, ReplacesAVertexShaderOnlyTogetherWithItsFragmentShader) {
    folder.write("mine.vert", "mine");
    EXPECT_THAT(refusal([&] { exportScene(twoShapes(), folder / "mine.frag"); }), HasSubstr("mine.vert"));
    exportScene(twoShapes(), folder.write("mine.frag", "mine"));
    EXPECT_THAT(folder.read("mine.vert"), HasSubstr("gl_Position"));
}

TEST_F(ExportedLook, BlendsATransparentMaterial) {
    expectSamePicture(twoShapes({"material.b.opacity=0.5", "object.1.rotate=70,0,60"}));
}

TEST_F(ExportedLook, KeepsTheFlatLobeOfNoShininess) {
    expectSamePicture(twoShapes({"render.reflection=phong", "material.a.shininess=0", "material.a.ks=0.2"}));
}

TEST_F(ExportedLook, DrawsAScenesOwnReflectionWhateverItsNames) {
    folder.write("parts.glsl",
                 "#pragma once\n#define result \\\n 0.5\nfloat shade(float x) { return result * x; } // \xc3\xa9\n");
    const Path file = folder.write("own.glsl", R"(#include <shadelab/lighting.glsl>
        #include "parts.glsl"
        uniform vec3 fragColor = vec3(1);
        SlReflectance reflection(SlMaterial m, vec3 n, vec3 l, vec3 v) {
            return SlReflectance(vec3(shade(dot(n, l))), fragColor * slLobe(dot(n, v), 4.0));
        })");
    const Scene scene = twoShapes({"render.reflection=" + file.generic_string()});
    expectSamePicture(changed(scene, {"reflection.fragColor=0.1,0.2,0.4"}), "300 es");
    EXPECT_THAT(folder.read("look.frag"), AllOf(Not(HasSubstr("#include")), Not(HasSubstr("\xc3"))));
}

TEST_F(ExportedLook, DrawsABrdfFile) {
    const Path file = folder.write(
        "own.brdf",
        "analytic\n::begin parameters\nfloat n 1 99 30\nbool dim 1\n::end parameters\n"
        "::begin shader\nvec3 BRDF(vec3 L, vec3 V, vec3 N, vec3 X, vec3 Y) {\n"
        "    return vec3(pow(max(dot(N, normalize(L + V)), 0.0), n) * (dim ? 0.2 : 1.0));\n}\n::end shader\n");
    expectSamePicture(twoShapes({"render.reflection=" + file.generic_string()}));
    EXPECT_THAT(folder.read("look.frag"), HasSubstr("dot(sl_n, sl_l));\n}\n"));
}

TEST_F(ExportedLook, HoldsToTheLawsOfLighting) {
    exportScene(twoShapes(), folder / "look.frag");
    const check::Report report = check::examine({.files = {folder / "look.vert", folder / "look.frag"}});
    EXPECT_TRUE(report.passed);
    EXPECT_EQ(report.reflection, "blinn-phong");
    EXPECT_THAT(report.warnings, IsEmpty());
}

TEST(LookExport, HasOnlyTheTermsThatTheSceneUses) {
    const std::string matt = shadersOfLook(twoShapes({"material.a.ks=0", "light_model.ambient=0"}));
    for (const char* word :
         {"pecular", "shininess", "Spot", "ttenuation", "range", "ambient", ".ke", "sampler", "opacity"})
        EXPECT_THAT(matt, Not(HasSubstr(word)));
    EXPECT_LT(std::ranges::count(matt, '\n'), 80);
    EXPECT_THAT(shadersOfLook(twoShapes({"light.0.type=point"})),
                AllOf(HasSubstr("PointLight"), Not(HasSubstr("ttenuation"))));
}

TEST(LookExport, AnyMixOfFeaturesGivesValidShaders) {
    const Scratch folder;
    for (unsigned seed = 0; seed < 40; ++seed) {
        Random random{seed};
        const auto files =
            encodeScene(sceneOfRandomFeatures(random), folder / "look.frag", {seed % 2 == 0 ? "330" : "300 es"}).files;
        EXPECT_EQ(errorsInLook(files.at(0).second, files.at(1).second), "") << seed;
    }
}

TEST(LookExport, EightLightsOfAllKindsFitInTwoHundredLines) {
    for (unsigned seed = 0; seed < 12; ++seed)
        EXPECT_LE(std::ranges::count(shadersOfLook(Random{seed}.scene()), '\n'), 200) << seed;
}

TEST(LookExport, AWarningNamesEachThingThatIsLeftOut) {
    EXPECT_THAT(warningsOfLook({}), IsEmpty());
    for (const auto& [setting, named] : {std::pair{"render.shadows=true", "shadows"},
                                         {"render.ground=true", "ground"},
                                         {"render.occlusion=true", "ambient occlusion"},
                                         {"environment.map=white", "environment"},
                                         {"render.shading=traced", "'traced'"},
                                         {"render.shading=flat", "render.flat=last-vertex"},
                                         {"view.edges=true", "overlays"},
                                         {"material.a.transmission=1", "glass of material 'a'"},
                                         {"material.a.back=b", "back material such as 'b'"}})
        EXPECT_THAT(warningsOfLook({setting}), ElementsAre(HasSubstr(named)));
    EXPECT_THAT(warningsOfLook({"render.interpolation=screen"}), IsEmpty());
    EXPECT_THAT(warningsOfLook({"render.interpolation=screen"}, "300 es"), ElementsAre(HasSubstr("interpolation")));
}

TEST(LookExport, MaterialsThatNeedDifferentConstantsGetAWarning) {
    Scene scene = twoShapes();
    const auto texture = std::make_shared<const Texture>("map", Image{2, 2});
    scene.materials["a"].maps.specular = scene.materials["b"].maps.specular = {.texture = texture, .scale = {2, 3}};
    EXPECT_THAT(shadersOfLook(scene), HasSubstr("texture(specularMap, vec2(2.0, 3.0) * uv)"));
    scene.materials["b"].maps.specular.scale.x = 4;
    EXPECT_THAT(encodeScene(scene, Scratch{} / "look.frag").warnings, ElementsAre(HasSubstr("'b' is drawn wrongly")));
}

TEST(LookExport, TheSnippetHasTheScenesNumbersAndNames) {
    Scene scene = twoShapes({"light.0.type=point", "light.0.position=1,2,3", "light.0.intensity=0.5"});
    scene.materials["*/\n\\"] = scene.materials["a"];
    scene.objects[0].material = "*/\n\\";
    scene.materials["b"].maps.diffuse = {.texture = std::make_shared<const Texture>("b.png", Image{2, 2}),
                                         .nearest = true};
    const auto [path, snippet] = encodeScene(scene, Scratch{} / "2 new.frag").files.at(2);
    EXPECT_EQ(path.filename(), "2 new.uniforms.hpp");
    for (const char* text :
         {"namespace new_uniforms {", R"({"*/\012\\", {0.2f, 0.2f, 0.2f}, {0.8f, 0.4f, 0.2f}, {0.7f,)",
          R"("pointLights[0].position", transformed(view, {1.0f, 2.0f, 3.0f}, 1))",
          R"("pointLights[0].diffuse", Vec3{0.5f, 0.5f, 0.5f})", R"("b.png"}, // diffuseMap: GL_NEAREST)"})
        EXPECT_THAT(snippet, HasSubstr(text));
}

TEST(LookExport, RefusesWhatItCannotWrite) {
    Scratch folder;
    const auto refused = [&](const Settings& settings, const std::string& dialect = "") {
        return refusal([&] { exportScene(twoShapes(settings), folder / "look.frag", {dialect}); });
    };
    EXPECT_THAT(refused({}, "450"), HasSubstr("'330' or '300 es', and not '450'"));
    EXPECT_THAT(refused({"object.*.visible=false"}), HasSubstr("shows no object"));
    const Path own =
        folder.write("own.glsl", "SlReflectance reflection(SlMaterial m, vec3 n, vec3 l, vec3 v) {\n"
                                 "    float half_ = 1;\n    return SlReflectance(vec3(half_), vec3(0));\n}");
    EXPECT_THAT(refused({"render.reflection=" + own.generic_string()}, "300 es"),
                HasSubstr("own.glsl: the line 'float half_ = 1;' cannot be exported as GLSL 300 es"));
    EXPECT_THAT(folder.names(), ElementsAre("own.glsl"));

    Scene scene = twoShapes();
    exportScene(scene, folder / "first.frag");
    scene.render.shading = Shading::Program;
    scene.render.fragmentShader = folder / "first.frag";
    EXPECT_THAT(refusal([&] { exportScene(scene, folder / "look.frag"); }), HasSubstr("your own shaders"));
}

} // namespace
} // namespace shadelab::tests

// A user's shader program as a part of a scene: its keys, its files and its reloading.

#include "program/program_fixture.hpp"

#include <shadelab/io/scene_loading.hpp>
#include <shadelab/scene/panes.hpp>
#include <shadelab/scene/schema/modes.hpp>

namespace shadelab::tests {
namespace {

std::string tintedFragmentShader() {
    return fragmentShaderWith("struct T { vec3 qq[2]; }; uniform T zz; uniform float kk;",
                              "color = vec4(zz.qq[1], kk);");
}

TEST(ProgramScene, ItIsSavedWithItsInputsAndOpensAgain) {
    const ProgramOnDisk pair{plainVertexShader, tintedFragmentShader()};
    Scene scene = pair.in(sceneOf("[[object]]\nshape = 'cube'"),
                          {"input.zz.qq[1]=material.ks", "input.kk=0.25", "render.light_space=eye"});
    scene.panes = {{.mode = pair.files.fragment.string()}, {.mode = "phong"}};
    saveScene(pair.folder / "kept.toml", scene);
    EXPECT_THAT(pair.folder.read("kept.toml"),
                AllOf(HasSubstr("shading = \"program\"\nvertex_shader = \"a.vert\"\nfragment_shader = "
                                "\"a.frag\"\nlight_space = \"eye\""),
                      HasSubstr("kk = 0.25\n"), HasSubstr("\"zz.qq[1]\" = \"material.ks\"\n"),
                      HasSubstr("mode = \"a.frag\"")));
    const Scene opened = loadScene(pair.folder / "kept.toml").scene;
    EXPECT_EQ(opened.inputs, scene.inputs);
    EXPECT_EQ(opened.render, scene.render);
    EXPECT_THAT(opened.programs, SizeIs(1));
    EXPECT_EQ(paneLabel(opened, opened.panes[0]), "a.vert+a.frag");
}

TEST(ProgramScene, ANameWithDotsNeedsNoQuotes) {
    const Scene scene = sceneOf("[input]\nLight.Position = [1, 2, 3]\non = true");
    EXPECT_EQ(scene.inputs, (std::map<std::string, InputSetting>{{"Light.Position", std::vector{1.0, 2.0, 3.0}},
                                                                 {"on", std::vector{1.0}}}));
    EXPECT_THAT(changed(scene, {"input.on="}).inputs, SizeIs(1));
}

TEST(ProgramScene, ASourceOrAValueOfTheWrongTypeIsRefused) {
    const ProgramOnDisk pair{plainVertexShader, tintedFragmentShader()};
    const auto refused = [&](const char* setting) {
        return refusal([&] { program::checkInputs(pair.in({}, {setting})); });
    };
    EXPECT_THAT(refused("input.kk=eye_from_world"),
                HasSubstr("input.kk: it is a float uniform, which cannot take eye_from_world"));
    EXPECT_THAT(refused("input.kk=material.ks"), HasSubstr("material.ks.mean is a number"));
    EXPECT_THAT(refused("input.zz.qq[1]=1,2"), HasSubstr("it takes 3 numbers, and not 2"));
    EXPECT_THAT(refused("input.kk=nan"), HasSubstr("kk cannot be"));
}

TEST(ProgramScene, TheShadingNeedsItsFiles) {
    EXPECT_THAT(refusal([] { sceneOf("render.shading = 'program'"); }),
                HasSubstr("needs a vertex_shader and a fragment_shader"));
    RenderSettings render;
    applyMode(render, "a.fs");
    EXPECT_EQ(modeName(render), "a.vs+a.fs");
    applyMode(render, "blinn-phong");
    EXPECT_EQ(render, RenderSettings{});
}

TEST(ProgramScene, AReflectionWithAFragmentShadersEndingStaysOneInAPane) {
    Scratch folder;
    folder.write("toon.frag.glsl", readText("sample:/toon.glsl"));
    const Scene scene = loadScene(folder.write("s.toml", "[[pane]]\nmode = 'toon.frag.glsl'")).scene;
    EXPECT_THAT(scene.reflections, SizeIs(1));
    EXPECT_THAT(scene.programs, IsEmpty());
}

TEST(ProgramScene, SavingAnIncludeReloadsTheProgram) {
    ProgramOnDisk pair{plainVertexShader, fragmentShaderWith("#include \"tint.glsl\"", "color = tint();")};
    const Path included = pair.folder.write("tint.glsl", "vec4 tint() { return vec4(1); }");
    const Scene scene = pair.in({});
    EXPECT_THAT(filesOf(scene), Contains(included));
    pair.folder.write("tint.glsl", "uniform vec4 fresh; vec4 tint() { return fresh; }");
    EXPECT_EQ(program::programOf(reloadFiles(scene, {&included, 1}, nullptr))->inputs.back().name, "fresh");
}

} // namespace
} // namespace shadelab::tests

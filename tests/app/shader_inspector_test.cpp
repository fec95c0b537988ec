#include "app/lit_program.hpp"
#include "viewer/viewport/shader_inspector.hpp"

namespace shadelab::tests {
namespace {

class Inspector : public LitProgram {
protected:
    void SetUp() override {
        LitProgram::SetUp();
        openProgram();
        settle();
        probe.select(probe.probeAt(0, {0.5F, 0.5F}));
        settle();
    }

    /// A pane takes two updates to compile, and the values take two more.
    void settle() {
        for (int i = 0; i < 4; ++i) {
            panes.update({.resolution = {48, 48}}, false);
            probe.update();
            inspector.update(false);
        }
    }
    [[nodiscard]] std::vector<double> lastValueOf(std::string_view name) const {
        std::vector<double> last;
        for (const program::RecordedValue& value : inspector.values().values) {
            if (value.name == name) last = value.components;
        }
        return last;
    }

    OffscreenContext context;
    render::Pipeline pipeline;
    viewer::Selection selection;
    viewer::PaneSet panes{workspace, pipeline};
    viewer::PixelProbe probe{workspace, pipeline, panes};
    viewer::ShaderInspector inspector{workspace, pipeline, panes, probe, selection};
};

TEST_F(Inspector, TheValuesFollowAnEditAndAgreeWithOurOwnShader) {
    const double before = lastValueOf("color").at(0);
    scene.materials.at("m").kd = glm::dvec3{0.1};
    settle();
    const double after = lastValueOf("color").at(0);
    EXPECT_LT(after, before - 0.1);

    inspector.selectPane(1);
    settle();
    EXPECT_EQ(inspector.listing().files.at(1).path.filename(), "phong.frag");
    EXPECT_GT(inspector.listing().files.size(), 2U);
    EXPECT_NEAR(lastValueOf("fragment").at(0), after, 1e-3);
}

TEST_F(Inspector, AVariableIsDrawnInOnePaneUntilTheShaderLosesIt) {
    const Image program = panes.view(0).image();
    const Image reference = panes.view(1).image();
    panes.showVariable({{0, "R"}});
    settle();
    EXPECT_GT(pixelsApart(panes.view(0).image(), program, 8), 100U);
    EXPECT_EQ(pixelsApart(panes.view(1).image(), reference, 1), 0U);
    saveFragment(withReplaced(withReplaced(litFragmentShader, "vec3 R", "vec3 mirror"), "dot(R", "dot(mirror"));
    settle();
    EXPECT_THAT(inspector.errors(), IsEmpty());
    EXPECT_EQ(pixelsApart(panes.view(0).image(), program, 1), 0U);
}

TEST_F(Inspector, AnErrorIsShownInTheTextOnDiskWhileThePictureStays) {
    const Image good = panes.view(0).image();
    const std::size_t lines = inspector.listing().files.at(1).lines.size();
    for (const char* mistake : {"\n    nothing = 1;\n    vec3 R", "\n    while (N.x < 9.0) N.x *= 0.5;\n    vec3 R"}) {
        saveFragment(withReplaced(litFragmentShader, "vec3 R", mistake));
        settle();
        ASSERT_THAT(inspector.errors(), Not(IsEmpty())) << mistake;
        EXPECT_EQ(inspector.errors()[0].place, (program::Place{files.fragment, 11}));
        EXPECT_THAT(inspector.listing().files.at(1).lines, SizeIs(lines + 2));
        EXPECT_THAT(inspector.values().values, IsEmpty());
        EXPECT_EQ(pixelsApart(panes.view(0).image(), good, 1), 0U);
    }
    saveFragment(litFragmentShader);
    settle();
    EXPECT_THAT(inspector.errors(), IsEmpty());
    EXPECT_THAT(lastValueOf("R"), SizeIs(3));
}

TEST_F(Inspector, TheListingStartsAtAReflectionFile) {
    workspace.open({.input = "lesson:toon"});
    ASSERT_TRUE(eventually([&] { return workspace.update() && !workspace.isLoading(); }));
    probe.clear();
    inspector.selectPane(1);
    settle();
    EXPECT_EQ(inspector.listing().start.file.filename(), "toon.glsl");
    EXPECT_EQ(inspector.listing().start.line, 8);
}

} // namespace
} // namespace shadelab::tests

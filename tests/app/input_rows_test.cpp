#include "app/lit_program.hpp"
#include "viewer/panels/input_rows.hpp"

namespace shadelab::tests {
namespace {

class InputRows : public LitProgram {
protected:
    void SetUp() override {
        LitProgram::SetUp();
        folder.write("lit.frag",
                     withReplaced(withReplaced(litFragmentShader, "void",
                                               "uniform vec4 zq[3]; uniform bool zb; uniform mat2 zm;\nvoid"),
                                  "knob * sum", "knob * sum + zq[int(zb) + int(zm[0].x)].x"));
        openProgram();
    }
    [[nodiscard]] std::vector<viewer::InputGroup> groups() const {
        return viewer::inputGroupsOf(*program::programOf(scene), scene);
    }
    [[nodiscard]] viewer::InputRow row(std::string_view name) const {
        for (const viewer::InputGroup& group : groups()) {
            for (const viewer::InputRow& own : group.rows) {
                if (own.binding.input->name == name) return own;
            }
        }
        throw std::logic_error{"there is no such row"};
    }
};

TEST_F(InputRows, AnArrayIsAGroupOfItsOwn) {
    const std::vector<viewer::InputGroup> all = groups();
    ASSERT_THAT(all, SizeIs(3));
    EXPECT_THAT(all[0].rows, SizeIs(2));
    EXPECT_EQ(all[2].title, "zq[]");
    EXPECT_THAT(all[2].rows, SizeIs(3));
    EXPECT_TRUE(row("zq[1]").needsAttention());
    EXPECT_FALSE(row("kd").needsAttention());
}

TEST_F(InputRows, AValueStartsAtItsInitialiserAndEditsOnlyItsOwnComponents) {
    EXPECT_THAT(viewer::valueFieldsOf(row("kd").binding, scene), IsEmpty());
    EXPECT_EQ(viewer::valueFieldsOf(row("knob").binding, scene).at(0).get(), Value{1.0});
    viewer::valueFieldsOf(row("zm").binding, scene).at(1).set(std::vector{2.0, 3.0});
    EXPECT_THAT(row("zm").binding.value, ElementsAre(1, 0, 2, 3));
    viewer::valueFieldsOf(row("zb").binding, scene).at(0).set(true);
    EXPECT_THAT(row("zb").binding.value, ElementsAre(1));
    EXPECT_TRUE(row("zb").isSetByUser());
}

TEST_F(InputRows, ASourceOfTheWrongTypeMarksOnlyItsOwnRow) {
    scene.inputs = {{"knob", "clip_from_eye"}, {"ka", "material.kd"}};
    EXPECT_THAT(row("knob").error, HasSubstr("cannot take"));
    EXPECT_TRUE(row("knob").isSetByUser());
    EXPECT_TRUE(row("ka").binding.isFrom("material.kd"));
}

} // namespace
} // namespace shadelab::tests

#include "io/fbx_fixture.hpp"

#include <shadelab/scene/animation/animation.hpp>

namespace shadelab::tests {
namespace {

constexpr double ticksPerSecond = 46'186'158'000;

/// A curve whose keys are a second apart and all have these flags and data.
FbxRecords fbxCurve(const Reals& values, int flags, const std::vector<float>& data = {0, 0, 0, 0}) {
    Reals times;
    while (times.size() < values.size()) times.push_back(ticksPerSecond * static_cast<double>(times.size()));
    return {{"KeyTime", {times}},
            {"KeyValueFloat", {values}},
            {"KeyAttrFlags", {Wholes{flags}}},
            {"KeyAttrDataFloat", {data}},
            {"KeyAttrRefCount", {Wholes{static_cast<int>(values.size())}}}};
}

/// Adds a layer with one curve to the stack.
void animate(FbxFile& file, std::int64_t stack, std::int64_t object, const std::string& property,
             const FbxRecords& curve) {
    const auto layer = file.add("AnimationLayer", "", "", {});
    const auto channels = file.add("AnimationCurveNode", "", "", {});
    file.connect(layer, stack);
    file.connect(channels, layer);
    file.connect(channels, object, property);
    file.connect(file.add("AnimationCurve", "", "", curve), channels, "d|X");
}

TEST_P(Fbx, PreRotationAndOrderCountOnlyWhileRotationIsActive) {
    for (const int active : {0, 1}) {
        file = {};
        file.connect(file.mesh({0, 0, 0, 1, 0, 0, 1, 0, 0}, {0, 1, ~2}),
                     file.node({fbxWhole("RotationActive", active), fbxWhole("RotationOrder", 5),
                                fbxProperty("PreRotation", {0, 90, 0}), fbxProperty("Lcl Rotation", {90, 0, 90})}));
        EXPECT_THAT(bounds().max, isNear(active == 1 ? glm::dvec3{1, 0, 0} : glm::dvec3{0, 1, 0}));
    }
}

TEST_P(Fbx, InheritTypeSaysHowAParentsScaleArrives) {
    for (const auto& [type, height] : {std::pair{0, 2}, {1, 3}, {2, 1}}) {
        file = {};
        file.connect(addFold(), file.node({fbxWhole("InheritType", type), fbxProperty("Lcl Rotation", {0, 0, 90})},
                                          file.node({fbxProperty("Lcl Scaling", {2, 3, 1})})));
        EXPECT_NEAR(bounds().max.y, height, 1e-9) << type;
    }
}

TEST_P(Fbx, HiddenNodesAndCoarserLevelsAreNotDrawn) {
    const auto mesh = addFold();
    const auto levels = file.add("Model", "", "LodGroup", {});
    file.connect(levels, 0);
    file.connect(mesh, file.node({}, levels));
    const FbxRecord away = fbxProperty("Lcl Translation", {9, 0, 0});
    file.connect(mesh, file.node({away}, levels));
    file.connect(mesh, file.node({away}, file.node({fbxProperty("Visibility", {0})})));
    file.connect(mesh, file.node({away, fbxWhole("Show", 0)}));
    EXPECT_EQ(bounds().max.x, 1);
}

TEST_P(Fbx, AChainMayBeThousandsOfNodesDeep) {
    std::int64_t node = 0;
    for (int i = 0; i < 3000; ++i) node = file.node({fbxProperty("Lcl Translation", {1, 0, 0})}, node);
    file.connect(addFold(), node);
    EXPECT_EQ(bounds().min.x, 3000);
}

TEST_P(Fbx, AShapeAppliesBeforeTheSkinAndBothFollowTheClip) {
    const auto mesh = addFold();
    const auto bone = file.node({fbxProperty("Lcl Scaling", {2, 1, 1})});
    file.connect(mesh, file.node());
    const auto skin = file.add("Deformer", "", "Skin", {});
    const auto cluster = file.add("Deformer", "", "Cluster",
                                  {{"Indexes", {Wholes{1}}},
                                   {"Weights", {Reals{0.5}}},
                                   {"Transform", {Reals{1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 1, 0, 0, 1}}}});
    const auto shapes = file.add("Deformer", "", "BlendShape", {});
    const auto channel =
        file.add("Deformer", "", "BlendShapeChannel", {{"DeformPercent", {25.0}}, {"FullWeights", {Reals{50, 100}}}});
    for (const auto& [from, to] :
         {std::pair{skin, mesh}, {cluster, skin}, {bone, cluster}, {shapes, mesh}, {channel, shapes}})
        file.connect(from, to);
    for (const double move : {2, 10})
        file.connect(file.add("Geometry", "", "Shape", {{"Indexes", {Wholes{1}}}, {"Vertices", {Reals{move, 0, 0}}}}),
                     channel);
    animate(file, file.add("AnimationStack", "grow", "", {}), channel, "DeformPercent", fbxCurve({50, 100}, 0x4));
    EXPECT_NEAR(bounds().max.x, 2 * (1 + 1 + 1), 1e-5);
    EXPECT_NEAR(bounds({"object.0.time=0.5"}).max.x, 2 * (1 + 6 + 1), 1e-5);
}

TEST_P(Fbx, EachInterpolationGivesItsOwnValueBetweenKeys) {
    struct Case {
        int flags;
        std::vector<float> data;
        double expected;
    };
    // From 2 to 8 in a second, after 0 and before 8. Midway, a cubic is 5 and an eighth of the difference in slopes.
    for (const auto& [flags, data, expected] : std::vector<Case>{{0x2, {0, 0, 0, 0}, 2},
                                                                 {0x102, {0, 0, 0, 0}, 8},
                                                                 {0x4, {0, 0, 0, 0}, 5},
                                                                 {0x408, {7, -1, 0, 0}, 6},
                                                                 {0x108, {0, 0, 0, 0}, 5 + (4 - 3) / 8.0},
                                                                 {0x6108, {0, 0, 0, 0}, 5 + (4 - 0) / 8.0},
                                                                 {0x208, {0.5, 0, 0, 0}, 5 + (2 - 1.5) / 8}}) {
        file = {};
        const auto node = file.node();
        file.connect(addFold(), node);
        animate(file, file.add("AnimationStack", "", "", {}), node, "Lcl Translation",
                fbxCurve({0, 2, 8, 8}, flags, data));
        EXPECT_NEAR(bounds({"object.0.time=1.5"}).min.x, expected, 1e-5) << flags;
    }
}

TEST_P(Fbx, AClipMayShowAHiddenNodeAndItsFurtherLayersAreNamed) {
    const auto node = file.node({fbxProperty("Visibility", {0})});
    const auto stack = file.add("AnimationStack", "appear", "",
                                {{"Properties70", {}, {fbxProperty("LocalStop", {3 * ticksPerSecond})}}});
    file.connect(addFold(), node);
    animate(file, stack, node, "Visibility", fbxCurve({0, 1}, 0x2));
    animate(file, stack, node, "Lcl Scaling", fbxCurve({1, 2}, 0x4));
    EXPECT_TRUE(bounds({"object.0.time=0.9"}).empty());
    EXPECT_FALSE(bounds({"object.0.time=1"}).empty());
    EXPECT_EQ(clipsOf(*load().objects[0].model)[0].end, 3);
    EXPECT_THAT(warnings(), Contains(HasSubstr("animation layers")));
}

/// A textured fan with a shape, which a take moves.
FbxRecords version6() {
    FbxRecord vertices{"Vertices", {0.0, 0.0, 0.0}};
    FbxRecord polygon{"PolygonVertexIndex", {0}};
    for (int i = 1; i <= 20; ++i) {
        vertices.values.insert(vertices.values.end(), {100.0, 5.0 * i, 0.0});
        polygon.values.emplace_back(i == 20 ? ~i : i);
    }
    const FbxRecord keys{"Key", {0, 0.0, "U", "s", 600.0, -200.0, "n", 2 * ticksPerSecond, 400.0, "L"}};
    const FbxRecord take{"Take",
                         {"slide"},
                         {{"Model",
                           {"Model::fan"},
                           {{"Channel", {"Transform"}, {{"Channel", {"T"}, {{"Channel", {"Z"}, {keys}}}}}},
                            {"Channel", {"wide"}, {{"Default", {100.0}}}}}}}};
    return {{"FBXHeaderExtension", {}, {{"FBXVersion", {6100}}}},
            {"Objects",
             {},
             {{"Model",
               {"Model::fan", "Mesh"},
               {{"Properties60", {}, {{"Property", {"wide", "Number", "A+", 50.0}}}},
                vertices,
                polygon,
                fbxLayer("UV", "AllSame", {"UV", {0.0, 0.0}}),
                fbxLayer("Texture", "AllSame", {"TextureId", {0}}),
                {"Shape", {"wide"}, {{"Indexes", {1}}, {"Vertices", {200.0, 0.0, 0.0}}}}}},
              {"Material",
               {"Material::m", ""},
               {{"Properties60", {}, {{"Property", {"DiffuseColor", "ColorRGB", "", 1.0, 0.5, 0.0}}}}}},
              {"Texture", {"Texture::t", "TextureVideoClip"}, {{"RelativeFilename", {"a.png"}}}}}},
            {"Connections",
             {},
             {{"Connect", {"OO", "Model::fan", "Model::Scene"}},
              {"Connect", {"OO", "Material::m", "Model::fan"}},
              {"Connect", {"OO", "Texture::t", "Model::fan"}}}},
            {"Takes", {}, {take}}};
}

TEST_P(Fbx, Version6HasItsMeshInItsNodeAndItsClipsAsTakes) {
    folder.write("a.png", pngOf(1, {{1, 2, 3, 255}}));
    const std::endian order = GetParam() == "bigEndian" ? std::endian::big : std::endian::little;
    const auto [scene, warned] = loadScene(
        folder.write("a.fbx", GetParam() == "ascii" ? asciiFbx(version6()) : binaryFbx(version6(), 6100, order)));
    EXPECT_THAT(warned, IsEmpty());
    EXPECT_THAT(summarize(scene.objects[0]).bounds.max, isNear({2, 1, 0}));
    EXPECT_THAT(summarize(changed(scene, {"object.0.clip=slide", "object.0.time=1"}).objects[0]).bounds.max,
                isNear({3, 1, 4}));
    EXPECT_THAT(scene.materials.at("m").kd, isNear({1, 1, 1})) << "the texture replaces the colour";
    EXPECT_NE(scene.materials.at("m").maps.diffuse.texture, nullptr);
}

TEST(FbxSections, ObjectsInASecondSectionAreNotLost) {
    FbxRecords records = version6();
    const FbxRecord fan = records[1].children[0];
    records[1].children.erase(records[1].children.begin());
    records.insert(records.begin() + 2, {"Objects", {}, {fan}});
    Scratch folder;
    const Scene scene = loadScene(folder.write("a.fbx", asciiFbx(records))).scene;
    EXPECT_THAT(summarize(scene.objects[0]).bounds.max, isNear({2, 1, 0}));
    EXPECT_THAT(scene.materials.at("m").kd, isNear({1, 0.5, 0}));
}

} // namespace
} // namespace shadelab::tests

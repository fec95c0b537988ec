// The renderer's caches, and its forecast of compiling.

#include "support/checks.hpp"

#include <shadelab/render/lru_cache.hpp>

namespace shadelab::tests {
namespace {

using IntCache = render::LruCache<int, int>;

void useKeys(IntCache& cache, int first, int count) {
    cache.beginFrame();
    for (int key = first; key < first + count; ++key) EXPECT_EQ(cache.get(key, [&] { return -key; }), -key);
}

TEST(LruCache, KeepsAllThatAFrameUsesHoweverSmallItsCapacity) {
    IntCache cache{2};
    for (int frame = 0; frame < 30; ++frame) useKeys(cache, 0, 10);
    EXPECT_EQ(cache.made(), 10U);
}

TEST(LruCache, KeepsWhatFourPanesUseInTurn) {
    IntCache cache{2};
    for (int frame = 0; frame < 40; ++frame) useKeys(cache, 10 * (frame % 4), 10);
    EXPECT_EQ(cache.made(), 40U);
}

TEST(LruCache, ShrinksToItsCapacityByDroppingTheLeastRecentlyUsed) {
    IntCache cache{2};
    useKeys(cache, 0, 10);
    for (std::size_t frame = 0; frame <= IntCache::protectedFrames; ++frame) useKeys(cache, 3, 1);
    for (int key = 0; key < 10; ++key) EXPECT_EQ(cache.contains(key), key == 3 || key == 9) << key;
}

using Compiling = Drawing;

TEST_F(Compiling, IsForecastForEachNewLightingShaderAndForNoOtherChange) {
    Scene scene = sceneOf(R"(render = {resolution = [32, 32], samples = 1}
                             material = {a = {}, b = {}}
                             object = [{shape = "sphere", material = "a"}, {shape = "cube", material = "b"}])");
    render::Canvas canvas;
    for (const char* edit : {"render.shading=gouraud", "render.reflection=phong", "render.shadows=true",
                             "render.occlusion=true", "material.b.opacity=0.5", "material.b.transmission=1"}) {
        scene = changed(scene, {edit});
        const std::size_t compiles = pipeline.resources.programs.compiles();
        EXPECT_FALSE(pipeline.draw(scene, canvas, {.mayCompile = false})) << edit;
        EXPECT_EQ(pipeline.resources.programs.compiles(), compiles) << edit;
        EXPECT_TRUE(pipeline.draw(scene, canvas)) << edit;
        EXPECT_TRUE(pipeline.draw(changed(scene, {"material.a.kd=0.3"}), canvas, {.mayCompile = false})) << edit;
    }
}

TEST_F(Compiling, IsForecastWhenAnEditFirstDefersLighting) {
    const Scene scene = sceneOf("render.resolution = [32, 32]\nobject = [{shape = 'sphere'}]");
    render::Canvas canvas;
    pipeline.preview(scene, canvas);
    EXPECT_FALSE(pipeline.draw(scene, canvas, {.preview = true, .mayCompile = false}));
    pipeline.preview(scene, canvas);
    EXPECT_TRUE(pipeline.draw(scene, canvas, {.preview = true, .mayCompile = false}));
    EXPECT_EQ(pipeline.deferredFrames(), 2U);
}

} // namespace
} // namespace shadelab::tests

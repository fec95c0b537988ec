// Sharing and cancelling. These tests order their threads with latches, so a fault hangs them and no clock is needed.

#include "support/checks.hpp"

#include <shadelab/core/progress.hpp>
#include <shadelab/trace/build_cache.hpp>
#include <shadelab/trace/lights/photon_map.hpp>
#include <shadelab/trace/lights/scene_lights.hpp>
#include <shadelab/trace/tracer.hpp>

#include <atomic>
#include <future>
#include <latch>
#include <mutex>

namespace shadelab::tests {
namespace {

class BuildCaches : public ::testing::Test {
protected:
    using Value = std::shared_ptr<const int>;

    /// The value of each key is the key itself. `duringBuild` runs if it has to be built.
    Value get(int key, const std::function<void()>& duringBuild = [] {}) {
        const auto build = [&] {
            ++builds;
            duringBuild();
            return std::make_shared<const int>(key);
        };
        return cache.get(key, [&](int other) { return other == key; }, build, {});
    }

    /// Returns once another thread is inside the build of `key`. It stays there until `mayFinish` opens.
    std::future<Value> startSlowBuild(int key, bool cancelled = false) {
        auto result = std::async(std::launch::async, [this, key, cancelled] {
            return get(key, [&] {
                building.count_down();
                mayFinish.wait();
                if (cancelled) throw Cancelled{};
            });
        });
        building.wait();
        return result;
    }

    /// Returns once another thread has found that `key` is being built. If it builds the value itself, that is -1.
    std::future<Value> startWaiting(int key, const std::stop_token& stop = {}) {
        auto result = std::async(std::launch::async, [this, key, stop] {
            std::once_flag once;
            const auto isSuitable = [&](int other) {
                std::call_once(once, [&] { waiting.count_down(); });
                return other == key;
            };
            return cache.get(key, isSuitable, [] { return std::make_shared<const int>(-1); }, stop);
        });
        waiting.wait();
        return result;
    }

    trace::BuildCache<int, int> cache;
    std::atomic<int> builds = 0;
    std::latch building{1};
    std::latch waiting{1};
    std::latch mayFinish{1};
};

TEST_F(BuildCaches, ABuildHoldsUpNeitherAnotherKeyNorClearing) {
    std::future<Value> slow = startSlowBuild(1);
    EXPECT_EQ(*get(2), 2);
    cache.clear();
    mayFinish.count_down();
    const Value value = slow.get();
    EXPECT_EQ(get(1), value);
}

TEST_F(BuildCaches, TwoThreadsShareOneBuild) {
    std::future<Value> slow = startSlowBuild(1);
    std::future<Value> waiter = startWaiting(1);
    mayFinish.count_down();
    EXPECT_EQ(waiter.get(), slow.get());
}

TEST_F(BuildCaches, AWaitCanBeCancelledWhileTheBuildGoesOn) {
    std::future<Value> slow = startSlowBuild(1);
    std::stop_source stop;
    std::future<Value> waiter = startWaiting(1, stop.get_token());
    stop.request_stop();
    EXPECT_THROW(static_cast<void>(waiter.get()), Cancelled);
    mayFinish.count_down();
    EXPECT_EQ(*slow.get(), 1);
}

TEST_F(BuildCaches, AWaiterTakesOverFromACancelledBuild) {
    std::future<Value> slow = startSlowBuild(1, true);
    std::future<Value> waiter = startWaiting(1);
    mayFinish.count_down();
    EXPECT_EQ(*waiter.get(), -1);
    EXPECT_THROW(static_cast<void>(slow.get()), Cancelled);
}

TEST_F(BuildCaches, AValueInUseIsNeverEvicted) {
    const Value held = get(1);
    for (int key = 2; key < 6; ++key) get(key);
    cache.clear();
    EXPECT_EQ(get(1), held);
    EXPECT_EQ(builds, 5);
}

TEST_F(BuildCaches, ASequenceFreesEachValueBeforeItBuildsTheNext) {
    const std::weak_ptr<const int> first = get(1);
    EXPECT_FALSE(first.expired());
    const std::weak_ptr<const int> second = get(2, [&] { EXPECT_TRUE(first.expired()); });
    cache.clear();
    EXPECT_TRUE(second.expired());
}

TEST_F(BuildCaches, KeepsAsManyAsWereInUseAtOnceAndEvictsTheLeastRecentlyUsed) {
    {
        const Value left = get(1);
        const Value right = get(2);
    }
    for (const int key : {1, 2, 1, 3, 1}) get(key);
    EXPECT_EQ(builds, 3);
    get(2);
    EXPECT_EQ(builds, 4);
}

class TraceCache : public Drawing {
protected:
    /// It gives every stage of the set-up some work.
    trace::Input inputWith(const std::string& shape) {
        return pipeline.traceInput(sceneOf(R"(
            render = {resolution = [8, 8], shading = "traced"}
            environment.map = "studio"
            material.m = {transmission = 1, ke = 1})",
                                           {"object.0.shape=" + shape, "object.0.material=m"}));
    }

    trace::Cache cache;
};

TEST_F(TraceCache, TwoPanesWithDifferentGeometryKeepTheirBvhs) {
    const trace::Input left = inputWith("cube");
    const trace::Input right = inputWith("torus");
    std::weak_ptr<const trace::Bvh> leftBvh;
    std::weak_ptr<const trace::Bvh> rightBvh;
    {
        const trace::Tracer leftTracer{left, cache};
        leftBvh = cache.bvhFor(left, {});
        const trace::Tracer rightTracer{right, cache};
        rightBvh = cache.bvhFor(right, {});
    }
    EXPECT_EQ(cache.bvhFor(left, {}), leftBvh.lock());
    EXPECT_EQ(cache.bvhFor(right, {}), rightBvh.lock());
    EXPECT_NE(leftBvh.lock(), rightBvh.lock());
}

TEST_F(TraceCache, EveryLongStageChecksItsStopToken) {
    const trace::Input input = inputWith("cube");
    const trace::World world{input, cache.bvhFor(input, {}), {}};
    const trace::SceneLights lights{world, nullptr, {}};
    trace::PhotonMap photons{world, lights.analytic(), {}};
    trace::Input withoutPhotons = input;
    withoutPhotons.settings.bounces = 0;
    trace::Tracer tracer{withoutPhotons, cache};
    std::stop_source source;
    source.request_stop();
    const std::stop_token stop = source.get_token();

    const auto meshes = std::make_shared<const std::vector<trace::MeshInstances>>(input.meshes);
    EXPECT_THROW(trace::Bvh(meshes, trace::Vec{0}, trace::Bvh::Quality::FastTrace, stop), Cancelled);
    EXPECT_THROW(trace::World(input, cache.bvhFor(input, {}), stop), Cancelled);
    EXPECT_THROW(trace::EnvironmentMap(input.sky, false, stop), Cancelled);
    EXPECT_THROW(trace::AreaLights(world, stop), Cancelled);
    EXPECT_THROW(trace::PhotonTargets(world, stop), Cancelled);
    EXPECT_THROW(photons.shoot(0, stop), Cancelled);
    EXPECT_THROW(tracer.renderPass(stop), Cancelled);
    EXPECT_THROW(trace::Tracer(input, cache, stop), Cancelled);
}

TEST(EnvironmentMaps, ASkyOfSeveralChunksIsDecodedAsAWhole) {
    FloatImage image = FloatImage::blank({1500, 750}, 255);
    for (std::size_t i = 0; i < image.pixels.size(); ++i)
        image.pixels[i] = glm::vec4{static_cast<float>(i % 251) / 255};
    const trace::EnvironmentMap inChunks{std::make_shared<const Sky>(Sky{image}), true, {}};
    const trace::EnvironmentMap atOnce{std::make_shared<const Sky>(Sky{decoded(image)}), false, {}};
    for (const trace::Vec direction : {trace::Vec{0.6, 0.8, 0}, {0, -0.999, 0.0447}})
        EXPECT_EQ(inChunks.eval(direction).radiance, atOnce.eval(direction).radiance);
}

} // namespace
} // namespace shadelab::tests

// An animation, against a loop that only draws and encodes the same frames.

#include "bench/meshes.hpp"
#include "bench/race.hpp"
#include "common/animation.hpp"
#include "support/process.hpp"

#include <shadelab/gl/offscreen_context.hpp>
#include <shadelab/io/scene_file.hpp>
#include <shadelab/render/pipeline.hpp>
#include <shadelab/scene/placement.hpp>

#include <fmt/format.h>

namespace shadelab::bench {
namespace {

enum class Movement { Turntable, Clip };

class PipelineFrames final : public app::FrameRenderer {
public:
    Image render(const Scene& scene) override { return pipeline_.render(scene); }
    FloatImage renderRadiance(const Scene& scene) override { return pipeline_.renderRadiance(scene); }
    void setProgressRange(double /*begin*/, double /*end*/) override {}

private:
    render::Pipeline pipeline_;
};

/// A knot of 20,000 triangles, which is skinned if it is to play a clip.
Path movingKnot(tests::Scratch& folder, Movement movement) {
    const Mesh mesh = knot(20'000);
    return movement == Movement::Clip ? folder.write("knot.glb", skinnedGlbOf(mesh))
                                      : folder.write("knot.obj", objOf(mesh));
}

// The bare loop is handed the finished camera, so it poses each frame once, and samples no frames for a palette.
void hundredFrames(benchmark::State& state, Movement movement, const char* name) {
    tests::Scratch folder;
    const OffscreenContext context;
    Scene scene = loadScene(movingKnot(folder, movement)).scene;
    scene.render.resolution = {640, 360};
    const AnimationOptions options{.frames = 100, .turntable = movement == Movement::Turntable};
    const AnimationDestination destination{folder / name};
    const Motion motion{{scene}, options};
    PipelineFrames frames;
    const auto bare = [&] {
        AnimationWriter writer{destination, {}};
        for (int frame = 0; frame < options.frames; ++frame) writer.add(frames.render(motion.scenesAt(frame).front()));
        writer.finish();
        writer.commit();
    };
    race(state, [&] { app::drawAnimation(frames, {scene}, options, destination).writer->commit(); }, {{"bare", bare}});
}
BENCHMARK_CAPTURE(hundredFrames, turntableGif, Movement::Turntable, "a.gif")->Apply(rounds<3>);
BENCHMARK_CAPTURE(hundredFrames, turntableWebp, Movement::Turntable, "a.webp")->Apply(rounds<3>);
BENCHMARK_CAPTURE(hundredFrames, turntablePng, Movement::Turntable, "%d.png")->Apply(rounds<3>);
BENCHMARK_CAPTURE(hundredFrames, clipGif, Movement::Clip, "a.gif")->Apply(rounds<3>);
BENCHMARK_CAPTURE(hundredFrames, clipPng, Movement::Clip, "%d.png")->Apply(rounds<3>);

void manyFrames(benchmark::State& state, Movement movement, const char* name) {
    tests::Scratch folder;
    const std::string command =
        fmt::format("exec time -f %M -o peak shadelab render {} --resolution 640x360 -o {} {} --frames ",
                    movingKnot(folder, movement).string(), name, movement == Movement::Turntable ? "--turntable" : "");
    const auto peakMemory = [&](int frames) {
        const tests::Finished done = tests::run(command + std::to_string(frames), folder);
        if (done.status != 0) throw std::runtime_error{command + " failed: " + done.err};
        return std::stod(folder.read("peak"));
    };
    const double few = peakMemory(10);
    while (state.KeepRunning()) state.counters["memory/ten"] = peakMemory(300) / few;
}
BENCHMARK_CAPTURE(manyFrames, turntableWebp, Movement::Turntable, "a.webp")->Iterations(1)->Unit(benchmark::kSecond);
BENCHMARK_CAPTURE(manyFrames, clipGif, Movement::Clip, "a.gif")->Iterations(1)->Unit(benchmark::kSecond);

} // namespace
} // namespace shadelab::bench

// Whole commands, from the start of the process to its end.

#include "bench/meshes.hpp"
#include "bench/race.hpp"
#include "support/process.hpp"

#include <shadelab/gl/offscreen_context.hpp>
#include <shadelab/gl/program.hpp>
#include <shadelab/glsl/preprocessor.hpp>

#include <fmt/format.h>

#include <random>
#include <thread>

namespace shadelab::bench {
namespace {

/// Returns the command's peak memory.
double runMeasured(const std::string& command, const tests::Scratch& folder) {
    const tests::Finished done = tests::run("exec time -f %M -o peak env " + command, folder);
    if (done.status != 0) throw std::runtime_error{command + " failed: " + done.err};
    return std::stod(folder.read("peak"));
}

void raceCommands(benchmark::State& state, const tests::Scratch& folder, const std::string& ours,
                  const std::string& name, const std::string& theirs) {
    double ourPeak = 0;
    double theirPeak = 0;
    race(state, [&] { ourPeak = runMeasured(ours, folder); },
         {{name, [&] { theirPeak = runMeasured(theirs, folder); }}});
    state.counters["memory/" + name] = ourPeak / theirPeak;
}

std::string renderCommand(tests::Scratch& folder, std::int64_t triangles) {
    const Path file = folder.write(fmt::format("{}.obj", triangles), objOf(knot(triangles)));
    return fmt::format("shadelab render {} -o out.png --set render.samples=1", file.string());
}

void firstPicture(benchmark::State& state) {
    tests::Scratch folder;
    const tests::XServer server; // F3D needs one
    raceCommands(state, folder, renderCommand(folder, state.range()), "f3d",
                 fmt::format("{} f3d --dry-run {}.obj --output out.png --resolution 1280,720", server.variable(),
                             state.range()));
}
BENCHMARK(firstPicture)->Arg(100'000)->Arg(1'000'000)->Apply(rounds<5>);

void tenMillionTriangles(benchmark::State& state) {
    tests::Scratch folder;
    raceCommands(state, folder, renderCommand(folder, 10'000'000), "one-million", renderCommand(folder, 1'000'000));
}
BENCHMARK(tenMillionTriangles)->Apply(rounds<3>);

void tenTimesTheFile(benchmark::State& state, std::string_view extension) {
    tests::Scratch folder;
    const auto command = [&](std::int64_t triangles) {
        const Path file = folder.write(fmt::format("{}.{}", triangles, extension), fileOf(knot(triangles), extension));
        return "shadelab render -o out.png --set render.samples=1 " + file.string();
    };
    raceCommands(state, folder, command(10'000'000), "one-million", command(1'000'000));
}
BENCHMARK_CAPTURE(tenTimesTheFile, fbx, "fbx")->Apply(rounds<1>);
BENCHMARK_CAPTURE(tenTimesTheFile, glb, "glb")->Apply(rounds<1>);
BENCHMARK_CAPTURE(tenTimesTheFile, ply, "ply")->Apply(rounds<1>);
BENCHMARK_CAPTURE(tenTimesTheFile, stl, "stl")->Apply(rounds<1>);

// A number in the code changes with each run, so that the driver's cache on disk helps neither side.
void shaderTests(benchmark::State& state) {
    tests::Scratch folder;
    std::random_device fresh;
    const auto expression = [&](int i) {
        return fmt::format("slBlinnPhongSpecular(n, n, vec3(0.6, 0, 0.8), {}.{})", i, fresh() % 100'000);
    };
    const std::string head = "#include <shadelab/lighting.glsl>\nuniform vec3 n = vec3(0, 0, 1);\n";
    const auto ours = [&] {
        std::string glsl = head;
        for (int i = 0; i < state.range(); ++i)
            glsl += fmt::format("TEST(t{}) {{ EXPECT_LE({}, 1.0); }}\n", i, expression(i));
        folder.write("a.test.glsl", glsl);
        runMeasured("shadelab test .", folder);
    };
    const OffscreenContext context;
    const glsl::ShaderText vertex = gl::everyPixelShader();
    glsl::ShaderText fragment{glsl::preprocess(glsl::SourceFile{"bare.frag", head}, {})};
    const std::string library = fragment.text;
    const auto bare = [&] {
        for (int i = 0; i < state.range(); ++i) {
            fragment.text = library + fmt::format("\nout float x; void main() {{ x = {}; }}", expression(i));
            benchmark::DoNotOptimize(gl::Program{vertex, fragment}.name());
        }
    };
    race(state, ours, {{"compile-and-link", bare}});
}
BENCHMARK(shaderTests)->Arg(200)->Apply(rounds<5>);

void idleWindow(benchmark::State& state) {
    constexpr std::chrono::duration<double> rest{4};
    const tests::Scratch folder;
    const tests::XServer server;
    const tests::Process window{server.variable() + " exec shadelab", folder.path()};
    std::this_thread::sleep_for(rest);
    while (state.KeepRunning()) {
        const double before = window.busySeconds();
        std::this_thread::sleep_for(rest);
        state.SetIterationTime(window.busySeconds() - before);
        state.counters["percent-of-a-core"] = 100 * (window.busySeconds() - before) / rest.count();
    }
}
BENCHMARK(idleWindow)->Apply(rounds<1>);

} // namespace
} // namespace shadelab::bench

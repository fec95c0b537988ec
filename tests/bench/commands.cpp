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

void raceF3d(benchmark::State& state, std::string_view extension, const std::string& bytes, int samples) {
    tests::Scratch folder;
    const tests::XServer server; // F3D needs one
    const std::string file = folder.write(fmt::format("model.{}", extension), bytes).string();
    raceCommands(state, folder, fmt::format("shadelab render {} -o out.png --set render.samples={}", file, samples),
                 "f3d",
                 fmt::format("{} f3d --dry-run {} --output out.png --resolution 1280,720", server.variable(), file));
}

void firstPicture(benchmark::State& state, std::string_view extension, std::int64_t triangles, int samples) {
    const Mesh mesh = knot(triangles);
    raceF3d(state, extension, extension == "obj" ? objOf(mesh) : fileOf(mesh, extension), samples);
}
BENCHMARK_CAPTURE(firstPicture, defaults, "obj", 1'000'000, 4)->Apply(rounds<5>);
BENCHMARK_CAPTURE(firstPicture, obj, "obj", 1'000'000, 1)->Apply(rounds<5>);
BENCHMARK_CAPTURE(firstPicture, fbx, "fbx", 1'000'000, 1)->Apply(rounds<5>);
BENCHMARK_CAPTURE(firstPicture, glb, "glb", 1'000'000, 1)->Apply(rounds<5>);
BENCHMARK_CAPTURE(firstPicture, ply, "ply", 1'000'000, 1)->Apply(rounds<5>);
BENCHMARK_CAPTURE(firstPicture, stl, "stl", 1'000'000, 1)->Apply(rounds<5>);
BENCHMARK_CAPTURE(firstPicture, small, "obj", 100'000, 1)->Apply(rounds<5>);

void firstPictureWithMaps(benchmark::State& state) {
    raceF3d(state, "glb", mappedGlb(2048), 1);
}
BENCHMARK(firstPictureWithMaps)->Apply(rounds<5>);

void shadows(benchmark::State& state) {
    tests::Scratch folder;
    const std::string plain = "shadelab render -o out.png " + folder.write("knot.obj", objOf(knot(100'000))).string();
    raceCommands(state, folder, plain + " --set render.shadows=true", "plain", plain);
}
BENCHMARK(shadows)->Apply(rounds<5>);

void coldShaderCache(benchmark::State& state, const std::string& input) {
    const tests::Scratch folder;
    const std::string warm = "shadelab render -o out.png " + input;
    raceCommands(state, folder, "MESA_SHADER_CACHE_DISABLE=true " + warm, "warm", warm);
}
BENCHMARK_CAPTURE(coldShaderCache, goblet, "sample:/goblet.obj")->Apply(rounds<5>);
BENCHMARK_CAPTURE(coldShaderCache, glass, "lesson:glass")->Apply(rounds<3>);

void startUp(benchmark::State& state) {
    const tests::Scratch folder;
    const auto often = [](const char* command) {
        return fmt::format("sh -c 'for i in $(seq 100); do {}; done'", command);
    };
    raceCommands(state, folder, often("shadelab --version"), "env-true", often("env true"));
}
BENCHMARK(startUp)->Apply(rounds<5>);

void firstTracedPicture(benchmark::State& state) {
    tests::Scratch folder;
    const std::string rasterised =
        "shadelab render -o out.png " + folder.write("knot.obj", objOf(knot(1'000'000))).string();
    raceCommands(state, folder, rasterised + " --mode traced --set trace.samples=1", "rasterised", rasterised);
}
BENCHMARK(firstTracedPicture)->Apply(rounds<5>);

void manySamples(benchmark::State& state) {
    const tests::Scratch folder;
    const std::string command =
        "shadelab render lesson:caustic -o out.png --mode traced --resolution 320x240 --set trace.samples=";
    raceCommands(state, folder, command + "64", "four", command + "4");
}
BENCHMARK(manySamples)->Apply(rounds<1>);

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

/// A lit fragment shader. A number in it changes each time, so that the driver's cache on disk helps nobody.
std::string freshShader() {
    return fmt::format(R"(#version 330 core
        #include <shadelab/lighting.glsl>
        uniform SlMaterial material; uniform SlLight lamp; in vec3 position, normal; out vec3 color;
        void main() {{
            SlIncidence light = slSpotLight(lamp, position);
            SlTerms terms = slLightTerms(lamp, material, normal, light, slCookTorrance(material, normal, light.l, -normalize(position)), 0.{});
            color = terms.ambient + terms.diffuse + terms.specular;
        }})",
                       std::random_device{}() % 1'000'000);
}

// The tests are of 60 shapes, since code that differs only in its literals is compiled once.
void shaderTests(benchmark::State& state) {
    tests::Scratch folder;
    constexpr std::array inputs{"material.kd", "material.ks", "lamp.diffuse", "lamp.position", "normal"};
    constexpr std::array outputs{"color", "color.r", "color.gb", "color.b"};
    constexpr std::array expectations{"LT", "LE", "NE"};
    std::string glsl = "#include_shader \"a.frag\"\n";
    for (std::size_t i = 0; std::cmp_less(i, state.range()); ++i) {
        glsl += fmt::format("TEST(t{0}) {{ {1} = vec3(0.{0}); RUN_SHADER(); EXPECT_{2}({3}, 9.0); }}\n", i,
                            inputs.at(i % 5), expectations.at(i % 3), outputs.at(i % 4));
    }
    folder.write("a.test.glsl", glsl);
    const auto ours = [&] {
        folder.write("a.frag", freshShader());
        runMeasured("shadelab test .", folder);
    };
    const OffscreenContext context;
    const glsl::ShaderText vertex{glsl::preprocess(
        glsl::SourceFile{
            "a.vert",
            "in vec3 p; out vec3 position, normal; void main() { gl_Position = vec4(position = normal = p, 1); }"},
        {})};
    const auto bare = [&] {
        for (int i = 0; i < state.range(); ++i)
            benchmark::DoNotOptimize(
                gl::Program{vertex, glsl::ShaderText{glsl::preprocess(glsl::SourceFile{"a.frag", freshShader()}, {})}}
                    .name());
    };
    race(state, ours, {{"compile-and-link", bare}});
}
BENCHMARK(shaderTests)->Arg(200)->Apply(rounds<5>);

// Each row of the table sets two inputs, runs the shader and expects something of its colour.
void longShaderTest(benchmark::State& state) {
    tests::Scratch folder;
    const auto testing = [&](std::int64_t expectations) {
        return [=, &folder] {
            std::string glsl = "#include_shader \"a.frag\"\nTEST(a) {\n";
            for (std::int64_t i = 0; i < expectations; ++i) {
                glsl += fmt::format(
                    "material.kd = vec3(0.{0}); normal = vec3({1}, 1, 0.5); RUN_SHADER(); EXPECT_{2}(color, 9.{0});\n",
                    i, i % 7 - 3, i % 3 == 0 ? "LT" : "LE");
            }
            folder.write("a.test.glsl", glsl + "}");
            folder.write("a.frag", freshShader());
            runMeasured("shadelab test .", folder);
        };
    };
    race(state, testing(state.range()), {{"a-tenth", testing(state.range() / 10)}});
}
BENCHMARK(longShaderTest)->Arg(1000)->Apply(rounds<5>);

void shaderWithBones(benchmark::State& state) {
    tests::Scratch folder;
    const auto testing = [&](const char* declaration, const char* set, const char* used) {
        return [=, &folder] {
            folder.write("a.vert", fmt::format("#version 330 core\nuniform mat4 {}; in vec4 p, w; in ivec4 j;\nvoid "
                                               "main() {{ gl_Position = 1.{} * ({}) * p; }}",
                                               declaration, std::random_device{}() % 1'000'000, used));
            folder.write("a.test.glsl",
                         fmt::format("#include_shader \"a.vert\"\nTEST(a) {{ {} = mat4(2); j = ivec4(7); p = w = "
                                     "vec4(1); RUN_SHADER(); EXPECT_GT(gl_Position.x, 1.0); }}",
                                     set));
            runMeasured("shadelab test .", folder);
        };
    };
    race(state,
         testing("bones[256]", "bones[7]", "w.x * bones[j.x] + w.y * bones[j.y] + w.z * bones[j.z] + w.w * bones[j.w]"),
         {{"no-bones", testing("model", "model", "model")}});
}
BENCHMARK(shaderWithBones)->Apply(rounds<5>);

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

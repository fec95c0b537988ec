// A user's own shader program, against the same shaders in a bare OpenGL loop.

#include "bench/frames.hpp"
#include "bench/meshes.hpp"
#include "bench/race.hpp"
#include "bench/textbook.hpp"
#include "support/process.hpp"
#include "support/scenes.hpp"
#include "support/scratch.hpp"

#include <shadelab/io/scene_loading.hpp>

#include <fmt/format.h>

#include <random>

namespace shadelab::bench {
namespace {

/// The scene, drawn with these shaders as a user's program. Every input is guessed.
Scene withTextbookProgram(const Scene& scene, tests::Scratch& folder, const std::string& shaders) {
    folder.write("textbook.glsl", shaders);
    folder.write("a.vert", "#version 410 core\n#define VERTEX\n#include \"textbook.glsl\"\n");
    const Path fragment = folder.write("a.frag", "#version 410 core\n#include \"textbook.glsl\"\n");
    return tests::changed(scene, {"render.fragment_shader=" + fragment.string(), "render.shading=program"});
}

void programFrame(benchmark::State& state) {
    tests::Scratch folder;
    const Scene scene = litScene(knot(state.range()), Shading::Phong);
    const Scene own = withTextbookProgram(scene, folder, textbookShaders());
    Frames frames;
    const Textbook textbook{scene};
    race(state, [&] { frames.draw(own); }, {{"bare", [&] { textbook.draw(); }}});
    frames.requirePicture(state, textbook.target.readImage());
}
BENCHMARK(programFrame)->Arg(1'000)->Arg(100'000)->Arg(1'000'000)->Apply(rounds<15>);

// A driver may put off most of its compiling until the first draw, so both sides draw a picture. It is a tiny one, so
// that the drawing itself counts for nothing.
void programReload(benchmark::State& state) {
    tests::Scratch folder;
    const Scene scene = tests::changed(litScene(knot(1000), Shading::Phong), {"render.resolution=64x36"});
    Scene own = withTextbookProgram(scene, folder, textbookShaders());
    Frames frames;
    std::random_device random; // each edit differs from all before it, so the driver's cache on disk cannot help
    const auto edited = [&] {
        std::string text = textbookShaders();
        const std::string last = "vec4(sum, 1.0)";
        return text.replace(text.find(last), last.size(), fmt::format("vec4(sum + {}e-14, 1.0)", random()));
    };
    const auto save = [&] {
        const Path file = folder.write("textbook.glsl", edited());
        own = reloadFiles(own, {&file, 1}, nullptr);
        frames.draw(own);
    };
    race(state, save, {{"compile", [&] { Textbook{scene, edited()}.draw(); }}});
}
BENCHMARK(programReload)->Apply(rounds<15>);

/// Runs a command that checks programs, with Mesa's shader cache off, as if it had seen none of them before.
std::function<void()> checking(const std::string& command, const tests::Scratch& folder) {
    return [command, &folder] {
        const tests::Finished done = tests::run("MESA_SHADER_CACHE_DISABLE=true " + command, folder);
        if (done.status != 0) throw std::runtime_error{command + " failed: " + done.out + done.err};
    };
}

void programCheck(benchmark::State& state) {
    const tests::Scratch folder;
    race(state, checking("shadelab check sample:/programs/starter.frag", folder),
         {{"render",
           checking("shadelab render sample:/goblet.obj --mode sample:/programs/starter.frag -o out.png", folder)}});
}
BENCHMARK(programCheck)->Apply(rounds<5>);

void programClass(benchmark::State& state) {
    tests::Scratch folder;
    for (int student = 0; student < state.range(); ++student) {
        for (const char* name : {"starter.vert", "starter.frag"})
            folder.write(fmt::format("class/{}/{}", student, name), readText(Path{"sample:/programs"} / name));
    }
    race(state, checking("shadelab check class", folder),
         {{"one-core", checking("taskset -c 0 shadelab check class", folder)}});
}
BENCHMARK(programClass)->Arg(20)->Apply(rounds<3>);

} // namespace
} // namespace shadelab::bench

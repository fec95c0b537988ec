// Frames of 1280x720. Where a rival should draw our picture, the benchmark checks that it does.

#include "bench/frames.hpp"

#include "bench/meshes.hpp"
#include "bench/race.hpp"
#include "bench/textbook.hpp"
#include "support/fixed_function.hpp"
#include "support/scenes.hpp"
#include "support/scratch.hpp"

#include <shadelab/gl/context.hpp>
#include <shadelab/gl/offscreen_context.hpp>
#include <shadelab/io/scene_loading.hpp>
#include <shadelab/measure/image_difference.hpp>
#include <shadelab/render/pipeline.hpp>

namespace shadelab::bench {
namespace {

void gouraudFrame(benchmark::State& state) {
    const Scene scene = litScene(knot(state.range()), Shading::Gouraud);
    Frames frames;
    Image theirs;
    {
        const auto compatibility = gl::makeContext(gl::Profile::Compatibility);
        const gl::Target target{{.size = scene.render.resolution, .depth = true}};
        const tests::FixedFunction fixed{scene};
        const auto drawFixed = [&] {
            compatibility->makeCurrent();
            target.bind();
            fixed.draw();
            glFinish();
        };
        race(state, [&] { frames.draw(scene); }, {{"fixed-function", drawFixed}});
        theirs = target.readImage();
    }
    frames.requirePicture(state, theirs);
}
BENCHMARK(gouraudFrame)->Arg(100'000)->Arg(1'000'000)->Apply(rounds<15>);

void phongFrame(benchmark::State& state) {
    const Scene scene = litScene(knot(state.range()), Shading::Phong);
    const Scene unlit = tests::changed(scene, {"render.shading=unlit"});
    Frames frames;
    const Textbook textbook{scene};
    race(state, [&] { frames.draw(scene); },
         {{"textbook", [&] { textbook.draw(); }}, {"unlit", [&] { frames.draw(unlit); }}});
    frames.draw(scene);
    frames.requirePicture(state, textbook.target.readImage());
}
BENCHMARK(phongFrame)->Arg(100'000)->Arg(1'000'000)->Apply(rounds<15>);

void frameAfterAnEdit(benchmark::State& state) {
    Scene scene = litScene(knot(state.range()), Shading::Phong);
    Frames frames;
    const Textbook textbook{scene};
    const auto edit = [&] {
        scene.materials["m"].shininess += 1;
        scene.lights[1].position.x += 0.1;
        frames.pipeline.preview(scene, frames.canvas);
        glFinish();
    };
    frames.draw(scene);
    race(state, edit, {{"textbook", [&] { textbook.draw(); }}});
    const Textbook edited{scene};
    edited.draw();
    frames.requirePicture(state, edited.target.readImage());
}
BENCHMARK(frameAfterAnEdit)->Arg(100'000)->Arg(1'000'000)->Apply(rounds<15>);

void playingSkin(benchmark::State& state, Shading shading) {
    tests::Scratch folder;
    Scene playing = litScene(knot(1000), shading);
    playing.objects[0] = {.file = folder.write("skin.glb", skinnedGlbOf(knot(100'000))), .material = "m", .time = 0};
    const Scene still = playing = tests::changed(playing, {});
    Frames frames;
    Frames others;
    const auto play = [&] {
        playing.objects[0].time = playing.objects[0].time.value_or(0) + 1.0 / 30;
        frames.draw(playing);
    };
    race(state, play, {{"still", [&] { others.draw(still); }}});
}
BENCHMARK_CAPTURE(playingSkin, gouraud, Shading::Gouraud)->Apply(rounds<15>);
BENCHMARK_CAPTURE(playingSkin, phong, Shading::Phong)->Apply(rounds<15>);

/// With the default lights and anti-aliasing.
Scene usualScene() {
    return tests::changed(
        {.materials = {{"m", defaultMaterial().values}}, .objects = {tests::objectOf(knot(100'000), "m")}}, {});
}

/// Nothing is kept from one frame to the next.
void featureCost(benchmark::State& state, const Scene& rich, const Scene& plain) {
    Frames frames;
    Frames others;
    const auto drawAfresh = [&] {
        Scene moved = rich;
        moved.camera.fov += 1e-3 * static_cast<double>(frames.pipeline.resources.drawCalls % 1000);
        frames.draw(moved);
    };
    race(state, drawAfresh, {{"plain", [&] { others.draw(plain); }}});
}

void antiAliasing(benchmark::State& state) {
    featureCost(state, usualScene(), tests::changed(usualScene(), {"render.samples=1"}));
}
BENCHMARK(antiAliasing)->Apply(rounds<9>);

void glass(benchmark::State& state) {
    const Scene scene = loadScene("lesson:glass").scene;
    featureCost(state, scene, tests::changed(scene, {"material.*.transmission=0"}));
}
BENCHMARK(glass)->Apply(rounds<9>);

void skyAndOcclusion(benchmark::State& state) {
    featureCost(state, tests::changed(usualScene(), {"environment.map=studio", "render.occlusion=true"}), usualScene());
}
BENCHMARK(skyAndOcclusion)->Apply(rounds<9>);

void draggingUnderASky(benchmark::State& state) {
    const Scene plain = usualScene();
    Scene rich = tests::changed(plain, {"environment.map=studio", "render.occlusion=true", "render.reflection=ggx"});
    Frames frames;
    Frames others;
    const auto drag = [&] {
        rich.materials["m"].shininess += 1;
        rich.environment.rotate += 3;
        frames.context.makeCurrent();
        frames.pipeline.preview(rich, frames.canvas);
        glFinish();
    };
    race(state, drag, {{"plain", [&] { others.draw(plain); }}});
}
BENCHMARK(draggingUnderASky)->Apply(rounds<9>);

void instances(benchmark::State& state) {
    const Model ball = *shapeModel(Shape::Sphere, 10);
    const auto triangles = ball.parts[0].geometry->triangles({});
    Model many = ball;
    many.files = {"made.obj"};
    many.shape.reset();
    many.parts.resize(static_cast<std::size_t>(state.range()), ball.parts[0]);
    std::vector<glm::dvec3> positions;
    std::vector<std::vector<Index>> faces;
    std::vector<glm::vec3> normals;
    tests::Random random{1};
    for (Part& part : many.parts) {
        part.transform = glm::dmat4{glm::dmat3{0.05}};
        part.transform[3] = {random.vector(-3, 3), 1};
        const auto first = static_cast<Index>(positions.size());
        for (const glm::vec3& position : triangles->positions)
            positions.emplace_back(part.transform * glm::dvec4{position, 1});
        for (const glm::uvec3& triangle : triangles->triangles)
            faces.push_back({first + triangle.x, first + triangle.y, first + triangle.z});
        normals.insert(normals.end(), triangles->normals.begin(), triangles->normals.end());
    }
    Mesh mesh = tests::meshOf(positions, faces);
    mesh.normals = {normals, mesh.positions.indices};
    const Scene merged = litScene(std::move(mesh), Shading::Phong);
    Scene instanced = merged;
    instanced.objects[0].model = std::make_shared<const Model>(many);
    Frames frames;
    race(state, [&] { frames.draw(instanced); }, {{"merged", [&] { frames.draw(merged); }}});
    frames.requirePicture(state, frames.pipeline.render(instanced));
}
BENCHMARK(instances)->Arg(5000)->Apply(rounds<9>);

} // namespace
} // namespace shadelab::bench

// From a file to triangles with normals, ready to upload.

#include "bench/meshes.hpp"
#include "bench/race.hpp"
#include "support/scenes.hpp"
#include "support/scratch.hpp"

#include <shadelab/export/write_back/write_back.hpp>
#include <shadelab/io/model_file.hpp>
#include <shadelab/io/scene_file.hpp>

#include <assimp/Importer.hpp>
#include <assimp/postprocess.h>
#include <tiny_obj_loader.h>

#include <numbers>

namespace shadelab::bench {
namespace {

std::function<void()> ourReading(const Path& file) {
    return [file] { benchmark::DoNotOptimize(loadModel(file).parts.at(0).geometry->triangles({})); };
}

std::function<void()> assimpReading(const Path& file, unsigned steps) {
    return [file, steps] {
        if (Assimp::Importer{}.ReadFile(file, steps) == nullptr) throw std::runtime_error{"Assimp cannot read it"};
    };
}

void readObj(benchmark::State& state) {
    tests::Scratch folder;
    const Path file = folder.write("knot.obj", objOf(knot(state.range())));
    const auto tinyobjloader = [&] { // it makes no normals
        if (!tinyobj::ObjReader{}.ParseFromFile(file)) throw std::runtime_error{"tinyobjloader cannot read it"};
    };
    race(state, ourReading(file),
         {{"assimp", assimpReading(file, aiProcess_JoinIdenticalVertices | aiProcess_GenSmoothNormals)},
          {"tinyobjloader", tinyobjloader}});
}
BENCHMARK(readObj)->Arg(1'000'000)->Apply(rounds<5>);

void readFbx(benchmark::State& state) {
    tests::Scratch folder;
    const Path file = folder.write("knot.fbx", fileOf(knot(state.range()), "fbx"));
    race(state, ourReading(file), {{"assimp-bare", assimpReading(file, 0)}});
}
BENCHMARK(readFbx)->Arg(1'000'000)->Apply(rounds<5>);

/// Both sides start from the file. Ours also changes a material, reads the result back, and writes it to disk.
void writeBackFbx(benchmark::State& state) {
    tests::Scratch folder;
    const Path file = folder.write("knot.fbx", fileOf(knot(state.range()), "fbx"));
    const auto writeBack = [&] {
        const Scene scene = tests::changed(loadScene(file).scene, {"material.*.kd=0.1,0.2,0.3"});
        commitWriteBack(prepareWriteBack(scene, scene.objects.at(0), folder / "edited.fbx"));
    };
    race(state, writeBack, {{"reading", [&] { benchmark::DoNotOptimize(loadScene(file)); }}});
}
BENCHMARK(writeBackFbx)->Arg(1'000'000)->Apply(rounds<5>);

/// A toothed ring, as one concave polygon or as a fan of triangles around one vertex.
Mesh ring(Index corners, bool fan) {
    std::vector<glm::dvec3> positions;
    std::vector<std::vector<Index>> faces(fan ? 0 : 1);
    for (Index i = 0; i < corners; ++i) {
        const double angle = 2 * std::numbers::pi * i / corners;
        positions.push_back((corners / 10.0 + i % 2) * glm::dvec3{std::cos(angle), std::sin(angle), 0});
        if (fan) {
            faces.push_back({corners, i, (i + 1) % corners});
        } else {
            faces[0].push_back(i);
        }
    }
    positions.emplace_back(0, 0, 1);
    return tests::meshOf(positions, faces);
}

void readRing(benchmark::State& state, bool fan) {
    tests::Scratch folder;
    race(state, ourReading(folder.write("large.obj", objOf(ring(100'000, fan)))),
         {{"a-tenth-the-size", ourReading(folder.write("small.obj", objOf(ring(10'000, fan))))}});
}
BENCHMARK_CAPTURE(readRing, onePolygon, false)->Apply(rounds<9>);
BENCHMARK_CAPTURE(readRing, oneVertex, true)->Apply(rounds<9>);

} // namespace
} // namespace shadelab::bench

#pragma once

#include <shadelab/scene/model.hpp>
#include <shadelab/scene/scene.hpp>

#include <random>

namespace shadelab::tests {

/// A scene from the text of its file, and settings as `--set` takes them.
Scene sceneOf(std::string_view toml, const std::vector<std::string>& settings = {});
Scene changed(Scene scene, const std::vector<std::string>& settings);

Mesh meshOf(const std::vector<glm::dvec3>& positions, const std::vector<std::vector<Index>>& faces);
/// An object that shows the mesh, as if from a file.
Object objectOf(Mesh mesh, const std::string& material);

/// Seeded values that are the same with every standard library.
class Random {
public:
    explicit Random(unsigned seed) : engine_{seed} {}
    double real(double low, double high) { return low + (high - low) * static_cast<double>(engine_()) / 0x1p32; }
    int below(int count) { return static_cast<int>(real(0, count)); }
    bool chance(double share = 0.5) { return real(0, 1) < share; }
    glm::dvec3 vector(double low, double high) { return {real(low, high), real(low, high), real(low, high)}; }
    glm::dvec3 direction() { return glm::normalize(vector(-1, 1)); }

    /// Within what fixed-function OpenGL can do, and aimed near the origin.
    Light light();
    Material material();
    /// A few shapes under one to eight lights, in the mode of fixed-function OpenGL and with no anti-aliasing.
    Scene scene();

private:
    std::mt19937 engine_;
};

} // namespace shadelab::tests

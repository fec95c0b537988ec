#include <shadelab/check/exhibits.hpp>
#include <shadelab/check/likeness.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/io/scene_loading.hpp>
#include <shadelab/measure/image_difference.hpp>
#include <shadelab/scene/schema/modes.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace shadelab::check {
namespace {

/// A ring under one point light with no attenuation. It is coarse, turned and squashed, so that the shading method and
/// the transforms all show. Colours differ only where the program has separate inputs for them.
Scene likenessScene(const Scene& own) {
    Scene scene;
    scene.render.resolution = glm::ivec2{pictureSide};
    scene.render.samples = 1;
    scene.render.background = pictureBackground;
    scene.camera = {.position = glm::dvec3{1.4, 1.7, 4.2}, .target = glm::dvec3{0.2, 0.1, 0}};
    scene.lights = {{.type = LightType::Point, .position = {-1.5, 2.8, 2.6}, .diffuse = glm::dvec3{0.8}}};
    Scene fed = own;
    fed.lights = scene.lights;
    const program::Bindings bindings = program::bindInputs(*program::programOf(own), fed);
    const auto takes = [&](std::string_view row, std::string_view product) {
        return bindings.feeds(row) || bindings.feeds(product);
    };
    constexpr glm::dvec3 kd{0.75, 0.45, 0.3};
    scene.lights[0].specular =
        takes("light.N.specular", "product.N.specular") ? glm::dvec3{0.7, 0.8, 0.9} : scene.lights[0].diffuse;
    scene.materials["ring"] = {.ka = takes("material.ka", "product.N.ambient") ? glm::dvec3{0.5, 0.5, 0.7} : kd,
                               .kd = kd,
                               .ks = glm::dvec3{0.4},
                               .shininess = 24};
    scene.objects = {{.shape = Shape::Torus,
                      .segments = 24,
                      .material = "ring",
                      .scale = {1, 1.2, 0.8},
                      .rotate = {25, 20, 10},
                      .translate = {0.2, 0.1, 0}}};
    return scene;
}

/// A line of pixels at an edge, which two programs may round to different sides, is far less than this.
constexpr double maxDifferingShare = 0.005;
constexpr int toleratedLevels = 2;

struct Likeness {
    Image wanted;
    Image drawn;
    double differingShare = 0; ///< of the pixels that show something
    int maxLevels = 0;
    std::size_t lightsWithoutSlot = 0;
};

Likeness likenessIn(Scene scene, render::Pipeline& pipeline, const Scene& own, const Request& request) {
    scene.panes.clear();
    for (const auto& [name, setting] : own.inputs) scene.inputs[name] = setting;
    Scene reference = scene;
    applyMode(reference.render, request.like);
    resolveFiles(reference, nullptr);

    scene.render.shading = Shading::Program;
    scene.render.vertexShader = own.render.vertexShader;
    scene.render.fragmentShader = own.render.fragmentShader;
    if (request.lightSpace != ProgramLightSpace::Auto) scene.render.lightSpace = request.lightSpace;
    resolveFiles(scene, nullptr, AssetStore{own});

    Likeness likeness{.wanted = pipeline.render(reference), .drawn = pipeline.render(scene)};
    const ImageDifference difference = compareImages(likeness.wanted, likeness.drawn);
    std::size_t shown = 0;
    for (std::size_t i = 0; i < likeness.wanted.rgba.size(); i += 4) {
        if (!std::equal(likeness.wanted.pixel(0, 0), likeness.wanted.pixel(1, 0), &likeness.wanted.rgba[i])) ++shown;
    }
    const std::size_t differing = difference.countBeyond(toleratedLevels);
    likeness.differingShare =
        static_cast<double>(differing) / static_cast<double>(std::max({shown, differing, std::size_t{1}}));
    likeness.maxLevels = difference.maxLevels;
    likeness.lightsWithoutSlot = program::bindInputs(*program::programOf(scene), scene).lightsWithoutSlot.size();
    return likeness;
}

} // namespace

LawResult compareWithMode(render::Pipeline& pipeline, const Scene& own, const Request& request) {
    const std::string mode = Path{request.like}.filename().string();
    for (const Path& file : request.scenes.empty() ? std::vector<Path>(1) : request.scenes) {
        Likeness likeness =
            likenessIn(file.empty() ? likenessScene(own) : loadScene(file, nullptr).scene, pipeline, own, request);
        if (likeness.differingShare <= maxDifferingShare) continue;
        LawResult result{.name = std::string{likenessName},
                         .verdict = Verdict::Broken,
                         .message = fmt::format("{}, {:.1f}% of the object's pixels differ from those of {}, by up to "
                                                "{} levels of 255.",
                                                file.empty() ? "Under one point light" : "In " + file.string(),
                                                100 * likeness.differingShare, mode, likeness.maxLevels)};
        if (likeness.lightsWithoutSlot > 0)
            result.message +=
                fmt::format(" The program has no inputs for {}.", counted(likeness.lightsWithoutSlot, "light"));
        if (request.wantsPictures)
            result.pictures = {{std::move(likeness.wanted), mode},
                               {std::move(likeness.drawn), "This program: it should match"}};
        return result;
    }
    return {.name = std::string{likenessName},
            .verdict = Verdict::Holds,
            .message = fmt::format("It draws the same picture as {}.", mode)};
}

} // namespace shadelab::check

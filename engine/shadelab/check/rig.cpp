#include <shadelab/check/differences.hpp>
#include <shadelab/check/rig.hpp>

#include <algorithm>

namespace shadelab::check {
namespace {

constexpr const char* specimenName = "specimen";

/// Whether so much of the ball is nearly white that its shading would be lost if the program clamps its output.
bool isOverexposed(const FloatImage& picture) {
    constexpr float nearlyWhite = 0.97F;
    constexpr std::ptrdiff_t oneIn = 5; // a highlight is smaller than that
    const auto isWhite = [](const glm::vec4& pixel) { return std::max({pixel.r, pixel.g, pixel.b}) > nearlyWhite; };
    return oneIn * std::ranges::count_if(picture.pixels, isWhite) > std::ranges::count_if(picture.pixels, isMeasurable);
}

/// Whether the edges of what is drawn are where those of the ball should be, to within a tenth of its radius or so.
bool fillsBallsOutline(const FloatImage& picture, double fov) {
    constexpr double tolerance = 0.06; // of the picture's side
    const double radius = std::tan(std::asin(ballRadius / -specimenCenter.z)) / std::tan(glm::radians(fov) / 2) / 2;
    glm::dvec2 low{1};
    glm::dvec2 high{0};
    for (int y = 0; y < picture.size.y; ++y) {
        for (int x = 0; x < picture.size.x; ++x) {
            if (picture.at(x, y).a == 0) continue;
            low = glm::min(low, glm::dvec2{x, y} / glm::dvec2{picture.size});
            high = glm::max(high, glm::dvec2{x + 1, y + 1} / glm::dvec2{picture.size});
        }
    }
    const glm::dvec4 error = glm::abs(glm::dvec4{low - (0.5 - radius), high - (0.5 + radius)});
    return glm::all(glm::lessThan(error, glm::dvec4{tolerance}));
}

} // namespace

Shot Shot::litFrom(const glm::dvec3& direction) const {
    Shot changed = *this;
    changed.toLight = direction;
    return changed;
}

Shot Shot::withBrightness(double factor) const {
    Shot changed = *this;
    changed.brightness = factor;
    return changed;
}

Shot Shot::throughModelMatrix(const glm::dmat4& transform) const {
    Shot changed = *this;
    changed.specimen = baked(specimen, glm::inverse(transform));
    changed.worldFromModel = transform;
    return changed;
}

Shot Shot::centerOnly() const {
    constexpr double narrowFov = 1; // the neighbours that derivatives read stay below a tilted surface's horizon
    Shot changed = *this;
    changed.fov = narrowFov;
    changed.side = 1;
    return changed;
}

bool isMeasurable(const glm::vec4& pixel) {
    return pixel.a > 0 && std::isfinite(pixel.r + pixel.g + pixel.b);
}

Rig::Rig(render::Pipeline& pipeline, const Scene& scene, const TriedLight& light, Specimen ball)
    : pipeline_{&pipeline}, light_{light}, ball_{std::move(ball)} {
    scene_.render = {.shading = Shading::Program,
                     .samples = 1,
                     .transparent = true,
                     .vertexShader = scene.render.vertexShader,
                     .fragmentShader = scene.render.fragmentShader,
                     .lightSpace = scene.render.lightSpace};
    scene_.programs = scene.programs;
    scene_.inputs = scene.inputs;
    scene_.lights.assign(light.number + 1, Light{.type = light.kind});
    bindings_ = program::bindInputs(program(), scene_);
    measureResponse();
}

void Rig::measureResponse() {
    constexpr int maxDimmings = 24; // a half vector of length 2, to the power of 32, needs twenty
    constexpr double dimming = 3;
    Shot front = ball();
    front.side = 32; // these pictures need no detail
    const Shot back = front.litFrom(fromBehind);
    for (const Shot& shot : {front, back})
        canDimLight_ = canDimLight_ || differAtAll(draw(shot), draw(shot.withBrightness(0)));
    const Shot headlight = front.litFrom(fromCamera);
    if (canDimLight_ && !isOverexposed(draw(headlight.withBrightness(0)))) {
        for (int i = 0; i < maxDimmings && isOverexposed(draw(headlight)); ++i) exposure_ /= dimming;
    }
    const FloatImage lit = draw(front);
    Shot wide = front;
    wide.fov *= 1.3; // leaves room for a ball that has grown
    keepsShape_ = fillsBallsOutline(draw(wide), wide.fov);
    canMoveLight_ = differAtAll(lit, draw(back)) || differAtAll(lit, draw(front.litFrom(fromLowerRight)));
    isLit_ = canMoveLight_ || (!takesLightPlace() && followsOrientation());
}

// A disc is turned about its centre, so a pattern that follows the position or the texture coordinates stays as it is.
bool Rig::followsOrientation() const {
    constexpr double tilt = 65;
    std::optional<glm::vec3> first;
    bool varies = false;
    bool showsNormal = true; // as a shader for debugging does, which is not lighting
    for (const auto& [polar, azimuth] : {std::pair{1.0, 0.0}, {tilt, 20}, {tilt, 110}, {tilt, 200}, {tilt, 290}}) {
        const glm::vec3 normal = directionAround({0, 0, 1}, polar, azimuth);
        const Shot shot = Shot{.specimen = disc(normal)}.centerOnly();
        const glm::vec3 added = draw(shot).pixels[0] - drawUnlit(shot).pixels[0];
        const auto isShown = [&](const glm::vec3& color) { return glm::distance(added, color) < 10 * leastVisible; };
        showsNormal = showsNormal && (isShown(normal) || isShown(glm::abs(normal)) || isShown(0.5F * normal + 0.5F));
        if (!first) first = added;
        varies = varies || glm::distance(added, *first) > leastVisible;
    }
    return varies && !showsNormal;
}

bool Rig::feedsAny(std::initializer_list<std::string_view> rows) const {
    return std::ranges::any_of(rows, [&](std::string_view row) { return bindings_.feeds(row); });
}

bool Rig::takesLightPlace() const {
    return feedsAny({"light.N.position", "light.N.direction", "light.N.to_light"});
}

ProgramLightSpace Rig::lightSpace() const {
    return choosesLightSpace() ? program().lightSpace : scene_.render.lightSpace;
}

Light Rig::lightOf(const Shot& shot) const {
    constexpr double spotOffset = 1.5; // in degrees; on its very axis, the acos of a cosine that rounds up would be NaN
    const glm::dvec3 toLight = glm::normalize(shot.toLight);
    const glm::dvec3 spotAxis = (shot.aimedAway ? 1.0 : -1.0) * directionAround(toLight, spotOffset, 0);
    const double level = exposure_ * shot.brightness;
    // A program may take both a colour and an intensity, and only one of them must carry the level.
    const bool takesColor =
        feedsAny({"light.N.diffuse", "light.N.specular", "product.N.diffuse", "product.N.specular"});
    const glm::dvec3 color{takesColor ? level : 1};
    return {.type = light_.kind,
            .space = LightSpace::Camera,
            .position =
                specimenCenter - glm::dvec3{0, 0, shot.cameraRetreat} + (lightDistance + shot.lightRetreat) * toLight,
            .direction = light_.kind == LightType::Spot ? spotAxis : -toLight,
            .diffuse = color,
            .specular = shot.specular ? color : glm::dvec3{0},
            .cutoff = 30, // a spot light fades across the ball, so that a mistake in its direction shows
            .innerCutoff = 10,
            .intensity = takesColor ? 1 : level};
}

Scene Rig::sceneOf(const Shot& shot) const {
    constexpr glm::dvec3 terracotta{0.85, 0.55, 0.38};
    Scene scene = scene_;
    scene.render.resolution = glm::ivec2{shot.side};
    // The planes are fixed, since a program's fog may follow the depth.
    scene.camera = {.position = glm::dvec3{shot.worldFromEye * glm::dvec4{0, 0, shot.cameraRetreat, 1}},
                    .target = glm::dvec3{shot.worldFromEye * glm::dvec4{specimenCenter, 1}},
                    .up = shot.worldFromEye[1],
                    .fov = shot.fov,
                    .nearPlane = 0.1,
                    .farPlane = 100};
    std::ranges::fill(scene.lights, lightOf(Shot{.brightness = 0}));
    scene.lights.back() = lightOf(shot);
    // ks may also weight the diffuse term, so it is kept if the light's specular colour can remove the highlight.
    const bool keepsKs = shot.specular || bindings_.feeds("light.N.specular");
    scene.materials[specimenName] = {
        .ka = terracotta, .kd = terracotta, .ks = glm::dvec3{keepsKs ? 0.6 : 0}, .shininess = shot.shininess};
    const Part part{.geometry = shot.specimen, .transform = shot.worldFromModel, .materials = {0}};
    const auto model = std::make_shared<const Model>(Model{.parts = {part}, .materials = {defaultMaterial()}});
    scene.objects = {Object{.file = specimenName, .material = specimenName, .model = model}};
    return scene;
}

FloatImage Rig::draw(const Shot& shot) const {
    return pipeline_->renderRadiance(sceneOf(shot));
}

// Moving the light behind the specimen is the better way, since a term such as a white highlight may ignore its colour.
FloatImage Rig::drawUnlit(const Shot& shot) const {
    if (canMoveLight_) return draw(shot.litFrom(fromBehind));
    return canDimLight_ ? draw(shot.withBrightness(0)) : FloatImage::blank(glm::ivec2{shot.side});
}

render::ShaderValues Rig::valuesAt(const Shot& shot, const glm::ivec2& pixel) const {
    return pipeline_->shaderValues(sceneOf(shot), pixel);
}

Rig Rig::withInput(const std::string& name, std::vector<double> value) const {
    Rig changed = *this;
    changed.scene_.inputs[name] = std::move(value);
    return changed;
}

Rig Rig::withLightSpace(ProgramLightSpace space) const {
    Rig changed = *this;
    changed.scene_.render.lightSpace = space;
    return changed;
}

} // namespace shadelab::check

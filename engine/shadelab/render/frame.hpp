#pragma once

#include <shadelab/gl/draw.hpp>
#include <shadelab/program/bindings.hpp>
#include <shadelab/render/batch.hpp>
#include <shadelab/render/blocks.hpp>
#include <shadelab/render/shadow_views.hpp>
#include <shadelab/render/variant.hpp>
#include <shadelab/scene/model.hpp>
#include <shadelab/scene/placement.hpp>

#include <deque>
#include <map>

namespace shadelab::render {

/// Whether a frame ends as tone-mapped colours for a display, or as linear radiance.
enum class Output { Display, Radiance };

/// Everything about one picture that can be worked out from the scene without OpenGL: the camera, the lights, the
/// sorted batches and the shader variant. The passes only read it.
struct Frame {
    /// The user's own shader program, with what feeds it.
    struct Program {
        std::shared_ptr<const ShaderProgram> program;
        program::Bindings bindings;
        program::SourceContext sources;
    };

    /// The scene must outlive it.
    Frame(const Scene& source, const glm::ivec2& pixels, Output output = Output::Display);
    Frame(const Frame&) = delete;
    Frame& operator=(const Frame&) = delete;

    /// `variant`, completed for a batch drawn with a material.
    [[nodiscard]] Variant variantFor(const Batch& batch, const Material& material) const;

    /// Whether the frame is drawn over transparent black, for the tone-mapping pass to finish.
    [[nodiscard]] bool needsToneMapPass() const { return variant.hdr || scene.render.transparent; }

    /// Whether it is a preview with fewer pixels than the scene's resolution.
    [[nodiscard]] bool isDownscaled() const { return size != scene.render.resolution; }

    /// Our own shaders still draw the ground beside a user's program.
    [[nodiscard]] bool isDrawnByProgram(const Batch& batch) const {
        return program && batch.queue != RenderQueue::Ground;
    }

    /// The blend mode for transparent surfaces and overlays.
    [[nodiscard]] gl::Color blending() const { return needsToneMapPass() ? gl::Color::Over : gl::Color::Blend; }

    const Scene& scene;
    glm::ivec2 size;
    Bounds bounds;
    Viewpoint viewpoint;
    std::vector<Light> lights; ///< in world space; a light or a term that the view hides is disabled or black
    std::vector<std::vector<ShadowView>> shadowViews; ///< for each light; empty for one that casts no shadow
    std::shared_ptr<const Sky> sky;                   ///< the environment map, or null
    FrameBlock block;
    EnvironmentBlock environment;
    Variant variant; ///< the part that all batches share
    std::vector<Batch> batches;
    std::optional<Program> program;
    bool catchesShadows = false; ///< the ground is a shadow catcher, which has no batch, and there is light to block

private:
    void addLights();
    void addProgram();
    void addShadowViews();
    void addEnvironment();
    void chooseDynamicRange(Output output);
    const Material* materialNamed(const std::string& name);
    /// Returns a batch, with no instances yet, for each of the part's materials. If `replacement` is not null, every
    /// batch uses it instead.
    std::vector<Batch> batchesOf(const Object& object, const Part& part, const Material* replacement);
    void gatherBatches();
    void addGround();
    void sortBatches();

    std::deque<Material> ownMaterials_;
    std::map<std::string_view, const Material*> namedMaterials_;
};

/// The part of a variant that follows from the render settings.
Variant variantOf(const Scene& scene);

LightKind kindOf(const Light& light);

} // namespace shadelab::render

#pragma once

// A scene worked out into what one picture needs. Nothing here touches OpenGL.

#include <shadelab/gl/draw.hpp>
#include <shadelab/render/blocks.hpp>
#include <shadelab/render/variant.hpp>
#include <shadelab/scene/model.hpp>
#include <shadelab/scene/placement.hpp>

#include <deque>
#include <map>

namespace shadelab::render {

struct Instance {
    glm::dmat4 worldFromMesh;
    std::size_t object = 0;

    bool operator==(const Instance&) const = default;
};

/// In the order in which they are drawn, but that the last two are sorted together, from the back.
enum class RenderQueue { Opaque, Ground, Glass, Blended };

/// The triangles of one mesh that have one material, wherever they are placed alike.
struct Batch {
    std::shared_ptr<const Geometry> geometry;
    std::shared_ptr<const TriangleMesh> triangles;
    SlotRange range;
    std::string materialName;
    const Material* material = nullptr;
    const Material* backMaterial = nullptr; ///< null unless back faces show another
    RenderQueue queue = RenderQueue::Opaque;
    bool mirrored = false;
    std::vector<Instance> instances;
    bool backToBack = false; ///< its back faces must give way to front faces in the same place
    std::size_t number = 0;  ///< its place in the scene, before any sorting

    [[nodiscard]] bool hasPolygons() const { return geometry->mesh().primitive == Primitive::Polygons; }
    [[nodiscard]] bool drawsBackFaces() const {
        return queue != RenderQueue::Ground && (!material->oneSided || backMaterial != nullptr);
    }
};

/// What a picture is drawn as: colours for a screen, or the light itself.
enum class Output { Colors, Light };

struct Frame {
    /// The scene must outlive it.
    Frame(const Scene& source, const glm::ivec2& pixels, Output output = Output::Colors);
    Frame(const Frame&) = delete;
    Frame& operator=(const Frame&) = delete;

    /// `variant`, completed for a batch drawn with a material.
    [[nodiscard]] Variant variantFor(const Batch& batch, const Material& material) const;

    /// Whether the background is left clear while the frame is drawn.
    [[nodiscard]] bool needsToneMapPass() const { return variant.hdr || scene.render.transparent; }

    /// Whether it has fewer pixels than its scene asks for.
    [[nodiscard]] bool isCoarse() const { return size != scene.render.resolution; }

    /// For what shows through.
    [[nodiscard]] gl::Color blending() const { return needsToneMapPass() ? gl::Color::Cover : gl::Color::Blend; }

    const Scene& scene;
    glm::ivec2 size;
    Bounds bounds;
    Viewpoint viewpoint;
    std::vector<Light> lights;      ///< in world space, with what the view hides switched off or made black
    std::shared_ptr<const Sky> sky; ///< null if there is none
    FrameBlock block;
    EnvironmentBlock surroundings;
    Variant variant; ///< what all batches share
    std::vector<Batch> batches;

private:
    void placeLights();
    void placeSky();
    void chooseRange(Output output);
    const Material* materialNamed(const std::string& name);
    /// One for each of the part's materials, with no instances yet. `standIn` replaces them, unless it is null.
    std::vector<Batch> batchesOf(const Object& object, const Part& part, const Material* standIn);
    void gatherBatches();
    void addGround();

    std::deque<Material> ownMaterials_;
    std::map<std::string_view, const Material*> namedMaterials_;
};

/// The part of a variant that follows from the render settings.
Variant variantOf(const Scene& scene);

LightKind kindOf(const Light& light);

} // namespace shadelab::render

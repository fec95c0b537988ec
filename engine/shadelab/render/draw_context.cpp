#include <shadelab/gl/texture.hpp>
#include <shadelab/render/draw_context.hpp>
#include <shadelab/scene/custom_reflection.hpp>

#include <algorithm>
#include <cmath>

namespace shadelab::render {
namespace {

/// The samplers of shaders/scene/tex_coords.glsl, in the order of `mapRoles`.
constexpr std::array<std::string_view, mapRoles.size()> mapSamplers{"diffuseMap",  "specularMap", "emissiveMap",
                                                                    "opacityMap",  "normalMap",   "roughnessMap",
                                                                    "metallicMap", "occlusionMap"};

struct InstanceAttributes {
    glm::mat3x4 eyeFromMeshRows;
    glm::mat3 normalMatrix;
};

void configureSampler(const gl::Sampler& sampler, const TextureMap& map) {
    const auto wrap = [&](std::size_t axis) {
        constexpr std::array modes{GL_REPEAT, GL_CLAMP_TO_EDGE, GL_MIRRORED_REPEAT};
        return map.clamp ? GL_CLAMP_TO_EDGE : modes.at(static_cast<std::size_t>(map.wrap.at(axis)));
    };
    const GLint filter = map.nearest ? GL_NEAREST : GL_LINEAR;
    const GLint mipmapFilter = map.nearest ? GL_NEAREST_MIPMAP_LINEAR : GL_LINEAR_MIPMAP_LINEAR;
    glSamplerParameteri(sampler.name(), GL_TEXTURE_WRAP_S, wrap(0));
    glSamplerParameteri(sampler.name(), GL_TEXTURE_WRAP_T, wrap(1));
    glSamplerParameteri(sampler.name(), GL_TEXTURE_MAG_FILTER, filter);
    glSamplerParameteri(sampler.name(), GL_TEXTURE_MIN_FILTER, map.mipmaps ? mipmapFilter : filter);
}

/// Only colour maps are decoded from sRGB, and only if the scene is lit in linear space. A specular tint is always
/// decoded, because it scales a reflectance.
bool decodesSrgb(const Material& material, TextureMap TextureMaps::* role, bool linearLighting) {
    if (role == &TextureMaps::specular && material.dielectricSpecular) return true;
    return linearLighting &&
           (role == &TextureMaps::diffuse || role == &TextureMaps::specular || role == &TextureMaps::emissive);
}

void setParameters(const gl::Program& program, const CustomReflection& reflection, const Scene& scene) {
    for (const ReflectionParameter& parameter : reflection.parameters) {
        const auto found = scene.parameters.find(parameter.name);
        const glm::vec3 value = found == scene.parameters.end() ? parameter.initial : found->second;
        const std::string uniform = parameterUniform(parameter.name);
        if (parameter.kind == FieldKind::Color) {
            program.set(uniform.c_str(), value);
        } else {
            program.set(uniform.c_str(), value.x);
        }
    }
}

/// Points grow with the picture, so that a point cloud looks alike at any resolution.
float pointSizeFor(const glm::ivec2& pictureSize) {
    constexpr float pointsPerHeight = 300;
    return std::max(2.0F, std::round(static_cast<float>(pictureSize.y) / pointsPerHeight));
}

} // namespace

glm::dmat3 eyeFromMeshNormal(const glm::dmat4& eyeFromMesh, NormalMatrix choice) {
    return choice == NormalMatrix::ModelView ? glm::dmat3{eyeFromMesh} : normalMatrix(eyeFromMesh);
}

DrawContext::DrawContext(GpuResources& resources, const Frame& frame, LightingInputs lighting)
    : resources_{resources}, frame_{frame}, lighting_{std::move(lighting)},
      eyeFromWorld_{frame.viewpoint.eyeFromWorld} {
    LightsBlock lights{};
    for (std::size_t i = 0; i < frame.lights.size(); ++i)
        lights.at(i) = blockOf(transformed(frame.lights[i], eyeFromWorld_));
    EnvironmentBlock environment = frame.environment;
    environment.intensity *= lighting_.environment.radianceScale;

    // Every active block needs a buffer, even in a variant that never reads it.
    setFrameBlock(frame.block);
    setLights(lights);
    gl::uploadBlock(resources.materialBlock, MaterialBinding, MaterialBlock{});
    gl::uploadBlock(resources.shadowsBlock, ShadowsBinding, lighting_.shadows.block);
    gl::uploadBlock(resources.environmentBlock, EnvironmentBinding, environment);
    gl::uploadBlock(resources.ssaoBlock, SsaoBinding, lighting_.ssao.block);
}

void DrawContext::setView(const glm::dmat4& eyeFromWorld, const glm::mat4& clipFromEye) {
    eyeFromWorld_ = eyeFromWorld;
    FrameBlock block = frame_.block;
    block.clipFromEye = clipFromEye;
    setFrameBlock(block);
}

void DrawContext::setFrameBlock(const FrameBlock& block) const {
    gl::uploadBlock(resources_.frameBlock, FrameBinding, block);
}

void DrawContext::setLights(const LightsBlock& block) const {
    gl::uploadBlock(resources_.lightsBlock, LightsBinding, block);
}

void DrawContext::makeCurrent(const gl::Program& program) {
    program.use();
    resources_.placeholders.bind(program);
}

const gl::Program& DrawContext::use(const Variant& variant) {
    const gl::Program& program = resources_.programs.get(variant);
    makeCurrent(program);
    return program;
}

const gl::Program& DrawContext::use(const Variant& variant, const Material& material) {
    const gl::Program& program = resources_.programs.get(variant);
    use(program, variant, material);
    return program;
}

void DrawContext::use(const gl::Program& program, const Variant& variant, const Material& material) {
    makeCurrent(program);
    gl::uploadBlock(resources_.materialBlock, MaterialBinding, blockOf(material));
    bindMaps(program, material);
    bindLighting(program, variant, material);
    if (variant.custom) setParameters(program, *variant.custom, frame_.scene);
}

DrawContext::SampledMap DrawContext::sampledMap(const Material& material, std::size_t role) {
    const TextureMap& map = material.maps.*mapRoles.at(role);
    const bool srgb = decodesSrgb(material, mapRoles.at(role), frame_.scene.render.srgb);
    const gl::Texture& texture =
        resources_.textures.get(map.texture, srgb, [&] { return gl::makeTexture(map.texture->image(), srgb); });
    const gl::Sampler& sampler = resources_.samplers.at(role);
    configureSampler(sampler, map);
    return {texture.name(), sampler.name()};
}

void DrawContext::bindMaps(const gl::Program& program, const Material& material) {
    for (std::size_t role = 0; role < mapRoles.size(); ++role) {
        if (!(material.maps.*mapRoles.at(role)).texture) continue;
        const SampledMap map = sampledMap(material, role);
        program.bindTexture(mapSamplers.at(role), map.texture, map.sampler);
    }
}

void DrawContext::bindLighting(const gl::Program& program, const Variant& variant, const Material& material) const {
    if (lighting_.shadows.texture != 0) program.bindTexture("shadowMaps", lighting_.shadows.texture);
    if (variant.ssao) program.bindTexture("ssaoMap", lighting_.ssao.texture);
    if (variant.environment) {
        program.bindTexture("prefilteredEnvironment", lighting_.environment.prefilteredMap);
        program.bindTexture("lobes", lighting_.environment.lobeTables.at(&material));
    }
}

// The model-view product is taken in double precision, so that a model far from the origin keeps its detail.
void DrawContext::setInstances(const gl::Program& program, std::span<const Instance> instances,
                               NormalMatrix normals) const {
    const auto attributesOf = [&](const Instance& instance) {
        const glm::dmat4 eyeFromMesh = eyeFromWorld_ * instance.worldFromMesh;
        return InstanceAttributes{.eyeFromMeshRows = glm::mat3x4{glm::transpose(eyeFromMesh)},
                                  .normalMatrix = eyeFromMeshNormal(eyeFromMesh, normals)};
    };
    if (instances.size() == 1) {
        const InstanceAttributes only = attributesOf(instances[0]);
        program.set("eyeFromMeshRows", only.eyeFromMeshRows);
        program.set("eyeFromMeshNormal", only.normalMatrix);
        return;
    }
    std::vector<InstanceAttributes> attributes(instances.size());
    std::ranges::transform(instances, attributes.begin(), attributesOf);
    gl::upload(resources_.instanceAttributes, GL_ARRAY_BUFFER, attributes, GL_STREAM_DRAW);

    // A matrix attribute takes a location for each of its columns.
    constexpr std::array<GLuint, 6> columnSizes{4, 4, 4, 3, 3, 3};
    GLuint location = InstanceLocation;
    std::size_t offset = 0;
    for (const GLuint floats : columnSizes) {
        glEnableVertexAttribArray(location);
        glVertexAttribPointer(location, static_cast<GLint>(floats), GL_FLOAT, GL_FALSE, sizeof(InstanceAttributes),
                              gl::byteOffset(offset));
        glVertexAttribDivisor(location, 1);
        ++location;
        offset += floats * sizeof(float);
    }
}

void DrawContext::draw(const DrawCall& call, const gl::DrawState& state) {
    draw(call, state, use(call.variant, *call.material));
}

void DrawContext::draw(const DrawCall& call, const gl::DrawState& state, const gl::Program& program) {
    const Batch& batch = *call.batch;
    GpuMesh& mesh = bind(call, program);
    const gl::DrawState complete = stateFor(call, state);
    ++resources_.drawCalls;
    if (resources_.culler && resources_.culler->draw(frame_, call, complete)) return;
    mesh.requireIndices(*batch.triangles);
    gl::drawPrimitives(complete, mesh.corners(), batch.range.first, batch.range.count, batch.instances.size());
}

GpuMesh& DrawContext::meshOf(const DrawCall& call) {
    const Batch& batch = *call.batch;
    const MeshLayout layout = meshLayoutFor(frame_, call);
    return resources_.meshes.get(batch.triangles, layout,
                                 [&] { return GpuMesh{batch.geometry->mesh(), *batch.triangles, layout}; });
}

GpuMesh& DrawContext::bind(const DrawCall& call, const gl::Program& program) {
    GpuMesh& mesh = meshOf(call);
    mesh.bind(program);
    setInstances(program, call.batch->instances, frame_.scene.render.normalMatrix);
    program.set("normalSign", call.flipsNormals ? -1.0F : 1.0F);
    if (call.variant.bump == BumpKind::Normals) program.set("handedness", call.batch->mirrored ? -1.0F : 1.0F);
    return mesh;
}

const GpuMesh& DrawContext::bindIndexedMesh(const DrawCall& call) {
    GpuMesh& mesh = meshOf(call);
    mesh.bindVertexArray();
    mesh.requireIndices(*call.batch->triangles);
    return mesh;
}

gl::DrawState DrawContext::stateFor(const DrawCall& call, gl::DrawState state) const {
    state.faces = call.faces;
    state.clockwise = call.batch->mirrored;
    state.pointSize = pointSizeFor(frame_.size);
    if (call.losesDepthTies) { // the bias is a little more than rounding can move a depth
        state.slopeBias = 0.25F;
        state.constantBias = 16;
    }
    return state;
}

} // namespace shadelab::render

#include <shadelab/gl/target.hpp>
#include <shadelab/gl/texture.hpp>
#include <shadelab/render/draw_context.hpp>
#include <shadelab/scene/custom_reflection.hpp>

namespace shadelab::render {
namespace {

struct InstanceAttributes {
    glm::mat3x4 rows;
    glm::mat3 normals;
};

void setUp(const gl::Sampler& sampler, const TextureMap& map) {
    const auto wrap = [&](std::size_t axis) {
        constexpr std::array modes{GL_REPEAT, GL_CLAMP_TO_EDGE, GL_MIRRORED_REPEAT};
        return map.clamp ? GL_CLAMP_TO_EDGE : modes.at(static_cast<std::size_t>(map.wrap.at(axis)));
    };
    const GLint filter = map.nearest ? GL_NEAREST : GL_LINEAR;
    const GLint mipmapped = map.nearest ? GL_NEAREST_MIPMAP_LINEAR : GL_LINEAR_MIPMAP_LINEAR;
    glSamplerParameteri(sampler.name(), GL_TEXTURE_WRAP_S, wrap(0));
    glSamplerParameteri(sampler.name(), GL_TEXTURE_WRAP_T, wrap(1));
    glSamplerParameteri(sampler.name(), GL_TEXTURE_MAG_FILTER, filter);
    glSamplerParameteri(sampler.name(), GL_TEXTURE_MIN_FILTER, map.mipmaps ? mipmapped : filter);
}

} // namespace

MeshLayout meshLayoutFor(const Frame& frame, const DrawCall& call) {
    const Variant& variant = call.variant;
    const bool litByPolygon =
        variant.pass == PassKind::Forward && variant.shading == Shading::Flat && !variant.lastVertex;
    return {.flat = litByPolygon ? std::optional{frame.scene.render.flat} : std::nullopt,
            .groupColors =
                frame.scene.view.groups && call.batch->hasPolygons() && variant.vertexColor != VertexColor::None};
}

glm::dmat3 eyeFromMeshNormal(const glm::dmat4& eyeFromMesh, NormalMatrix choice) {
    return choice == NormalMatrix::ModelView ? glm::dmat3{eyeFromMesh} : normalMatrix(eyeFromMesh);
}

std::vector<DrawCall> drawCallsOf(const Frame& frame, const Batch& batch) {
    const bool twoSided = frame.scene.lightModel.twoSided;
    DrawCall front{&batch, batch.material, Faces::Front, frame.variantFor(batch, *batch.material)};
    if (!batch.drawsBackFaces()) return {front};
    const bool sidesAlike = batch.queue == RenderQueue::Opaque && batch.backMaterial == nullptr && !batch.backToBack;
    if (sidesAlike || batch.queue == RenderQueue::Glass || !batch.hasPolygons()) {
        front.faces = Faces::Both;
        front.variant.twoSided = twoSided;
        return {front};
    }
    const Material* material = batch.backMaterial != nullptr ? batch.backMaterial : batch.material;
    const DrawCall back{&batch, material, Faces::Back, frame.variantFor(batch, *material), twoSided, batch.backToBack};
    if (batch.queue == RenderQueue::Opaque && batch.backToBack)
        return {front, back}; // most are then hidden, and not shaded
    return {back, front};
}

void DrawContext::begin(const Frame& frame) {
    meshes.dropUnused();
    textures.dropUnused();
    LightsBlock lights{};
    for (std::size_t i = 0; i < frame.lights.size(); ++i)
        lights.at(i) = blockOf(transformed(frame.lights[i], frame.viewpoint.eyeFromWorld));
    setLights(lights);
    setFrameBlock(frame.block);
    setSurroundings(frame.surroundings);
    setShadows({}); // a block needs a buffer even where nothing reads it
    gl::uploadBlock(surfaceBuffer_, MaterialBinding, MaterialBlock{});
}

void DrawContext::bindMaps(const Material& material, bool srgb) {
    for (std::size_t role = 0; role < mapRoles.size(); ++role) {
        const TextureMap& map = material.maps.*mapRoles.at(role);
        if (!map.texture) continue;
        // Opacities and normals are not colours. A reflectance is linear in whichever space the scene is lit.
        const bool decoded = (srgb && role < 3) || (&map == &material.maps.specular && material.dielectricSpecular);
        glActiveTexture(GL_TEXTURE0 + static_cast<GLenum>(role)); // a new texture is made on this unit
        const gl::Texture& texture =
            textures.get(map.texture, decoded, [&] { return gl::makeTexture(map.texture->image(), decoded); });
        setUp(samplers_.at(role), map);
        gl::bindTexture(static_cast<int>(role), GL_TEXTURE_2D, texture.name(), samplers_.at(role).name());
    }
}

const gl::Program& DrawContext::use(const Scene& scene, const Variant& variant, const Material& material) {
    const gl::Program& program = programs.use(variant);
    gl::uploadBlock(surfaceBuffer_, MaterialBinding, blockOf(material));
    bindMaps(material, scene.render.srgb);
    if (variant.sky) gl::bindTexture(LobesUnit, GL_TEXTURE_2D_ARRAY, lobes.at(&material));
    if (!variant.custom) return program;
    for (const ReflectionParameter& parameter : variant.custom->parameters) {
        const auto found = scene.parameters.find(parameter.name);
        const glm::vec3 value = found == scene.parameters.end() ? parameter.initial : found->second;
        const std::string uniform = parameterUniform(parameter.name);
        parameter.kind == FieldKind::Color ? program.set(uniform.c_str(), value)
                                           : program.set(uniform.c_str(), value.x);
    }
    return program;
}

// The product is taken in doubles, so that a model far from the origin keeps its detail.
void DrawContext::place(const gl::Program& program, std::span<const Instance> instances, const glm::dmat4& eyeFromWorld,
                        NormalMatrix normals) const {
    if (instances.size() == 1) {
        const glm::dmat4 eyeFromMesh = eyeFromWorld * instances[0].worldFromMesh;
        program.set("eyeFromMeshRows", glm::mat3x4{glm::transpose(eyeFromMesh)});
        program.set("eyeFromMeshNormal", glm::mat3{eyeFromMeshNormal(eyeFromMesh, normals)});
        return;
    }
    std::vector<InstanceAttributes> attributes;
    attributes.reserve(instances.size());
    for (const Instance& instance : instances) {
        const glm::dmat4 eyeFromMesh = eyeFromWorld * instance.worldFromMesh;
        attributes.push_back({glm::mat3x4{glm::transpose(eyeFromMesh)}, eyeFromMeshNormal(eyeFromMesh, normals)});
    }
    gl::upload(instanceBuffer_, GL_ARRAY_BUFFER, attributes, GL_STREAM_DRAW);
    std::size_t offset = 0;
    for (GLuint column = 0; column < 6; ++column) {
        const GLuint floats = column < 3 ? 4 : 3;
        glEnableVertexAttribArray(InstanceLocation + column);
        glVertexAttribPointer(InstanceLocation + column, static_cast<GLint>(floats), GL_FLOAT, GL_FALSE,
                              sizeof(InstanceAttributes), gl::byteOffset(offset));
        glVertexAttribDivisor(InstanceLocation + column, 1);
        offset += floats * sizeof(float);
    }
}

void DrawContext::draw(const Frame& frame, const DrawCall& call, gl::DrawState state, const gl::Program& program,
                       const glm::dmat4& eyeFromWorld) {
    const Batch& batch = *call.batch;
    const MeshLayout layout = meshLayoutFor(frame, call);
    GpuMesh& mesh =
        meshes.get(batch.triangles, layout, [&] { return GpuMesh{batch.geometry->mesh(), *batch.triangles, layout}; });
    mesh.bind();
    place(program, batch.instances, eyeFromWorld, frame.scene.render.normalMatrix);
    program.set("normalSign", call.flipsNormals ? -1.0F : 1.0F);
    if (call.variant.bump == BumpKind::Normals) program.set("handedness", batch.mirrored ? -1.0F : 1.0F);
    state.faces = call.faces;
    state.clockwise = batch.mirrored;
    state.pointSize = std::max(2.0F, std::round(static_cast<float>(frame.size.y) / 300));
    if (call.losesDepthTies) { // by a little more than rounding can move a depth
        state.slopeBias = 0.25F;
        state.constantBias = 16;
    }
    ++draws_;
    if (culler && culler->draw(frame, call, state)) return;
    mesh.requireTriangles(*batch.triangles);
    gl::drawPrimitives(state, mesh.corners(), batch.range.first, batch.range.count, batch.instances.size());
}

void DrawContext::paint(const Frame& frame, const DrawCall& call, const gl::DrawState& state) {
    draw(frame, call, state, use(frame.scene, call.variant, *call.material), frame.viewpoint.eyeFromWorld);
}

} // namespace shadelab::render

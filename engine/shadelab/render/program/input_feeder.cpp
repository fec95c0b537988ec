#include <shadelab/gl/texture.hpp>
#include <shadelab/gl/uniform.hpp>
#include <shadelab/render/program/input_feeder.hpp>
#include <shadelab/scene/schema/fields.hpp>

#include <algorithm>
#include <cmath>

namespace shadelab::render {

std::vector<ProgramDraw> programDrawsOf(const Frame& frame) {
    std::vector<ProgramDraw> draws;
    for (const Batch& batch : frame.batches) {
        if (!frame.isDrawnByProgram(batch)) continue;
        for (const DrawCall& call : drawCallsOf(frame, batch)) {
            for (const Instance& instance : batch.instances) draws.push_back({call, instance});
        }
    }
    return draws;
}

GLuint ConstantTextures::get(const glsl::Type& sampler, const glm::vec4& color) {
    const std::pair key{sampler.name, std::array{color.r, color.g, color.b, color.a}};
    if (const auto found = textures_.find(key); found != textures_.end()) return found->second.name();
    constexpr float maxInteger = 1e9F; // fits in an int
    const glsl::SamplerType type = glsl::samplerTypeNamed(sampler.name).value();
    const int faces = type.shape == glsl::SamplerType::Shape::Cube ? 6 : 1;
    const glm::uvec4 bits = type.texel == glsl::Type::Base::Float
                                ? glm::floatBitsToUint(color)
                                : glm::uvec4{glm::ivec4{glm::clamp(color, -maxInteger, maxInteger)}};
    const gl::Texels texels{{1, 1, faces}, std::vector(static_cast<std::size_t>(faces), bits)};
    gl::Texture texture = gl::makeTexture(type, {&texels, 1}, {.nearest = true});
    if (type.shadow) glTexParameteri(gl::targetOf(type), GL_TEXTURE_COMPARE_FUNC, GL_ALWAYS);
    return textures_.emplace(key, std::move(texture)).first->second.name();
}

void ConstantTextures::beginFrame() {
    constexpr std::size_t capacity = 4096; // a few for each material of a large model
    if (textures_.size() > capacity) textures_.clear();
}

InputFeeder::InputFeeder(DrawContext& context, const CompiledProgram& compiled, ConstantTextures& textures)
    : context_{context}, compiled_{compiled}, textures_{textures}, bindings_{context.frame().program->bindings},
      sources_{context.frame().program->sources} {
    compiled.program.use();
    sources_.material = &material_;
    feedSources(program::SourceRate::Frame);
    for (std::size_t i = 0; i < bindings_.inputs.size(); ++i) {
        if (!bindings_.inputs[i].source) feedValue(i, bindings_.inputs[i].value);
    }
}

const GpuMesh& InputFeeder::bind(const ProgramDraw& draw) {
    const Batch& batch = *draw.call.batch;
    const GpuMesh& mesh = context_.bindIndexedMesh(draw.call);
    setMaterial(*draw.call.material, batch.geometry->mesh());
    material_.vertexColor = draw.call.variant.vertexColor; // none, if the mesh has no colours
    sources_.worldFromModel = draw.instance.worldFromMesh;
    feedSources(program::SourceRate::Instance);

    // These stand in for the arrays that the mesh lacks.
    const glm::vec3 color = takesDiffuseColor() ? glm::vec3{1} : glm::vec3{material_.kd};
    glVertexAttrib3f(ColorLocation, color.r, color.g, color.b);
    glVertexAttrib1f(AlphaLocation, 1);
    for (const GLuint location : {UvLocation, SecondUvLocation, TangentLocation})
        glVertexAttrib4f(location, 0, 0, 0, 1);
    return mesh;
}

void InputFeeder::draw(const ProgramDraw& draw, const gl::DrawState& state) {
    const SlotRange& range = draw.call.batch->range;
    gl::drawPrimitives(context_.stateFor(draw.call, state), bind(draw).corners(), range.first, range.count, 1);
}

void InputFeeder::setMaterial(const Material& material, const Mesh& mesh) {
    const std::pair wanted{&material, !mesh.uvs.empty()};
    if (std::exchange(current_, wanted) == wanted) return;
    material_ = material;
    if (mesh.uvs.empty()) material_.maps = {.alpha = material.maps.alpha, .cutoff = material.maps.cutoff};
    if (material_.maps.normal.texture && isHeightMap(material_.maps.normal)) material_.maps.normal = {};
    feedSources(program::SourceRate::Material);
}

void InputFeeder::feedSources(program::SourceRate rate) {
    constexpr float beyondEverything = 1e30F; // as a depth or a distance in a shadow map, it shadows nothing
    for (std::size_t i = 0; i < bindings_.inputs.size(); ++i) {
        const std::optional<program::Source>& source = bindings_.inputs[i].source;
        if (!source || source->rate() != rate || compiled_.locations[i] == std::array{-1, -1}) continue;
        if (source->type() == program::SourceType::Map) {
            feedMap(i, source->row->mapRole);
        } else if (source->type() == program::SourceType::ShadowMap) {
            bindConstant(i, glm::vec4{beyondEverything});
        } else {
            const glsl::Type& type = bindings_.inputs[i].input->type;
            const program::SourceValue value = source->value(sources_);
            std::array<double, 16> components{};
            std::size_t count = 0;
            for (int column = 0; column < type.columns; ++column) {
                for (int row = 0; row < type.rows; ++row) components.at(count++) = value[column][row];
            }
            feedValue(i, std::span{components}.first(count));
        }
    }
}

void InputFeeder::feedValue(std::size_t input, std::span<const double> components) {
    const glsl::Type& type = bindings_.inputs[input].input->type;
    if (type.isOpaque()) return bindConstant(input, {components[0], components[1], components[2], components[3]});
    for (const int location : compiled_.locations[input]) gl::setUniform(location, type, components);
}

void InputFeeder::feedMap(std::size_t input, std::size_t role) {
    if (!(material_.maps.*mapRoles.at(role)).texture) return bindConstant(input, colorOfMissingMap(role));
    const DrawContext::SampledMap map = context_.sampledMap(material_, role);
    gl::bindTexture(compiled_.textureUnits[input], GL_TEXTURE_2D, map.texture, map.sampler);
}

void InputFeeder::bindConstant(std::size_t input, const glm::vec4& color) {
    const glsl::Type& type = bindings_.inputs[input].input->type;
    const int unit = compiled_.textureUnits[input];
    if (unit != 0)
        gl::bindTexture(unit, gl::targetOf(glsl::samplerTypeNamed(type.name).value()), textures_.get(type, color));
}

bool InputFeeder::takesDiffuseColor() const {
    return bindings_.feeds("material.kd") || bindings_.feeds("product.N.diffuse");
}

// A missing map reads as the material's plain value. If the program takes that value too, it will multiply the two, so
// the map then reads as white.
glm::vec4 InputFeeder::colorOfMissingMap(std::size_t role) const {
    const auto plain = [](bool isTakenToo, const glm::dvec3& value) {
        return isTakenToo ? glm::vec4{1} : glm::vec4{value, 1};
    };
    const Material& m = material_;
    const bool takesRoughness =
        bindings_.feeds("material.roughness") || bindings_.feeds("material.perceptual_roughness");
    switch (role) {
    case DiffuseRole: return takesDiffuseColor() ? glm::vec4{1} : glm::vec4{m.kd, m.opacity};
    case SpecularRole: return plain(bindings_.feeds("material.ks") || bindings_.feeds("product.N.specular"), m.ks);
    case EmissiveRole: return plain(bindings_.feeds("material.ke") && m.ke != glm::dvec3{0}, sources_.emission * m.ke);
    case OpacityRole: return glm::vec4{bindings_.feeds("material.opacity") ? 1.0F : static_cast<float>(m.opacity)};
    case NormalRole: return {0.5F, 0.5F, 1, 1};
    case RoughnessRole: return plain(takesRoughness, glm::dvec3{std::sqrt(roughnessOf(m))});
    case MetallicRole: return plain(bindings_.feeds("material.metallic"), glm::dvec3{m.metallic});
    default: return glm::vec4{1};
    }
}

} // namespace shadelab::render

// The user's attributes, varyings and outputs become plain globals, and a generated main() copies them from and to the
// real ones. Blocks, locations, Vulkan's bindings and the fixed pipeline's variables thus all end up in one form.

#include <shadelab/core/text.hpp>
#include <shadelab/glsl/built_in_functions.hpp>
#include <shadelab/program/rewrite/translation.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace shadelab::program {
namespace {

std::string headerOf(const Stage& stage, int version, std::span<const std::string> extensions) {
    std::string header = fmt::format("#version {} core\n", version);
    for (const glsl::SourceToken& token : stage.source.tokens) {
        if (token.kind != glsl::TokenKind::Directive || !token.text.starts_with("#extension")) continue;
        const glsl::Tokens words = glsl::tokensOf(token.text.substr(1));
        if (words.size() > 1 && std::ranges::count(extensions, words[1].text) != 0)
            header += fmt::format("#extension {} : enable\n", words[1].text);
    }
    return header;
}

/// An initialiser may read a varying, so it runs in main(), once the varyings have been copied.
void declareGlobal(const glsl::Statement& definition, StageCode& code) {
    const glsl::Variable& variable = *definition.variable;
    const Role role = roleOf(variable, code.stage->kind);
    const bool isNeeded = code.stage->uses(variable) || (variable.initialised && !variable.isBuiltIn());
    if (role == Role::BuiltIn || !isNeeded) return;
    if (variable.constant) {
        code.declarations += glsl::print(definition, code.style);
        return;
    }
    code.declarations +=
        fmt::format("{}{}{} {};", glsl::markOf(variable.origin), role == Role::Uniform ? "uniform " : "",
                    glsl::print(variable.type, code.style), variable.code);
    if (variable.initialised && role != Role::Uniform) {
        code.initialisers.children.push_back(definition);
        code.initialisers.children.back().declaredElsewhere = true;
    } else if (role == Role::Private && variable.isBuiltIn() && variable.type.isPlain()) { // such as gl_InstanceID
        code.prologue += fmt::format("{} = {}(0);\n", variable.code, spell(variable.type));
    }
}

void modernizeLookup(glsl::Expression& node) {
    if (!glsl::isLookup(node)) return;
    const bool returnsVector = node.text.starts_with("shadow") && node.type.rows == 4;
    node.text = glsl::modernName(node.text);
    if (returnsVector) node = codeAround("vec4(vec3($0), 1)", std::move(node));
}

StageCode translateStage(const Stage& stage, int version, std::span<const std::string> extensions) {
    StageCode code{stage};
    code.header = headerOf(stage, version, extensions);
    for (const glsl::Struct& structure : stage.module.structs) code.declarations += glsl::print(structure, code.style);
    for (const glsl::Statement& item : stage.module.items) {
        if (item.variable != nullptr) declareGlobal(item, code);
    }
    code.forEachPiece([](glsl::Statement& piece) { forEachExpression(piece, modernizeLookup); });
    return code;
}

void connectAttributes(const ShaderProgram& program, const AttributeSources& sources, StageCode& vertex) {
    vertex.addHelper(readText("shader:/program/attributes.glsl"));
    for (std::size_t i = 0; i < sources.size(); ++i) {
        const Input& input = program.inputs[i];
        const std::string type = spell(input.type);
        std::string value = uniformsOf(program, i)[0];
        if (sources[i] == nullptr) {
            vertex.addHelper(fmt::format("uniform {} {};", type, value));
        } else {
            value = fmt::format("{}(sl_{}())", type, sources[i]->name);
        }
        vertex.prologue += fmt::format("{} = {};\n", input.code[0], value);
    }
}

/// A driver has room for about 32 vectors, which the eight of `gl_TexCoord` would crowd, so an array is passed
/// element by element, and the driver drops those that are never read.
void connectVarying(const Varying& varying, const std::string& name, const std::string& index, ProgramCode& code) {
    if (varying.type.isArray()) {
        Varying element = varying;
        element.type = varying.type.element();
        for (int i = 0; i < varying.type.length(); ++i)
            connectVarying(element, fmt::format("{}_{}", name, i), fmt::format("{}[{}]", index, i), code);
        return;
    }
    const std::string interpolation = varying.type.base == glsl::Type::Base::Float ? varying.interpolation : "flat";
    code.vertex.addHelper(fmt::format("{} out {} {};", interpolation, spell(varying.type), name));
    code.fragment.addHelper(fmt::format("{} in {} {};", interpolation, spell(varying.type), name));
    code.fragment.prologue += fmt::format("{}{} = {};\n", varying.input.code(), index, name);
    if (!code.vertex.stage->uses(*varying.output.variable)) return;
    std::string value = varying.output.code() + index;
    if (varying.isClamped()) value = fmt::format("clamp({}, 0.0, 1.0)", value);
    code.vertex.epilogue += fmt::format("{} = {};\n", name, value);
}

void connectColor(const glsl::Variable& output, StageCode& fragment) {
    const bool isArray = output.type.isArray();
    fragment.color = "sl_fragment";
    fragment.addHelper(fmt::format("layout(location = 0) out vec4 sl_fragment;\nuniform bool {};", blendsUniform));
    fragment.epilogue += fmt::format("sl_fragment = {};\nsl_fragment.a = {} ? clamp(sl_fragment.a, 0.0, 1.0) : 1.0;\n",
                                     asColor(output.code + (isArray ? "[0]" : ""), output.type), blendsUniform);
}

} // namespace

AttributeSources attributeSourcesOf(const Bindings& bindings) {
    AttributeSources sources;
    for (const Binding& binding : bindings.inputs) {
        if (!binding.input->isAttribute) break;
        const bool fromMesh = binding.source && binding.source->type() == SourceType::Attribute;
        sources.push_back(fromMesh ? binding.source->row : nullptr);
    }
    return sources;
}

ProgramCode translate(const ShaderProgram& program, const AttributeSources& attributes, int version,
                      std::span<const std::string> extensions) {
    ProgramCode code{translateStage(program.vertex, version, extensions),
                     translateStage(program.fragment, version, extensions)};
    connectAttributes(program, attributes, code.vertex);
    const std::vector<Varying>& varyings = program.linkage.varyings;
    for (std::size_t i = 0; i < varyings.size(); ++i)
        connectVarying(varyings[i], fmt::format("sl_varying{}", i), "", code);
    connectColor(*program.linkage.colorOutput, code.fragment);
    return code;
}

std::array<std::string, 2> uniformsOf(const ShaderProgram& program, std::size_t input) {
    if (program.inputs[input].isAttribute) return {fmt::format("sl_constant{}", input), ""};
    return program.inputs[input].code;
}

} // namespace shadelab::program

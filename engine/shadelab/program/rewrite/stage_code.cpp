#include <shadelab/core/fail.hpp>
#include <shadelab/glsl/globals.hpp>
#include <shadelab/glsl/parser.hpp>
#include <shadelab/program/rewrite/stage_code.hpp>

#include <algorithm>
#include <array>

namespace shadelab::program {

StageCode::StageCode(const Stage& source) : stage{&source} {
    for (const glsl::Statement* function : source.functions) {
        functions.push_back(*function);
        // The printer makes a void function return a bool.
        if (function->function->result.base == glsl::Type::Base::Void)
            functions.back().children[0].children.push_back({.kind = glsl::Statement::Kind::Return});
    }
}

void StageCode::forEachPiece(const std::function<void(glsl::Statement&)>& visit) {
    visit(initialisers);
    for (glsl::Statement& function : functions) visit(function);
}

void StageCode::addHelper(const std::string& code) {
    if (std::ranges::count(helpers, code) == 0) helpers.push_back(code);
}

glsl::ShaderText StageCode::text() const {
    const std::string generated = glsl::markOf({});
    std::string marked = header + declarations + generated;
    for (const std::string& helper : helpers) marked += helper + "\n";
    for (const glsl::Statement& function : functions) marked += glsl::print(function, style);
    marked += fmt::format("{0}void main() {{\n{1}{2}{0}{3}();\n{4}}}", generated, prologue,
                          glsl::print(initialisers, style), stage->main->code, epilogue);
    return glsl::ShaderText::fromMarked(marked, stage->source.files);
}

glsl::Expression codeAround(std::string text, glsl::Expression operand) {
    glsl::Expression code{
        .kind = glsl::Expression::Kind::Code, .text = std::move(text), .type = operand.type, .origin = operand.origin};
    code.operands.push_back(std::move(operand));
    return code;
}

std::string asColor(const std::string& value, const glsl::Type& type) {
    constexpr std::array<std::string_view, 4> forms{"vec4(vec3({}), 1)", "vec4({}, 0, 1)", "vec4({}, 1)", "vec4({})"};
    return fmt::format(fmt::runtime(forms.at(static_cast<std::size_t>(type.rows - 1))), value);
}

Stage stageOfBuiltIn(const glsl::ShaderText& text, glsl::Stage kind) {
    glsl::Preprocessed source;
    source.files = text.files;
    source.texts.resize(text.files.size());
    std::size_t end = 0;
    for (const glsl::Token& token : glsl::tokenize(text.text)) {
        const glsl::Origin origin = text.lines.at(static_cast<std::size_t>(token.line - 1));
        source.tokens.push_back({token.kind, std::string{token.text}, origin, token.offset != end});
        end = token.end();
    }
    try {
        Stage stage = checkedStage(source, kind);
        for (glsl::Variable& variable : stage.module.variables) {
            const bool isLocal = variable.storage == glsl::Variable::Storage::Local ||
                                 variable.storage == glsl::Variable::Storage::Parameter;
            if (!isLocal) variable.code = variable.name;
        }
        const std::set<std::string> topLevel = glsl::globalNames(source.tokens);
        for (glsl::Struct& structure : stage.module.structs) {
            if (topLevel.contains(structure.name)) structure.code = structure.name;
        }
        return stage;
    } catch (const glsl::SourceError& error) { // in a custom reflection
        fail("{}: error: {}", source.placeOf(error.origin), error.what());
    }
}

StageCode codeOfBuiltIn(const Stage& stage) {
    StageCode code{stage};
    code.style.mangledMembers = false;
    code.color = "fragment";
    glsl::Tokens tokens;
    for (const glsl::SourceToken& token : stage.source.tokens) {
        if (token.kind == glsl::TokenKind::Directive) {
            code.header += token.text + "\n";
        } else {
            tokens.push_back(token);
        }
    }
    for (const glsl::Statement& item : glsl::parse(tokens)) {
        if (item.kind == glsl::Statement::Kind::Declaration)
            code.declarations += glsl::markOf(item.origin) + glsl::spell(item.range.in(tokens));
    }
    for (const glsl::Struct& structure : stage.module.structs) {
        if (structure.name.starts_with("gl_")) continue; // our shaders use none, and their members may be reserved
        if (structure.code != structure.name) code.declarations += glsl::print(structure, code.style);
    }
    return code;
}

} // namespace shadelab::program

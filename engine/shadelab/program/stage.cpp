#include <shadelab/core/fail.hpp>
#include <shadelab/core/limits.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/glsl/dialects.hpp>
#include <shadelab/glsl/linking.hpp>
#include <shadelab/glsl/parser.hpp>
#include <shadelab/glsl/validated_source.hpp>
#include <shadelab/glsl/whole_shader.hpp>
#include <shadelab/program/stage.hpp>
#include <shadelab/scene/light.hpp>

#include <algorithm>
#include <array>
#include <map>

namespace shadelab::program {
namespace {

using glsl::SourceError;
using Storage = glsl::Variable::Storage;

/// The name that the core profile has for a built-in variable of this stage. It is empty if there is none.
std::string_view coreNameOf(std::string_view name, glsl::Stage stage) {
    constexpr std::array<std::string_view, 3> ofVertices{"gl_Position", "gl_PointSize", "gl_VertexID"};
    constexpr std::array<std::string_view, 7> ofFragments{"gl_FragCoord",     "gl_FrontFacing", "gl_PointCoord",
                                                          "gl_PrimitiveID",   "gl_FragDepth",   "gl_SampleID",
                                                          "gl_SamplePosition"};
    if (name == "gl_VertexIndex") name = "gl_VertexID";
    if (name == "gl_FragDepthEXT") name = "gl_FragDepth";
    const auto found =
        stage == glsl::Stage::Vertex ? std::ranges::count(ofVertices, name) : std::ranges::count(ofFragments, name);
    return found != 0 ? name : "";
}

Role roleOfGlVariable(const glsl::Variable& global, glsl::Stage stage) {
    const std::string& name = global.name;
    const bool vertex = stage == glsl::Stage::Vertex;
    if (!coreNameOf(name, stage).empty()) return Role::BuiltIn;
    if (global.storage == Storage::Uniform) return global.initialised ? Role::Private : Role::Uniform;
    if (isVarying(global, stage)) return Role::Varying;
    if (!vertex) return name == "gl_FragColor" || name == "gl_FragData" ? Role::FragmentOutput : Role::Private;
    const bool isAttribute = name == "gl_Vertex" || name == "gl_Normal" || name == "gl_FogCoord" ||
                             name == "gl_Color" || name == "gl_SecondaryColor" || name.starts_with("gl_MultiTexCoord");
    return isAttribute ? Role::Attribute : Role::Private;
}

/// Lists the functions that a stage can call, callees first.
class CallOrder {
public:
    explicit CallOrder(Stage& stage) : stage_{stage} {
        for (const glsl::Statement& item : stage.module.items) {
            if (item.function != nullptr) bodies_[item.function] = &item;
        }
    }

    void add(const glsl::Function& function, const glsl::Origin& from) {
        if (done_.contains(&function)) return;
        if (!function.defined)
            throw SourceError{from, fmt::format("'{}' is declared, but never defined", function.name)};
        if (!open_.insert(&function).second)
            throw SourceError{from, fmt::format("'{}' calls itself, and GLSL has no recursion", function.name)};
        if (std::ssize(open_) > limits::nesting)
            throw glsl::LimitError{from, fmt::format("calls nest deeper than the limit of {}", limits::nesting)};
        addCallees(*bodies_.at(&function));
        open_.erase(&function);
        done_.insert(&function);
        stage_.functions.push_back(bodies_.at(&function));
    }

    void addCallees(const glsl::Statement& caller) {
        forEachExpression(caller, [&](const glsl::Expression& node) {
            if (node.function != nullptr) add(*node.function, node.origin);
        });
    }

private:
    Stage& stage_;
    std::map<const glsl::Function*, const glsl::Statement*> bodies_;
    std::set<const glsl::Function*> open_; ///< the functions on the current path of calls
    std::set<const glsl::Function*> done_;
};

void findUses(Stage& stage) {
    CallOrder order{stage};
    for (const glsl::Statement& item : stage.module.items) {
        if (item.variable != nullptr) order.addCallees(item);
    }
    order.add(*stage.main, stage.main->origin);
    stage.forEachPiece([&](const glsl::Statement& piece) {
        forEachExpression(piece, [&](const glsl::Expression& node) {
            if (node.variable == nullptr) return;
            if (node.access != glsl::Access::Write) stage.read.insert(node.variable);
            if (node.access != glsl::Access::Read) stage.written.insert(node.variable);
        });
    });
}

/// `vec3 sum; sum += light;` works on the drivers that happen to start it at 0, and nowhere else.
void warnOfUninitialisedSums(Stage& stage) {
    std::map<const glsl::Variable*, glsl::Origin> updated;
    std::set<const glsl::Variable*> assigned;
    stage.forEachPiece([&](const glsl::Statement& piece) {
        forEachExpression(piece, [&](const glsl::Expression& node) {
            const bool isCompound = node.kind == glsl::Expression::Kind::Assignment && node.text != "=";
            if (isCompound) updated.try_emplace(rootOf(node.operands[0]), node.origin);
            if (isCompound ||
                (node.kind != glsl::Expression::Kind::Assignment && node.kind != glsl::Expression::Kind::Call))
                return;
            for (const glsl::Expression& operand : node.operands) {
                if (operand.access != glsl::Access::Read) assigned.insert(rootOf(operand));
            }
        });
    });
    for (const glsl::Variable& variable : stage.module.variables) {
        if (!updated.contains(&variable) || assigned.contains(&variable) || variable.initialised ||
            variable.storage == Storage::Parameter)
            continue;
        stage.warnings.push_back(
            fmt::format("{}: '{}' is updated here, but is never given a first value, so the result is undefined",
                        stage.placeOf(updated.at(&variable)).text(), variable.name));
    }
}

void refuseGeometryStage(const glsl::Preprocessed& source) {
    constexpr std::array<std::string_view, 6> telltales{"EmitVertex", "max_vertices",      "gl_in",
                                                        "gl_out",     "gl_TessLevelOuter", "gl_TessCoord"};
    for (const glsl::SourceToken& token : source.tokens) {
        if (std::ranges::count(telltales, token.text) != 0) {
            fail("{}: '{}' belongs to a geometry or tessellation stage, and only a vertex and a fragment shader can be "
                 "drawn",
                 source.placeOf(token.origin), token.text);
        }
    }
}

/// Gives the variables the names that they have in generated code, where their mangled names will not do.
void chooseCodes(Stage& stage) {
    for (glsl::Variable& variable : stage.module.variables) {
        const std::string_view coreName = variable.isBuiltIn() ? coreNameOf(variable.name, stage.kind) : "";
        const bool isUniform = variable.storage == Storage::Uniform || variable.storage == Storage::Buffer;
        if (!coreName.empty()) {
            variable.code = coreName;
        } else if (isUniform && stage.kind == glsl::Stage::Fragment) {
            variable.code.insert(2, "T"); // `slT7Nview` cannot be taken for the other stage's `sl7Nview`
        }
    }
}

/// A shader with no `#version` may rely on three.js's declarations. If it fails with them too, that attempt's error
/// is the one to show, since it got at least as far.
Stage checkedStageOrThreeJs(const glsl::Preprocessed& source, glsl::Stage kind) {
    try {
        return checkedStage(source, kind, false);
    } catch (const SourceError&) {
        if (!source.texts.front().version.empty()) throw;
        return checkedStage(source, kind, true);
    }
}

Stage readInDialect(const glsl::SourceFile& file, glsl::Stage kind, const glsl::PreprocessorOptions& options) {
    const glsl::ValidatedSource validated = glsl::preprocessAndValidate(file, options, kind);
    const glsl::Preprocessed& source = validated.source;
    const glsl::JudgedShader& judged = validated.shaders.front();
    refuseGeometryStage(source);
    try {
        Stage stage = checkedStageOrThreeJs(source, kind);
        // A shader with a `#version` must be valid in that version, even if this driver would let it pass.
        if (!validated.isValid() && judged.verdict.unknownExtensions.empty()) throw InputError{judged.verdict.errors};
        stage.warnings.insert(stage.warnings.end(), judged.warnings.begin(), judged.warnings.end());
        return stage;
    } catch (const SourceError& error) {
        fail("{}: error: {}", source.placeOf(error.origin), error.what());
    }
}

} // namespace

std::string Place::text() const {
    return line == 0 ? file.string() : fmt::format("{}:{}", file.string(), line);
}

std::vector<const glsl::Variable*> Stage::globals() const {
    std::vector<const glsl::Variable*> all;
    for (const glsl::Statement& item : module.items) {
        if (item.variable != nullptr) all.push_back(item.variable);
    }
    return all;
}

void Stage::forEachPiece(const std::function<void(const glsl::Statement&)>& visit) const {
    for (const glsl::Statement& item : module.items) {
        if (item.variable != nullptr && item.variable->initialised) visit(item);
    }
    for (const glsl::Statement* function : functions) visit(*function);
}

Role roleOf(const glsl::Variable& global, glsl::Stage stage) {
    if (global.name.starts_with("gl_")) return roleOfGlVariable(global, stage);
    const bool vertex = stage == glsl::Stage::Vertex;
    switch (global.storage) {
    case Storage::Uniform:
    case Storage::Buffer: return Role::Uniform;
    case Storage::Input: return vertex ? Role::Attribute : Role::Varying;
    case Storage::Output: return vertex ? Role::Varying : Role::FragmentOutput;
    default: return Role::Private;
    }
}

Stage checkedStage(const glsl::Preprocessed& source, glsl::Stage kind, bool threeJs) {
    Stage stage{.kind = kind, .source = source, .threeJs = threeJs};
    stage.dialect = glsl::dialectOf(source.texts.front().version);

    glsl::Checker checker{stage.module,
                          {.isInShader = [](const glsl::Origin& origin) { return origin.line != 0; },
                           .vertex = kind == glsl::Stage::Vertex,
                           .lengthOf = [](const glsl::Declarator&, bool) { return static_cast<int>(maxLights); }}};
    glsl::Tokens code = source.tokens;
    std::erase_if(code, [](const glsl::SourceToken& token) { return token.kind == glsl::TokenKind::Directive; });
    glsl::addBuiltIns(glsl::builtInVariables, kind, checker);
    if (threeJs) glsl::addBuiltIns(glsl::threeJsInputs, kind, checker);
    if (glsl::isShadertoy(code)) {
        glsl::addBuiltIns(glsl::shadertoyInputs, kind, checker);
        std::ranges::move(glsl::tokensOf(glsl::shadertoyMain), std::back_inserter(code));
    }
    checker.endBuiltIns();
    checker.beginShader(kind, stage.dialect);
    for (glsl::Statement& item : glsl::parse(code)) {
        if (item.kind == glsl::Statement::Kind::Test)
            throw SourceError{item.origin, fmt::format("syntax error: '{}' has no type before it", excerpt(item.text))};
        checker.add(std::move(item));
    }
    for (const glsl::Function& function : stage.module.functions) {
        if (function.name == "main" && function.parameters.empty()) stage.main = &function;
    }
    if (stage.main == nullptr) throw SourceError{{0, 1}, "the shader has no main()"};
    chooseCodes(stage);
    findUses(stage);
    warnOfUninitialisedSums(stage);
    return stage;
}

// A shader with no `#version` may need the predefined macros of WebGL 1 or of GLSL 1.10, so each is tried.
Stage readStage(const Path& file, glsl::Stage kind, const std::function<void(const Path&)>& onInclude) {
    const glsl::SourceFile text{file, readText(file)};
    glsl::PreprocessorOptions options{.onInclude = onInclude, .isWholeShader = true};
    try {
        return readInDialect(text, kind, options);
    } catch (const InputError&) {
        if (text.text.find("GL_ES") == std::string::npos && text.text.find("__VERSION__") == std::string::npos) throw;
        for (const char* version : {"100", "110"}) {
            options.assumedVersion = version;
            try {
                return readInDialect(text, kind, options);
            } catch (const InputError&) {
                continue; // the first attempt's error is the one to report
            }
        }
        throw;
    }
}

} // namespace shadelab::program

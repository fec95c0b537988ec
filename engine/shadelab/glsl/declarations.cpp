#include <shadelab/glsl/declarations.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace shadelab::glsl {
namespace {

using Words = std::initializer_list<std::string_view>;

constexpr std::array<std::pair<std::string_view, std::string_view>, 19> builtInVariables{
    {{"gl_Position", "vec4 {} = vec4(0);"},
     {"gl_PointSize", "float {} = 1.0;"},
     {"gl_ClipDistance", "float {}[8];"},
     {"gl_CullDistance", "float {}[8];"},
     {"gl_VertexID", "int {} = 0;"},
     {"gl_InstanceID", "int {} = 0;"},
     {"gl_DrawID", "int {} = 0;"},
     {"gl_FragCoord", "vec4 {} = vec4(0.5, 0.5, 0.5, 1);"},
     {"gl_FrontFacing", "bool {} = true;"},
     {"gl_PointCoord", "vec2 {} = vec2(0.5);"},
     {"gl_PrimitiveID", "int {} = 0;"},
     {"gl_Layer", "int {} = 0;"},
     {"gl_ViewportIndex", "int {} = 0;"},
     {"gl_SampleID", "int {} = 0;"},
     {"gl_SamplePosition", "vec2 {} = vec2(0.5);"},
     {"gl_SampleMask", "int {}[1];"},
     {"gl_SampleMaskIn", "int {}[1] = int[](1);"},
     {"gl_FragDepth", "float {} = 0.5;"},
     {"gl_FragColor", "vec4 {} = vec4(0);"}}};

bool isOneOf(std::string_view word, Words words) {
    return std::ranges::count(words, word) != 0;
}

bool isSampler(std::string_view type) {
    return type.starts_with("sampler") || type.starts_with("isampler") || type.starts_with("usampler");
}

bool isNumeric(std::string_view type) {
    const std::string_view stem = type.substr(0, type.find_first_of("234"));
    return isOneOf(stem,
                   {"float", "double", "int", "uint", "bool", "vec", "dvec", "ivec", "uvec", "bvec", "mat", "dmat"});
}

void refuseUnsupported(const SourceToken& token) {
    const std::string& word = token.text;
    if (word == "subroutine" || word == "shared" || word == "patch" || word == "atomic_uint") {
        throw SourceError{token.origin, fmt::format("'{}' is not supported in a test; only vertex and fragment shaders "
                                                    "with plain uniforms and samplers are",
                                                    word)};
    }
}

/// Skips layouts and qualifiers, and notes the storage that they name.
TokenSpan withoutQualifiers(TokenSpan tokens, std::string& storage) {
    while (!tokens.empty()) {
        const std::string& word = tokens[0].text;
        refuseUnsupported(tokens[0]);
        if (word == "layout" && tokens.size() > 1) {
            for (const SourceToken& key : inside(tokens, 1)) {
                if (isOneOf(key.text, {"local_size_x", "max_vertices", "vertices"})) {
                    throw SourceError{key.origin, "compute, geometry and tessellation shaders are not supported; test "
                                                  "their functions through #include"};
                }
            }
            tokens = tokens.subspan(closingBracket(tokens, 1));
        } else if (isOneOf(word, {"uniform", "in", "out", "attribute", "varying", "buffer"})) {
            storage = word;
        } else if (!isOneOf(word,
                            {"flat", "smooth", "noperspective", "centroid", "sample", "invariant", "precise", "highp",
                             "mediump", "lowp", "readonly", "writeonly", "coherent", "restrict", "volatile"})) {
            break;
        }
        tokens = tokens.subspan(1);
    }
    return tokens;
}

} // namespace

std::string Declarations::uniformName(const std::string& samplerName) {
    if (samplerName.find('.') == std::string::npos) return samplerName;
    const std::string bare = withoutIndex(samplerName);
    std::string name = "sl_" + bare;
    std::ranges::replace(name, '.', '_');
    return name + samplerName.substr(std::min(samplerName.find('['), bare.size()), samplerName.size() - bare.size());
}

std::string Declarations::withoutIndex(std::string samplerName) {
    const std::size_t open = samplerName.find('[');
    return open == std::string::npos ? samplerName : samplerName.erase(open, samplerName.find(']', open) + 1 - open);
}

// `TYPE[n] a[n] = value, b`, with no qualifier or semicolon.
std::vector<Declarations::Variable> Declarations::variablesOf(TokenSpan plain) {
    const auto skipDimensions = [](TokenSpan& tokens, std::string& bounds) {
        std::size_t count = 0;
        for (; !tokens.empty() && tokens[0].text == "["; ++count) {
            if (closingBracket(tokens, 0) == 1 && findOutside(tokens, "=") == tokens.size()) {
                throw SourceError{tokens[0].origin, "an array with no size is not supported in a test"};
            }
            bounds += spell(tokens.first(closingBracket(tokens, 0) + 1));
            tokens = tokens.subspan(closingBracket(tokens, 0) + 1);
        }
        return count;
    };
    std::vector<Variable> variables;
    TokenSpan rest = plain.subspan(std::min<std::size_t>(plain.size(), 1));
    std::string sharedBounds;
    const std::size_t shared = skipDimensions(rest, sharedBounds);
    for (const TokenSpan declarator : splitOutside(rest, ",")) {
        if (declarator.empty()) continue;
        TokenSpan after = declarator.subspan(1);
        std::string bounds = sharedBounds;
        const std::size_t own = skipDimensions(after, bounds);
        variables.push_back({plain[0].text, declarator[0].text, shared + own, bounds, !after.empty()});
    }
    return variables;
}

std::string Declarations::zero(const Variable& variable, const std::string& path, std::size_t depth) const {
    if (variable.dimensions > 0) {
        Variable element = variable;
        --element.dimensions;
        return fmt::format("for (int sl_i{0} = 0; sl_i{0} < {1}.length(); ++sl_i{0}) {{ {2} }}", depth, path,
                           zero(element, fmt::format("{}[sl_i{}]", path, depth), depth + 1));
    }
    const auto known = structs_.find(variable.type);
    if (known == structs_.end() || depth > 16)
        return isNumeric(variable.type) ? fmt::format("{} = {}(0);", path, variable.type) : "";
    std::string code;
    for (const Variable& member : known->second.members) code += zero(member, path + "." + member.name, depth + 1);
    return code;
}

std::vector<Declarations::Variable> Declarations::samplersWithin(const Variable& variable) const {
    const auto known = structs_.find(variable.type);
    std::vector<Variable> within = known == structs_.end() ? std::vector<Variable>{} : known->second.samplers;
    for (Variable& sampler : within) {
        sampler = {sampler.type, variable.name + "." + sampler.name, variable.dimensions + sampler.dimensions,
                   variable.bounds + sampler.bounds};
    }
    return within;
}

Tokens Declarations::defineStruct(const std::string& name, TokenSpan members, const Origin& origin) {
    Struct made;
    Tokens out = tokensOf(fmt::format("struct {} {{", name), origin);
    for (const TokenSpan member : splitOutside(members, ";")) {
        std::string storage;
        const TokenSpan plain = withoutQualifiers(member, storage);
        if (plain.empty()) continue;
        const bool sampler = isSampler(plain[0].text);
        for (const Variable& variable : variablesOf(plain)) {
            (sampler ? made.samplers : made.members).push_back(variable);
            std::ranges::copy(samplersWithin(variable), std::back_inserter(made.samplers));
        }
        if (sampler) continue;
        append(out, plain);
        append(out, ";", plain.back().origin);
    }
    if (made.samplers.size() > 1024) throw SourceError{origin, "this struct holds more samplers than any driver has"};
    append(out, made.members.empty() ? "int sl_unused; };" : "};", origin);
    structs_[name] = std::move(made);
    return out;
}

void Declarations::declare(TokenSpan plain, bool uniform, Tokens& out) {
    if (plain.size() < 2 || plain[1].text.starts_with("gl_")) return; // a built-in variable, declared again
    const Origin origin = plain[0].origin;
    const std::string& type = plain[0].text;
    if (type.find("image") <= 1 && type.find_first_of("123BC") != std::string::npos) {
        throw SourceError{origin, fmt::format("'{}' is not supported in a test; samplers are", type)};
    }
    if (isSampler(type)) append(out, "uniform", origin);
    append(out, plain);
    append(out, ";", plain.back().origin);

    std::string zeroes;
    for (const Variable& variable : variablesOf(plain)) {
        if (isSampler(type)) samplers_[variable.name] = type;
        if (!variable.initialised) zeroes += zero(variable, variable.name, 0);
        const auto known = structs_.find(type);
        if (!uniform || known == structs_.end() || known->second.samplers.empty()) continue;
        known->second.uniforms.push_back(variable);
        for (const Variable& sampler : samplersWithin(variable)) {
            if (sampler.dimensions > 1)
                throw SourceError{origin, "arrays of samplers within arrays are not supported in a test"};
            samplers_[sampler.name] = sampler.type;
            append(out, fmt::format("uniform {} {}{};", sampler.type, uniformName(sampler.name), sampler.bounds),
                   origin);
        }
    }
    if (zeroes.empty()) return;
    append(out, fmt::format("void sl_reset{}() {{ {} }}", resetCount_, zeroes), origin);
    resets_ += fmt::format("sl_reset{}(); ", resetCount_++);
}

void Declarations::rewrite(TokenSpan declaration, bool inShader, Tokens& out) {
    const Origin origin = declaration[0].origin;
    if (declaration.back().text != ";") { // the compiler words the complaint
        append(out, declaration);
        return;
    }
    std::string storage;
    const TokenSpan plain = withoutQualifiers(declaration.first(declaration.size() - 1), storage);
    const std::size_t brace = findOutside(plain, "{");
    const bool hasMembers = brace < findOutside(plain, "=") && brace > 0;
    if (plain.size() < 2 || plain[0].text == "gl_PerVertex") return; // such as `layout(std140) uniform;`
    const bool prototype = findOutside(plain, "(") < findOutside(plain, "=");
    if (prototype || plain[0].text == "const" || plain[0].text == "precision") {
        append(out, declaration);
        return;
    }
    if (!hasMembers) {
        declare(plain, storage == "uniform", out);
        if (inShader && storage.empty()) restartWithShader(plain, out);
        return;
    }
    const TokenSpan members = inside(plain, brace);
    const TokenSpan instances = plain.subspan(closingBracket(plain, brace) + 1);
    const bool isStruct = plain[0].text == "struct";
    if (!isStruct && instances.empty()) { // a block with no instance name: its members are global
        for (const TokenSpan member : splitOutside(members, ";"))
            declare(withoutQualifiers(member, storage), true, out);
        return;
    }
    const std::string name = isStruct && brace == 2 ? plain[1].text : fmt::format("sl_Block{}", structs_.size());
    append(out, defineStruct(name, members, origin));
    Tokens variables = tokensOf(name, origin);
    append(variables, instances);
    declare(variables, storage == "uniform", out);
}

void Declarations::restartWithShader(TokenSpan plain, Tokens& out) {
    std::size_t typeSize = 1;
    while (typeSize < plain.size() && plain[typeSize].text == "[") typeSize = closingBracket(plain, typeSize) + 1;
    const Origin origin = plain[0].origin;
    for (const TokenSpan declarator : splitOutside(plain.subspan(typeSize), ",")) {
        if (findOutside(declarator, "=") == declarator.size()) continue;
        // Through a new variable, since braces can initialise but not be assigned.
        append(out, fmt::format("void sl_restart{}() {{", resetCount_), origin);
        append(out, plain.first(typeSize));
        append(out, "sl_value", origin);
        append(out, declarator.subspan(1));
        append(out, fmt::format("; {} = sl_value; }}", declarator[0].text), origin);
        restarts_ += fmt::format("sl_restart{}(); ", resetCount_++);
    }
}

std::size_t Declarations::renameSampler(TokenSpan tokens, const std::string& type, Tokens& out) {
    // A parameter of a struct's type can only have been given the uniform of that type, if there is just one.
    const auto known = structs_.find(type);
    const bool isLocal = known != structs_.end();
    std::string members;
    Tokens indices;
    for (std::size_t next = 1; next + 1 < tokens.size() && isOneOf(tokens[next].text, {".", "["});) {
        const std::size_t end = tokens[next].text == "." ? next + 2 : closingBracket(tokens, next) + 1;
        tokens[next].text == "." ? void(members += "." + tokens[next + 1].text)
                                 : append(indices, tokens.subspan(next, end - next));
        next = end;
        if (members.empty()) continue;
        const bool isSamplerMember =
            isLocal ? std::ranges::count(known->second.samplers, members.substr(1), &Variable::name) != 0
                    : samplers_.contains(tokens[0].text + members);
        if (!isSamplerMember) continue;
        const std::vector<Variable> uniforms =
            isLocal ? known->second.uniforms : std::vector<Variable>{{.name = tokens[0].text}};
        if (uniforms.size() != 1 || (uniforms[0].dimensions > 0 && indices.empty())) {
            throw SourceError{tokens[0].origin, fmt::format("reading a sampler through a copy of '{}' is not supported "
                                                            "in a test, unless just one uniform has that type",
                                                            type)};
        }
        out.back().text = uniformName(uniforms[0].name + members);
        append(out, indices);
        return next - 1;
    }
    return 0;
}

Tokens Declarations::rename(TokenSpan tokens) {
    std::map<std::string, std::string> localTypes; // of the structs that these tokens declare
    Tokens out;
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        SourceToken& token = out.emplace_back(tokens[i]);
        if (token.kind != TokenKind::Name || (i > 0 && tokens[i - 1].text == ".")) continue;
        if (std::ranges::any_of(builtInVariables, [&](const auto& entry) { return entry.first == token.text; })) {
            usedBuiltIns_.insert(token.text);
            token.text.insert(0, "sl_");
        }
        if (structs_.contains(token.text) && i + 1 < tokens.size()) localTypes[tokens[i + 1].text] = token.text;
        if (!samplers_.empty()) i += renameSampler(tokens.subspan(i), localTypes[token.text], out);
    }
    return out;
}

std::string Declarations::builtIns() const {
    std::string code;
    for (const auto& [name, declaration] : builtInVariables) {
        if (usedBuiltIns_.contains(std::string{name}))
            code += fmt::format(fmt::runtime(declaration), fmt::format("sl_{}", name));
    }
    return code;
}

} // namespace shadelab::glsl

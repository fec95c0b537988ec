#include <shadelab/glsl/qualifiers.hpp>

#include <algorithm>

namespace shadelab::glsl {

Variable::Storage storageOf(const Declaration& declaration, bool vertex) {
    using Storage = Variable::Storage;
    const bool readAndWritten = declaration.has("buffer") || declaration.has("shared") || declaration.has("inout");
    if (readAndWritten || declaration.type.name == "atomic_uint") return Storage::Buffer;
    if (declaration.has("uniform")) return Storage::Uniform;
    if (declaration.has("out") || (declaration.has("varying") && vertex)) return Storage::Output;
    return declaration.has("in") || declaration.has("attribute") || declaration.has("varying") ? Storage::Input
                                                                                               : Storage::Global;
}

Access passingOf(const Declaration& parameter) {
    if (parameter.has("inout") || (parameter.has("in") && parameter.has("out")) || parameter.type.name == "atomic_uint")
        return Access::Update;
    return parameter.has("out") ? Access::Write : Access::Read;
}

bool hasLayout(const Declaration& declaration, std::string_view name) {
    return std::ranges::count(declaration.layout, name, &Declarator::name) != 0;
}

std::string formatOf(const Declaration& declaration) {
    for (const Declarator& key : declaration.layout) {
        if (key.name.starts_with('r') && key.name.find_first_of("138") != std::string::npos) return key.name;
    }
    return {};
}

std::string interpolationOf(const Declaration& declaration) {
    if (declaration.has("flat")) return "flat";
    return declaration.has("noperspective") ? "noperspective" : "";
}

Precision precisionOf(const Declaration& declaration, const Type& type, const Scopes& scopes) {
    for (const Precision precision : {Precision::Low, Precision::Medium, Precision::High}) {
        if (declaration.has(spell(precision))) return precision;
    }
    switch (type.base) {
    case Type::Base::Float: return scopes.defaultPrecision("float");
    case Type::Base::Int:
    case Type::Base::Uint: return scopes.defaultPrecision("int");
    case Type::Base::Opaque: return scopes.defaultPrecision(type.name);
    default: return Precision::None;
    }
}

bool isPrecise(const Declaration& declaration) {
    return declaration.has("precise") || declaration.has("invariant") ||
           std::ranges::any_of(declaration.members, isPrecise);
}

bool belongsToGeometryOrTessellation(const Declaration& declaration) {
    return declaration.has("patch") || std::ranges::any_of(declaration.layout, [](const Declarator& key) {
               return key.name == "max_vertices" || key.name == "vertices" || key.name == "triangles" ||
                      key.name == "quads" || key.name == "isolines";
           });
}

} // namespace shadelab::glsl

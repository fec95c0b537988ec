#pragma once

// What the qualifiers of a declaration say about the variables that it declares.

#include <shadelab/glsl/scopes.hpp>

#include <string>

namespace shadelab::glsl {

/// The storage of a global. In a vertex shader, a `varying` is an output.
Variable::Storage storageOf(const Declaration& declaration, bool vertex);

Access passingOf(const Declaration& parameter);

bool hasLayout(const Declaration& declaration, std::string_view name);

/// An image's format qualifier, such as `rgba8` or `r32f`. Empty if there is none.
std::string formatOf(const Declaration& declaration);

/// `flat`, `noperspective` or empty.
std::string interpolationOf(const Declaration& declaration);

/// The declaration's own precision qualifier, or else the default that is in force for its type.
Precision precisionOf(const Declaration& declaration, const Type& type, const Scopes& scopes);

/// Whether it or one of its members is `precise`. That includes `invariant`, which compilers implement in the same way.
bool isPrecise(const Declaration& declaration);

/// Whether only a geometry or a tessellation shader can have the declaration.
bool belongsToGeometryOrTessellation(const Declaration& declaration);

} // namespace shadelab::glsl

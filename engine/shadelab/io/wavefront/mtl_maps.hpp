#pragma once

// An MTL file's texture statements, and their options.

#include <shadelab/io/wavefront/mtl_reader.hpp>
#include <shadelab/io/wavefront/statement.hpp>

namespace shadelab::wavefront {

/// Whether a statement with this keyword names an image file. The keyword must be in lower case.
bool namesAnImage(std::string_view keyword);

/// The options and the file name that follow such a keyword.
MtlEntry::Map readMap(Statement line);

/// Returns false if the statement is not a supported map. `map_Ns` and `map_refl` are read as Blender's roughness and
/// metallic maps, unless the file is from 3ds Max, which uses them for glossiness and an environment map.
bool readMapStatement(const std::string& keyword, const Statement& line, bool from3dsMax, MtlEntry& entry);

/// Loads one of the entry's maps, with `-imfchan` and `-mm` applied. It has no texture if the image cannot be read.
TextureMap loadMap(const MtlEntry& entry, std::size_t role, ModelBuilder& builder);

} // namespace shadelab::wavefront

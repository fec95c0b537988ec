#pragma once

// An MTL file's texture statements, and their options.

#include <shadelab/io/wavefront/mtl_reader.hpp>
#include <shadelab/io/wavefront/statement.hpp>

namespace shadelab::wavefront {

/// Keywords are given in lower case.
bool namesAnImage(std::string_view keyword);

/// The options and the file name that follow such a keyword.
MtlEntry::Map readMap(Statement line);

/// False if it is not a map that we draw. `map_Ns` and `map_refl` are Blender's roughness and metallic maps, unless the
/// file is from 3ds Max, which means glossiness and a mirrored sky by them.
bool readMapStatement(const std::string& keyword, const Statement& line, bool fromMax, MtlEntry& entry);

/// Loads one of the entry's maps, with `-imfchan` and `-mm` applied. It has no texture if the image cannot be read.
TextureMap loadMap(const MtlEntry& entry, std::size_t role, ModelBuilder& builder);

} // namespace shadelab::wavefront

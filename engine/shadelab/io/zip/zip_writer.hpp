#pragma once

#include <map>
#include <string>

namespace shadelab::zip {

/// The bytes of each file, by its path in the archive, which is UTF-8 with forward slashes.
using Files = std::map<std::string, std::string>;

/// The same files always give the same archive, because it records no time and no owner. Throws an InputError if they
/// are over the reader's limits of size or count.
std::string encodeZip(const Files& files);

} // namespace shadelab::zip

#pragma once

#include <shadelab/core/files.hpp>

#include <vector>

namespace shadelab::check {

/// Writes editable copies of the starter program and the exercises into the folder, which is made if its parent exists.
/// A file that is already there is left as it is. Returns the paths of all of them, written now or not, with the
/// starter's two first. Throws an InputError if one cannot be written.
std::vector<Path> copySamplePrograms(const Path& folder);

} // namespace shadelab::check

#pragma once

// Saves edited materials into the FBX or glTF file that they came from, or into a copy of it.

#include <shadelab/core/progress.hpp>
#include <shadelab/export/export.hpp>
#include <shadelab/scene/model.hpp>

namespace shadelab {

/// Whether the object's model is an FBX or glTF file that shadelab has read itself.
bool canWriteBack(const Object& object);

/// Whether the file is marked read-only. Write-back respects that even for an administrator, who could replace it.
bool isReadOnly(const Path& file);

/// Whether the scene has edits to the materials of the object's model.
bool hasMaterialEdits(const Scene& scene, const Object& object);

/// The object whose model is to be written to `output`: the one with that file, or else the only one in that format.
/// Throws an InputError if there is no such object.
const Object& objectToWriteBack(const Scene& scene, const Path& output);

/// A model's file with the scene's edits, checked and ready to be written.
struct WriteBack {
    Path source;
    Path output;
    FileStamp stamp;        ///< of the source, as it was read
    ExportedFiles exported; ///< it has no files if the source is to be replaced and would not change
    Model model;            ///< the result, as it was read back
    /// What the scene's edited materials become if it adopts that model: the file's values, and the edits that were
    /// left out.
    std::map<std::string, Material> materials;
};

/// Makes the new bytes, reads them back, and compares the result with the scene. Each edit that does not read back gets
/// a warning, and any other difference throws an InputError. Nothing is written.
WriteBack prepareWriteBack(const Scene& scene, const Object& object, const Path& output, Progress* progress = nullptr);

/// Writes the files. Throws an InputError, and leaves the old ones whole, if the source has changed meanwhile.
void commitWriteBack(const WriteBack& prepared);

} // namespace shadelab

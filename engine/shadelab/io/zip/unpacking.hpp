#pragma once

// A zip is read by unpacking it into a private temporary folder, which lasts until the process ends. Nothing that
// outlives the process names that folder: messages and saved scenes write a file in a zip as `crate.zip/crate.obj`.

#include <shadelab/core/files.hpp>
#include <shadelab/core/progress.hpp>
#include <shadelab/io/zip/zip_reader.hpp>

#include <functional>

namespace shadelab {

/// Unpacks the entries that were read from `archive`, the bytes of `zipFile`, and returns their folder. Any earlier
/// copy is checked against the entries. Throws InputError for a damaged entry, and MachineError if there is no room.
Path unpackZip(const Path& zipFile, std::string_view archive, std::span<const zip::Entry> entries,
               const Progress* progress);

/// Unpacks the entries into a folder of their own, which is removed once `use` has been called with it. `zipFile` need
/// not exist yet.
void withTrialCopy(const Path& zipFile, std::span<const zip::Entry> entries,
                   const std::function<void(const Path&)>& use);

/// Whether the path is within the unpacked copy of a zip. An edit that was saved there would soon be lost.
bool isUnpackedCopy(const Path& file);

/// The folder from `unpackZip` that the path is within, if there is one.
std::optional<Path> unpackedFolderOf(const Path& file);

/// The zip that the file was unpacked from, if it was. Of a zip within a zip, this is the outer one.
std::optional<Path> zipOf(const Path& file);

/// The lasting name of an unpacked copy, such as `/data/crate.zip/crate.obj`. Any other path is returned as it is.
Path pathThroughZip(const Path& file);

/// The message with each unpacked folder replaced by the name that its zip was opened by.
std::string withZipNames(std::string message);

/// Throws an InputError, which says what to do instead, if the file is an unpacked copy.
void refuseUnpackedCopy(const Path& file);

/// `findFile`, except that a name within a zip leads only to a file of that zip. So a zip draws the same picture on
/// every machine, and cannot show the private files of someone who opens it.
std::optional<Path> findFileWithinZip(const Path& folder, std::string_view name);

} // namespace shadelab

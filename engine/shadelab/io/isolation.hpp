#pragma once

// Other projects' decoders run in helper programs, whose source is in app/workers/. A damaged file can then crash or hang
// only the helper, and a command that needs no decoder does not wait for their libraries to load.

#include <shadelab/core/message.hpp>
#include <shadelab/core/progress.hpp>

namespace shadelab {

/// A request to `shadelab-images` or `shadelab-meshes` starts with one of these.
enum class ImageTask { Decode, DecodeDeep, DecodeExr, EncodeExr };
enum class MeshTask { ReadWithAssimp, DecodeDraco };

/// An answer ends in one of these, which tells a result from an error message.
inline constexpr char resultMark = '+';
inline constexpr char errorMark = '-';

/// Runs the helper program of this name and returns its answer. If it fails, crashes, hangs or hoards memory on a
/// damaged file, this throws an InputError.
std::string askHelper(std::string_view name, const MessageWriter& request, const Progress* progress = nullptr);

template <class... Values>
std::string askImageHelper(ImageTask task, const Values&... values) {
    MessageWriter request;
    request(task, values...);
    return askHelper("shadelab-images", request);
}

} // namespace shadelab

#pragma once

// Third-party decoders run in worker processes, whose source is in app/workers/. A damaged file can then crash or hang
// only the worker, and a command that needs no decoder does not wait for their libraries to load.

#include <shadelab/core/message.hpp>
#include <shadelab/core/progress.hpp>

namespace shadelab {

/// A request to `shadelab-images` or `shadelab-meshes` starts with one of these.
enum class ImageTask { Decode, DecodeHighBitDepth, DecodeExr, EncodeExr };
enum class MeshTask { ReadWithAssimp, DecodeDraco };

/// The last byte of a worker's answer says whether the rest is a result or an error message.
inline constexpr char resultMark = '+';
inline constexpr char errorMark = '-';

/// Runs the named worker process and returns its answer. Throws InputError if the worker reports an error, crashes,
/// hangs or uses too much memory.
std::string askWorker(std::string_view name, const MessageWriter& request, const Progress* progress = nullptr);

template <class... Values>
std::string askImageWorker(ImageTask task, const Values&... values) {
    MessageWriter request;
    request(task, values...);
    return askWorker("shadelab-images", request);
}

} // namespace shadelab

#pragma once

#include <shadelab/core/files.hpp>
#include <shadelab/core/progress.hpp>
#include <shadelab/gl/offscreen_context.hpp>
#include <shadelab/io/scene_file.hpp>

namespace shadelab::app {

/// INPUT, and the options that every command takes with it.
struct InputOptions {
    Path input;
    std::vector<std::string> settings;
    std::string mode;
    std::string resolution;
    std::string up;
    bool fileLights = false;
    bool fileCamera = false;
    bool playsClips = false; ///< the command gives the objects their times, so their clips are not idle
};

/// Loads the input, applies the options, and checks the result.
LoadedScene loadInput(const InputOptions& options, Progress* progress = nullptr);

/// The same, with the warnings printed. It throws if one of the outputs is a file that was read, or has no folder.
Scene openInput(const InputOptions& options, std::span<const Path> outputs = {});

void printWarnings(const std::vector<std::string>& warnings);

/// Works out the normals and triangles that drawing will ask for, so that another thread can do it.
void prepareGeometry(const Scene& scene);

/// A scene and a context to draw it in. The file is read while the driver starts.
struct Session {
    explicit Session(const InputOptions& options, std::span<const Path> outputs = {});

    std::optional<OffscreenContext> context;
    Scene scene;
};

/// Throws unless a picture can be saved under this name.
void requirePngName(const Path& path, std::string_view otherwise = {});

} // namespace shadelab::app

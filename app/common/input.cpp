#include "common/input.hpp"

#include <shadelab/core/fail.hpp>
#include <shadelab/core/platform.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/io/course.hpp>
#include <shadelab/io/outputs.hpp>
#include <shadelab/io/scene_loading.hpp>
#include <shadelab/io/zip/unpacking.hpp>
#include <shadelab/program/bindings.hpp>
#include <shadelab/scene/animation/animation.hpp>
#include <shadelab/scene/diagnostics/validation.hpp>
#include <shadelab/scene/diagnostics/warnings.hpp>
#include <shadelab/scene/file_setup.hpp>
#include <shadelab/scene/material_key.hpp>
#include <shadelab/scene/model.hpp>
#include <shadelab/scene/panes.hpp>
#include <shadelab/scene/schema/fields.hpp>
#include <shadelab/scene/schema/modes.hpp>
#include <shadelab/scene/settings.hpp>

#include <algorithm>
#include <future>

namespace shadelab::app {
namespace {

/// A file that only Assimp can read must not be refused before the setting that asks for it.
Object::Importer importerOf(const InputOptions& options) {
    Scene bare{.objects = {Object{}}};
    for (const std::string& setting : options.settings) {
        at("--set " + excerpt(setting), [&] {
            const std::string_view key = splitSetting(setting).key;
            if (key == "object.0.importer" || key == "object.*.importer") applySetting(bare, setting);
        });
    }
    return bare.objects[0].importer;
}

/// The default lights are directional, so moving one is an easy mistake to make.
void warnOfIgnoredPositions(const Scene& scene, std::span<const std::string> settings,
                            std::vector<std::string>& warnings) {
    for (std::size_t i = 0; i < scene.lights.size(); ++i) {
        const std::string key = fmt::format("light.{}.position", i);
        const auto movesIt = [&](const std::string& setting) { return splitSetting(setting).key == key; };
        if (scene.lights[i].type == LightType::Directional && std::ranges::any_of(settings, movesIt))
            warnings.push_back(fmt::format("{} does nothing for a directional light; set light.{}.type=point", key, i));
    }
}

Scene withoutClipKeys(Scene scene) {
    for (Object& object : scene.objects) {
        object.clip.clear();
        object.time.reset();
    }
    return scene;
}

bool isMaterialValue(std::string_view setting) {
    const std::optional<MaterialKey> key = splitMaterialKey(splitSetting(setting).key);
    return key && !key->field.ends_with("_map");
}

/// A program can be read only once both of its files are known.
bool namesProgram(std::string_view setting) {
    const std::string_view key = splitSetting(setting).key;
    return key == "render.shading" || matchesGlob(key, "render.*_shader");
}

/// Only the window opens a whole course, so a command says how to name one of its lessons.
LoadedScene loadSingleScene(const InputOptions& options, Progress* progress) try {
    return loadScene(options.input, progress, importerOf(options));
} catch (const InputError&) {
    const std::optional<Course> course = readIfCourse(options.input, progress);
    if (!course) throw;
    fail("{0}: it is a course of {1}, and this command takes a single scene; name one, as in {2}. "
         "'shadelab lessons {0}' lists them",
         options.input.string(), counted(course->lessons.size(), "lesson"), course->lessons.front().input.string());
}

} // namespace

LoadedScene loadInput(const InputOptions& options, Progress* progress) {
    LoadedScene loaded = loadSingleScene(options, progress);
    Scene& scene = loaded.scene;
    const auto apply = [&](std::string_view option, std::string_view value, const std::function<void()>& change) {
        at(fmt::format("{} {}", option, excerpt(value)), [&] {
            change();
            resolveFiles(scene, progress);
        });
    };
    if (!options.mode.empty()) apply("--mode", options.mode, [&] { applyMode(scene.render, options.mode); });
    if (!options.resolution.empty())
        apply("--resolution", options.resolution,
              [&] { applySetting(scene, "render.resolution=" + options.resolution); });
    if (!options.up.empty()) {
        apply("--up", options.up, [&] {
            for (std::size_t i = 0; i < scene.objects.size(); ++i) {
                if (!scene.objects[i].shape) applySetting(scene, fmt::format("object.{}.up={}", i, options.up));
            }
        });
    }
    if (options.fileLights) at("--file-lights", [&] { useFileLights(scene); });
    if (options.fileCamera) at("--file-camera", [&] { useFileCamera(scene); });
    SettingSequence settings;
    for (const std::string& setting : options.settings) {
        at("--set " + excerpt(setting), [&] {
            settings.apply(scene, setting);
            // Resolving visits every material, so doing it after each material's value would take quadratic time.
            if (!isMaterialValue(setting) && !namesProgram(setting)) resolveFiles(scene, progress);
        });
    }
    if (std::ranges::any_of(options.settings, namesProgram)) resolveFiles(scene, progress);
    checkScene(scene);
    for (const Pane& pane : scene.panes) at("pane", [&] { checkScene(paneScene(scene, pane)); });
    program::checkInputs(scene);
    loaded.warnings = warningsOf(options.playsClips ? withoutClipKeys(scene) : scene);
    warnOfIgnoredPositions(scene, options.settings, loaded.warnings);
    return loaded;
}

void printWarnings(const std::vector<std::string>& warnings) {
    for (const std::string& warning : warnings) fmt::print(stderr, "shadelab: warning: {}\n", withZipNames(warning));
}

Scene openInput(const InputOptions& options, std::span<const Path> outputs) {
    for (const Path& output : outputs) requireWritablePath(output);
    std::vector<Path> read; // a setting may replace a file, which the scene then no longer names
    Progress progress;
    progress.beforeReading = [&read](const Path& file) { read.push_back(file); };
    LoadedScene loaded = loadInput(options, &progress);
    for (const Path& output : outputs) {
        if (extensionOf(output) == ".toml" && isSameFile(output, options.input)) continue; // a scene may be saved again
        refuseToReplace(output, read);
        refuseToReplace(output, loaded.scene);
    }
    printWarnings(loaded.warnings);
    return std::move(loaded.scene);
}

void prepareGeometry(const Scene& scene) {
    for (const Object& object : scene.objects) {
        const SharedParts parts = shownParts(object);
        for (const Part& part : *parts) static_cast<void>(part.geometry->triangles(object.normals));
    }
    platform::returnFreedMemory(); // it belongs to this thread's heap, where the driver cannot reuse it
}

Session::Session(const InputOptions& options, std::span<const Path> outputs) {
    auto loading = std::async(std::launch::async, [&options, outputs] {
        Scene loaded = openInput(options, outputs);
        prepareGeometry(loaded);
        return loaded;
    });
    try {
        context.emplace();
    } catch (const MachineError&) {
        static_cast<void>(loading.get()); // a mistake in the input is the better thing to report
        throw;
    }
    scene = loading.get();
    platform::preferHugeHeap();
}

void requirePngName(const Path& path, std::string_view otherwise) {
    if (path.has_extension() && extensionOf(path) != ".png")
        fail("{}: pictures are written as PNG, so the name must end in .png{}", path.string(), otherwise);
}

} // namespace shadelab::app

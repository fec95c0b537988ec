#include "fuzz/targets.hpp"

#include <shadelab/core/text.hpp>
#include <shadelab/glsl/glslang_text.hpp>
#include <shadelab/io/fbx/fbx_reader.hpp>
#include <shadelab/io/gltf/gltf_reader.hpp>
#include <shadelab/io/ply/ply_reader.hpp>
#include <shadelab/io/radiance_file.hpp>
#include <shadelab/io/reflection_file.hpp>
#include <shadelab/io/scene_loading.hpp>
#include <shadelab/io/stl/stl_reader.hpp>
#include <shadelab/io/tds/tds_reader.hpp>
#include <shadelab/io/wavefront/mtl_reader.hpp>
#include <shadelab/io/wavefront/mtl_writer.hpp>
#include <shadelab/io/wavefront/obj_reader.hpp>
#include <shadelab/io/zip/zip_reader.hpp>
#include <shadelab/scene/animation/animation.hpp>
#include <shadelab/scene/settings.hpp>
#include <shadelab/testing/intrinsics.hpp>
#include <shadelab/testing/mutants.hpp>
#include <shadelab/testing/test_program.hpp>

#include <cmath>

namespace shadelab::fuzz {
namespace {

/// What the renderer relies on in any mesh that loads.
void checkDrawable(const Geometry& geometry) {
    for (const NormalSource source : {NormalSource::Auto, NormalSource::Groups, NormalSource::Angle}) {
        const auto drawn = geometry.triangles({.source = source});
        if (drawn->triangles.size() != geometry.mesh().triangleCount()) throw std::logic_error{"triangles were lost"};
        for (const glm::vec3& normal : drawn->normals) {
            if (!(std::abs(glm::length(normal) - 1) < 1e-3F)) throw std::logic_error{"a normal is not unit long"};
        }
    }
    static_cast<void>(geometry.shells());
}

void feedMtl(const std::string& bytes) {
    ModelBuilder builder{"sample:/fuzz.obj"};
    wavefront::MaterialLibrary library;
    library.read("sample:/fuzz.mtl", decodeText(bytes), builder.model.warnings);
    static_cast<void>(library.material("brass", builder));
    editMtl(bytes, {{"brass", Material{.ka = glm::dvec3{1}, .ks = glm::dvec3{0.5}, .opacity = 0.5}}});
}

/// A whole model, and each of its clips at three times.
template <void (*Read)(std::string, ModelBuilder&)>
void feedModel(const std::string& bytes) {
    ModelBuilder builder{"sample:/fuzz"};
    Read(bytes, builder);
    const Model model = builder.finish();
    const auto check = [](std::span<const Part> parts) {
        for (const Part& part : parts.first(std::min<std::size_t>(parts.size(), 8))) {
            if (part.geometry->mesh().cornerCount() < 100'000) checkDrawable(*part.geometry);
        }
    };
    check(model.parts);
    for (const Clip& clip : clipsOf(model)) {
        for (const double time : {clip.start, 0.3, clip.end}) check(pose(model.animation->rig(), &clip, time));
    }
}

void feedGlsl(const std::string& bytes) {
    const std::string text = decodeText(bytes);
    if (text.find("::begin") != std::string::npos) return void(parseReflection("it.brdf", text));
    if (text.find("SlReflectance") != std::string::npos) return void(parseReflection("it.glsl", text));
    const glsl::PreprocessorOptions options{.aliases = {{"it", {"it.glsl", text.substr(text.find("//it") + 1)}}},
                                            .isIntrinsic = testing::isIntrinsic};
    const glsl::Preprocessed whole = glsl::preprocess({"shader:/fuzz.test.glsl", text}, options);
    const testing::TestSource source{whole};
    for (const auto& shader : whole.wholeShaders)
        static_cast<void>(glsl::textForGlslang(glsl::preprocessAlone(whole, shader, options)));
    try { // all but glslang and the driver
        const testing::TestFile file{source};
        static_cast<void>(testing::mutantsOf(file));
        for (const auto report : {testing::Report::Log, testing::Report::Coverage}) {
            if (!file.tests.empty())
                testing::testProgram(
                    file, std::vector<std::size_t>{0},
                    {.report = report, .strict = true, .mediump = true, .traces = report == testing::Report::Log});
        }
    } catch (const glsl::SourceError& error) {
        throw InputError{error.what()};
    }
}

void feedZip(const std::string& bytes) {
    for (const zip::Entry& entry : zip::readDirectory(bytes)) {
        const Path name = entry.name;
        if (name.has_root_path() || name != name.lexically_normal() || *name.begin() == "..")
            throw std::logic_error{"a name leads out of its folder"};
        static_cast<void>(zip::contentOf(entry));
    }
}

void feedSetting(const std::string& bytes) {
    Scene scene{.materials = {{"a.b", {}}}};
    applySetting(scene, bytes);
    formatScene(scene, ".");
}

} // namespace

bool feed(std::string_view target, std::string_view bytes) {
    const std::map<std::string_view, void (*)(const std::string&)> targets{
        {"obj", feedModel<readObj>},
        {"mtl", feedMtl},
        {"fbx", feedModel<readFbx>},
        {"gltf", feedModel<readGltf>},
        {"ply", feedModel<readPly>},
        {"stl", feedModel<readStl>},
        {"3ds", feedModel<read3ds>},
        {"glsl", feedGlsl},
        {"hdr", [](const std::string& bytes) { decodeRadiance(bytes); }},
        {"zip", feedZip},
        {"setting", feedSetting}};
    try {
        targets.at(target)(std::string{bytes});
        return true;
    } catch (const InputError&) {
        return false;
    } catch (const std::filesystem::filesystem_error&) { // a path that the system refuses, which the program reports
        return false;
    }
}

} // namespace shadelab::fuzz

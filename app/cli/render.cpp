#include "cli/animation.hpp"
#include "cli/commands.hpp"
#include "cli/console_pipeline.hpp"
#include "cli/empty_picture.hpp"

#include <shadelab/core/fail.hpp>
#include <shadelab/io/float_image_file.hpp>
#include <shadelab/io/image_file.hpp>
#include <shadelab/io/outputs.hpp>

namespace shadelab::cli {

Status runRender(const app::InputOptions& input, const RenderOptions& options) {
    if (options.frames.count) {
        return runAnimation(input, options.frames, options.output,
                            [](const Scene& scene) { return app::AnimationSubject{scene}; });
    }
    refuseAnimationName(options.output);
    if (options.output.empty() && options.reference.empty()) fail("render needs -o OUT.png, or --reference REF.png");
    const bool exr = extensionOf(options.output) == ".exr";
    if (!exr) app::requirePngName(options.output, ", or .exr for linear HDR radiance");
    if (exr) requireExrWriter(); // before a long render, and not after it
    if (exr && !options.reference.empty())
        fail("{}: --reference compares PNG pictures, so -o must name one too", options.output.string());
    if (isSameFile(options.output, options.reference))
        fail("{}: -o would replace the reference; leave out --reference to renew it", options.output.string());
    const Image reference = options.reference.empty() ? Image{} : readImage(options.reference);

    // A failed comparison writes the new picture and a heat map.
    const bool compares = !options.reference.empty();
    const Path drawn =
        options.output.empty() ? Path{options.reference}.replace_extension(".actual.png") : options.output;
    const Path map =
        compares ? Path{options.output.empty() ? options.reference : options.output}.replace_extension(".diff.png")
                 : Path{};
    refuseToReplace(map, {&options.reference, 1});

    const app::Session session{input, std::array{drawn, map}};
    ConsolePipeline pipeline;
    if (exr) {
        const FloatImage light = pipeline.renderRadiance(session.scene);
        explainIfEmpty(pipeline, session.scene, isBlank(light));
        writeExr(options.output, light);
        return Status::Done;
    }
    const Image picture = pipeline.render(session.scene);
    explainIfEmpty(pipeline, session.scene, isBlank(picture));
    if (!options.output.empty()) writePng(options.output, picture);
    if (!compares || reportDifference(picture, reference, options.tolerance, false)) return Status::Done;

    if (options.output.empty()) writePng(drawn, picture);
    fmt::print("The new picture is {}\n", drawn.string());
    if (picture.width == reference.width && picture.height == reference.height) {
        writePng(map, differenceMap(picture, reference));
        fmt::print("The heat map is {}\n", map.string());
    }
    return Status::Failed;
}

} // namespace shadelab::cli

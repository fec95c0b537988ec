#include "cli/animation.hpp"

#include "cli/console_pipeline.hpp"
#include "cli/empty_picture.hpp"

#include <shadelab/core/fail.hpp>
#include <shadelab/core/progress.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/scene/schema/fields.hpp>

namespace shadelab::cli {
namespace {

/// Draws the frames under one progress bar, and stops at Ctrl+C.
class ConsoleFrames final : public app::FrameRenderer {
public:
    explicit ConsoleFrames(ConsolePipeline& pipeline) : pipeline_{pipeline} {
        pipeline.onTraceProgress = [this](double done) { report(glm::mix(begin_, end_, done)); };
    }
    ConsoleFrames(const ConsoleFrames&) = delete;
    ConsoleFrames& operator=(const ConsoleFrames&) = delete;
    ~ConsoleFrames() override { pipeline_.onTraceProgress = nullptr; }

    Image render(const Scene& scene) override { return noted(pipeline_.render(scene)); }
    FloatImage renderRadiance(const Scene& scene) override { return noted(pipeline_.renderRadiance(scene)); }

    void setProgressRange(double begin, double end) override {
        begin_ = begin;
        end_ = end;
        report(begin);
    }

    [[nodiscard]] bool wereAllBlank() const { return allBlank_; }

private:
    template <class Picture>
    Picture noted(Picture picture) {
        allBlank_ = allBlank_ && isBlank(picture);
        return picture;
    }

    void report(double done) {
        const bool isInterrupted = platform::InterruptGuard::isInterrupted();
        pipeline_.showProgress("Drawing", isInterrupted ? 1 : done);
        if (isInterrupted) throw Cancelled{};
    }

    ConsolePipeline& pipeline_;
    double begin_ = 0;
    double end_ = 0;
    bool allBlank_ = true;
};

void warnOfIgnoredTimes(std::span<const std::string> settings, std::set<std::string>& warnings) {
    for (const std::string& setting : settings) {
        const std::string_view key = splitSetting(setting).key;
        if (matchesGlob(key, "object.*.time"))
            warnings.insert(fmt::format("{} does nothing, since --frames plays the whole clip", key));
    }
}

} // namespace

Status runAnimation(app::InputOptions input, const FramesOptions& options, const Path& output,
                    const std::function<app::AnimationSubject(const Scene&)>& subjectOf) {
    if (output.empty()) fail("--frames needs -o with OUT.gif, OUT.webp, a name such as frame-%03d.png, or -");
    const AnimationDestination destination{output};
    if (destination.format() == AnimationDestination::Format::Stream && platform::outputIsTerminal())
        fail("-o - writes video to standard output, which is a terminal; pipe it into 'ffmpeg -i - OUT.mp4'");
    const AnimationOptions animation{.frames = options.count.value(),
                                     .fps = options.fps.value_or(AnimationOptions{}.fps),
                                     .turntable = options.turntable};

    input.playsClips = !options.turntable;
    const app::Session session{input, destination.files(animation.frames)};
    const app::AnimationSubject subject = subjectOf(session.scene);
    ConsolePipeline pipeline;
    ConsoleFrames frames{pipeline};
    const app::DrawnAnimation drawn = app::drawAnimation(frames, subject, animation, destination);
    drawn.writer->commit();

    pipeline.warnings.insert(drawn.warnings.begin(), drawn.warnings.end());
    if (options.fps && !drawn.usesFps)
        pipeline.warnings.insert("--fps does nothing, since numbered files have no rate");
    if (input.playsClips) {
        warnOfIgnoredTimes(input.settings, pipeline.warnings);
        for (const Pane& pane : subject.panes) warnOfIgnoredTimes(pane.set, pipeline.warnings);
    }
    explainIfEmpty(pipeline, session.scene, frames.wereAllBlank());
    return Status::Done;
}

void refuseAnimationName(const Path& output) {
    if (output == "-")
        app::printWarnings({"-o - is a stream only with --frames, so this picture goes to a file named '-'"});
    const std::string extension = extensionOf(output);
    if (extension == ".gif" || extension == ".webp")
        fail("{}: an animation needs --frames N; the name of one picture must end in .png", output.string());
}

} // namespace shadelab::cli

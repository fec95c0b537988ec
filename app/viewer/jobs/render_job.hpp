#pragma once

#include "common/frame_renderer.hpp"
#include "viewer/jobs/background_task.hpp"

#include <shadelab/core/float_image.hpp>
#include <shadelab/render/pipeline.hpp>

#include <functional>
#include <memory>
#include <optional>
#include <string>

namespace shadelab::viewer {

struct JobChannel;

/// How a job's thread renders. Only the window's thread has an OpenGL context, so each call hands the OpenGL work to
/// that thread and waits for it. Path tracing runs on the job's thread. All calls throw once the job is cancelled.
class JobRenderer final : public app::FrameRenderer {
public:
    JobRenderer(std::shared_ptr<JobChannel> channel, std::stop_token stop);

    Image render(const Scene& scene) override;
    FloatImage renderRadiance(const Scene& scene) override;
    void setProgressRange(double begin, double end) override;

    /// As `render::Pipeline::milliseconds`.
    double milliseconds(const Scene& scene);

private:
    void reportProgress(double done);

    template <class Call>
    auto onWindowThread(const Call& call);

    FloatImage tracePaths(const Scene& scene);

    std::shared_ptr<JobChannel> channel_;
    std::stop_token stop_;
    double progressBegin_ = 0;
    double progressEnd_ = 1;
};

/// Long work that needs pictures, such as a fit or an export. It runs on a thread of its own while the window polls it.
/// Destroying the job cancels it without waiting.
class RenderJob {
public:
    /// Runs on the window's thread when the work has succeeded. All of a job's side effects belong here, so that a
    /// cancelled job has none.
    using Completion = std::function<void()>;
    using Work = std::function<Completion(JobRenderer&)>;

    RenderJob(TaskRunner& runner, Work work);
    RenderJob(const RenderJob&) = delete;
    RenderJob& operator=(const RenderJob&) = delete;
    ~RenderJob();

    /// Serves at most one of the work's requests. Returns true, after running the completion, once the job has ended.
    /// It throws what the work or the completion threw, which also ends the job.
    bool poll(render::Pipeline& pipeline);

    /// From 0 to 1.
    [[nodiscard]] float progress() const;

private:
    std::shared_ptr<JobChannel> channel_;
    BackgroundTask<Completion> task_;
};

/// A job that is yet to be started, with the words that its dialog shows.
struct JobRequest {
    std::string title;
    std::string failure; ///< the start of an error message, such as "Not saved"
    RenderJob::Work work;
};

} // namespace shadelab::viewer

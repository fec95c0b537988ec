#include "viewer/jobs/render_job.hpp"

#include <shadelab/core/platform.hpp>
#include <shadelab/core/progress.hpp>
#include <shadelab/scene/shading_methods.hpp>
#include <shadelab/trace/tracer.hpp>

#include <atomic>
#include <mutex>
#include <type_traits>
#include <utility>

namespace shadelab::viewer {

/// What a job's thread and the window's thread share.
struct JobChannel {
    using Request = std::packaged_task<void(render::Pipeline&)>;

    std::mutex mutex;
    Request request;
    bool closed = false;
    std::atomic<float> progress = 0;
};

JobRenderer::JobRenderer(std::shared_ptr<JobChannel> channel, std::stop_token stop)
    : channel_{std::move(channel)}, stop_{std::move(stop)} {}

template <class Call>
auto JobRenderer::onWindowThread(const Call& call) {
    std::packaged_task<std::invoke_result_t<Call, render::Pipeline&>(render::Pipeline&)> task{call};
    auto result = task.get_future();
    {
        const std::scoped_lock lock{channel_->mutex};
        if (channel_->closed) throw Cancelled{};
        channel_->request = JobChannel::Request{std::move(task)};
    }
    return result.get(); // throws if the job is cancelled meanwhile, since the request is then dropped
}

void JobRenderer::reportProgress(double done) {
    if (stop_.stop_requested() || platform::InterruptGuard::isInterrupted()) throw Cancelled{};
    channel_->progress = static_cast<float>(done);
}

void JobRenderer::setProgressRange(double begin, double end) {
    progressBegin_ = begin;
    progressEnd_ = end;
    reportProgress(begin);
}

FloatImage JobRenderer::tracePaths(const Scene& scene) {
    auto [input, cache] = onWindowThread(
        [&](render::Pipeline& pipeline) { return std::pair{pipeline.traceInput(scene), pipeline.traceCache}; });
    trace::Tracer tracer{std::move(input), *cache, stop_};
    while (!tracer.isDone()) {
        tracer.renderPass(stop_);
        const double done = static_cast<double>(tracer.samples()) / scene.trace.samples;
        reportProgress(glm::mix(progressBegin_, progressEnd_, done));
    }
    return tracer.picture();
}

Image JobRenderer::render(const Scene& scene) {
    if (!isRayTraced(scene.render))
        return onWindowThread([&](render::Pipeline& pipeline) { return pipeline.render(scene); });
    const FloatImage traced = tracePaths(scene);
    return onWindowThread([&](render::Pipeline& pipeline) {
        render::Canvas canvas;
        pipeline.present(scene, traced, canvas);
        return canvas.picture().readImage();
    });
}

FloatImage JobRenderer::renderRadiance(const Scene& scene) {
    if (!isRayTraced(scene.render))
        return onWindowThread([&](render::Pipeline& pipeline) { return pipeline.renderRadiance(scene); });
    const FloatImage traced = tracePaths(scene);
    return onWindowThread([&](render::Pipeline& pipeline) { return pipeline.renderRadiance(scene, traced); });
}

double JobRenderer::milliseconds(const Scene& scene) {
    return onWindowThread([&](render::Pipeline& pipeline) { return pipeline.milliseconds(scene); });
}

RenderJob::RenderJob(TaskRunner& runner, Work work)
    : channel_{std::make_shared<JobChannel>()},
      task_{runner, [channel = channel_, run = std::move(work)](const std::stop_token& stop) {
                JobRenderer renderer{channel, stop};
                return run(renderer);
            }} {}

RenderJob::~RenderJob() {
    const std::scoped_lock lock{channel_->mutex};
    channel_->closed = true;
    channel_->request = {};
}

bool RenderJob::poll(render::Pipeline& pipeline) {
    JobChannel::Request request;
    {
        const std::scoped_lock lock{channel_->mutex};
        request.swap(channel_->request);
    }
    if (request.valid()) request(pipeline);
    if (!task_.isReady()) return false;
    const Completion complete = task_.take();
    complete();
    return true;
}

float RenderJob::progress() const {
    return channel_->progress;
}

} // namespace shadelab::viewer

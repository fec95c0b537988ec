#include "viewer/panels/timeline.hpp"

#include "viewer/viewport/camera_controls.hpp"
#include "viewer/widgets/sliders.hpp"
#include "viewer/widgets/widgets.hpp"

#include <shadelab/scene/diagnostics/summary.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace shadelab::viewer {
namespace {

constexpr float restButtonEms = 5.5F;

enum class Icon { Back, Play, Pause, Forward };

bool iconButton(Icon icon, std::string_view help) {
    ImGui::PushID(static_cast<int>(icon));
    const bool pressed = button("", help, em(icon == Icon::Play || icon == Icon::Pause ? 2.6F : 1.9F));
    ImGui::PopID();
    const glm::vec2 middle = glm::round((toGlm(ImGui::GetItemRectMin()) + toGlm(ImGui::GetItemRectMax())) / 2.0F);
    const auto at = [&](float x, float y) {
        return toImGui(middle + glm::round(em(0.35F) * glm::vec2{icon == Icon::Back ? -x : x, y}));
    };
    ImDrawList& list = *ImGui::GetWindowDrawList();
    if (icon == Icon::Pause) {
        list.AddRectFilled(at(-0.8F, -1), at(-0.2F, 1), palette().text);
        list.AddRectFilled(at(0.2F, -1), at(0.8F, 1), palette().text);
    } else if (icon == Icon::Play) {
        list.AddTriangleFilled(at(-0.8F, -1.1F), at(1.1F, 0), at(-0.8F, 1.1F), palette().text);
    } else {
        list.AddTriangleFilled(at(-0.8F, -0.8F), at(0.4F, 0), at(-0.8F, 0.8F), palette().text);
        list.AddRectFilled(at(0.4F, -0.8F), at(0.8F, 0.8F), palette().text);
    }
    ImGui::SameLine(0, 2);
    return pressed;
}

} // namespace

std::optional<Playback> Timeline::currentPlayback() const {
    // Finding an animated object visits them all, so the result is kept.
    Scene& scene = workspace_.scene;
    const auto animated = animated_.get({panes_.sceneRevision(), selection_.object}, [&] {
        const auto playback = Playback::of(scene, selection_.object);
        return playback ? std::optional{static_cast<std::size_t>(&playback->object() - scene.objects.data())}
                        : std::nullopt;
    });
    return animated ? Playback::of(scene, *animated) : std::nullopt;
}

void Timeline::changePose(const std::function<void(const Playback&)>& change) {
    const auto playback = currentPlayback();
    if (!playback) return;
    // A camera that frames the scene automatically would move with every pose.
    if (!workspace_.scene.camera.position || !workspace_.scene.camera.target)
        pin(workspace_.scene.camera, panes_.viewpoint());
    const auto pose = [&] {
        playback->preferMovingClip();
        change(*playback);
    };
    if (!workspace_.attempt(pose, "Not posed")) lastAdvance_.reset();
}

void Timeline::showClips(const Playback& playback) {
    const std::span<const Clip> clips = clipsOf(*playback.object().model);
    std::vector<std::string> names;
    for (const Clip& clip : clips) names.push_back(clip.name);
    ImGui::SetNextItemWidth(std::min(em(11), ImGui::GetContentRegionAvail().x / 4));
    const std::string help = fmt::format("The animations of {}.", objectName(playback.object()));
    if (const auto chosen = combo("##clip", playback.clip().name, names, help))
        changePose([&](const Playback& own) { own.choose(clips[*chosen]); });
    ImGui::SameLine();
}

void Timeline::showScrubber(const Playback& playback) {
    const Clip& clip = playback.clip();
    const double rate = playback.framesPerSecond();
    const std::optional<double> time = playback.object().time;
    const double shown = time.value_or(clip.start);
    const float start = ImGui::GetCursorPosX();
    text(time ? fmt::format("{:.2f} s, frame {:.0f}", shown, shown * rate) : "No clip applied", palette().faint);
    ImGui::SameLine(start + std::max(em(7.5F), ImGui::GetItemRectSize().x + em(0.3F)));
    const float width = ImGui::GetContentRegionAvail().x - em(restButtonEms) - ImGui::GetStyle().ItemSpacing.x;
    const auto slid = sliderTrack("##time", shown, {clip.start, clip.end}, {width, ImGui::GetFrameHeight()});
    nameControl("time");
    tooltip("Drag to scrub. Every pane follows.");
    if (!slid) return;
    lastAdvance_.reset();
    changePose([&](const Playback& own) { own.seek(slid); });
}

void Timeline::togglePlaying() {
    if (lastAdvance_) {
        stepFrames(0);
    } else if (hasClip()) {
        lastAdvance_ = ImGui::GetTime();
    }
}

void Timeline::stepFrames(int frames) {
    lastAdvance_.reset();
    changePose([&](const Playback& playback) { playback.step(frames); });
}

float Timeline::show(const Rect& area) {
    const auto playback = currentPlayback();
    if (!playback) {
        lastAdvance_.reset();
        return 0;
    }
    if (lastAdvance_) {
        const double seconds = ImGui::GetTime() - std::exchange(*lastAdvance_, ImGui::GetTime());
        changePose([&](const Playback& own) { own.advance(seconds); });
    }
    const float height = std::round(ImGui::GetFrameHeight() + em(0.8F));
    beginRegion("timeline", {{area.min.x, area.max.y - height}, area.max},
                ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse);
    ImGui::SetCursorPosY(em(0.4F));
    showClips(*playback);
    if (iconButton(Icon::Back, "Go to the previous frame (Left).")) stepFrames(-1);
    if (iconButton(lastAdvance_ ? Icon::Pause : Icon::Play, "Play or pause (P).")) togglePlaying();
    if (iconButton(Icon::Forward, "Go to the next frame (Right).")) stepFrames(1);
    ImGui::SameLine();
    showScrubber(*playback);
    ImGui::SameLine();
    if (button("Rest pose", "The pose that the file stores, with no clip applied.", em(restButtonEms),
               !playback->object().time)) {
        lastAdvance_.reset();
        workspace_.attempt([&] { playback->seek({}); });
    }
    ImGui::End();
    return height;
}

} // namespace shadelab::viewer

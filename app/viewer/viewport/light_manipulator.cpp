#include "viewer/viewport/light_manipulator.hpp"

#include "viewer/document/light_edits.hpp"
#include "viewer/viewport/light_gizmos.hpp"
#include "viewer/widgets/theme.hpp"
#include "viewer/widgets/ui_context.hpp"

#include <shadelab/core/text.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace shadelab::viewer {
namespace {

/// Such as "Spot 2: cutoff".
std::string lightHandleName(const Scene& scene, const Light& light, std::size_t index, LightHandle::Kind kind) {
    const std::array handles{light.type == LightType::Directional ? "direction" : "position", "aim", "cutoff",
                             "inner cutoff"};
    return fmt::format("{}: {}", excerpt(lightLabel(scene, index)), handles.at(static_cast<std::size_t>(kind)));
}

/// Whether a pane has its own value for what a handle changes, so that dragging it there would show no effect.
bool overridesLightHandle(const PaneOverrides& pane, std::size_t index, LightType type, LightHandle::Kind kind) {
    const auto sets = [&](const char* key) { return pane.setsKey(fmt::format("light.{}.{}", index, key)); };
    switch (kind) {
    case LightHandle::Kind::Cutoff: return sets("cutoff");
    case LightHandle::Kind::InnerCutoff: return sets("inner_cutoff");
    case LightHandle::Kind::Aim: return sets("direction");
    case LightHandle::Kind::Source: break;
    }
    return (type != LightType::Directional && sets("position")) || (type != LightType::Point && sets("direction"));
}

} // namespace

void LightManipulator::update(bool shown) {
    shown_ = shown;
    for (std::size_t pane = 0; pane < surfaces_.size(); ++pane) {
        SpotSurfaces& surfaces = surfaces_.at(pane);
        if (!shown || !panes_.view(pane).hasPicture()) {
            surfaces = {};
            continue;
        }
        if (drag_) {
            surfaces.hold(drag_->light, drag_->geometry.aim());
        } else {
            surfaces.letGo();
        }
        panes_.attemptWithPipeline([&](render::Pipeline& pipeline) {
            surfaces.update(pipeline, panes_.view(pane), pane > 0 ? surfaces_.data() : nullptr);
        });
    }
}

LightGizmo LightManipulator::gizmoOf(std::size_t pane, std::size_t light, const Rect& picture) const {
    const PaneView& view = panes_.view(pane);
    return {{view, picture},
            inWorld(view.scene(), view.scene().lights.at(light), view.viewpoint()),
            surfaces_.at(pane).hitDistance(light)};
}

std::vector<LightHandle> LightManipulator::handlesOf(const LightGizmo& gizmo, std::size_t light,
                                                     const PanePlace& place) const {
    // The two panes of a wipe must agree on where a handle is, so the sides are those of the whole picture.
    const glm::vec2 first = glm::vec2{place.picture.min.x, place.visible.min.y} + em(1.3F);
    const glm::vec2 last = glm::vec2{place.picture.max.x, place.visible.max.y} - em(1.3F);
    const bool isEditable = light == selection_.light && !lightTools_.orbitStart;
    return lightHandles(gizmo, isEditable, {first, glm::max(first, last)}, em(1.4F));
}

std::optional<LightHandle::Kind> LightManipulator::hotHandleOf(std::size_t light, const PanePlace& place) const {
    if (!hover_ || hover_->light != light || hover_->isOverridden) return std::nullopt;
    const bool isHere = drag_ || hover_->gizmo.projector.picture.min == place.picture.min;
    return isHere ? std::optional{hover_->handle.kind} : std::nullopt;
}

void LightManipulator::draw(std::size_t pane, const PanePlace& place) const {
    using Kind = LightHandle::Kind;
    if (!shown_) return;
    const Scene& scene = panes_.view(pane).scene();
    for (std::size_t i = 0; i < scene.lights.size(); ++i) {
        const LightGizmo gizmo = gizmoOf(pane, i, place.picture);
        const std::optional<Kind> hot = hotHandleOf(i, place);
        LightEmphasis emphasis = i == selection_.light ? LightEmphasis::Selected : LightEmphasis::None;
        if (hot == Kind::Cutoff || hot == Kind::InnerCutoff) emphasis = LightEmphasis::Handled;
        if (gizmo.hasCone()) drawSpotCone(gizmo, surfaces_.at(pane).depth(), emphasis);
    }
    for (std::size_t i = 0; i < scene.lights.size(); ++i) {
        const LightGizmo gizmo = gizmoOf(pane, i, place.picture);
        for (const LightHandle& handle : handlesOf(gizmo, i, place)) {
            const bool isHot = hotHandleOf(i, place) == handle.kind;
            if (handle.kind == Kind::Source) {
                drawLightSource(scene, i, gizmo, handle.place, i == selection_.light, isHot);
            } else {
                drawSpotHandle(handle, isHot);
            }
            const glm::ivec2 pixel = glm::round(handle.place);
            uiContext().controls.push_back(
                {.name = lightHandleName(scene_, gizmo.light, i, handle.kind), .min = pixel, .max = pixel});
        }
    }
}

bool LightManipulator::hover(std::size_t pane, const PanePlace& place, const glm::vec2& pointer) {
    const PaneView& view = panes_.view(pane);
    if (!shown_ || lightTools_.orbitStart || !view.hasPicture()) return false;
    float nearest = em(0.95F);
    for (std::size_t i = 0; i < view.scene().lights.size(); ++i) {
        const LightGizmo gizmo = gizmoOf(pane, i, place.picture);
        for (const LightHandle& handle : handlesOf(gizmo, i, place)) {
            const float distance = glm::distance(handle.place, pointer);
            if (distance > nearest) continue;
            nearest = distance;
            hover_ = Hover{.pane = pane, .light = i, .gizmo = gizmo, .handle = handle, .isOverridden = false};
        }
    }
    if (!hover_) return false;
    hover_->isOverridden =
        hover_->light >= scene_.lights.size() ||
        overridesLightHandle(panes_.overrides()[pane], hover_->light, hover_->gizmo.light.type, hover_->handle.kind);
    return true;
}

void LightManipulator::grab(const glm::vec2& pointer) {
    if (!hover_ || hover_->light >= scene_.lights.size()) return;
    selection_.light = hover_->light;
    if (hover_->isOverridden) return;
    const PaneView& view = panes_.view(hover_->pane);
    const glm::dmat4 worldFromOwn = worldFromLight(view.scene(), view.scene().lights[hover_->light], view.viewpoint());
    drag_ = Drag{.geometry = {hover_->gizmo, hover_->handle, pointer, scene_.lights[hover_->light], worldFromOwn},
                 .pane = hover_->pane,
                 .light = hover_->light,
                 .camera = scene_.camera};
}

bool LightManipulator::isUndisturbed(const Drag& drag) const {
    return drag.light < scene_.lights.size() && scene_.lights[drag.light] == drag.geometry.result() &&
           scene_.camera == drag.camera && !lightTools_.orbitStart;
}

void LightManipulator::dragTo(const glm::vec2& pointer, bool snaps) {
    if (!drag_) return;
    if (!isUndisturbed(*drag_)) {
        release();
        return;
    }
    LightDrag& geometry = drag_->geometry;
    const DepthMap* depth = surfaces_.at(drag_->pane).depth();
    const glm::vec2 place = (geometry.anchorFor(pointer) - geometry.picture().min) / geometry.picture().size();
    geometry.moveTo(pointer, depth != nullptr ? depth->depthAt(place) : std::nullopt, snaps);
    scene_.lights[drag_->light] = geometry.result();
}

void LightManipulator::revert() {
    if (drag_ && isUndisturbed(*drag_)) scene_.lights[drag_->light] = drag_->geometry.before();
}

void LightManipulator::release() {
    hover_.reset();
    drag_.reset();
}

HandleLabel LightManipulator::label() const {
    if (!hover_) return {};
    const LightHandle::Kind kind = hover_->handle.kind;
    HandleLabel label{.text = lightHandleName(scene_, hover_->gizmo.light, hover_->light, kind)};
    const bool isAngle = kind == LightHandle::Kind::Cutoff || kind == LightHandle::Kind::InnerCutoff;
    if (isAngle) {
        const Light& light = drag_ ? drag_->geometry.result() : hover_->gizmo.light;
        label.text +=
            fmt::format(" {:g}°", kind == LightHandle::Kind::Cutoff ? light.cutoff : light.innerCutoff.value_or(0));
    }
    if (hover_->isOverridden) label.detail = "set by this pane";
    if (drag_) label.detail = isAngle ? "Ctrl snaps, Esc cancels" : "Esc cancels";
    return label;
}

} // namespace shadelab::viewer

#include "cli/commands.hpp"
#include "cli/console_pipeline.hpp"
#include "cli/json.hpp"

#include <shadelab/core/fail.hpp>
#include <shadelab/io/outputs.hpp>
#include <shadelab/measure/fit.hpp>

namespace shadelab::cli {

Status runFit(const app::InputOptions& input, const FitOptions& options, bool json) {
    if (options.output.empty() && !json) fail("fit needs -o OUT.toml, or --json");
    if (!options.output.empty() && extensionOf(options.output) != ".toml")
        fail("{}: fit writes a scene, so the name must end in .toml", options.output.string());
    const FitKeys keys = at("--keys", [&] { return parseFitKeys(options.keys); });
    refuseToReplace(options.output, std::array{Path{options.target}});
    app::Session session{input, {&options.output, 1}};
    Scene& scene = session.scene;
    ConsolePipeline pipeline;
    const RenderFunction draw = [&](const Scene& trial) { return pipeline.render(trial); };
    const Image target = at("--to", [&] { return fitTarget(scene, options.target, draw); });
    const std::set<std::string> ofTarget = pipeline.warnings;
    const Fit fit = fitMaterials(scene, {.target = target, .keys = keys, .materials = options.materials}, draw);
    pipeline.warnings = ofTarget; // drops the warnings of the fit's trial renders
    for (const auto& [name, material] : fit.materials) scene.materials.at(name) = material;
    if (!options.output.empty()) saveScene(options.output, scene);
    if (!fit.improved) app::printWarnings({"no values were found that come closer to the target, so none has changed"});

    Json rows = Json::array();
    for (const auto& [name, m] : fit.materials) {
        rows.push_back({{"name", name},
                        {"ka", toJson(m.ka)},
                        {"kd", toJson(m.kd)},
                        {"ks", toJson(m.ks)},
                        {"shininess", m.shininess}});
        const auto words = [](const glm::dvec3& c) { return fmt::format("{:.3f} {:.3f} {:.3f}", c.r, c.g, c.b); };
        if (!json)
            fmt::print("{}\n  ka {}, kd {}, ks {}, shininess {:.4g}\n", name, words(m.ka), words(m.kd), words(m.ks),
                       m.shininess);
    }
    if (json) {
        printJson({{"rmse_before", fit.rmseBefore}, {"rmse_after", fit.rmseAfter}, {"materials", rows}});
    } else {
        fmt::print("RMSE {:.4f} before, {:.4f} after\n", fit.rmseBefore, fit.rmseAfter);
    }
    return Status::Done;
}

} // namespace shadelab::cli

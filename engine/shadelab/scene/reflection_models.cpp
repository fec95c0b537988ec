#include <shadelab/core/fail.hpp>
#include <shadelab/scene/reflection_models.hpp>

#include <array>

namespace shadelab {
namespace {

// The ids are part of the installed interface, so new rows go at the end.
constexpr std::array reflectionTable{
    ReflectionModel{.id = Reflection::Lambert,
                    .name = "lambert",
                    .glslFunction = "slLambert",
                    .function = sl::slLambert,
                    .specularLobe = SpecularLobe::None},
    ReflectionModel{.id = Reflection::Phong,
                    .name = "phong",
                    .glslFunction = "slPhong",
                    .function = sl::slPhong,
                    .specularLobe = SpecularLobe::Phong},
    ReflectionModel{.id = Reflection::BlinnPhong,
                    .name = "blinn-phong",
                    .glslFunction = "slBlinnPhong",
                    .function = sl::slBlinnPhong,
                    .specularLobe = SpecularLobe::BlinnPhong},
    ReflectionModel{.id = Reflection::CookTorrance,
                    .name = "cook-torrance",
                    .glslFunction = "slCookTorrance",
                    .function = sl::slCookTorrance,
                    .specularLobe = SpecularLobe::Microfacet,
                    .usesRoughness = true},
    ReflectionModel{.id = Reflection::TorranceSparrow,
                    .name = "torrance-sparrow",
                    .glslFunction = "slTorranceSparrow",
                    .function = sl::slTorranceSparrow,
                    .specularLobe = SpecularLobe::Microfacet,
                    .usesRoughness = true},
    ReflectionModel{.id = Reflection::OrenNayar,
                    .name = "oren-nayar",
                    .glslFunction = "slOrenNayar",
                    .function = sl::slOrenNayar,
                    .specularLobe = SpecularLobe::None,
                    .lambertianDiffuse = false,
                    .usesRoughness = true},
    ReflectionModel{.id = Reflection::Custom,
                    .glslFunction = "slCustomReflection",
                    .specularLobe = SpecularLobe::Tabulated,
                    .lambertianDiffuse = false,
                    .usesRoughness = true},
    ReflectionModel{.id = Reflection::Ggx,
                    .name = "ggx",
                    .glslFunction = "slTintedGgx",
                    .specularLobe = SpecularLobe::Microfacet,
                    .lambertianDiffuse = false,
                    .usesRoughness = true,
                    .metallicRoughness = true},
};

} // namespace

std::span<const ReflectionModel> reflectionModels() {
    return reflectionTable;
}

const ReflectionModel& reflectionModel(Reflection id) {
    const auto row = static_cast<std::size_t>(id);
    if (row >= reflectionTable.size()) fail("there is no reflection with the number {}", static_cast<int>(id));
    return reflectionTable[row];
}

} // namespace shadelab

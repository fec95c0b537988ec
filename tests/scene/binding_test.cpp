#include "support/checks.hpp"

#include <shadelab/scene/binding.hpp>

namespace shadelab::tests {
namespace {

std::vector<std::string> namesFor(const std::vector<std::pair<std::string, double>>& shininesses) {
    Model model;
    for (const auto& [name, shininess] : shininesses) model.materials.push_back({name, {.shininess = shininess}});
    Object object{.model = std::make_shared<const Model>(model)};
    nameModelMaterials({&object, 1});
    return object.materialNames;
}

TEST(MaterialNames, AreSharedByWhatLooksTheSameAndNumberedOtherwise) {
    EXPECT_THAT(namesFor({{"a", 1}, {"a (2)", 2}, {"a", 3}, {"a", 2}, {"a", 1}, {"a", 3}, {"a (3)", 4}, {"b", 1}}),
                ElementsAre("a", "a (2)", "a (3)", "a (2)", "a", "a (3)", "a (3) (2)", "b"));
}

// Trying every number for each would take longer than a test may.
TEST(MaterialNames, AHundredThousandOfOneNameAreNumberedInTurn) {
    std::vector<std::pair<std::string, double>> many;
    many.reserve(100'000);
    for (int i = 0; i < 100'000; ++i) many.emplace_back("a", i);
    EXPECT_EQ(namesFor(many).back(), "a (100000)");
}

} // namespace
} // namespace shadelab::tests

#include "support/checks.hpp"

#include <shadelab/glsl/preprocessor.hpp>

#include <fmt/format.h>

namespace shadelab::tests {
namespace {

class Inclusions : public ::testing::Test {
protected:
    /// In `text`, each `@` stands for a line that includes b.glsl.
    glsl::Preprocessed preprocessed(std::string text, const std::string& included) {
        folder.write("b.glsl", included);
        for (std::size_t at = 0; (at = text.find('@')) != std::string::npos;)
            text.replace(at, 1, "\n#include \"b.glsl\"\n");
        return glsl::preprocess(folder.write("a.glsl", text), {});
    }
    std::string code(const std::string& text, const std::string& included) {
        std::string words;
        for (const glsl::SourceToken& token : preprocessed(text, included).tokens) words += token.text;
        return words;
    }

    /// Each file of the chain includes the next one twice.
    void writeChain(int length) {
        for (int i = 0; i < length; ++i)
            folder.write(fmt::format("{}.glsl", i),
                         fmt::format("#include \"{0}.glsl\"\n#include \"{0}.glsl\"\n#define M{0}\nint v{0};", i + 1));
        folder.write(fmt::format("{}.glsl", length), "");
    }

    Scratch folder;
};

TEST_F(Inclusions, TakeEffectEachTimeInsideADeclaration) {
    EXPECT_EQ(code("void f() { @ @ }", "x++;"), "voidf(){x++;x++;}");
    EXPECT_EQ(code("@ struct A { @ }; struct B { @ };", "int x;"), "intx;structA{intx;};structB{intx;};");
    EXPECT_EQ(code("ivec2 v = ivec2(@, @);", "1"), "ivec2v=ivec2(1,1);");
}

TEST_F(Inclusions, AddOnlyTheNewDeclarationsAtTheTopLevel) {
    const std::string library = "struct S { int x; }; T f(T x) { return x; }";
    EXPECT_EQ(code("@ @", library), "structS{intx;};Tf(Tx){returnx;}");
    EXPECT_EQ(code("#define T int @ #undef T\n#define T uint @", library),
              "structS{intx;};intf(intx){returnx;}uintf(uintx){returnx;}");
}

TEST_F(Inclusions, SetMacrosAndPrecisionsAgain) {
    EXPECT_EQ(code("@ @ #undef N @ N", "#define N 1"), "1");
    EXPECT_THAT(code("@ @ precision lowp int; @", "precision highp int;"),
                ::testing::EndsWith("lowpint;precisionhighpint;"));
}

TEST_F(Inclusions, HonourGuardsAndPragmaOnce) {
    EXPECT_EQ(code("{ @ @ }", "#pragma once\nx;"), "{x;}");
    EXPECT_EQ(code("{ @ @ }", "#ifndef B\n#define B\nx;\n#endif\ny;"), "{x;y;y;}");
}

TEST_F(Inclusions, HaveAnEntryOnlyIfTheyYieldTokens) {
    EXPECT_EQ(preprocessed("@ @", "int x;").files.size(), 2U);
    const glsl::Preprocessed twice = preprocessed("{ @ @ }", "\nx");
    EXPECT_NE(twice.tokens[1].origin, twice.tokens[2].origin);
    EXPECT_THAT(twice.placeOf(twice.tokens[2].origin), HasSubstr("b.glsl:2"));
}

TEST_F(Inclusions, DoNotGrowExponentially) {
    writeChain(40);
    EXPECT_EQ(preprocessed("#include \"0.glsl\"", "").tokens.size(), 3U * 40);
    EXPECT_THAT(refusal([&] { code("{\n#include \"0.glsl\"\n}", ""); }), HasSubstr("pass the limit"));
}

} // namespace
} // namespace shadelab::tests

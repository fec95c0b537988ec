// The editors change what they are asked to, and keep every other byte.

#include "support/checks.hpp"
#include "support/fbx_writer.hpp"

#include <shadelab/core/wide_text.hpp>
#include <shadelab/export/write_back/fbx_editor.hpp>
#include <shadelab/export/write_back/json_editor.hpp>

namespace shadelab::tests {
namespace {

using namespace std::string_literals;

TEST(WideText, AnEditKeepsTheEncodingAndTheLineEndings) {
    const auto exclaim = [](std::string_view text) { return std::string{text} + '!'; };
    EXPECT_EQ(editInOwnEncoding("caf\xE9\r\n", exclaim), "caf\xE9\r\n!");
    EXPECT_EQ(editInOwnEncoding("\xFF\xFE\r\0\x3D\xD8\x00\xDE"s, exclaim), "\xFF\xFE\r\0\x3D\xD8\x00\xDE!\0"s);
    EXPECT_EQ(editInOwnEncoding("\0\0\xFE\xFF\0\0\0\xE9"s, exclaim), "\0\0\xFE\xFF\0\0\0\xE9\0\0\0!"s);
}

TEST(FbxEditor, AnAsciiFileKeepsItsCommentsIndentationAndLineEndings) {
    const std::string text =
        "\xEF\xBB\xBF; caf\xE9\r\nA: \"x, y\", 1.500 ; note\r\nB:  {\r\n  C: 1\r\n}\r\nD: {}\r\nE: 1";
    const std::string parsed = fbx::parsableCopy(text);
    const fbx::Record root = fbx::parseAscii(parsed);
    fbx::RecordChanges changes;
    changes.setValue(root["A"], 1, 0.25);
    changes.setValue(root["A"], 2, "z");
    changes.addChild(root["B"], {"N", {"t", 2}, {{"M", {std::vector<std::int32_t>{4, 5}}}}});
    changes.addChild(root["D"], {"N", {3}});
    changes.addChild(root["E"], {"N", {4}});
    EXPECT_EQ(fbx::changeAscii(text, parsed, changes),
              "\xEF\xBB\xBF; caf\xE9\r\nA: \"x, y\", 0.25, \"z\" ; note\r\n"
              "B:  {\r\n  C: 1\r\n  N: \"t\",2 {\r\n    M: *2 {\r\n      a: 4,5\r\n    }\r\n  }\r\n}\r\n"
              "D: {\r\n  N: 3\r\n}\r\nE: 1 {\r\n  N: 4\r\n}");
}

TEST(FbxEditor, ABinaryFileComesOutAsIfItHadBeenWrittenWithTheChanges) {
    const FbxRecord array{"Array", {std::vector<double>{1, 2, 3}}};
    const FbxRecords before{{"A", {}, {{"B", {"text", 1, 2.0}}, array}}, {"Empty", {7}}, {"Last", {}, {array}}};
    const FbxRecords after{{"A", {}, {{"B", {"longer text", 5, 0.5, 0.25}}, array, {"New", {1}, {{"Inner", {"x"}}}}}},
                           {"Empty", {7}, {{"New", {std::int64_t{2}}}}},
                           {"Last", {}, {array}}};
    for (const auto& [version, order] :
         {std::pair{6100, std::endian::little}, {7400, std::endian::big}, {7700, std::endian::little}}) {
        const std::string bytes = binaryFbx(before, version, order);
        const fbx::Record root = fbx::parseBinary(bytes);
        fbx::RecordChanges changes;
        EXPECT_EQ(fbx::changeBinary(bytes, changes), bytes);
        changes.setValue(root["A"]["B"], 0, "longer text");
        changes.setValue(root["A"]["B"], 1, 5.0); // it stays an integer
        changes.setValue(root["A"]["B"], 2, 0.5);
        changes.setValue(root["A"]["B"], 3, 0.25);
        changes.addChild(root["A"], {"New", {1}, {{"Inner", {"x"}}}});
        changes.addChild(root["Empty"], {"New", {std::int64_t{2}}});
        EXPECT_EQ(fbx::changeBinary(bytes, changes), binaryFbx(after, version, order)) << version;
    }
}

TEST(FbxEditor, TheFooterStaysAligned) {
    const std::string id(16, 'i');
    const std::string tail = std::string(128, '\0') + std::string(16, 'm');
    std::string bytes = binaryFbx({{"A", {"x"}}});
    bytes = std::string{fbx::parseBinary(bytes).extent} + id;
    bytes += std::string(16 - bytes.size() % 16, '\0') + tail;
    const fbx::Record root = fbx::parseBinary(bytes);
    for (std::size_t length = 0; length < 20; ++length) {
        fbx::RecordChanges changes;
        changes.setValue(root["A"], 0, std::string(length, 'x'));
        const std::string changed = fbx::changeBinary(bytes, changes);
        const std::size_t idEnd = fbx::parseBinary(changed).extent.size() + id.size();
        EXPECT_EQ(changed.substr(idEnd - id.size()), std::string{id}.append(16 - idEnd % 16, '\0').append(tail));
    }
}

TEST(JsonEditor, OnlyWhatHasChangedIsRewritten) {
    const std::string text =
        "\xEF\xBB\xBF{\r\n\t\"z\" : [1.50, 2e0, \"]\\\"\"],\r\n\t\"gone\" : {},\r\n\t\"\\u0061\" : {\"n\":1.0}\r\n}\n";
    EXPECT_EQ(editJson(text, [](nlohmann::json&) {}), text);
    const auto edit = [](nlohmann::json& root) {
        root["z"][1] = 3;
        root["z"].push_back(true);
        root.erase("gone");
        root["a"]["m"] = {{"x", 1}};
        root["new"] = {{"name", "\xC3\xA9\""}};
    };
    EXPECT_EQ(editJson(text, edit), "\xEF\xBB\xBF{\r\n\t\"z\" : [1.50, 3, \"]\\\"\", true],\r\n"
                                    "\t\"\\u0061\" : {\"n\":1.0,\"m\":{\"x\":1}},\r\n"
                                    "\t\"new\" : {\r\n\t\t\"name\": \"\\u00e9\\\"\"\r\n\t}\r\n}\n");
}

TEST(JsonEditor, RefusesNestingThatWouldOverflowTheStack) {
    const std::string text = "{\"extras\":" + std::string(100'000, '[') + std::string(100'000, ']') + "}";
    EXPECT_THROW(editJson(text, [](nlohmann::json&) {}), InputError);
}

} // namespace
} // namespace shadelab::tests

#include "support/checks.hpp"

#include <shadelab/io/zip/zip_reader.hpp>
#include <shadelab/io/zip/zip_writer.hpp>

namespace shadelab::tests {
namespace {

TEST(ZipFormat, WhatIsWrittenIsReadBack) {
    const zip::Files files{{"empty", ""}, {"a/é.txt", "x"}, {"a/b/long", std::string(100'000, 'z')}};
    const std::string archive = zip::encodeZip(files);
    EXPECT_LT(archive.size(), 1000U);
    zip::Files read;
    for (const zip::Entry& entry : zip::readDirectory(archive)) read[entry.name] = zip::contentOf(entry);
    EXPECT_EQ(read, files);
}

// Info-ZIP's zip made these: one with ZIP64 records, and one through a pipe, which gives it data descriptors.
TEST(ZipFormat, ReadsWhatInfoZipWrites) {
    for (const char* name : {"seed-zip64", "seed-descriptors"}) {
        const std::string archive = readFile(sourceFile("tests/fuzz/inputs/zip") / name);
        const std::vector<zip::Entry> entries = zip::readDirectory(archive);
        ASSERT_THAT(entries, SizeIs(1)) << name; // the folder and the symbolic link are left out
        EXPECT_EQ(entries[0].name, "folder/a.obj");
        EXPECT_TRUE(entries[0].deflated);
        EXPECT_EQ(zip::contentOf(entries[0]), "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\nf 1 2 3\nf 1 2 3\n");
    }
}

TEST(ZipFormat, DecodesOldNames) {
    const std::string archive = zip::encodeZip({{"gr\x81n\\.\\\xE1\xFE.png", "x"}});
    EXPECT_EQ(zip::readDirectory(archive).at(0).name, "grün/ß■.png");
}

TEST(ZipFormat, EveryTruncationAndChangedByteIsRefusedOrHarmless) {
    const std::string content(200, 'a');
    const std::string archive = zip::encodeZip({{"a", content}});
    for (std::size_t i = 0; i < archive.size(); ++i) {
        EXPECT_THROW(zip::readDirectory(archive.substr(0, i)), InputError) << i;
        std::string damaged = archive;
        damaged[i] = static_cast<char>(~damaged[i]);
        refusal([&] {
            for (const zip::Entry& entry : zip::readDirectory(damaged)) EXPECT_EQ(zip::contentOf(entry), content) << i;
        });
    }
}

} // namespace
} // namespace shadelab::tests

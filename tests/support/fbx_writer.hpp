#pragma once

// Small FBX files, built once and written both as ASCII and as binary.

#include <bit>
#include <cstdint>
#include <string>
#include <variant>
#include <vector>

namespace shadelab::tests {

struct FbxRecord {
    using Value =
        std::variant<int, std::int64_t, double, std::string, std::vector<int>, std::vector<double>, std::vector<float>>;
    std::string name;
    std::vector<Value> values;
    std::vector<FbxRecord> children;
};
using FbxRecords = std::vector<FbxRecord>;

/// Any records as a whole file.
std::string asciiFbx(const FbxRecords& records);
std::string binaryFbx(const FbxRecords& records, int version = 7400, std::endian order = std::endian::little);

/// A `P` record, with one number or three.
FbxRecord fbxProperty(const std::string& name, const std::vector<double>& numbers);
FbxRecord fbxWhole(const std::string& name, int number);
FbxRecord fbxLayer(const std::string& name, const std::string& mapping, FbxRecord values);

class FbxFile {
public:
    /// Each returns the object's id. The root's is 0.
    std::int64_t add(const std::string& type, const std::string& name, const std::string& kind, FbxRecords content);
    std::int64_t node(const FbxRecords& properties = {}, std::int64_t parent = 0);
    std::int64_t mesh(std::vector<double> vertices, std::vector<int> polygons, FbxRecords layers = {});
    std::int64_t material(const std::string& name, const FbxRecords& properties);
    void connect(std::int64_t from, std::int64_t to, const std::string& property = {});

    [[nodiscard]] FbxRecords records() const;
    [[nodiscard]] std::string ascii() const { return asciiFbx(records()); }
    [[nodiscard]] std::string binary() const { return binaryFbx(records()); }

    FbxRecords settings{fbxProperty("UnitScaleFactor", {100})}; ///< metres

private:
    FbxRecords objects_;
    FbxRecords connections_;
};

} // namespace shadelab::tests

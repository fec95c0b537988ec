#pragma once

// Small FBX 7.4 files, built once and written both as ASCII and as binary.

#include <cstdint>
#include <string>
#include <variant>
#include <vector>

namespace shadelab::tests {

struct FbxRecord {
    using Value = std::variant<int, std::int64_t, double, std::string, std::vector<int>, std::vector<double>>;
    std::string name;
    std::vector<Value> values;
    std::vector<FbxRecord> children;
};
using FbxRecords = std::vector<FbxRecord>;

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

    [[nodiscard]] std::string ascii() const;
    [[nodiscard]] std::string binary() const;

    FbxRecords settings{fbxProperty("UnitScaleFactor", {100})}; ///< metres

private:
    [[nodiscard]] FbxRecords records() const;

    FbxRecords objects_;
    FbxRecords connections_;
};

} // namespace shadelab::tests

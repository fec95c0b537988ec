#include "support/fbx_writer.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <libdeflate.h>

#include <algorithm>
#include <memory>

namespace shadelab::tests {
namespace {

template <class... Cases>
struct Overloaded : Cases... {
    using Cases::operator()...;
};
template <class... Cases>
Overloaded(Cases...) -> Overloaded<Cases...>;

void writeAscii(const FbxRecord& record, std::string& out) {
    std::vector<std::string> values;
    values.reserve(record.values.size());
    for (const FbxRecord::Value& value : record.values) {
        values.push_back(std::visit(
            Overloaded{[](const std::string& text) { return '"' + text + '"'; },
                       [](const std::vector<float>& floats) { // as their bits
                           std::vector<int> bits(floats.size());
                           std::ranges::transform(floats, bits.begin(), [](float x) { return std::bit_cast<int>(x); });
                           return fmt::format("*{} {{\na: {}\n}}", bits.size(), fmt::join(bits, ","));
                       },
                       []<class T>(const std::vector<T>& array) {
                           return fmt::format("*{} {{\na: {}\n}}", array.size(), fmt::join(array, ","));
                       },
                       [](auto number) { return fmt::format("{}", number); }},
            value));
    }
    out += fmt::format("{}: {}{}\n", record.name, fmt::join(values, ", "), record.children.empty() ? "" : " {");
    for (const FbxRecord& child : record.children) writeAscii(child, out);
    if (!record.children.empty()) out += "}\n";
}

class BinaryWriter {
public:
    BinaryWriter(int version, std::endian order) : wide_{version >= 7500}, order_{order} {
        out = std::string{"Kaydara FBX Binary  \0\x1A", 22} + (order == std::endian::big ? '\1' : '\0') +
              bytesOf(version);
    }

    void write(const FbxRecord& record) {
        std::string values;
        for (const FbxRecord::Value& value : record.values) {
            values += std::visit(Overloaded{[&](int number) { return "I" + bytesOf(number); },
                                            [&](std::int64_t number) { return "L" + bytesOf(number); },
                                            [&](double number) { return "D" + bytesOf(number); },
                                            [&](const std::string& text) { return textOf(text); },
                                            [&]<class T>(const std::vector<T>& array) { return deflated(array); }},
                                 value);
        }
        const std::size_t start = out.size();
        out += size(0) + size(record.values.size()) + size(values.size()) + static_cast<char>(record.name.size()) +
               record.name + values;
        for (const FbxRecord& child : record.children) write(child);
        if (!record.children.empty()) out.append(wide_ ? 25 : 13, '\0');
        out.replace(start, size(0).size(), size(out.size()));
    }

    std::string out;

private:
    template <class Number>
    [[nodiscard]] std::string bytesOf(Number number) const {
        std::string bytes{reinterpret_cast<const char*>(&number), sizeof number};
        if (order_ != std::endian::native) std::ranges::reverse(bytes);
        return bytes;
    }

    [[nodiscard]] std::string word(std::size_t number) const { return bytesOf(static_cast<std::uint32_t>(number)); }
    [[nodiscard]] std::string size(std::size_t number) const { return wide_ ? bytesOf(number) : word(number); }

    template <class Number>
    [[nodiscard]] std::string deflated(const std::vector<Number>& array) const {
        const std::unique_ptr<libdeflate_compressor, void (*)(libdeflate_compressor*)> compressor{
            libdeflate_alloc_compressor(1), libdeflate_free_compressor};
        std::string raw;
        for (const Number number : array) raw += bytesOf(number);
        std::string packed(libdeflate_zlib_compress_bound(compressor.get(), raw.size()), '\0');
        packed.resize(libdeflate_zlib_compress(compressor.get(), raw.data(), raw.size(), packed.data(), packed.size()));
        return (sizeof(Number) == 8          ? "d"
                : std::is_integral_v<Number> ? "i"
                                             : "f") +
               word(array.size()) + word(1) + word(packed.size()) + packed;
    }

    [[nodiscard]] std::string textOf(std::string text) const {
        if (const std::size_t colons = text.find("::"); colons != std::string::npos) // the class comes last
            text = text.substr(colons + 2) + std::string{"\0\1", 2} + text.substr(0, colons);
        return "S" + word(text.size()) + text;
    }

    bool wide_;
    std::endian order_;
};

} // namespace

FbxRecord fbxProperty(const std::string& name, const std::vector<double>& numbers) {
    FbxRecord record{"P", {name, numbers.size() == 1 ? "double" : "Vector3D", "", "A"}};
    record.values.insert(record.values.end(), numbers.begin(), numbers.end());
    return record;
}

FbxRecord fbxWhole(const std::string& name, int number) {
    return {"P", {name, "int", "Integer", "", number}};
}

FbxRecord fbxLayer(const std::string& name, const std::string& mapping, FbxRecord values) {
    return {"LayerElement" + name,
            {0},
            {{"MappingInformationType", {mapping}}, {"ReferenceInformationType", {"Direct"}}, std::move(values)}};
}

std::int64_t FbxFile::add(const std::string& type, const std::string& name, const std::string& kind,
                          FbxRecords content) {
    const auto id = static_cast<std::int64_t>(100 + objects_.size());
    objects_.push_back({type, {id, type + "::" + name, kind}, std::move(content)});
    return id;
}

std::int64_t FbxFile::node(const FbxRecords& properties, std::int64_t parent) {
    FbxRecords content{{"Version", {232}}};
    if (!properties.empty()) content.push_back({"Properties70", {}, properties});
    const std::int64_t id = add("Model", "node", "Mesh", content);
    connect(id, parent);
    return id;
}

std::int64_t FbxFile::mesh(std::vector<double> vertices, std::vector<int> polygons, FbxRecords layers) {
    layers.push_back({"Vertices", {std::move(vertices)}});
    layers.push_back({"PolygonVertexIndex", {std::move(polygons)}});
    return add("Geometry", "", "Mesh", std::move(layers));
}

std::int64_t FbxFile::material(const std::string& name, const FbxRecords& properties) {
    return add("Material", name, "", {{"ShadingModel", {"phong"}}, {"Properties70", {}, properties}});
}

void FbxFile::connect(std::int64_t from, std::int64_t to, const std::string& property) {
    connections_.push_back({"C", {property.empty() ? "OO" : "OP", from, to}});
    if (!property.empty()) connections_.back().values.emplace_back(property);
}

FbxRecords FbxFile::records() const {
    return {{"FBXHeaderExtension", {}, {{"FBXVersion", {7400}}}},
            {"GlobalSettings", {}, {{"Properties70", {}, settings}}},
            {"Objects", {}, objects_},
            {"Connections", {}, connections_}};
}

std::string asciiFbx(const FbxRecords& records) {
    std::string out = "; FBX 7.4.0 project file\n";
    for (const FbxRecord& record : records) writeAscii(record, out);
    return out;
}

std::string binaryFbx(const FbxRecords& records, int version, std::endian order) {
    BinaryWriter writer{version, order};
    for (const FbxRecord& record : records) writer.write(record);
    return writer.out.append(160, '\0');
}

} // namespace shadelab::tests

#include <shadelab/program/rewrite/recording.hpp>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <bit>

namespace shadelab::program {
namespace {

/// GLSL for the bits of a scalar or a vector, padded to a uvec4. A double is recorded as a float.
std::string bitsOfVector(const std::string& code, const glsl::Type& type) {
    std::string padded = code;
    for (int row = type.rows; row < 4; ++row) padded += ", 0";
    return fmt::format(fmt::runtime(type.isFloatingPoint() ? "floatBitsToUint(vec4({}))" : "uvec4({})"), padded);
}

/// Adds a site and a call of `sl_record` for each vector in what is written.
void addRecordCalls(const Write& write, const StageCode& code, std::vector<RecordSite>& sites,
                    std::vector<std::string>& calls) {
    Write part = write;
    if (write.type.isArray()) {
        part.type = write.type.element();
        for (int i = 0; i < write.type.length(); ++i) {
            part.name = fmt::format("{}[{}]", write.name, i);
            part.code = fmt::format("{}[{}]", write.code, i);
            addRecordCalls(part, code, sites, calls);
        }
    } else if (write.type.structure != nullptr) {
        for (const glsl::Member& member : write.type.structure->members) {
            part.name = write.name + "." + member.name;
            part.code = write.code + "." + glsl::printMemberName(member.name, code.style);
            part.type = member.type;
            addRecordCalls(part, code, sites, calls);
        }
    } else if (write.type.isPlain()) {
        for (int column = 0; column < write.type.columns; ++column) {
            const std::string vector = write.type.isMatrix() ? fmt::format("{}[{}]", write.code, column) : write.code;
            calls.push_back(fmt::format("sl_record({}, {})", sites.size(),
                                        bitsOfVector(vector, {write.type.base, write.type.rows})));
            sites.push_back({{write.kind, code.stage->placeOf(write.origin), write.name, write.type}, column});
        }
    }
}

std::vector<RecordSite> recordWrites(StageCode& code) {
    constexpr std::size_t maxComponents = 64; // a larger array would bury the other values
    code.addHelper(readText("shader:/program/recorder.glsl"));
    std::vector<RecordSite> sites;
    afterEachWrite(code, [&](const Write& write) {
        // A struct that is passed on has been recorded where it was made, and our own shaders pass large ones often.
        const bool isCopy =
            write.type.isAggregate() && (write.kind == Write::Kind::Argument || write.kind == Write::Kind::Return);
        std::vector<std::string> calls;
        if (write.origin.line != 0 && !isCopy && write.type.components() <= maxComponents)
            addRecordCalls(write, code, sites, calls);
        return fmt::format("{}", fmt::join(calls, " && "));
    });
    return sites;
}

double componentOf(glm::uint bits, const glsl::Type& type) {
    if (type.isFloatingPoint()) return std::bit_cast<float>(bits);
    return type.base == glsl::Type::Base::Int ? std::bit_cast<int>(bits) : static_cast<double>(bits);
}

} // namespace

std::vector<RecordSite> recordFragment(StageCode& fragment) {
    std::vector<RecordSite> sites = recordWrites(fragment);
    fragment.addHelper(fmt::format("uniform int {};\nuniform vec2 {};\n"
                                   "layout(location = 1) out uvec4 sl_bits;\nlayout(location = 2) out uvec4 sl_header;",
                                   drawNumberUniform, pixelOffsetUniform));
    fragment.forEachPiece([](glsl::Statement& piece) {
        forEachExpression(piece, [](glsl::Expression& node) {
            if (node.variable != nullptr && node.variable->code == "gl_FragCoord")
                node = codeAround(fmt::format("($0 + vec4({}, 0, 0))", pixelOffsetUniform), std::move(node));
        });
    });
    fragment.epilogue +=
        fmt::format("sl_bits = sl_recordBits;\nsl_header = uvec4(sl_recordSite, sl_recordCount, {}, gl_PrimitiveID);\n",
                    drawNumberUniform);
    return sites;
}

std::vector<RecordSite> recordVertex(StageCode& vertex) {
    std::vector<RecordSite> sites = recordWrites(vertex);
    vertex.addHelper("flat out uvec4 recordBits, recordHeader;");
    vertex.epilogue += "recordBits = sl_recordBits;\nrecordHeader = uvec4(sl_recordSite, sl_recordCount, 0, 0);\n"
                       "gl_Position = vec4(0, 0, 0, 1);\n";
    return sites;
}

glsl::ShaderText recordedVertexShader() {
    return glsl::ShaderText{glsl::preprocess("shader:/program/recorded_vertex.frag", {})};
}

void appendRecord(const RecordSite& site, const glm::uvec4& bits, std::vector<RecordedValue>& values) {
    if (site.column == 0 || values.empty()) values.push_back(site.value);
    for (int row = 0; row < site.value.type.rows; ++row)
        values.back().components.push_back(componentOf(bits[row], site.value.type));
}

} // namespace shadelab::program

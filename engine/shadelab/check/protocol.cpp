#include <shadelab/check/protocol.hpp>

namespace shadelab::check {
namespace {

// Each of these lists the members that a message can carry as they are, for both the writer and the reader.

void transferRequest(auto& message, auto& request) {
    message(request.files.vertex, request.files.fragment, request.lightSpace, request.allowed, request.like,
            request.scenes, request.wantsPictures, request.timeout);
}

void transferReport(auto& message, auto& report) {
    message(report.passed, report.error, report.shading, report.reflection, report.warnings);
}

void transferLaw(auto& message, auto& law) {
    message(law.name, law.verdict, law.message, law.allowed);
}

void transferPicture(auto& message, auto& picture) {
    message(picture.image.width, picture.image.height, picture.image.rgba, picture.caption);
}

} // namespace

std::string encode(const Request& request) {
    MessageWriter out;
    transferRequest(out, request);
    out(request.inputs.size());
    for (const auto& [name, setting] : request.inputs) {
        out(name, std::holds_alternative<std::string>(setting));
        std::visit(out, setting);
    }
    return out.bytes();
}

Request decodeRequest(std::string_view bytes) {
    MessageReader in{bytes};
    Request request;
    transferRequest(in, request);
    for (auto left = in.next<std::size_t>(); left > 0; --left) {
        InputSetting& setting = request.inputs[in.next<std::string>()];
        if (in.next<bool>()) {
            setting = in.next<std::string>();
        } else {
            setting = in.next<std::vector<double>>();
        }
    }
    return request;
}

std::string encode(const Report& report) {
    MessageWriter out;
    transferReport(out, report);
    out(report.laws.size());
    for (const LawResult& law : report.laws) {
        transferLaw(out, law);
        out(law.place.has_value());
        if (law.place) out(law.place->file, law.place->line);
        out(law.pictures.size());
        for (const Picture& picture : law.pictures) transferPicture(out, picture);
    }
    return out.bytes();
}

Report decodeReport(std::string_view bytes) {
    MessageReader in{bytes};
    Report report;
    transferReport(in, report);
    report.laws.resize(in.next<std::size_t>());
    for (LawResult& law : report.laws) {
        transferLaw(in, law);
        if (in.next<bool>()) law.place = program::Place{in.next<Path>(), in.next<int>()};
        law.pictures.resize(in.next<std::size_t>());
        for (Picture& picture : law.pictures) transferPicture(in, picture);
    }
    return report;
}

} // namespace shadelab::check

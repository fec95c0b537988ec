#include "images/codecs.hpp"

#include <shadelab/core/optional_parts.hpp>
#include <shadelab/io/image_codec.hpp>

int main() {
    using namespace shadelab;
    serve([](MessageReader& in, MessageWriter& out, const Allowance& allow) {
        const auto task = in.next<ImageTask>();
        if constexpr (parts::openExr.isBuilt) {
            if (task == ImageTask::EncodeExr) {
                FloatImage image;
                in(image.size, image.pixels);
                allow(image.pixels.size() * sizeof(glm::vec4));
                return out(encodeExr(image));
            }
            if (task == ImageTask::DecodeExr) {
                const FloatImage image = decodeExr(in.next<std::string>(), allow);
                return out(image.size, image.levels, image.pixels);
            }
        }
        const auto bytes = in.next<std::string>();
        if (task == ImageTask::Decode && (isTiff(bytes) || bytes.starts_with("DDS "))) {
            const Image image = isTiff(bytes) ? decodeTiff(bytes, allow) : decodeDds(bytes, allow);
            return out(image.width, image.height, image.rgba);
        }
        if (task == ImageTask::Decode && isWebp(bytes)) return decodeWebp(bytes, out, allow);
        if (task == ImageTask::Decode) return decodeWithStb(bytes, out, allow);
        const FloatImage image =
            isTiff(bytes) ? decodeHighBitDepthTiff(bytes, allow) : decodeHighBitDepthPng(bytes, allow);
        out(image.size, image.levels, image.pixels);
    });
}

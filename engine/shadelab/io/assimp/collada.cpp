#include <shadelab/core/text.hpp>
#include <shadelab/io/assimp/collada.hpp>

#include <algorithm>

namespace shadelab {

bool hasZeroTransparency(std::string_view text) {
    for (std::size_t tag = 0; (tag = text.find("<transparency", tag)) != std::string::npos;) {
        const std::size_t end = std::min(text.find("</", tag), text.size());
        const std::size_t start = text.rfind('>', end) + 1;
        if (parseNumber(trim(text.substr(start, end - start))) == 0.0) return true;
        tag = end;
    }
    return false;
}

std::string withBindShapes(std::string_view text) {
    std::string patched;
    for (std::size_t end = 0; (end = text.find("</skin>")) != std::string::npos; text.remove_prefix(end + 1)) {
        patched += text.substr(0, end);
        if (text.substr(0, end).find("<bind_shape_matrix") == std::string::npos)
            patched += "<bind_shape_matrix>1 0 0 0 0 1 0 0 0 0 1 0 0 0 0 1</bind_shape_matrix>";
        patched += '<';
    }
    return patched += text;
}

} // namespace shadelab

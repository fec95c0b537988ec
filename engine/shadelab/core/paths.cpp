#include <shadelab/core/paths.hpp>

namespace shadelab {

bool isUnrecognisedNetworkPath(const Path& path) {
    if (Path::preferred_separator == '/' || path.has_root_name()) return false;
    const std::string text = path.string();
    return text.find_first_not_of("/\\") == 2;
}

Path normalPath(const Path& path) {
    if (!isUnrecognisedNetworkPath(path)) return path.lexically_normal();
    return R"(\\)" + path.relative_path().lexically_normal().string();
}

Path absolutePath(const Path& path) {
    if (isUnrecognisedNetworkPath(path)) return path;
    std::error_code error;
    const Path whole = std::filesystem::absolute(path, error);
    return error ? path : whole;
}

Path comparablePath(const Path& path) {
    return normalPath(absolutePath(path));
}

Path canonicalPath(const Path& path) {
    const Path whole = absolutePath(path);
    if (isUnrecognisedNetworkPath(whole)) return normalPath(whole);
    std::error_code error;
    const Path resolved = std::filesystem::weakly_canonical(whole, error);
    return error ? normalPath(whole) : resolved;
}

std::string genericText(const Path& path) {
    return isUnrecognisedNetworkPath(path) ? "//" + path.relative_path().generic_string() : path.generic_string();
}

} // namespace shadelab

#include <shadelab/core/error.hpp>
#include <shadelab/core/optional_parts.hpp>

#include <fmt/format.h>

namespace shadelab {

void requirePart(const OptionalPart& part, std::string_view need) {
    if (part.isBuilt) return;
    throw MachineError{fmt::format("{}, which this build of shadelab leaves out ({}=OFF)", need, part.option)};
}

} // namespace shadelab

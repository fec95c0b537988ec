#include "cli/commands.hpp"

#include <shadelab/io/lessons.hpp>

#include <fmt/format.h>

namespace shadelab::cli {

Status runLessons() {
    for (const std::string& name : lessonNames()) fmt::print("lesson:{:<20} {}\n", name, lessonView(name).title);
    return Status::Done;
}

} // namespace shadelab::cli

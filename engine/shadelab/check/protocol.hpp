#pragma once

// What `checkProgram` and the worker process `shadelab-check` send each other. The worker answers a request with
// `readyMark` once its driver has started, and then with the report. If the driver does not start, it answers with
// `machineErrorMark` and the reason.

#include <shadelab/check/check.hpp>
#include <shadelab/core/message.hpp>

namespace shadelab::check {

inline constexpr std::string_view readyMark = "R";
inline constexpr std::string_view machineErrorMark = "M";

std::string encode(const Request& request);
Request decodeRequest(std::string_view bytes);

std::string encode(const Report& report);
Report decodeReport(std::string_view bytes);

} // namespace shadelab::check

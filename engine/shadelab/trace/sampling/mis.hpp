#pragma once

namespace shadelab::trace {

/// The MIS weight (multiple importance sampling) of a sample that was drawn with `pdf`, when another strategy could
/// have drawn it with `otherPdf`. This is the power heuristic, pdf^2 / (pdf^2 + otherPdf^2), written as a ratio so that
/// a very large pdf does not overflow (Veach and Guibas, "Optimally Combining Sampling Techniques for Monte Carlo
/// Rendering", 1995).
inline double powerHeuristic(double pdf, double otherPdf) {
    return 1 / (1 + (otherPdf / pdf) * (otherPdf / pdf));
}

} // namespace shadelab::trace

#pragma once

namespace shadelab::tests {

/// While this exists, a draw fails the test if an active sampler's unit has no texture of the sampler's kind. It wraps
/// glad's draw functions, so it must be made after the context.
class SamplerWatch {
public:
    SamplerWatch();
    SamplerWatch(const SamplerWatch&) = delete;
    SamplerWatch& operator=(const SamplerWatch&) = delete;
    ~SamplerWatch();
};

} // namespace shadelab::tests

#pragma once

#include <glm/glm.hpp>

#include <cstdint>

namespace shadelab::trace {

/// An integer hash in which every input bit affects every output bit (Wellons's "lowbias32").
inline std::uint32_t mixBits(std::uint32_t x) {
    x = (x ^ (x >> 16U)) * 0x7FEB352DU;
    x = (x ^ (x >> 15U)) * 0x846CA68BU;
    return x ^ (x >> 16U);
}

/// The random numbers of one path, on [0, 1). They depend only on the key and the sample index, so a picture is the
/// same on any number of threads.
///
/// Each `get2D` is a separately shuffled and Owen-scrambled copy of the first two Sobol dimensions, so it is stratified
/// over the sample indices (Burley, "Practical Hash-based Owen Scrambling", 2020).
class Sampler {
public:
    Sampler(std::uint32_t key, std::uint32_t sampleIndex)
        : key_{key}, reversedIndex_{reverseBits(sampleIndex)}, state_{mixBits(key ^ mixBits(sampleIndex))} {}

    /// Each bounce starts at a fixed dimension, so that it is stratified even among paths that have so far consumed
    /// different numbers of samples.
    void startBounce(int depth) { dimension_ = dimensionsPerBounce * static_cast<std::uint32_t>(depth + 1); }

    glm::dvec2 get2D() {
        const std::uint32_t seed = mixBits(key_ + goldenRatio * ++dimension_);
        const std::uint32_t index = reverseBits(owenScramble(reversedIndex_, seed));
        // The generator matrix of Sobol's second dimension is Pascal's triangle modulo 2.
        std::uint32_t second = index;
        second ^= (second >> 1U) & 0x55555555U;
        second ^= (second >> 2U) & 0x33333333U;
        second ^= (second >> 4U) & 0x0F0F0F0FU;
        second ^= (second >> 8U) & 0x00FF00FFU;
        second ^= second >> 16U;
        // The odd multipliers derive a different scramble for each axis from the one seed.
        return 0x1p-32 * glm::dvec2{reverseBits(owenScramble(index, seed * 0x2C1B3C6DU + 1)),
                                    reverseBits(owenScramble(second, seed * 0x297A2D39U + 2))};
    }

    /// An independent, unstratified number. It is cheaper, and serves choices that gain little from stratification.
    double random1D() { return 0x1p-32 * mixBits(state_ += goldenRatio); }

private:
    static constexpr std::uint32_t dimensionsPerBounce = 64;  ///< more than any bounce consumes
    static constexpr std::uint32_t goldenRatio = 0x9E3779B9U; ///< 2^32 / phi, whose multiples are evenly spread

    static std::uint32_t reverseBits(std::uint32_t x) {
        x = (x >> 24U) | ((x >> 8U) & 0xFF00U) | ((x & 0xFF00U) << 8U) | (x << 24U);
        x = ((x >> 4U) & 0x0F0F0F0FU) | ((x & 0x0F0F0F0FU) << 4U);
        x = ((x >> 2U) & 0x33333333U) | ((x & 0x33333333U) << 2U);
        return ((x >> 1U) & 0x55555555U) | ((x & 0x55555555U) << 1U);
    }

    /// Owen scrambling of a bit-reversed value: each bit is flipped by a hash of the bits below it. This is a
    /// Laine-Karras permutation, with the constants of Vegdahl, "Building a Better LK Hash", 2021.
    static std::uint32_t owenScramble(std::uint32_t x, std::uint32_t seed) {
        x ^= x * 0x3D20ADEAU;
        x = (x + seed) * ((seed >> 16U) | 1U);
        x ^= x * 0x05526C56U;
        return x ^ (x * 0x53A22864U);
    }

    std::uint32_t key_;
    std::uint32_t reversedIndex_;
    std::uint32_t state_;
    std::uint32_t dimension_ = 0;
};

} // namespace shadelab::trace

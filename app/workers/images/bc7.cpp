// BC7, as the Khronos Data Format Specification defines it under the name BPTC.

#include "images/block_compression.hpp"

#include <algorithm>
#include <bit>
#include <span>

namespace shadelab {
namespace {

/// A mode's number of subsets, and the width in bits of each of a block's fields, in storage order.
struct Bc7Mode {
    std::size_t subsets = 1;
    unsigned partition = 0;
    unsigned rotation = 0;
    unsigned indexSelection = 0;
    unsigned color = 0;
    unsigned alpha = 0;
    unsigned endpointP = 0; ///< a P-bit for each endpoint, which is an extra low bit of all its channels
    unsigned sharedP = 0;   ///< a P-bit that both endpoints of a subset share
    unsigned index = 0;
    unsigned secondIndex = 0;
};

constexpr std::array<Bc7Mode, 8> bc7Modes{{
    {.subsets = 3, .partition = 4, .color = 4, .endpointP = 1, .index = 3},
    {.subsets = 2, .partition = 6, .color = 6, .sharedP = 1, .index = 3},
    {.subsets = 3, .partition = 6, .color = 5, .index = 2},
    {.subsets = 2, .partition = 6, .color = 7, .endpointP = 1, .index = 2},
    {.subsets = 1, .rotation = 2, .indexSelection = 1, .color = 5, .alpha = 6, .index = 2, .secondIndex = 3},
    {.subsets = 1, .rotation = 2, .color = 7, .alpha = 8, .index = 2, .secondIndex = 2},
    {.subsets = 1, .color = 7, .alpha = 7, .endpointP = 1, .index = 4},
    {.subsets = 2, .partition = 6, .color = 5, .alpha = 5, .endpointP = 1, .index = 2},
}};

// The partition tables. Each letter is a texel's subset. A capital marks that subset's anchor texel, whose index is
// stored without its top bit.
constexpr std::string_view oneSubset = "Aaaaaaaaaaaaaaaa";
constexpr std::array<std::string_view, 64> twoSubsets{
    "AabbaabbaabbaabB", "AaabaaabaaabaaaB", "AbbbabbbabbbabbB", "AaabaabbaabbabbB", "AaaaaaabaaabaabB",
    "AabbabbbabbbbbbB", "AaabaabbabbbbbbB", "AaaaaaabaabbabbB", "AaaaaaaaaaabaabB", "AabbabbbbbbbbbbB",
    "AaaaaaababbbbbbB", "AaaaaaaaaaababbB", "AaababbbbbbbbbbB", "AaaaaaaabbbbbbbB", "AaaabbbbbbbbbbbB",
    "AaaaaaaaaaaabbbB", "AaaabaaabbbabbbB", "AbBbaaabaaaaaaaa", "AaaaaaaaBaaabbba", "AbBbaabbaaabaaaa",
    "AaBbaaabaaaaaaaa", "AaaabaaaBbaabbba", "AaaaaaaaBaaabbaa", "AbbbaabbaabbaaaB", "AaBbaaabaaabaaaa",
    "AaaabaaaBaaabbaa", "AbBaabbaabbaabba", "AaBbabbaabbabbaa", "AaababbbBbbabaaa", "AaaabbbbBbbbaaaa",
    "AbBbaaabbaaabbba", "AaBbbaabbaabbbaa", "AbababababababaB", "AaaabbbbaaaabbbB", "AbabbaBaababbaba",
    "AabbaabbBbaabbaa", "AaBbbbaaaabbbbaa", "AbabababBabababa", "AbbabaababbabaaB", "AbabbabababaabaB",
    "AbBbaabbbbaabbba", "AaabaabbBbaabaaa", "AaBbaabaabaabbaa", "AaBbbabbbbabbbaa", "AbBabaabbaababba",
    "AabbbbaabbaaaabB", "AbbaabbabaabbaaB", "AaaaabBaabbaaaaa", "AbaabbBaabaaaaaa", "AaBaabbbaabaaaaa",
    "AaaaaaBaabbbaaba", "AaaaabaaBbbaabaa", "AbbabbaabaabaabB", "AabbabbabbaabaaB", "AbBaaabbbaabbbaa",
    "AaBbbaabbbaaabba", "AbbabbaabbaabaaB", "AbbaaabbaabbbaaB", "AbbbbbbabaaaaaaB", "AaabbaaabbbaabbB",
    "AaaabbbbaabbaabB", "AaBbaabbbbbbaaaa", "AaBaaababbbabbba", "AbaaabaaabbbabbB"};
constexpr std::array<std::string_view, 64> threeSubsets{
    "AabBaabbaccbcccC", "AaaBaabbCcbbcccb", "AaaacaabCcbbccbB", "AccCaaccaabbabbB", "AaaaaaaaBbccbbcC",
    "AabBaabbaaccaacC", "AacCaaccbbbbbbbB", "AabbaabbCcbbccbB", "AaaaaaaaBbbbcccC", "AaaabbbbBbbbcccC",
    "AaaabbBbcccccccC", "AabcaaBcaabcaabC", "AbbcabBcabbcabbC", "AbccaBccabccabcC", "AabBabbcbbccbccC",
    "AabBcaabCcaaccca", "AaaBaabbabbcbbcC", "AbbBaabbCaabccaa", "AaaabbccBbccbbcC", "AacCaaccaaccbbbB",
    "AbbBabbbacccaccC", "AaaBaaabCccbcccb", "AaaaaaBbabccabcC", "AaaabbaaCcBaccba", "AbcCaBccaabbaaaa",
    "AabcaabcBbcccccC", "AbbabcCbBccbabba", "AaaaabBabcCbbccb", "AaccbbacBbacaacC", "AbbaaBbacaaccccC",
    "AabbabccabCcaabB", "AaaacaaaCcbbcccB", "AaaaaaacBbccbccC", "AccCaaccaabcaabB", "AabBaabcaaccaccC",
    "AbcaaBcaabCaabca", "AaaabbBbccCcaaaa", "AbcabcabCaBcabca", "AbcacabcBCababca", "AabbccaabbCcaabB",
    "AabbbbCcccaaaabB", "AbaBababcccccccC", "AaaaaaaaCbcbcbcB", "AaccbBccaaccbbcC", "AacCaabbaaccaabB",
    "AccabcCbaccabccB", "AbabccCcccccabaB", "AaaacbcbCbcbcbcB", "AbaBababababcccC", "AccCabbbacccabbB",
    "AaacbBbcaaacbbbC", "AaaacBbccbbccbbC", "AcccaBbbabbbaccC", "AaacbbbcBbbcaaaC", "AbbaaBbaabbacccC",
    "AaaaaaaacbBccbbC", "AbbaaBbacccccccC", "AaccaabbaaBbaacC", "AaccbbccBbccaacC", "AaaaaaaaaaaacBbC",
    "AaaCaaabaaacaaaB", "AcccbcccacccBccC", "AbaBcccccccccccC", "AbbBcabbCcabccca"};

/// Reads a block's fields, from its lowest bit on.
class BlockBits {
public:
    explicit BlockBits(std::string_view block) : block_{block} {}

    unsigned take(unsigned count) {
        unsigned value = 0;
        for (unsigned bit = 0; bit < count; ++bit, ++next_)
            value |= (static_cast<unsigned>(static_cast<unsigned char>(block_[next_ / 8])) >> next_ % 8 & 1U) << bit;
        return value;
    }

private:
    std::string_view block_;
    std::size_t next_ = 0;
};

/// Returns two endpoints for each subset, expanded to eight bits a channel.
std::array<glm::uvec4, 6> readEndpoints(BlockBits& bits, const Bc7Mode& mode) {
    std::array<glm::uvec4, 6> endpoints{};
    const std::span used{endpoints.data(), 2 * mode.subsets};
    for (int channel = 0; channel < 4; ++channel) {
        for (glm::uvec4& endpoint : used) endpoint[channel] = bits.take(channel < 3 ? mode.color : mode.alpha);
    }
    const unsigned pBitCount = mode.endpointP + mode.sharedP;
    unsigned pBit = 0;
    for (std::size_t i = 0; i < used.size(); ++i) {
        if (mode.sharedP == 0 || i % 2 == 0) pBit = bits.take(pBitCount);
        for (int channel = 0; channel < 4; ++channel) {
            const unsigned width = (channel < 3 ? mode.color : mode.alpha) + pBitCount;
            const unsigned high = (used[i][channel] << pBitCount | pBit) << (8 - width);
            used[i][channel] = high | high >> width;
        }
        if (mode.alpha == 0) used[i].a = 255;
    }
    return endpoints;
}

/// Reads the texels' indices, and returns for each texel the interpolation weight of its second endpoint, in 64ths.
std::array<unsigned, 16> readWeights(BlockBits& bits, unsigned width, std::string_view partition) {
    const unsigned maxIndex = (1U << width) - 1;
    std::array<unsigned, 16> weights{};
    for (std::size_t i = 0; i < weights.size(); ++i)
        weights[i] = (64 * bits.take(partition[i] < 'a' ? width - 1 : width) + maxIndex / 2) / maxIndex;
    return weights;
}

} // namespace

BlockTexels decodeBc7(std::string_view block) {
    if (block[0] == 0) return {}; // a reserved mode
    const auto modeNumber = static_cast<unsigned>(std::countr_zero(static_cast<unsigned char>(block[0])));
    const Bc7Mode& mode = bc7Modes.at(modeNumber);
    BlockBits bits{block};
    bits.take(modeNumber + 1);
    const unsigned partitionNumber = bits.take(mode.partition);
    const std::string_view partition =
        std::array{oneSubset, twoSubsets.at(partitionNumber), threeSubsets.at(partitionNumber)}.at(mode.subsets - 1);
    const auto rotation = static_cast<int>(bits.take(mode.rotation));
    const bool swapsIndices = bits.take(mode.indexSelection) != 0;
    const std::array<glm::uvec4, 6> endpoints = readEndpoints(bits, mode);
    std::array<unsigned, 16> colorWeights = readWeights(bits, mode.index, partition);
    std::array<unsigned, 16> alphaWeights =
        mode.secondIndex > 0 ? readWeights(bits, mode.secondIndex, partition) : colorWeights;
    if (swapsIndices) std::swap(colorWeights, alphaWeights);

    BlockTexels texels{};
    for (std::size_t i = 0; i < texels.size(); ++i) {
        const auto subset = static_cast<std::size_t>(partition[i] - (partition[i] < 'a' ? 'A' : 'a'));
        const glm::uvec4 weight{glm::uvec3{colorWeights[i]}, alphaWeights[i]};
        texels[i] = ((64U - weight) * endpoints.at(2 * subset) + weight * endpoints.at(2 * subset + 1) + 32U) / 64U;
        if (rotation > 0) std::swap(texels[i][rotation - 1], texels[i][3]);
    }
    return texels;
}

} // namespace shadelab

// BC7, as the Khronos Data Format Specification defines it under the name BPTC. libsquish stops at BC5.

#include "images/block_compression.hpp"

#include <algorithm>
#include <bit>
#include <span>

namespace shadelab {
namespace {

/// How many bits each of a block's fields has, in their order.
struct Bc7Mode {
    std::size_t subsets;
    unsigned partition;
    unsigned rotation;
    unsigned indexSelection;
    unsigned color;
    unsigned alpha;
    unsigned endpointP; ///< one more low bit for each endpoint
    unsigned sharedP;   ///< or for each subset
    unsigned index;
    unsigned secondIndex;
};

constexpr std::array<Bc7Mode, 8> bc7Modes{{{3, 4, 0, 0, 4, 0, 1, 0, 3, 0},
                                           {2, 6, 0, 0, 6, 0, 0, 1, 3, 0},
                                           {3, 6, 0, 0, 5, 0, 0, 0, 2, 0},
                                           {2, 6, 0, 0, 7, 0, 1, 0, 2, 0},
                                           {1, 0, 2, 1, 5, 6, 0, 0, 2, 3},
                                           {1, 0, 2, 0, 7, 8, 0, 0, 2, 2},
                                           {1, 0, 0, 0, 7, 7, 1, 0, 4, 0},
                                           {2, 6, 0, 0, 5, 5, 1, 0, 2, 0}}};

// Each letter is a texel's subset. A capital is that subset's anchor, whose index is stored without its top bit.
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

/// Two for each subset, widened to eight bits.
std::array<glm::uvec4, 6> readEndpoints(BlockBits& bits, const Bc7Mode& mode) {
    std::array<glm::uvec4, 6> endpoints{};
    const std::span used{endpoints.data(), 2 * mode.subsets};
    for (int channel = 0; channel < 4; ++channel) {
        for (glm::uvec4& endpoint : used) endpoint[channel] = bits.take(channel < 3 ? mode.color : mode.alpha);
    }
    const unsigned extra = mode.endpointP + mode.sharedP;
    unsigned low = 0;
    for (std::size_t i = 0; i < used.size(); ++i) {
        if (mode.sharedP == 0 || i % 2 == 0) low = bits.take(extra);
        for (int channel = 0; channel < 4; ++channel) {
            const unsigned width = (channel < 3 ? mode.color : mode.alpha) + extra;
            const unsigned high = (used[i][channel] << extra | low) << (8 - width);
            used[i][channel] = high | high >> width;
        }
        if (mode.alpha == 0) used[i].a = 255;
    }
    return endpoints;
}

/// Each texel's share of its second endpoint, in 64ths.
std::array<unsigned, 16> readWeights(BlockBits& bits, unsigned width, std::string_view partition) {
    const unsigned last = (1U << width) - 1;
    std::array<unsigned, 16> weights{};
    for (std::size_t i = 0; i < weights.size(); ++i)
        weights[i] = (64 * bits.take(partition[i] < 'a' ? width - 1 : width) + last / 2) / last;
    return weights;
}

} // namespace

BlockTexels decodeBc7(std::string_view block) {
    if (block[0] == 0) return {}; // a reserved mode
    const auto number = static_cast<unsigned>(std::countr_zero(static_cast<unsigned char>(block[0])));
    const Bc7Mode& mode = bc7Modes.at(number);
    BlockBits bits{block};
    bits.take(number + 1);
    const unsigned shape = bits.take(mode.partition);
    const std::string_view partition =
        std::array{oneSubset, twoSubsets.at(shape), threeSubsets.at(shape)}.at(mode.subsets - 1);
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

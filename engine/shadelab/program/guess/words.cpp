#include <shadelab/core/text.hpp>
#include <shadelab/program/guess/words.hpp>

#include <algorithm>
#include <map>
#include <optional>

namespace shadelab::program::guess {
namespace {

/// Each line has a meaning, a colon, and the spellings that stand for it. A meaning of one word is also a spelling.
constexpr std::string_view synonyms = R"(
position: pos positions posn location locations loc origin
direction: dir directions dirs
vector: vec
normal: normals norm nrm nor nml norml nrml
tangent: tangents tan tang
bitangent: bitangents binormal binormals bitan binorm
uv: uvs st tc texcoord texcoords
coordinate: coord coords coordinates
vertex: vert vertices verts vtx
color: colour colors colours col clr rgb rgba
matrix: matrices mtx mx
material: mat mtl materials surface
model: modeling modelling
object: obj local
world: ws wc
view: viewing vs
eye: ec
camera: cam viewer observer
projection: proj perspective persp ortho project
clip: ndc
inverse: inv inverted invert
transpose: transposed transp
inverse transpose: it ti
transform: transformation xform trans transforms
light: lights lighting lamp lamps lgt lite lig
point: omni positional
directional: sun distant parallel
spot: spots flashlight
ambient: amb ambi ambiant ambience ambiente ambiental
diffuse: diff dif difuse difusa diffus
specular: spe spec specularity especular
emissive: emission emit emitted emittance glow
coefficient ambient: ka
coefficient diffuse: kd
coefficient specular: ks
coefficient emissive: ke
material ambient: ma
material diffuse: md
material specular: ms
material emissive: me
light ambient: la
light diffuse: ld
light specular: ls
shininess: shine shiny shinyness shinness shiness shinniness ns gloss glossiness hardness
coefficient: coeff coef coefficients reflectance reflectivity reflection refl
strength: factor amount contribution level multiplier
intensity: intensities brightness radiance energy irradiance illuminance
power: pow
exponent: exp conc concentration
attenuation: atten att attn attenuations
constant: const
linear: lin
quadratic: quad square squared quadric
attenuation constant: kc
attenuation linear: kl
attenuation quadratic: kq
cutoff: cutoffs cut
cos: cosine
angle: angles
degrees: deg
radians: rad
range: radius
distance: dist
count: num number nb nr total amt
enabled: enable active on
use: has uses using with show do
type: kind types
texture: tex textures sampler map maps mapping image img
opacity: alpha
roughness: rough
metallic: metalness metal metallness
occlusion: ao
shadow: shadows
bone: bones joint joints skin skinning
weight: weights
index: indices idx ids id
instance: instanced
product: products prod
global: scene
half: halfway
resolution: res viewport
time: seconds elapsed
environment: env sky skybox cube cubemap
scale: scaling tiling repeat
offset: translation translate shift
rotation: rotate rot
reverse: reversed towards toward
)";

/// Words that have no synonyms. They are listed so that a name in lower case can be split into them.
constexpr std::string_view otherWords =
    "tint albedo base to from space inner outer cone limit falloff decay near far plane screen size width height fog "
    "density "
    "start end gamma exposure bump depth bias ior is source info data params uniform uniforms block buffer ubo in attr "
    "attrib mvp mv vp pv pvm wvp front back main damper morph gl off value val frag";

/// They add nothing to the meaning of a name.
constexpr std::string_view fillerWords = "u|a|g|f|v|m|in|my|uniform|value|val|attr|attrib|gl";

using Vocabulary = std::map<std::string, std::vector<std::string>, std::less<>>;

Vocabulary makeVocabulary() {
    Vocabulary made;
    for (const std::string& word : split(otherWords, ' ')) made[word] = {word};
    for (const std::string& line : split(trim(synonyms), '\n')) {
        const std::vector<std::string> sides = split(line, ':');
        const std::vector<std::string> meaning = split(sides[0], ' ');
        if (meaning.size() == 1) made[meaning[0]] = meaning;
        for (const std::string& spelling : split(trim(sides[1]), ' ')) made[spelling] = meaning;
    }
    return made;
}

const Vocabulary& vocabulary() {
    static const Vocabulary words = makeVocabulary();
    return words;
}

bool isAmong(std::string_view word, std::string_view alternatives) {
    for (std::size_t start = 0; start <= alternatives.size();) {
        const std::size_t end = std::min(alternatives.find('|', start), alternatives.size());
        if (alternatives.substr(start, end - start) == word) return true;
        start = end + 1;
    }
    return false;
}

/// Splits at underscores and digits, and before a capital that starts a word: `uMVMatrix` gives `u`, `mv`, `matrix`.
std::vector<std::string> piecesOf(std::string_view name) {
    const auto isUpper = [&](std::size_t i) { return name[i] >= 'A' && name[i] <= 'Z'; };
    const auto isLower = [&](std::size_t i) { return i < name.size() && name[i] >= 'a' && name[i] <= 'z'; };
    const auto isDigit = [&](std::size_t i) { return isNumber(name.substr(i, 1)); };
    std::vector<std::string> pieces;
    for (std::size_t i = 0; i < name.size(); ++i) {
        if (name[i] == '_') continue;
        const bool startsWord = i == 0 || name[i - 1] == '_' || isDigit(i) != isDigit(i - 1) ||
                                (isUpper(i) && (!isUpper(i - 1) || isLower(i + 1)));
        if (startsWord) pieces.emplace_back();
        pieces.back() += lowerCase(name.substr(i, 1));
    }
    return pieces;
}

/// Splits letters that run together into as few known words as possible. The first may be a single letter.
std::vector<std::string> segmented(const std::string& piece) {
    constexpr std::size_t longest = 40; // no real name runs so many letters together
    constexpr std::size_t shortest = 4; // shorter ones would split by chance
    if (piece.size() > longest || piece.size() < shortest || vocabulary().contains(piece)) return {piece};
    std::vector<std::optional<std::vector<std::string>>> best(piece.size() + 1);
    best[0].emplace();
    if (isAmong(piece.substr(0, 1), "u|a|g|v|m|p|n")) best[1] = {{piece.substr(0, 1)}};
    for (std::size_t end = 2; end <= piece.size(); ++end) {
        for (std::size_t start = 0; start < end; ++start) {
            const std::string word = piece.substr(start, end - start);
            const bool isDistinct = word.size() > 2 || isAmong(word, "to|mv|vp|uv|in|is|ka|kd|ks");
            if (!best[start] || !isDistinct || !vocabulary().contains(word)) continue;
            if (best[end] && best[end]->size() <= best[start]->size() + 1) continue;
            best[end] = best[start];
            best[end]->push_back(word);
        }
    }
    return best.back().value_or(std::vector{piece});
}

/// The plural of a known word is that word, as in the array `lightAmbients`.
std::string singularOf(const std::string& piece) {
    constexpr std::size_t shortest = 4; // `is` and `ns` are no plurals
    const std::string stem = piece.substr(0, piece.size() - 1);
    const bool isPlural = piece.size() >= shortest && piece.ends_with('s') && !vocabulary().contains(piece);
    return isPlural && vocabulary().contains(stem) ? stem : piece;
}

/// Joins the two letters of a textbook's symbol, such as `k_d`, `L_a` or `I_s`, into a spelling of the vocabulary.
void joinSymbols(std::vector<std::string>& pieces) {
    for (std::size_t i = 0; i + 1 < pieces.size(); ++i) {
        if (!isAmong(pieces[i], "k|l|i") || !isAmong(pieces[i + 1], "a|d|s|e")) continue;
        pieces[i] = (pieces[i] == "k" ? "k" : "l") + pieces[i + 1];
        pieces.erase(pieces.begin() + static_cast<std::ptrdiff_t>(i) + 1);
    }
    const bool isIntensity = !pieces.empty() && isAmong(pieces.back(), "ia|id|is");
    if (isIntensity && (pieces.size() == 1 || isAmong(pieces[pieces.size() - 2], "u|light"))) pieces.back()[0] = 'l';
}

/// Some words take their meaning from their neighbours.
void resolvePhrases(std::vector<std::string>& words) {
    for (std::size_t i = 0; i + 1 < words.size(); ++i) {
        const std::string& next = words[i + 1];
        if (words[i] == "direction" && next == "light") words[i] = "directional";
        if (words[i] == "texture" && next == "coordinate") words[i] = "uv";
        if (words[i] == "bi" && isAmong(next, "tangent|normal")) words[i + 1] = "bitangent";
        if (words[i] == "self" && next == "illumination") words[i] = "emissive";
        if (words[i] == "fall" && next == "off") words[i] = "falloff";
        if (words[i] == "2" && i > 0 && isAmong(next, "world|view|eye|camera|clip|projection|object|model"))
            words[i] = "to";
    }
}

} // namespace

bool isNumber(std::string_view word) {
    return !word.empty() && word.find_first_not_of("0123456789") == std::string_view::npos;
}

bool isKnownWord(std::string_view word) {
    return word.size() == 1 || vocabulary().contains(word);
}

std::size_t Words::find(std::string_view alternatives) const {
    const auto found = std::ranges::find_if(list, [&](const std::string& word) { return isAmong(word, alternatives); });
    return static_cast<std::size_t>(found - list.begin());
}

bool Words::match(std::string_view pattern) const {
    for (std::string_view term = takeWord(pattern); !term.empty(); term = takeWord(pattern)) {
        const bool isWanted = !term.starts_with('!');
        if ((find(term.substr(isWanted ? 0 : 1)) < list.size()) != isWanted) return false;
    }
    return true;
}

bool Words::areOnly(std::string_view alternatives) const {
    return match(alternatives) && std::ranges::all_of(list, [&](const std::string& word) {
               return isAmong(word, alternatives) || isAmong(word, fillerWords) || isNumber(word);
           });
}

Words wordsOf(std::string_view identifier) {
    constexpr std::size_t longestName = 128; // the rest of a longer one is not read
    std::vector<std::string> pieces = piecesOf(identifier.substr(0, longestName));
    joinSymbols(pieces);
    Words words;
    for (const std::string& piece : pieces) {
        // Anywhere else, `trans` is a transform.
        const bool isTranspose = piece == "trans" && !words.list.empty() && words.list.back() == "inverse";
        for (const std::string& spelling : segmented(isTranspose ? "transpose" : singularOf(piece))) {
            const auto known = vocabulary().find(spelling);
            words.append({known != vocabulary().end() ? known->second : std::vector{spelling}});
        }
    }
    resolvePhrases(words.list);
    return words;
}

} // namespace shadelab::program::guess

#include <shadelab/core/encodings.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/io/assimp/receiving.hpp>
#include <shadelab/scene/texture.hpp>

#include <algorithm>

namespace shadelab {

ModelMaterial receiveMaterial(MessageReader& in, ModelBuilder& builder) {
    ModelMaterial material;
    transferMaterialValues(in, material);
    material.name = decodeText(material.name);
    for (const std::string& what : in.next<std::vector<std::string>>()) builder.reportUnsupported(what);
    for (std::size_t role = 0; role < mapRoles.size(); ++role) {
        const Decoding decoding = role < firstPbrRole ? Decoding::Now : Decoding::OnFirstUse;
        std::string name;
        std::string embedded;
        TextureMap map;
        in(name, embedded, map.wrap, map.normals);
        map.clamp = std::ranges::count(map.wrap, TextureMap::Wrap::Clamp) == 2;
        if (name.empty()) continue;
        // glTF and Collada name files by URI.
        if (!findFile(builder.file.parent_path(), decodeText(name))) name = decodePercents(name);
        map.texture = embedded.empty() ? builder.texture(builder.file, decodeText(name), decoding)
                                       : builder.embeddedTexture(decodeText(name), embedded, decoding);
        if (map.texture) material.values.maps.*mapRoles.at(role) = map;
        if (!map.texture && mapRoles.at(role) == &TextureMaps::emissive)
            material.values.ke = glm::dvec3{0}; // without its emission map, the whole surface would emit
    }
    return material;
}

std::vector<double> receiveDeformers(MessageReader& in, std::size_t vertices, RiggedPart& part, ModelBuilder& builder) {
    auto joints = in.next<std::vector<Joint>>();
    const auto influences = in.next<std::vector<Influence>>();
    if (in.next<std::size_t>() > 0) builder.reportUnsupported("the pull of joints that the file lacks");
    if (!influences.empty()) {
        part.skin = std::make_shared<const Skin>(vertices, joints.size(), influences);
        part.joints = std::make_shared<const std::vector<Joint>>(std::move(joints));
    }
    std::vector<double> weights(in.next<std::size_t>());
    std::vector<BlendChannel> channels(weights.size(), BlendChannel(1));
    for (std::size_t i = 0; i < weights.size(); ++i)
        in(weights[i], channels[i][0].vertices, channels[i][0].positionDeltas);
    if (!channels.empty()) part.channels = std::make_shared<const std::vector<BlendChannel>>(std::move(channels));
    return weights;
}

void receiveClips(MessageReader& in, Rig& rig) {
    std::multimap<Index, const RiggedPart*> morphing;
    for (const RiggedPart& part : rig.parts) {
        if (part.channels) morphing.emplace(part.node, &part);
    }
    rig.clips.resize(in.next<std::size_t>());
    for (Clip& clip : rig.clips) {
        clip.name = decodeText(in.next<std::string>());
        for (auto count = in.next<std::size_t>(); count > 0; --count) {
            SentTrack sent;
            in(sent.target, sent.index, sent.channel, sent.curves);
            Track track{sent.target, sent.index, {}};
            for (std::size_t i = 0; i < sent.curves.size(); ++i) {
                std::ranges::stable_sort(sent.curves[i], {}, &Key::time); // not all of Assimp's importers sort keys
                checkCurve(sent.curves[i]);
                track.curves.at(i) = std::make_shared<const Curve>(std::move(sent.curves[i]));
            }
            if (track.target != Track::Target::Weight) {
                decomposeMatrix(rig.nodes.at(track.index));
                clip.tracks.push_back(track);
                continue;
            }
            for (auto [part, end] = morphing.equal_range(sent.index); part != end; ++part) {
                if (sent.channel < part->second->channels->size())
                    clip.tracks.emplace_back(track).index = part->second->firstWeight + sent.channel;
            }
        }
        fitRangeToKeys(clip);
    }
}

} // namespace shadelab

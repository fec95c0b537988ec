#include "meshes/assimp.hpp"
#include "meshes/draco.hpp"

#include <shadelab/core/optional_parts.hpp>

int main() {
    using namespace shadelab;
    serve([](MessageReader& in, MessageWriter& out, const Allowance& allow) {
        const auto task = in.next<MeshTask>();
        if constexpr (parts::draco.isBuilt) {
            if (task == MeshTask::DecodeDraco) sendDracoMeshes(in, out, allow);
        }
        if constexpr (parts::assimp.isBuilt) {
            if (task == MeshTask::ReadWithAssimp) sendScene(in.next<Path>(), out, allow);
        }
    });
}

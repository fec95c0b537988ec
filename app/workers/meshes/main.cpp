#include "meshes/assimp.hpp"
#include "meshes/draco.hpp"

int main() {
    using namespace shadelab;
    serve([](MessageReader& in, MessageWriter& out, const Allowance& allow) {
        if (in.next<MeshTask>() == MeshTask::DecodeDraco) {
            sendDracoMeshes(in, out, allow);
        } else {
            sendScene(in.next<Path>(), out, allow);
        }
    });
}

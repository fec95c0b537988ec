#include "meshes/assimp.hpp"
#include "meshes/draco.hpp"

int main() {
    using namespace shadelab;
    serve([](MessageReader& in, MessageWriter& out, const Allowance& allow) {
        in.next<MeshTask>() == MeshTask::DecodeDraco ? sendDracoMeshes(in, out, allow)
                                                     : sendScene(in.next<Path>(), out, allow);
    });
}

#pragma once

#include <shadelab/gl/draw.hpp>
#include <shadelab/render/frame.hpp>
#include <shadelab/render/gpu_mesh.hpp>

namespace shadelab::render {

using gl::Faces;

/// One side or both sides of a batch, with the material and the shader variant to draw them with.
struct DrawCall {
    const Batch* batch = nullptr;
    const Material* material = nullptr;
    Faces faces = Faces::Both;
    Variant variant;
    bool flipsNormals = false;   ///< it draws back faces only, and lights them with their normals reversed
    bool losesDepthTies = false; ///< a small depth bias lets other faces in the same place win
};

/// The forward pass's calls for a batch. There are two if its back faces have another material, must be
/// blended before its front faces, or coincide with front faces.
std::vector<DrawCall> drawCallsOf(const Frame& frame, const Batch& batch);

/// A call that writes only the batch's depth, with its alpha test.
DrawCall depthCallOf(const Frame& frame, const Batch& batch, Faces faces);

/// The vertex layout that a call needs.
MeshLayout meshLayoutFor(const Frame& frame, const DrawCall& call);

} // namespace shadelab::render

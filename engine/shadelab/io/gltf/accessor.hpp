#pragma once

#include <shadelab/io/gltf/asset.hpp>

namespace shadelab::gltf {

/// A typed array in one of the asset's buffer views. The constructor checks that all of it lies within the view.
class Accessor {
public:
    Accessor(Asset& asset, std::size_t index);

    /// Wraps floats that were decoded elsewhere. They must outlive the accessor.
    Accessor(std::span<const float> values, std::size_t components);

    [[nodiscard]] std::size_t count() const { return count_; }
    [[nodiscard]] std::size_t components() const { return components_; }

    /// Throws unless each element has this many components.
    void requireComponents(std::size_t components, std::string_view what) const;

    /// The components of the selected elements, or of all elements if the selection is empty. Normalized integers are
    /// converted to 0..1, or to -1..1 if they are signed.
    [[nodiscard]] std::vector<float> floats(std::span<const Index> selection = {}) const;
    [[nodiscard]] std::vector<Index> indices() const;

private:
    template <class Out>
    std::vector<Out> read(std::span<const Index> selection) const;
    void readSparse(Asset& asset, const Json& sparse);

    std::size_t componentType_ = 0;
    std::size_t count_ = 0;
    std::size_t components_ = 1;
    std::size_t stride_ = 0;
    bool normalized_ = false;
    std::string_view bytes_;           ///< empty if there is no buffer view, which means all zeroes
    std::vector<Index> sparseIndices_; ///< strictly increasing
    std::string_view sparseBytes_;
};

/// The divisor that converts a normalized integer of this `componentType` to a float.
float fullScaleOf(std::size_t componentType);

} // namespace shadelab::gltf

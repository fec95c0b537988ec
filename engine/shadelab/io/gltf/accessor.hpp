#pragma once

#include <shadelab/io/gltf/asset.hpp>

namespace shadelab::gltf {

/// A typed array somewhere in an asset's bytes. Making one checks that all of it lies there.
class Accessor {
public:
    Accessor(Asset& asset, std::size_t index);

    /// Floats that were decoded from elsewhere, and must outlive it.
    Accessor(std::span<const float> values, std::size_t width);

    [[nodiscard]] std::size_t count() const { return count_; }
    [[nodiscard]] std::size_t width() const { return width_; }

    /// Throws unless it has this many components.
    void requireWidth(std::size_t width, std::string_view what) const;

    /// The components of all its elements, or of those chosen. Integers that stand for fractions are scaled.
    [[nodiscard]] std::vector<float> floats(std::span<const Index> chosen = {}) const;
    [[nodiscard]] std::vector<Index> indices() const;

private:
    template <class Out>
    std::vector<Out> read(std::span<const Index> chosen) const;
    void readSparse(Asset& asset, const Json& sparse);

    std::size_t type_ = 0;
    std::size_t count_ = 0;
    std::size_t width_ = 1;
    std::size_t stride_ = 0;
    bool normalized_ = false;
    std::string_view bytes_;           ///< empty for all zeroes
    std::vector<Index> sparseIndices_; ///< rising
    std::string_view sparseBytes_;
};

/// What an integer of this `componentType` is divided by, if it stands for a fraction.
float fullScaleOf(std::size_t componentType);

} // namespace shadelab::gltf

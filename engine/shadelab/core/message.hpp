#pragma once

// Serialisation for messages to and from a worker process. Both programs are built together, so their layouts agree. A
// struct that is not trivially copyable lists its fields in a static function, `members`.

#include <shadelab/core/fail.hpp>
#include <shadelab/core/memory.hpp>

#include <cstring>
#include <filesystem>
#include <ranges>
#include <string>
#include <tuple>
#include <type_traits>
#include <vector>

namespace shadelab {

template <class T>
concept HoldsPlainArray = std::ranges::contiguous_range<T> && std::is_trivially_copyable_v<typename T::value_type> &&
                          !std::ranges::view<typename T::value_type>;

class MessageWriter {
public:
    template <class... Values>
    void operator()(const Values&... values) {
        (put(values), ...);
    }

    [[nodiscard]] const std::string& bytes() const { return bytes_; }

private:
    template <class T>
    void put(const T& value) {
        if constexpr (std::is_trivially_copyable_v<T> && !std::ranges::view<T>) {
            bytes_.append(reinterpret_cast<const char*>(&value), sizeof value);
        } else if constexpr (requires { T::members(value); }) {
            std::apply(*this, T::members(value));
        } else if constexpr (std::is_same_v<T, std::filesystem::path>) {
            put(value.native());
        } else if constexpr (HoldsPlainArray<T>) {
            put(value.size());
            if (!value.empty())
                bytes_.append(reinterpret_cast<const char*>(value.data()), value.size() * sizeof value[0]);
        } else {
            put(value.size());
            for (const auto& item : value) put(item);
        }
    }

    std::string bytes_;
};

class MessageReader {
public:
    explicit MessageReader(std::string_view bytes) : bytes_{bytes} {}

    template <class... Values>
    void operator()(Values&... values) {
        (get(values), ...);
    }

    template <class T>
    T next() {
        T value{};
        get(value);
        return value;
    }

private:
    void take(void* target, std::size_t size) {
        if (size > bytes_.size()) fail("a worker process sent half an answer");
        if (size > 0) std::memcpy(target, bytes_.data(), size);
        bytes_.remove_prefix(size);
    }

    template <class T>
    void get(T& value) {
        if constexpr (std::is_trivially_copyable_v<T>) {
            take(&value, sizeof value);
        } else if constexpr (requires { T::members(value); }) {
            std::apply(*this, T::members(value));
        } else if constexpr (std::is_same_v<T, std::filesystem::path>) {
            value = next<std::filesystem::path::string_type>();
        } else {
            const auto size = next<std::size_t>();
            if (size > bytes_.size()) fail("a worker process sent half an answer");
            if constexpr (HoldsPlainArray<T>) {
                reserveLarge(value, size);
                value.resize(size);
                take(value.data(), size * sizeof value[0]);
            } else {
                value.clear();
                for (std::size_t i = 0; i < size; ++i) value.insert(value.end(), next<typename T::value_type>());
            }
        }
    }

    std::string_view bytes_;
};

} // namespace shadelab

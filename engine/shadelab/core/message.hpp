#pragma once

// Plain values as bytes, between a child process and its parent. Both are the same program, so layouts agree.

#include <shadelab/core/fail.hpp>

#include <cstring>
#include <string>
#include <type_traits>
#include <vector>

namespace shadelab {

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
        if constexpr (std::is_trivially_copyable_v<T>) {
            bytes_.append(reinterpret_cast<const char*>(&value), sizeof value);
        } else if constexpr (std::is_trivially_copyable_v<typename T::value_type>) {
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

    [[nodiscard]] bool done() const { return bytes_.empty(); }

private:
    void take(void* target, std::size_t size) {
        if (size > bytes_.size()) fail("a helper process sent half an answer");
        if (size > 0) std::memcpy(target, bytes_.data(), size);
        bytes_.remove_prefix(size);
    }

    template <class T>
    void get(T& value) {
        if constexpr (std::is_trivially_copyable_v<T>) {
            take(&value, sizeof value);
        } else {
            const auto size = next<std::size_t>();
            if (size > bytes_.size()) fail("a helper process sent half an answer");
            value.resize(size);
            if constexpr (std::is_trivially_copyable_v<typename T::value_type>) {
                take(value.data(), size * sizeof value[0]);
            } else {
                for (auto& item : value) get(item);
            }
        }
    }

    std::string_view bytes_;
};

} // namespace shadelab

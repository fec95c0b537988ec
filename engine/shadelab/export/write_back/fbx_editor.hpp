#pragma once

// Changes some records of an FBX file, and keeps every other byte. It knows nothing of the records' meaning.

#include <shadelab/io/fbx/records.hpp>

#include <functional>
#include <map>

namespace shadelab::fbx {

using NewValue = std::variant<std::int32_t, std::int64_t, double, std::string, std::vector<std::int32_t>>;

struct NewRecord {
    std::string name;
    std::vector<NewValue> values{};
    std::vector<NewRecord> children{};
};

struct RecordChange {
    const Record* record = nullptr;
    /// Replaces values by their index, or adds them after the last. The record must hold no array.
    std::map<std::size_t, NewValue> values;
    std::vector<NewRecord> addedChildren; ///< they go after the existing ones
};

/// The changes to a file. The records must outlive it.
class RecordChanges {
public:
    void setValue(const Record& record, std::size_t index, NewValue value) {
        of(record).values[index] = std::move(value);
    }
    void addChild(const Record& parent, NewRecord child) { of(parent).addedChildren.push_back(std::move(child)); }

    /// Keyed by the address of each record's first byte, and so in the file's order.
    [[nodiscard]] const std::map<const char*, RecordChange>& all() const { return changes_; }

private:
    RecordChange& of(const Record& record) {
        RecordChange& change = changes_[record.extent.data()];
        change.record = &record;
        return change;
    }

    std::map<const char*, RecordChange> changes_;
};

/// Returns the file with the changes made. Their records must have been parsed from `bytes`.
std::string changeBinary(std::string_view bytes, const RecordChanges& changes);

/// An ASCII file as `parseAscii` needs it: with `\n` for every line-ending character, and no byte order mark. Unlike
/// `decodeText`, this keeps each byte at its offset.
std::string parsableCopy(std::string_view text);

/// Returns `text` with the changes made. Their records must have been parsed from `parsed`, which is its
/// `parsableCopy`.
std::string changeAscii(std::string_view text, std::string_view parsed, const RecordChanges& changes);

} // namespace shadelab::fbx

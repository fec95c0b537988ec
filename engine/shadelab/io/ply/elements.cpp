#include <shadelab/core/bytes.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/io/ply/elements.hpp>

#include <cmath>
#include <functional>

namespace shadelab::ply {
namespace {

struct Type {
    std::string_view name;
    std::string_view sizedName;
    double fullScale;
    double (*read)(ByteReader&);
};

template <class Number>
double readAs(ByteReader& in) {
    return static_cast<double>(+in.read<Number>());
}

constexpr std::array<Type, 8> types{{{"char", "int8", 255, readAs<std::int8_t>},
                                     {"uchar", "uint8", 255, readAs<std::uint8_t>},
                                     {"short", "int16", 32767, readAs<std::int16_t>},
                                     {"ushort", "uint16", 65535, readAs<std::uint16_t>},
                                     {"int", "int32", 2147483647, readAs<std::int32_t>},
                                     {"uint", "uint32", 4294967295, readAs<std::uint32_t>},
                                     {"float", "float32", 1, readAs<float>},
                                     {"double", "float64", 1, readAs<double>}}};

const Type* typeNamed(std::string_view word) {
    const std::string name = lowerCase(word);
    const auto found =
        std::ranges::find_if(types, [&](const Type& type) { return type.name == name || type.sizedName == name; });
    if (found == types.end()) fail("'{}' is not a type of PLY", excerpt(word));
    return &*found;
}

struct Property {
    const Type* countType; ///< the type of a list's length; null for a scalar property
    const Type* type;
    Column* column;
};

struct Layout {
    std::string name;
    Element* element;
    std::vector<Property> properties;
};

class Parser {
public:
    explicit Parser(std::string_view bytes) : rest_{bytes} {
        const std::string_view firstEnd = bytes.substr(std::min(bytes.find_first_of("\r\n"), bytes.size()));
        if (firstEnd.starts_with('\r') && !firstEnd.starts_with("\r\n")) lineEnds_ = "\r\n";
    }

    Elements parse() {
        while (atLine([&] { return readHeaderLine(); })) {
        }
        if (!binary_) {
            for (const Layout& layout : layouts_) atLine([&] { readText(layout); });
            return std::move(result_);
        }
        ByteReader in{rest_, order_};
        for (const Layout& layout : layouts_) {
            checkSizeAndReserve(layout, in.left());
            for (std::size_t row = 0; row < layout.element->count && !layout.properties.empty(); ++row)
                readRow(layout, [&](const Type& type) { return type.read(in); });
        }
        return std::move(result_);
    }

private:
    template <class Work>
    std::invoke_result_t<Work> atLine(const Work& work) {
        try {
            return work();
        } catch (const InputError& error) {
            fail("line {}: {}", lineNumber_, error.what());
        }
    }

    /// Returns the next line that is not blank.
    std::string_view takeLine() {
        while (!rest_.empty()) {
            const std::size_t end =
                std::min(lineEnds_.size() == 1 ? rest_.find('\n') : rest_.find_first_of(lineEnds_), rest_.size());
            const std::string_view line = trim(rest_.substr(0, end));
            rest_.remove_prefix(std::min(end + 1, rest_.size()));
            ++lineNumber_;
            if (!line.empty()) return line;
        }
        fail("the file is cut short");
    }

    /// Returns false once it has read `end_header`.
    bool readHeaderLine() {
        std::string_view line = takeLine();
        const std::string keyword = lowerCase(takeWord(line));
        if (lineNumber_ == 1 && keyword != "ply") fail("this is not a PLY file, which starts with 'ply'");
        if (keyword == "format") {
            const std::string format = lowerCase(takeWord(line));
            binary_ = format.starts_with("binary");
            if (!binary_ && format != "ascii") fail("'{}' is not a format of PLY", excerpt(format));
            if (format == "binary_big_endian") order_ = std::endian::big;
        }
        if (keyword == "comment") result_.comments.push_back(decodeText(std::string{trim(line)}));
        if (keyword == "element") addElement(line);
        if (keyword == "property") addProperty(line);
        return keyword != "end_header";
    }

    void addElement(std::string_view line) {
        const std::string name = lowerCase(takeWord(line));
        const auto [entry, isNew] = result_.elements.try_emplace(name);
        if (!isNew) fail("the element '{}' comes twice", excerpt(name));
        entry->second.count = countOf(parseNumber(takeWord(line)).value_or(-1));
        layouts_.push_back({name, &entry->second, {}});
    }

    void addProperty(std::string_view line) {
        if (layouts_.empty()) fail("a property comes before any element");
        const std::string_view first = takeWord(line);
        const Type* countType = lowerCase(first) == "list" ? typeNamed(takeWord(line)) : nullptr;
        const Type* type = typeNamed(countType != nullptr ? takeWord(line) : first);
        auto& columns = layouts_.back().element->columns;
        std::string name = lowerCase(takeWord(line));
        if (columns.contains(name)) name += fmt::format(" {}", columns.size());
        Column& column = columns[name] = {.fullScale = type->fullScale};
        if (countType != nullptr) column.starts = {0};
        layouts_.back().properties.push_back({countType, type, &column});
    }

    static std::size_t countOf(double number) {
        constexpr double countLimit = 0x1p53; // a double holds every integer up to this exactly
        if (const bool valid = number >= 0 && number < countLimit && number == std::floor(number); !valid)
            fail("{} is not a count", number);
        return static_cast<std::size_t>(number);
    }

    /// Every value takes at least one byte, so a count that the remaining bytes cannot hold is rejected before any
    /// memory is reserved.
    static void checkSizeAndReserve(const Layout& layout, std::size_t bytes) {
        if (layout.properties.empty()) return;
        const std::size_t count = layout.element->count;
        if (count > bytes / layout.properties.size())
            fail("the file is cut short: its header promises {} of '{}'", count, excerpt(layout.name));
        for (const Property& property : layout.properties) property.column->values.reserve(count);
    }

    template <class Next>
    static void readRow(const Layout& layout, const Next& next) {
        for (const auto& [countType, type, column] : layout.properties) {
            for (std::size_t left = countType != nullptr ? countOf(next(*countType)) : 1; left > 0; --left)
                column->values.push_back(next(*type));
            if (countType != nullptr) column->starts.push_back(column->values.size());
        }
    }

    void readText(const Layout& layout) {
        checkSizeAndReserve(layout, rest_.size());
        for (std::size_t row = 0; row < layout.element->count && !layout.properties.empty(); ++row) {
            std::string_view line = takeLine();
            readRow(layout, [&](const Type&) {
                const std::string_view word = takeWord(line);
                if (word.empty())
                    fail("this '{}' is cut short: it has fewer values than the header says", excerpt(layout.name));
                const auto number = parseNumber(word);
                if (!number) fail("'{}' is not a number", excerpt(word));
                return *number;
            });
        }
    }

    std::string_view rest_;
    /// CR counts as a line ending only if the first line ends in a lone CR. Only one byte is consumed after each line,
    /// because binary data may start with the byte of an LF.
    std::string_view lineEnds_ = "\n";
    std::size_t lineNumber_ = 0;
    bool binary_ = false;
    std::endian order_ = std::endian::little;
    std::vector<Layout> layouts_;
    Elements result_;
};

} // namespace

const Column* Element::find(std::initializer_list<std::string_view> names, bool list) const {
    for (const std::string_view name : names) {
        const auto found = columns.find(name);
        if (found != columns.end() && found->second.starts.empty() != list) return &found->second;
    }
    return nullptr;
}

Elements parseElements(std::string bytes) {
    constexpr std::size_t maxHeaderBytes = 65536; // how far to search for the format
    const std::string start =
        lowerCase(std::string_view{bytes}.substr(0, std::min(bytes.find("end_header"), maxHeaderBytes)));
    const bool binary =
        start.find("binary_little_endian") != std::string::npos || start.find("binary_big_endian") != std::string::npos;
    if (!binary) bytes = decodeText(std::move(bytes));
    return Parser{bytes}.parse();
}

} // namespace shadelab::ply

#pragma once

#include "display/messages/message.hpp"

#include <map>
#include <span>
#include <variant>

namespace segmentd::display {

/// The value of a key, as it is on the bus and in files.
using Variant = std::variant<bool, double, std::string, std::vector<double>>;

/// A value that was given for a key. Asking it for what it is not throws InvalidArgument or LimitExceeded.
struct GivenValue {
    std::string_view key;
    const Variant& variant;

    bool flag() const;
    double number() const;
    /// From 0 to 1, or NaN.
    double fraction() const;
    std::uint32_t count(std::uint32_t lowest, std::uint32_t highest) const;
    const std::string& text(std::size_t most_bytes) const;
    /// Its place among `names`.
    std::size_t choice(std::span<const std::string_view> names) const;
    /// In rising order, and each only once.
    std::vector<unsigned> digits() const;
    std::vector<std::uint8_t> levels() const;

    /// "KEY must be ..."
    [[noreturn]] void refuse(const std::string& allowed) const;
};

/// Throws InvalidArgument or LimitExceeded unless the bus can carry it as text, and it is within the limit.
void check_text(std::string_view key, std::string_view text, std::size_t most_bytes);

/// How a key's value is read into a member of a message, and written back.
struct KeyType {
    std::string_view signature; // on the bus
    void (*read)(Message&, const GivenValue&);
    Variant (*write)(const Message&);
    bool (*is_set)(const Message&); // if not, it is left out when the message is written
    std::span<const std::string_view> choices{};
};

// The types of keys. Each takes the member that it fills, which may be optional.
namespace key_type {

template <typename T>
const T& value_of(const T& member) {
    return member;
}

template <typename T>
const T& value_of(const std::optional<T>& member) {
    return member.value();
}

template <auto member>
using ValueType = std::remove_cvref_t<decltype(value_of(std::declval<Message>().*member))>;

template <auto member>
bool is_set(const Message& message) {
    static const Message unset;
    return message.*member != unset.*member;
}

template <auto member>
constexpr KeyType flag() {
    return {"b", [](Message& message, const GivenValue& given) { message.*member = given.flag(); },
            [](const Message& message) { return Variant{message.*member}; }, is_set<member>};
}

template <auto member, auto read = &GivenValue::number>
constexpr KeyType number() {
    return {"d", [](Message& message, const GivenValue& given) { message.*member = {(given.*read)()}; },
            [](const Message& message) { return Variant{(message.*member).value}; }, is_set<member>};
}

/// On the bus it is a byte if the member is one.
template <auto member, std::uint32_t lowest, std::uint32_t highest>
constexpr KeyType count() {
    return {sizeof(ValueType<member>) == 1 ? "y" : "u",
            [](Message& message, const GivenValue& given) {
                message.*member = static_cast<ValueType<member>>(given.count(lowest, highest));
            },
            [](const Message& message) { return Variant{static_cast<double>(value_of(message.*member))}; },
            is_set<member>};
}

template <auto member, std::size_t most_bytes>
constexpr KeyType text() {
    return {"s", [](Message& message, const GivenValue& given) { message.*member = given.text(most_bytes); },
            [](const Message& message) { return Variant{value_of(message.*member)}; }, is_set<member>};
}

/// `names` are those of an enumeration, in its order.
template <auto member, const auto& names>
constexpr KeyType choice() {
    return {"s",
            [](Message& message, const GivenValue& given) {
                message.*member = static_cast<ValueType<member>>(given.choice(names));
            },
            [](const Message& message) {
                return Variant{std::string{names.at(static_cast<std::size_t>(value_of(message.*member)))}};
            },
            is_set<member>, names};
}

template <auto member>
Variant as_list(const Message& message) {
    return std::vector<double>((message.*member).begin(), (message.*member).end());
}

template <auto member>
constexpr KeyType digits() {
    return {"au", [](Message& message, const GivenValue& given) { message.*member = given.digits(); }, as_list<member>,
            is_set<member>};
}

template <auto member>
constexpr KeyType levels() {
    return {"ay", [](Message& message, const GivenValue& given) { message.*member = given.levels(); }, as_list<member>,
            is_set<member>};
}

} // namespace key_type
} // namespace segmentd::display

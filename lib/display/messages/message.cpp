#include "display/messages/message.hpp"

#include "base/strings.hpp"
#include "display/limits.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include <fmt/core.h>

namespace segmentd::display {
namespace {

using Kind = Message::Kind;

// In the order of their enumerations.
constexpr std::array<std::string_view, 5> content_keys{"text", "number", "clock", "countdown-ms", "stopwatch-ms"};
constexpr std::array<std::string_view, 5> content_signatures{"s", "d", "s", "u", "u"};
constexpr std::array<std::string_view, 3> align_names{"left", "right", "center"};

/// One key of a message, read as the type that it must have.
struct Entry {
    std::string_view key;
    const Variant& variant;

    [[noreturn]] void refuse(const std::string& allowed) const {
        throw InvalidArgument(fmt::format("{} must be {}", key, allowed));
    }

    template <typename T>
    const T& as(const std::string& allowed) const {
        if (!std::holds_alternative<T>(variant))
            refuse(allowed);
        return std::get<T>(variant);
    }

    bool flag() const { return as<bool>("true or false"); }

    std::uint32_t count(std::uint32_t lowest, std::uint32_t highest) const {
        const std::string allowed = fmt::format("a whole number from {} to {}", lowest, highest);
        const double value = as<double>(allowed);
        if (value != std::floor(value) || value < lowest || value > highest)
            refuse(fmt::format("{}, not {}", allowed, value));
        return static_cast<std::uint32_t>(value);
    }

    std::string text(std::size_t most_bytes) const {
        const auto& value = as<std::string>("a string");
        if (value.size() > most_bytes)
            throw LimitExceeded(fmt::format("the {} has {} bytes; the limit is {}", key, value.size(), most_bytes));
        if (valid_text_length(value) != value.size())
            throw InvalidArgument(
                fmt::format("the {} {} is not UTF-8, or holds a NUL or a non-character", key, quote(value)));
        return value;
    }

    Align align() const {
        const auto& name = as<std::string>("a string");
        const auto* const found = std::find(align_names.begin(), align_names.end(), name);
        if (found == align_names.end())
            refuse("left, right or center, not " + quote(name));
        return static_cast<Align>(found - align_names.begin());
    }

    std::vector<unsigned> digits() const {
        std::vector<unsigned> digits;
        for (const double digit : as<std::vector<double>>("a list of digits, counted from 0"))
            digits.push_back(Entry{key, digit}.count(0, max_digits - 1));
        std::sort(digits.begin(), digits.end());
        digits.erase(std::unique(digits.begin(), digits.end()), digits.end());
        return digits;
    }
};

using Written = std::optional<Variant>;

template <typename T>
Written number_if(bool given, T value) {
    return given ? Written{static_cast<double>(value)} : std::nullopt;
}

template <typename T>
Written unless_empty(const T& value) {
    return value != T{} ? Written{value} : std::nullopt;
}

constexpr unsigned bit(Kind kind) {
    return 1U << static_cast<unsigned>(kind);
}
constexpr unsigned any_kind = ~0U;
constexpr std::optional<Layer> any_layer;

/// A key that goes with the content.
struct Option {
    std::string_view key;
    std::string_view signature;
    unsigned kinds;
    std::optional<Layer> layer;
    void (*read)(Message&, const Entry&);
    Written (*write)(const Message&);
};

// clang-format off
constexpr Option options[] = {
    {"align", "s", any_kind, any_layer,
     [](Message& m, const Entry& e) { m.align = e.align(); },
     [](const Message& m) { return unless_empty(std::string{m.align ? align_names.at(std::size_t(*m.align)) : ""}); }},
    {"decimals", "u", bit(Kind::number), any_layer,
     [](Message& m, const Entry& e) { m.decimals = e.count(0, max_digits - 1); },
     [](const Message& m) { return number_if(m.decimals.has_value(), m.decimals.value_or(0)); }},
    {"unit", "s", bit(Kind::number), any_layer,
     [](Message& m, const Entry& e) { m.unit = e.text(max_label_bytes); },
     [](const Message& m) { return unless_empty(m.unit); }},
    {"zero-pad", "b", bit(Kind::number), any_layer,
     [](Message& m, const Entry& e) { m.zero_pad = e.flag(); },
     [](const Message& m) { return unless_empty(m.zero_pad); }},
    {"blink-colon", "b", ~bit(Kind::number), any_layer,
     [](Message& m, const Entry& e) { m.blink_colon = e.flag(); },
     [](const Message& m) { return unless_empty(m.blink_colon); }},
    {"blink-digits", "au", any_kind, any_layer,
     [](Message& m, const Entry& e) { m.blink_digits = e.digits(); },
     [](const Message& m) { return unless_empty(std::vector<double>(m.blink_digits.begin(), m.blink_digits.end())); }},
    {"keep-scroll", "b", bit(Kind::text) | bit(Kind::clock), any_layer,
     [](Message& m, const Entry& e) { m.keep_scroll = e.flag(); },
     [](const Message& m) { return unless_empty(m.keep_scroll); }},
    {"expire-ms", "u", any_kind, any_layer,
     [](Message& m, const Entry& e) { m.expire_ms = e.count(0, UINT32_MAX); },
     [](const Message& m) { return number_if(m.expire_ms.has_value(), m.expire_ms.value_or(0)); }},
    {"paused", "b", bit(Kind::countdown) | bit(Kind::stopwatch), any_layer,
     [](Message& m, const Entry& e) { m.paused = e.flag(); },
     [](const Message& m) { return unless_empty(m.paused); }},
    {"zone", "s", bit(Kind::clock), any_layer,
     [](Message& m, const Entry& e) { m.zone = e.text(max_label_bytes); },
     [](const Message& m) { return unless_empty(m.zone); }},
    {"pm-led", "s", bit(Kind::clock), any_layer,
     [](Message& m, const Entry& e) { m.pm_led = e.text(max_label_bytes); },
     [](const Message& m) { return unless_empty(m.pm_led); }},
    {"until-synced", "s", bit(Kind::clock), any_layer,
     [](Message& m, const Entry& e) { m.until_synced = e.text(max_label_bytes); },
     [](const Message& m) { return m.until_synced ? Written{*m.until_synced} : std::nullopt; }},
    {"field", "s", any_kind, any_layer,
     [](Message& m, const Entry& e) { m.field = e.text(max_label_bytes); },
     [](const Message& m) { return unless_empty(m.field); }},
    {"page", "s", any_kind, Layer::beneath,
     [](Message& m, const Entry& e) { m.page = e.text(max_label_bytes); },
     [](const Message& m) { return unless_empty(m.page); }},
    {"hold-ms", "u", any_kind, Layer::beneath,
     [](Message& m, const Entry& e) { m.hold_ms = e.count(min_scroll_ms, UINT32_MAX); },
     [](const Message& m) { return number_if(m.hold_ms.has_value(), m.hold_ms.value_or(0)); }},
    {"priority", "y", any_kind, Layer::notification,
     [](Message& m, const Entry& e) { m.priority = static_cast<std::uint8_t>(e.count(0, UINT8_MAX)); },
     [](const Message& m) { return number_if(m.priority != 0, m.priority); }},
    {"passes", "u", any_kind, Layer::notification,
     [](Message& m, const Entry& e) { m.passes = e.count(1, max_passes); },
     [](const Message& m) { return number_if(m.passes != 0, m.passes); }},
    {"tag", "s", any_kind, Layer::notification,
     [](Message& m, const Entry& e) { m.tag = e.text(max_label_bytes); },
     [](const Message& m) { return unless_empty(m.tag); }},
};
// clang-format on

std::size_t content_index(std::string_view key) {
    return static_cast<std::size_t>(std::find(content_keys.begin(), content_keys.end(), key) - content_keys.begin());
}

bool is_content_key(std::string_view key) {
    return content_index(key) < content_keys.size();
}

[[noreturn]] void refuse_key(std::string_view key, const std::vector<std::string>& keys) {
    throw InvalidArgument(
        fmt::format("there is no key {}{}; allowed are {}", quote(key), did_you_mean(key, keys), join(keys)));
}

const Option& option_named(std::string_view key) {
    for (const Option& option : options)
        if (option.key == key)
            return option;
    refuse_key(key, message_keys());
}

Message read_content(const Dictionary& dictionary) {
    std::vector<std::string> given;
    for (const auto& [key, variant] : dictionary) {
        if (is_content_key(key))
            given.push_back(key);
        else
            option_named(key); // a misspelt key is better reported as that than as missing content
    }
    if (given.size() != 1)
        throw InvalidArgument(fmt::format("a message needs exactly one of {}; it has {}",
                                          join({content_keys.begin(), content_keys.end()}),
                                          given.empty() ? "none" : join(given, " and ")));

    const Entry entry{given[0], dictionary.at(given[0])};
    Message message{static_cast<Kind>(content_index(entry.key))};
    if (message.kind == Kind::text || message.kind == Kind::clock)
        message.text = entry.text(max_text_bytes);
    else if (message.kind == Kind::number)
        message.number = entry.as<double>("a number");
    else
        message.timer_ms = entry.count(0, UINT32_MAX);
    return message;
}

std::string_view content_key(const Message& message) {
    return content_keys.at(static_cast<std::size_t>(message.kind));
}

} // namespace

bool Message::is_blank() const {
    return kind == Kind::text && without_newline(text).empty();
}

std::vector<std::string> message_keys() {
    std::vector<std::string> keys{content_keys.begin(), content_keys.end()};
    for (const Option& option : options)
        keys.emplace_back(option.key);
    return keys;
}

std::string_view signature_of(std::string_view key) {
    return is_content_key(key) ? content_signatures.at(content_index(key)) : option_named(key).signature;
}

Message to_message(const Dictionary& dictionary, Layer layer) {
    Message message = read_content(dictionary);
    for (const auto& [key, variant] : dictionary) {
        if (is_content_key(key))
            continue;
        const Option& option = option_named(key);
        if ((option.kinds & bit(message.kind)) == 0)
            throw InvalidArgument(fmt::format("{} does not go with {}", key, content_key(message)));
        if (option.layer.value_or(layer) != layer)
            throw InvalidArgument(
                fmt::format("{} is {} for notifications", key, layer == Layer::beneath ? "only" : "not"));
        option.read(message, {key, variant});
    }
    return message;
}

bool Selection::matches(const Message& message, Layer layer) const {
    return field.value_or(message.field) == message.field &&
           (!page || (layer == Layer::beneath && page == message.page)) &&
           (!tag || (layer == Layer::notification && tag == message.tag));
}

Selection to_selection(const Dictionary& dictionary) {
    Selection selection;
    const std::map<std::string, std::optional<std::string>*> parts{
        {"field", &selection.field}, {"page", &selection.page}, {"tag", &selection.tag}};
    for (const auto& [key, variant] : dictionary) {
        if (!parts.contains(key))
            refuse_key(key, keys_of(parts));
        *parts.at(key) = Entry{key, variant}.text(max_label_bytes);
    }
    if (selection.page && selection.tag)
        throw InvalidArgument("page does not go with tag, since a notification has no page");
    return selection;
}

Dictionary to_dictionary(const Message& message) {
    Dictionary dictionary;
    Variant& content = dictionary[std::string{content_key(message)}];
    if (message.kind == Kind::text || message.kind == Kind::clock)
        content = message.text;
    else
        content = message.kind == Kind::number ? message.number : message.timer_ms;
    for (const Option& option : options)
        if (auto variant = option.write(message))
            dictionary.emplace(option.key, std::move(*variant));
    return dictionary;
}

} // namespace segmentd::display

#include "display/messages/message_keys.hpp"

#include "base/strings.hpp"
#include "display/limits.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include <fmt/core.h>

namespace segmentd::display {
namespace {
namespace key_table {

using namespace key_type;
using enum MessageKey::Use;
using enum MessageKey::Configured;
using Kind = Message::Kind;
using M = Message;

template <typename... Kinds>
constexpr unsigned with(Kinds... kinds) {
    return ((1U << static_cast<unsigned>(kinds)) | ...);
}

constexpr unsigned with_all = ~0U;
constexpr unsigned with_timers = with(Kind::countdown, Kind::stopwatch);
constexpr unsigned with_dates = with(Kind::clock, Kind::countdown_to);
constexpr std::array<std::string_view, 3> align_names{"left", "right", "center"};

// To add a key, give Message a member, and add a row here and in the XML. segmentctl and Python each have a row too.
// clang-format off
constexpr MessageKey rows[] = {
    {"text",         text<&M::text, max_text_bytes>(),                content, with(Kind::text), short_form},
    {"number",       number<&M::number>(),                            content, with(Kind::number)},
    {"clock",        text<&M::text, max_text_bytes>(),                content, with(Kind::clock), short_form},
    {"countdown-ms", count<&M::timer_ms, 0, UINT32_MAX>(),            content, with(Kind::countdown)},
    {"stopwatch-ms", count<&M::timer_ms, 0, UINT32_MAX>(),            content, with(Kind::stopwatch)},
    {"countdown-to", text<&M::text, max_label_bytes>(),               content, with(Kind::countdown_to), short_form},
    {"bar",          number<&M::number, &GivenValue::fraction>(),     content, with(Kind::bar)},
    {"pixels",       levels<&M::pixels>(),                            content, with(Kind::pixels)},

    {"align",        choice<&M::align, align_names>(),                any, with_all, short_form},
    {"font",         choice<&M::font, font_names>(),                  any, with_all, display_default},
    {"locale",       text<&M::locale, max_label_bytes>(),             any, with_all, display_default},
    {"level",        count<&M::level, 0, UINT8_MAX>(),                any, with_all},
    {"blink",        flag<&M::blink>(),                               any, with_all},
    {"decimals",     count<&M::decimals, 0, max_digits - 1>(),        any, with(Kind::number, Kind::countdown_to) | with_timers},
    {"prefix",       text<&M::prefix, max_label_bytes>(),             any, with(Kind::number)},
    {"unit",         text<&M::unit, max_label_bytes>(),               any, with(Kind::number)},
    {"zero-pad",     flag<&M::zero_pad>(),                            any, with(Kind::number)},
    {"blink-colon",  flag<&M::blink_colon>(),                         any, with(Kind::text) | with_dates | with_timers, short_form},
    {"blink-digits", digits<&M::blink_digits>(),                      any, with_all},
    {"keep-scroll",  flag<&M::keep_scroll>(),                         any, with(Kind::text, Kind::clock)},
    {"scroll-in",    flag<&M::scroll_in>(),                           any, with(Kind::text, Kind::clock), short_form},
    {"expire-ms",    count<&M::expire_ms, 0, UINT32_MAX>(),           any, with_all},
    {"paused",       flag<&M::paused>(),                              any, with_timers},
    {"zone",         text<&M::zone, max_label_bytes>(),               any, with_dates, short_form},
    {"pm-led",       text<&M::pm_led, max_label_bytes>(),             any, with(Kind::clock), short_form},
    {"until-synced", text<&M::until_synced, max_label_bytes>(),       any, with_dates, short_form},
    {"field",        text<&M::field, max_label_bytes>(),              any, with_all},

    {"page",         text<&M::page, max_label_bytes>(),               pages, with_all},
    {"hold-ms",      count<&M::hold_ms, min_scroll_ms, UINT32_MAX>(), pages, with_all},
    {"hours",        text<&M::hours, max_label_bytes>(),              pages, with_all},

    {"priority",     count<&M::priority, 0, UINT8_MAX>(),             notifications, with_all},
    {"passes",       count<&M::passes, 1, max_passes>(),              notifications, with_all},
    {"tag",          text<&M::tag, max_label_bytes>(),                notifications, with_all},
    {"brightness",   count<&M::brightness, 0, UINT8_MAX>(),           notifications, with_all},
};
// clang-format on

} // namespace key_table

bool is_content(const MessageKey& key) {
    return key.use == MessageKey::Use::content;
}

bool goes_with(const MessageKey& key, Message::Kind kind) {
    return (key.kinds & key_table::with(kind)) != 0;
}

[[noreturn]] void refuse_key(std::string_view key, const std::vector<std::string>& keys) {
    throw InvalidArgument(
        fmt::format("there is no key {}{}; allowed are {}", quote(key), did_you_mean(key, keys), join(keys)));
}

// Every key is looked up, since a misspelt one is better reported as that than as missing content.
const MessageKey& content_key_of(const Dictionary& dictionary) {
    std::vector<std::string> given;
    for (const auto& [name, variant] : dictionary)
        if (is_content(message_key(name)))
            given.push_back(name);
    if (given.size() == 1)
        return message_key(given[0]);

    std::vector<std::string> allowed;
    for (const MessageKey& key : message_keys())
        if (is_content(key))
            allowed.emplace_back(key.name);
    throw InvalidArgument(fmt::format("a message needs exactly one of {}; it has {}", join(allowed),
                                      given.empty() ? "none" : join(given, " and ")));
}

void check_use(const MessageKey& key, Layer layer) {
    if (key.use == MessageKey::Use::notifications && layer != Layer::notification)
        throw InvalidArgument(fmt::format("{} is only for notifications", key.name));
    if (key.use == MessageKey::Use::pages && layer != Layer::beneath)
        throw InvalidArgument(fmt::format("{} is not for notifications", key.name));
}

} // namespace

std::span<const MessageKey> message_keys() {
    return key_table::rows;
}

std::vector<std::string> message_key_names() {
    std::vector<std::string> names;
    for (const MessageKey& key : message_keys())
        names.emplace_back(key.name);
    return names;
}

const MessageKey& message_key(std::string_view name) {
    for (const MessageKey& key : message_keys())
        if (key.name == name)
            return key;
    refuse_key(name, message_key_names());
}

Message to_message(const Dictionary& dictionary, Layer layer) {
    const MessageKey& content = content_key_of(dictionary);
    Message message{static_cast<Message::Kind>(std::countr_zero(content.kinds))};
    for (const auto& [name, variant] : dictionary) {
        const MessageKey& key = message_key(name);
        if (!goes_with(key, message.kind))
            throw InvalidArgument(fmt::format("{} does not go with {}", name, content.name));
        check_use(key, layer);
        key.type.read(message, {name, variant});
    }
    return message;
}

Message to_text_message(std::string_view text) {
    check_text("text", text, max_text_bytes);
    return {.text = std::string{text}};
}

Selection to_selection(const Dictionary& dictionary) {
    Selection selection;
    const std::map<std::string, std::optional<std::string>*> parts{
        {"field", &selection.field}, {"page", &selection.page}, {"tag", &selection.tag}};
    for (const auto& [key, variant] : dictionary) {
        if (!parts.contains(key))
            refuse_key(key, keys_of(parts));
        *parts.at(key) = GivenValue{key, variant}.text(max_label_bytes);
    }
    if (selection.page && selection.tag)
        throw InvalidArgument("page does not go with tag, since a notification has no page");
    return selection;
}

Dictionary to_dictionary(const Message& message) {
    Dictionary dictionary;
    for (const MessageKey& key : message_keys())
        if (goes_with(key, message.kind) && (is_content(key) || key.type.is_set(message)))
            dictionary.emplace(key.name, key.type.write(message));
    return dictionary;
}

} // namespace segmentd::display

#include "message/keys.hpp"

#include "base/strings.hpp"

#include <fmt/core.h>

namespace segmentd::ctl {
namespace {

Value digits_value(const std::string& text) {
    std::vector<std::uint32_t> digits;
    for (const std::string& item : split_at(text, ','))
        digits.push_back(parse_count(item, max_digits - 1));
    return digits;
}

/// The daemon would state this limit as a bare number of ms, which here means seconds.
Value hold_value(const std::string& text) {
    if (parse_time(text) < 10ms)
        throw UsageError(fmt::format("{} is too short for a turn; give 10ms or more", quote(text)));
    return time_value(text);
}

/// A step would have nothing to start from.
Value level_value(const std::string& text) {
    if (text.find_first_of("+-") == 0)
        throw UsageError(fmt::format("{} is a step; give a level from 0 to 255, or a percentage", quote(text)));
    return std::uint32_t{parse_level(text, 0)};
}

using Key = MessageKey;

// To add a key, add its row here, and its option to segmentctl(1). Content also needs a command.
// clang-format off
constexpr MessageKey message_key_table[] = {
    {"text", Key::text, text_value},
    {"number", Key::reading, number_value},
    {"clock", Key::text, text_value},
    {"countdown-ms", Key::number, time_value},
    {"stopwatch-ms", Key::number, time_value},
    {"pixels", Key::list}, // only in the JSON of segmentctl show
    {"countdown-to", Key::text, text_value},
    {"bar", Key::reading, part_value},

    {"decimals", Key::number, count_value<max_digits - 1>, Key::anywhere,
     "number countdown-ms stopwatch-ms countdown-to", "--decimals", "N", "Always so many decimals"},
    {"prefix", Key::text, text_value, Key::anywhere, "number",
     "--prefix", "TEXT", "Goes before the number, where there is room"},
    {"unit", Key::text, text_value, Key::anywhere, "number",
     "--unit", "TEXT", "Follows the number, where there is room"},
    {"zero-pad", Key::flag, nullptr, Key::anywhere, "number",
     "--zero-pad", nullptr, "Fill the digits left of the number with zeros"},
    {"blink-colon", Key::flag, nullptr, Key::anywhere, "text clock countdown-ms stopwatch-ms countdown-to",
     "--blink-colon", nullptr, "Blink the colon every second"},
    {"keep-scroll", Key::flag, nullptr, Key::anywhere, "text clock",
     "--keep-scroll", nullptr, "Carry on from the present scroll position"},
    {"scroll-in", Key::flag, nullptr, Key::anywhere, "text clock",
     "--scroll-in", nullptr, "Let text that scrolls enter from the edge"},
    {"zone", Key::text, text_value, Key::anywhere, "clock countdown-to",
     "--zone", "ZONE", "A time zone, such as Asia/Tokyo"},
    {"locale", Key::text, text_value, Key::anywhere, "",
     "--locale", "LOCALE", "The language of names and the decimal mark, such as de_DE"},
    {"pm-led", Key::text, text_value, Key::anywhere, "clock",
     "--pm-led", "LAMP", "A named LED to light from noon to midnight"},
    {"until-synced", Key::text, text_value, Key::anywhere, "clock countdown-to",
     "--until-synced", "TEXT", "Show this until the system's time has been set"},
    {"paused", Key::flag, nullptr, Key::anywhere, "countdown-ms stopwatch-ms",
     "--paused", nullptr, "Start at rest, until segmentctl resume"},
    {"field", Key::text, text_value, Key::anywhere, "",
     "--field", "FIELD", "Show it in this part of the display"},
    {"page", Key::text, text_value, Key::pages, "",
     "--page", "PAGE", "Take turns with the other pages, and replace only this one"},
    {"hold-ms", Key::number, hold_value, Key::pages, "",
     "--hold", "TIME", "The length of the page's turn; 3 s by default"},
    {"hours", Key::text, text_value, Key::pages, "",
     "--hours", "FROM-TO", "Show the page only then, as in 07:00-22:00"},
    {"align", Key::text, text_value, Key::anywhere, "",
     "--align", "SIDE", "left, right or center"},
    {"font", Key::text, text_value, Key::anywhere, "",
     "--font", "FONT", "On a matrix: normal, bold, narrow, small or tall"},
    {"level", Key::number, level_value, Key::anywhere, "",
     "--level", "N", "The level of its LEDs, 0 to 255 or 40%, on chips that can dim one"},
    {"blink", Key::flag, nullptr, Key::anywhere, "",
     "--blink", nullptr, "Blink the whole message"},
    {"blink-digits", Key::list, digits_value, Key::anywhere, "",
     "--blink-digits", "N,...", "Blink these digits, counted from 0 at the left"},
    {"expire-ms", Key::number, time_value, Key::anywhere, "",
     "--expire", "TIME", "Show dashes, or end the notification, after so long"},
    {"priority", Key::number, count_value<255>, Key::notifications, "",
     "--priority", "N", "The highest notification wins"},
    {"brightness", Key::number, level_value, Key::notifications, "",
     "--brightness", "N", "The notification's brightness, even at night or with the power off"},
    {"passes", Key::number, whole_value, Key::notifications, "",
     "--passes", "N", "End the notification after so many scrolls"},
    {"tag", Key::text, text_value, Key::notifications, "",
     "--tag", "TEXT", "Replace the notification that has this tag"},
};
// clang-format on

} // namespace

bool MessageKey::goes_with(std::string_view content_key) const {
    return std::string_view{contents}.empty() || std::ranges::count(split_at(contents, ' '), content_key) > 0;
}

std::span<const MessageKey> message_keys() {
    return message_key_table;
}

const MessageKey* find_message_key(std::string_view name) {
    for (const MessageKey& key : message_key_table)
        if (key.name == name)
            return &key;
    return nullptr;
}

} // namespace segmentd::ctl

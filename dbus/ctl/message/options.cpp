#include "message/options.hpp"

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

struct MessageOption {
    Option option;
    std::string_view contents{}; // the keys of those that it suits, unless it suits all
};

// clang-format off
constexpr MessageOption message_option_table[] = {
    {{"--decimals", "Always so many decimals", "N", count_value<max_digits>, "decimals"}, "number"},
    {{"--unit", "Follows the number, where there is room", "TEXT", text_value, "unit"}, "number"},
    {{"--zero-pad", "Fill the digits left of the number with zeros", nullptr, nullptr, "zero-pad"}, "number"},
    {{"--blink-colon", "Blink the colon every second", nullptr, nullptr, "blink-colon"},
     "text clock countdown-ms stopwatch-ms"},
    {{"--keep-scroll", "Carry on from the present scroll position", nullptr, nullptr, "keep-scroll"}, "text clock"},
    {{"--zone", "A time zone, such as Asia/Tokyo", "ZONE", text_value, "zone"}, "clock"},
    {{"--pm-led", "A named LED to light from noon to midnight", "LAMP", text_value, "pm-led"}, "clock"},
    {{"--until-synced", "Show this until the system's time has been set", "TEXT", text_value, "until-synced"}, "clock"},
    {{"--paused", "Start at rest, until segmentctl resume", nullptr, nullptr, "paused"}, "countdown-ms stopwatch-ms"},
    {{"--field", "Show it in this part of the display", "FIELD", text_value, "field"}},
    {{"--page", "Take turns with the other pages, and replace only this one", "PAGE", text_value, "page"}},
    {{"--hold", "The length of the page's turn; 3 s by default", "TIME", hold_value, "hold-ms"}},
    {{"--align", "left, right or center", "SIDE", text_value, "align"}},
    {{"--blink-digits", "Blink these digits, counted from 0 at the left", "N,...", digits_value, "blink-digits"}},
    {{"--expire", "Show dashes, or end the notification, after so long", "TIME", time_value, "expire-ms"}},
    {{"--wait", "Return when the message has finished"}},
    {{"--notify", "Cover what is showing for a moment"}},
    {{"--priority", "The highest notification wins", "N", count_value<255>, "priority"}},
    {{"--passes", "End the notification after so many scrolls", "N", count_value<1'000'000>, "passes"}},
    {{"--tag", "Replace the notification that has this tag", "TEXT", text_value, "tag"}},
};
// clang-format on

} // namespace

std::vector<Option> message_options(std::string_view content) {
    std::vector<Option> options;
    for (const auto& [option, contents] : message_option_table)
        if (contents.empty() || (!content.empty() && contents.find(content) != std::string_view::npos))
            options.push_back(option);
    return options;
}

// The key at fault is the error's subject. Further on, "unit" or "tag" may be a plain word, or the caller's text.
std::string with_option_names(std::string error, const Invocation& invocation) {
    const std::size_t start = error.starts_with("the ") ? 4 : 0;
    const std::size_t end = std::min(error.find_first_of(" :", start), error.size());
    for (const auto& [option, contents] : message_option_table)
        if (option.key != nullptr && invocation.has(option.name) && error.substr(start, end - start) == option.key)
            return error.replace(0, end, option.name);
    return error;
}

} // namespace segmentd::ctl

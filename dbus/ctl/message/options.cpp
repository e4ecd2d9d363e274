#include "message/options.hpp"

#include "base/strings.hpp"

namespace segmentd::ctl {
namespace {

Value digits_value(const std::string& text) {
    std::vector<std::uint32_t> digits;
    for (const std::string& item : split_at(text, ','))
        digits.push_back(parse_count(item, max_digits - 1));
    return digits;
}

} // namespace

std::vector<Option> message_options() {
    return {
        {"--notify", "Cover what is showing for a moment"},
        {"--wait", "Return when the message has finished"},
        {"--align", "left, right or center", "SIDE", text_value, "align"},
        {"--decimals", "Always so many decimals", "N", count_value<max_digits>, "decimals"},
        {"--unit", "Follows the number, where there is room", "TEXT", text_value, "unit"},
        {"--zero-pad", "Fill the digits left of the number with zeros", nullptr, nullptr, "zero-pad"},
        {"--blink-colon", "Blink the colon every second", nullptr, nullptr, "blink-colon"},
        {"--blink-digits", "Blink these digits, counted from 0 at the left", "N,...", digits_value, "blink-digits"},
        {"--keep-scroll", "Carry on from the present scroll position", nullptr, nullptr, "keep-scroll"},
        {"--expire", "Show dashes, or end the notification, after so long", "TIME", time_value, "expire-ms"},
        {"--priority", "The highest notification wins", "N", count_value<255>, "priority"},
        {"--passes", "End the notification after so many scrolls", "N", count_value<1'000'000>, "passes"},
        {"--tag", "Replace the notification that has this tag", "TEXT", text_value, "tag"},
    };
}

} // namespace segmentd::ctl

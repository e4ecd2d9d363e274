#include "message/message.hpp"

#include "base/strings.hpp"
#include "values.hpp"

namespace segmentd::ctl {
namespace {

template <unsigned most>
MessageValue count_value(const std::string& text) {
    return parse_count(text, most);
}

MessageValue digits_value(const std::string& text) {
    std::vector<std::uint32_t> digits;
    for (const std::string& item : split_at(text, ','))
        digits.push_back(parse_count(item, max_digits - 1));
    return digits;
}

constexpr MessageOption options[] = {
    {"--align", "align", "SIDE", text_value, "left, right or center"},
    {"--decimals", "decimals", "N", count_value<max_digits>, "Always so many decimals"},
    {"--unit", "unit", "TEXT", text_value, "Follows the number, where there is room"},
    {"--zero-pad", "zero-pad", nullptr, nullptr, "Fill the digits left of the number with zeros"},
    {"--blink-colon", "blink-colon", nullptr, nullptr, "Blink the colon every second"},
    {"--blink-digits", "blink-digits", "N,...", digits_value, "Blink these digits, counted from 0 at the left"},
    {"--keep-scroll", "keep-scroll", nullptr, nullptr, "Carry on from the present scroll position"},
    {"--expire", "expire-ms", "TIME", time_value, "Show dashes, or end the notification, after so long"},
    {"--priority", "priority", "N", count_value<255>, "The highest notification wins"},
    {"--passes", "passes", "N", count_value<1'000'000>, "End the notification after so many scrolls"},
    {"--tag", "tag", "TEXT", text_value, "Replace the notification that has this tag"},
};

struct Appender {
    sd_bus_message* call;

    void operator()(bool flag) const { check(sd_bus_message_append(call, "v", "b", flag ? 1 : 0)); }
    void operator()(std::uint32_t whole) const { check(sd_bus_message_append(call, "v", "u", whole)); }
    void operator()(double number) const { check(sd_bus_message_append(call, "v", "d", number)); }
    void operator()(const std::string& text) const { check(sd_bus_message_append(call, "v", "s", text.c_str())); }
    void operator()(const std::vector<std::uint32_t>& list) const {
        check(sd_bus_message_open_container(call, 'v', "au"));
        check(sd_bus_message_append_array(call, 'u', list.data(), list.size() * sizeof(std::uint32_t)));
        check(sd_bus_message_close_container(call));
    }
};

} // namespace

MessageValue text_value(const std::string& text) {
    return std::string{checked_text(text)};
}

MessageValue time_value(const std::string& text) {
    return parse_time(text).count();
}

Message Message::after(Duration time) const {
    Message later = *this;
    for (const auto& [key, change] : {std::pair{"countdown-ms", -time / 1ms}, {"stopwatch-ms", time / 1ms}})
        if (has(key))
            later.keys[key] = static_cast<std::uint32_t>(std::clamp<std::int64_t>(whole(key) + change, 0, UINT32_MAX));
    return later;
}

MessageHandle Message::send(Client& client, const DisplayInfo& display, const char* method) const {
    const MessageHandle call = client.begin(display, method);
    check(sd_bus_message_open_container(call.get(), 'a', "{sv}"));
    for (const auto& [key, value] : keys) {
        check(sd_bus_message_open_container(call.get(), 'e', "sv"));
        check(sd_bus_message_append(call.get(), "s", key.c_str()));
        std::visit(Appender{call.get()}, value);
        check(sd_bus_message_close_container(call.get()));
    }
    check(sd_bus_message_close_container(call.get()));
    return client.send(call);
}

std::span<const MessageOption> message_options() {
    return options;
}

} // namespace segmentd::ctl

#include "message/message.hpp"

#include "message/keys.hpp"

#include <limits>

namespace segmentd::ctl {
namespace {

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

std::uint32_t Message::whole(const std::string& key) const {
    const auto* value = has(key) ? std::get_if<std::uint32_t>(&keys.at(key)) : nullptr;
    return value != nullptr ? *value : 0;
}

std::string Message::text(const std::string& key) const {
    const auto* value = has(key) ? std::get_if<std::string>(&keys.at(key)) : nullptr;
    return value != nullptr ? *value : "";
}

bool Message::has_content() const {
    return std::ranges::any_of(message_keys(),
                               [&](const MessageKey& key) { return key.use == MessageKey::content && has(key.name); });
}

Message Message::as_dashes() const {
    Message dashes = *this;
    for (const MessageKey& key : message_keys())
        if (key.use == MessageKey::content || !key.goes_with("number"))
            dashes.keys.erase(key.name);
    dashes.keys["number"] = std::numeric_limits<double>::quiet_NaN();
    return dashes;
}

Message Message::after(Duration time) const {
    if (has("paused") && keys.at("paused") == Value{true})
        return *this;
    Message later = *this;
    const auto move_by = [&](const std::string& key, std::int64_t ms) {
        if (has(key) && std::holds_alternative<std::uint32_t>(keys.at(key)))
            later.keys[key] = static_cast<std::uint32_t>(std::clamp<std::int64_t>(whole(key) + ms, 0, UINT32_MAX));
    };
    move_by("countdown-ms", -time / 1ms);
    move_by("stopwatch-ms", time / 1ms);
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

} // namespace segmentd::ctl

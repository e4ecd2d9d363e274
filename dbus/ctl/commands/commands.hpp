#pragma once

#include "message/message.hpp"
#include "values.hpp"

namespace segmentd::ctl {

struct Invocation {
    std::vector<std::string> arguments; // after the command's name
    bool from_input = false;            // the last of them is "-", with no "--" before it
    bool user = false;
    bool json = false;
    bool grid = false;
    bool decoded = false;
    bool keys = false;
    bool fresh = false;
    bool notify = false;
    bool wait = false;
    unsigned count = 0;
    std::string time;
    std::string level;
    Message message; // the keys that were given as options

    Milliseconds time_or(Milliseconds fallback) const { return time.empty() ? fallback : parse_time(time); }
};

// status.cpp
void list(Client& client, const Invocation& invocation);
void status(Client& client, const Invocation& invocation);

// messages.cpp
void text(Client& client, const Invocation& invocation);
void number(Client& client, const Invocation& invocation);
void clock(Client& client, const Invocation& invocation);
void countdown(Client& client, const Invocation& invocation);
void stopwatch(Client& client, const Invocation& invocation);
void notify(Client& client, const Invocation& invocation);
void dismiss(Client& client, const Invocation& invocation);

// lights.cpp
void brightness(Client& client, const Invocation& invocation);
void led(Client& client, const Invocation& invocation);
void fade(Client& client, const Invocation& invocation);
void blink(Client& client, const Invocation& invocation);
void breathe(Client& client, const Invocation& invocation);
void clear(Client& client, const Invocation& invocation);
void lamp_test(Client& client, const Invocation& invocation);

void watch(Client& client, const Invocation& invocation);
void keys(Client& client, const Invocation& invocation);
void identify_leds(Client& client, const Invocation& invocation);
void identify_keys(Client& client, const Invocation& invocation);

} // namespace segmentd::ctl

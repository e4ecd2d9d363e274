// A D-Bus client that adds as little as it can of its own.

#include "bench.hpp"
#include "display/limits.hpp"
#include "names.hpp"
#include "sdbus.hpp"

#include <numeric>

namespace segmentd::bench {
namespace {

class Caller {
public:
    template <typename... Values>
    double timed(const std::string& display, const char* interface, const char* method, const char* signature = "",
                 Values... values) {
        const std::string path = display_path(display);
        const Time start = now();
        check(sd_bus_call_method(bus_.get(), bus_name, path.c_str(), interface, method, nullptr, nullptr, signature,
                                 values...),
              method);
        return microseconds(now() - start);
    }

    /// All four digits differ from the round before.
    double set_text(const std::string& display, unsigned round) {
        const std::string text(4, static_cast<char>('0' + round % 10));
        return timed(display, display_interface, "SetText", "s", text.c_str());
    }

    /// `leds` come first, unless there are none.
    void animate(const std::string& display, const char* method, const Leds& leds, const Levels& levels,
                 std::uint32_t ms) {
        const auto call = acquire<MessageHandle>(method, [&](auto out) {
            return sd_bus_message_new_method_call(bus_.get(), out, bus_name, display_path(display).c_str(),
                                                  display_interface, method);
        });
        if (!leds.empty())
            check(sd_bus_message_append_array(call.get(), 'u', leds.data(), leds.size() * sizeof leds[0]));
        check(sd_bus_message_open_container(call.get(), 'a', "(ayu)"));
        for (std::size_t step = 0; step < display::max_steps; ++step) {
            check(sd_bus_message_open_container(call.get(), 'r', "ayu"));
            check(sd_bus_message_append_array(call.get(), 'y', levels.data(), levels.size()));
            check(sd_bus_message_append(call.get(), "u", ms));
            check(sd_bus_message_close_container(call.get()));
        }
        check(sd_bus_message_close_container(call.get()));
        check(sd_bus_message_append(call.get(), "u", 1));
        check(sd_bus_call(bus_.get(), call.get(), 0, nullptr, nullptr), method);
        timed(display, display_interface, "Sync");
    }

    std::map<std::string, double> statistics(const std::string& display) {
        const auto reply = acquire<MessageHandle>("Statistics", [&](auto out) {
            return sd_bus_get_property(bus_.get(), bus_name, display_path(display).c_str(), display_interface,
                                       "Statistics", nullptr, out, "a{st}");
        });
        std::map<std::string, double> counters;
        const char* name = nullptr;
        std::uint64_t count = 0;
        check(sd_bus_message_enter_container(reply.get(), 'a', "{st}"));
        while (check(sd_bus_message_read(reply.get(), "{st}", &name, &count)) > 0)
            counters[name] = static_cast<double>(count);
        return counters;
    }

    /// Runs `cause`, and returns the time from then until the signal.
    template <typename Cause>
    double until_signal(const char* member, Cause cause) {
        bool heard = false;
        const auto match = acquire<SlotHandle>(member, [&](auto slot) {
            const auto note = [](sd_bus_message*, void* flag, sd_bus_error*) {
                return int{*static_cast<bool*>(flag) = true};
            };
            return sd_bus_match_signal(bus_.get(), slot, nullptr, nullptr, keypad_interface, member, note, &heard);
        });
        const Time start = now();
        cause();
        while (!heard)
            if (check(sd_bus_process(bus_.get(), nullptr)) == 0)
                check(sd_bus_wait(bus_.get(), UINT64_MAX));
        return microseconds(now() - start);
    }

private:
    BusHandle bus_ = open_bus(true);
};

} // namespace

// Short batches in turn, so that the host's moods fall on both alike.
void measure_round_trips(const std::string& display) {
    Caller caller;
    std::vector<double> pings;
    std::vector<double> texts;
    for (int batch = 0; batch < 40; ++batch) {
        for (unsigned round = 0; round < 500; ++round)
            texts.push_back(caller.set_text(display, round));
        caller.timed(display, display_interface, "Sync");
        for (unsigned round = 0; round < 500; ++round)
            pings.push_back(caller.timed(display, "org.freedesktop.DBus.Peer", "Ping"));
    }
    report("ping-us", percentile(pings, 0.5));
    report("set-text-us", percentile(texts, 0.5));
}

// Slowly enough that each update is also signalled and saved, however few displays take turns.
void measure_updates(const std::vector<std::string>& displays) {
    Caller caller;
    std::vector<double> times;
    for (unsigned update = 0; update < 400; ++update) {
        const std::string& display = displays[update % displays.size()];
        const double accepted = caller.set_text(display, update / static_cast<unsigned>(displays.size()));
        times.push_back(accepted + caller.timed(display, display_interface, "Sync"));
        std::this_thread::sleep_for(7ms);
    }
    report("update-us", percentile(times, 0.5));
}

// The contact bounces for 5 ms, and the presses fall at every point of the polling.
void measure_key_times(const std::string& display, const std::string& key) {
    Caller caller;
    const auto set = [&](bool down) {
        caller.timed(display, simulation_interface, "SetKey", "sb", key.c_str(), int{down});
    };
    std::vector<double> times;
    for (unsigned press = 0; press < 60; ++press) {
        std::this_thread::sleep_for(press * 700us);
        times.push_back(caller.until_signal("Pressed", [&] {
            for (const bool down : {true, false, true, false}) {
                set(down);
                std::this_thread::sleep_for(1100us);
            }
            set(true);
        }));
        caller.until_signal("Released", [&] { set(false); });
    }
    report(display + ".press-median-ms", percentile(times, 0.5) / 1000);
    report(display + ".press-worst-ms", percentile(times, 1) / 1000);
}

void measure_scroll(const std::string& display, pid_t daemon) {
    constexpr unsigned steps = 200;
    Caller caller;
    caller.statistics(display);      // the first call also connects
    std::this_thread::sleep_for(1s); // a scroll first rests for 0.9 s
    const Time start = now();
    const auto before = caller.statistics(display);
    const Duration cpu = cpu_time(daemon);
    MonotonicClock{}.sleep_until(start + steps * 50ms);
    const auto after = caller.statistics(display);
    report("step-us", microseconds(cpu_time(daemon) - cpu) / steps);
    report("writes", (after.at("writes") - before.at("writes")) / steps);
    report("dropped", steps - (after.at("frames-sent") - before.at("frames-sent")));
}

// Both brightnesses are the same step of the chip, so that no time on the wire hides the daemon's own.
void measure_small_calls(const std::string& display, pid_t daemon) {
    constexpr unsigned calls = 1000;
    Caller caller;
    const Duration cpu = cpu_time(daemon);
    for (unsigned call = 0; call < calls; ++call) {
        caller.timed(display, display_interface, "SetBrightness", "y", 254 + call % 2);
        std::this_thread::sleep_for(1ms);
    }
    report("cpu-us", microseconds(cpu_time(daemon) - cpu) / calls);
}

void send_frames(const std::string& display, std::uint32_t ms) {
    Caller{}.animate(display, "PlayFrames", {}, Levels(512, full_level), ms);
}

void send_pulse(const std::string& display, std::uint32_t ms) {
    Leds leds(512);
    std::iota(leds.begin(), leds.end(), 0);
    Caller{}.animate(display, "PulseLeds", leds, {full_level}, ms);
}

void send_last_digits(const std::string& display, unsigned width) {
    Caller caller;
    for (unsigned round = 0; round < 100; ++round) {
        const std::string text = std::string(width - 1, '8') + std::to_string(round % 10);
        caller.timed(display, display_interface, "SetText", "s", text.c_str());
        std::this_thread::sleep_for(7ms);
    }
}

void send_texts(const std::string& display, unsigned count, Duration pause) {
    Caller caller;
    for (unsigned round = 1; round <= count; ++round) {
        caller.set_text(display, round);
        std::this_thread::sleep_for(pause);
    }
}

} // namespace segmentd::bench

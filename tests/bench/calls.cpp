// A D-Bus client that adds as little as it can of its own.

#include "bench.hpp"
#include "names.hpp"
#include "sdbus.hpp"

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

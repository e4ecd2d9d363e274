#pragma once

#include "config/config.hpp"

namespace segmentd::bench {

// The emulated machine has one gpiochip, of eight lines.
inline constexpr const char* gpiochip = "/dev/gpiochip0";

/// Prints "name value", which is all that report.py reads.
void report(std::string_view name, double value);
double percentile(std::vector<double> values, double share);
double microseconds(Duration duration);
Time now();
/// Of all threads of a process; by default, this one.
Duration cpu_time(pid_t process = 0);
void become_real_time();

config::DisplayConfig display_on(const std::string& chip, unsigned first_line, const std::string& settings = "");
Frame digits(const std::vector<std::uint8_t>& grids, std::uint8_t brightness = 255, const Geometry& geometry = {4, 8});
Frame uniform(std::uint8_t level);

void measure_floor();
void measure_wire();
void measure_scan();
void measure_kits();
void measure_i2c();
void measure_steadiness_beside_i2c();
/// These talk to a daemon on the session bus.
void measure_round_trips(const std::string& display);
void measure_updates(const std::vector<std::string>& displays);
void measure_key_times(const std::string& display, const std::string& key);
/// Watches a display that is scrolling.
void measure_scroll(const std::string& display, pid_t daemon);
void measure_small_calls(const std::string& display, pid_t daemon);
/// The most that one call takes, for a display of 512 LEDs. They run once, in steps of so many ms.
void send_frames(const std::string& display, std::uint32_t ms);
void send_pulse(const std::string& display, std::uint32_t ms);
void send_texts(const std::string& display, unsigned count, Duration pause);
/// Text of this width, in which only the last digit changes.
void send_last_digits(const std::string& display, unsigned width);

} // namespace segmentd::bench

#pragma once

#include "base/clock.hpp"

#include <array>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <random>
#include <string>
#include <vector>

namespace segmentd::sim {

// The models are written from the datasheets and see only edges, or the messages of an I²C bus.
// They take no code or constant from the drivers.

constexpr unsigned most_segment_lines = 16;
constexpr unsigned most_grid_lines = 8;

/// A MAX7219's LOAD and a shift register's latch clock are strobes. The host only ever senses key_in.
/// The pins after that lead to LEDs with no chip between, and are named by segment_pin() and grid_pin().
enum class Pin : unsigned {
    clock,
    data,
    strobe,
    key_in,
    first_segment,
    first_grid = first_segment + most_segment_lines,
};

/// Both count from 0, and throw std::out_of_range beyond the most lines that a display can have.
Pin segment_pin(unsigned segment);
Pin grid_pin(unsigned grid);

/// What an eye would see.
struct Picture {
    /// The share of its grid's turn for which an LED is lit, for every grid and segment pin of any display mode.
    std::vector<std::vector<double>> duty;

    // The rest is 0 unless the chip is an AiP33616 with its display on.
    /// The current through a lit LED.
    double current_ma = 0;
    /// The sum of every LED's average current.
    double average_ma = 0;
    /// A grid's turn, and the gap after it in 257ths of that.
    double grid_us = 0;
    unsigned ghost_gap = 0;

    static Picture dark(std::size_t grids, std::size_t segments);
    bool operator==(const Picture&) const = default;
};

/// How often each kind of violation has occurred.
using Violations = std::map<std::string, std::uint64_t>;

/// A chip and the lines to it. There is no tick: each call first catches up with the time that it is given.
class Model {
public:
    virtual ~Model() = default;

    /// The host pushes the line. A pin's first report, by this call or the next, only says where it rests.
    void drive(Pin pin, bool level, Time time);
    /// The host lets go, and the line rises unless the chip pulls it low. A segment or grid line floats.
    void release(Pin pin, Time time);
    /// What the host would read. Not for segment and grid lines.
    bool sense(Pin pin, Time time);

    /// Rows and columns count from 0. Throws std::out_of_range for a key that the chip lacks.
    virtual void set_key(unsigned row, unsigned column, bool down, Time time);

    /// Averaged between the two times if the host does the scanning; otherwise as it is now.
    virtual Picture look(Time from, Time to) const = 0;
    /// The duty of an LED that is as bright as it can be.
    virtual double full_duty() const = 0;

    /// What look() sees, as a list, grid by grid, in which 1 is as bright as an LED can be.
    std::vector<double> light(unsigned grids, unsigned segments, Time from, Time to) const;

    void lose_power(Time time);
    /// Scrambles RAM and settings.
    void take_noise(Time time);
    /// An absent chip is dark and deaf. It comes back as from power-up.
    void set_connected(bool connected, Time time);
    bool connected() const { return connected_; }
    /// The next transfer's first byte gets no acknowledgement, and that transfer is ignored.
    void lose_next_ack() { ack_to_lose_ = true; }
    /// Puts 10 nF on each line, as many TM1637 boards do.
    void set_slow_lines(bool slow) { slow_lines_ = slow; }

    const Violations& violations() const { return violations_; }

protected:
    /// Not called for the edges that the chip makes by pulling the data line low.
    virtual void on_edge(Pin pin, bool level, Time time) = 0;
    /// Also called as the chip is disconnected, and must then leave it dark.
    virtual void on_power_up(Time time) = 0;
    virtual void on_noise(Time time) = 0;
    /// For every report of a segment or grid line, even while disconnected. A line that is let go has no level.
    virtual void on_led_line(Pin /*pin*/, std::optional<bool> /*level*/, Time /*time*/) {}
    virtual bool key_in_high(Time /*time*/) const { return false; }

    bool high(Pin pin) const { return line(pin).level; }
    /// Let go, but not yet high.
    bool rising(Pin pin) const { return line(pin).high_at != never; }
    /// When the last edge began. During on_edge(), that is the pin's own previous edge.
    Time last_edge(Pin pin) const { return line(pin).changed; }
    /// The chip's open-drain output. The host sees a pull only after the delay.
    void pull_data(bool low, Time time, Duration delay = 0ns);

    /// True once for each lose_next_ack().
    bool loses_ack();

    void require(bool condition, const char* violation);
    /// For rules that rest on the chip's state. The host cannot know of a fault, so is not to blame for what follows.
    void require_unless_disturbed(bool condition, const char* violation);
    static void check_key(unsigned row, unsigned column, unsigned rows, unsigned columns);
    unsigned random(unsigned below) { return static_cast<unsigned>(random_() % below); }

private:
    enum class Host { unknown, low, high, released };

    struct Line {
        Host host = Host::unknown;
        bool level = true;
        Time changed{-1h};
        Time pushed{-1h};
        Time let_go{};
        Time high_at = never;
    };

    Line& line(Pin pin) { return lines_.at(static_cast<std::size_t>(pin)); }
    const Line& line(Pin pin) const { return lines_.at(static_cast<std::size_t>(pin)); }
    void set_host(Pin pin, Host host, Time time);
    /// Applies what host and chip now do to the line. Returns whether its level changed at once.
    bool resolve(Pin pin, Time time);
    void finish_rises(Time time);
    void report_edge(Pin pin, Time began, Time time);

    std::array<Line, 3> lines_; // clock, data and strobe
    bool pulls_data_ = false;
    Time pull_shows_{};
    bool connected_ = true;
    bool slow_lines_ = false;
    bool ack_to_lose_ = false;
    bool disturbed_ = false;
    Violations violations_;
    std::minstd_rand random_{1616}; // NOLINT(cert-msc*): runs must repeat
};

/// For a chip's name or alias. Throws std::invalid_argument for any other.
/// A MAX7219 is a daisy chain with a chip for every eight grids. Other chips ignore `grids`.
std::unique_ptr<Model> make_model(std::string_view chip, unsigned grids = 0);

std::unique_ptr<Model> make_aip1616_model();
std::unique_ptr<Model> make_gn1616_model();
std::unique_ptr<Model> make_aip1642_model();
std::unique_ptr<Model> make_aip33616_model();
std::unique_ptr<Model> make_tm1618_model();
std::unique_ptr<Model> make_tm1620_model();
std::unique_ptr<Model> make_tm1628_model();
std::unique_ptr<Model> make_tm1637_model();
std::unique_ptr<Model> make_tm1638_model();
std::unique_ptr<Model> make_tm1640_model();
std::unique_ptr<Model> make_tm1650_model();
std::unique_ptr<Model> make_fd620_model();
std::unique_ptr<Model> make_fd655_model();
std::unique_ptr<Model> make_fd6551_model();
std::unique_ptr<Model> make_ht16k33_model();
std::unique_ptr<Model> make_max7219_model(unsigned chips);
std::unique_ptr<Model> make_max7221_model(unsigned chips);

/// For "clk", "data", "stb" or "key-in".
Pin pin_named(std::string_view name);

} // namespace segmentd::sim

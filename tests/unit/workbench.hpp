#pragma once

#include "config/config.hpp"
#include "sim/board.hpp"
#include "sim/rack.hpp"

#include <list>

#include <gtest/gtest.h>

namespace segmentd::test {

class VirtualClock final : public Clock {
public:
    Time now() override { return time; }
    Time spin_until(Time until) override { return time = std::max(time, until); }
    void sleep_until(Time until) override {
        idle_until(until);
        time += wake_delay;
    }
    void idle_until(Time until) {
        slept += std::max(until - time, 0ns);
        time = std::max(time, until);
    }

    Time time{1000s};
    Duration wake_delay = 5us;
    Duration slept{};
};

/// The engine's schedule, the drivers and the models, on a host of any speed and with no waiting.
class Workbench final : sim::EdgeSink, gpio::Backend {
public:
    struct Display {
        config::DisplayConfig config;
        sim::Rack::Socket* socket = nullptr;
        sim::Model* model = nullptr; // of the first chip
        std::optional<engine::Channel> channel;
    };

    explicit Workbench(Duration write_cost = 1500ns) : write_time(write_cost) {}
    ~Workbench() override;

    /// `settings` are lines of configuration. Pins that they leave out get lines of their own.
    Display& add(const std::string& chip, const std::string& settings = "", const Frame& first = {});
    engine::Schedule& schedule() { return schedule_; }
    const Display& newest() const { return displays_.back(); }
    void post(Display& display, const Frame& frame);
    /// Posts the frame and runs until it is on the wire. Returns the number of writes.
    std::uint64_t show(Display& display, const Frame& frame);
    void remove(Display& display);
    void run_for(Duration duration);

    /// Lets a whole number of scan passes go by, and returns what they looked like.
    sim::Picture watch(const Display& display, Duration duration = 128ms);
    /// The share of the time that the thread is awake for.
    double load_over(Duration duration, const std::function<void()>& each_millisecond = {});

    VirtualClock clock;
    sim::Board board;
    Duration write_time;
    bool passes_for_a_kernel = true;
    /// An interruption, just before or just after a write's edge.
    std::function<Duration()> stall = [] { return 0ns; };
    std::function<void(const sim::Edge&)> after_edge;
    unsigned wake_ups = 0;

private:
    class TimedRequest;

    void on_write(const sim::Edge& edge) noexcept override;
    bool on_read(const sim::Edge& edge) noexcept override { return rack_.sense(edge.line, edge.time); }
    void on_request(const sim::Edge& edge) override { rack_.feed(edge); }
    std::vector<gpio::ChipInfo> survey() override { return tap_.survey(); }
    std::unique_ptr<gpio::Request> request(const gpio::ChipInfo& chip, std::span<const unsigned> offsets,
                                           unsigned levels, gpio::Use use) override;
    void wake();
    void step_until(Time end);

    sim::Rack rack_;
    sim::Tap tap_{board, clock, *this};
    gpio::LinePool pool_{*this};
    engine::Schedule schedule_{clock, [this] { wake(); }};
    std::list<Display> displays_;
    unsigned next_line_ = 100;
    Time next_step_;
    bool removing_ = false;
};

// Most tests draw on four grids of eight. The workbench takes such a frame to the same pins of any chip.
inline constexpr Geometry sketch{4, 8};
Frame fitted(const Frame& frame, const Geometry& geometry);

Frame frame_of(std::initializer_list<std::uint8_t> grids, std::uint8_t level = 255, std::uint8_t brightness = 255);
Frame uniform_frame(std::uint8_t level, std::uint8_t brightness = 255);
/// A bit for each LED of the first four grids that gives any light, in hex.
std::string lit(const sim::Picture& picture);
/// One name for each chip that is on lines.
std::vector<std::string> every_chip();

inline const Frame text_1234 = frame_of({0x06, 0x5B, 0x4F, 0x66});
inline const sim::Violations no_violations;

} // namespace segmentd::test

#include "i2c/device_pool.hpp"
#include "sim/i2c_buses.hpp"
#include "workbench.hpp"

#include <poll.h>

namespace {

thread_local bool on_engine_thread = false;
std::atomic<unsigned> engine_allocations = 0;

void note_allocation() {
    if (on_engine_thread)
        ++engine_allocations;
}

} // namespace

// NOLINTBEGIN(readability-*): the names are glibc's and the sanitizers'
extern "C" {
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
void __sanitizer_malloc_hook(const volatile void*, std::size_t) {
    note_allocation();
}
#else
void* __libc_malloc(std::size_t size);
void* malloc(std::size_t size) noexcept {
    note_allocation();
    return __libc_malloc(size);
}
#endif
}
// NOLINTEND(readability-*)

namespace segmentd::test {
namespace {

/// Marks whichever thread writes to a line.
struct ThreadMarker final : sim::EdgeSink {
    void on_write(const sim::Edge& /*edge*/) noexcept override { on_engine_thread = true; }
    /// Acknowledges, and now and then presses keys.
    bool on_read(const sim::Edge& edge) noexcept override {
        return edge.line >= first_key_line && edge.time.time_since_epoch() % 40ms < 20ms;
    }
    unsigned first_key_line = UINT_MAX;
    void on_request(const sim::Edge& /*edge*/) override {}
};

void wait_until_shown(engine::Engine& engine, engine::Channel& channel) {
    channel.await(channel.posted());
    while (channel.shown() < channel.posted() && channel.error() == 0) {
        pollfd news{engine.news_fd(), POLLIN, 0};
        ASSERT_EQ(poll(&news, 1, 30'000), 1) << "no news came";
        engine.clear_news();
    }
}

TEST(Engine, TheAllocationCounterCounts) {
    const unsigned before = engine_allocations;
    on_engine_thread = true;
    const sim::Board board;
    on_engine_thread = false;
    EXPECT_GT(engine_allocations, before);
}

TEST(Engine, TheRealTimeLoopNeverAllocates) {
    sim::Board board;
    MonotonicClock clock;
    ThreadMarker marker;
    sim::Tap tap{board, clock, marker};
    gpio::LinePool pool{tap};
    sim::I2cBuses buses{clock, [](const i2c::Target& /*target*/, Bytes /*bytes*/, Time /*time*/) {
                            on_engine_thread = true;
                            return true;
                        }};
    i2c::DevicePool devices{buses};
    engine::Engine engine;
    const unsigned before = engine_allocations;

    board.provide({"", "", 88});
    const std::string with_keys = R"([display]
        k1 = { chip = "aip1642", clk = 70, data = 71, key-in = 72, keys = {} }
        k2 = { module = "tm1638-led-key", clk = 73, data = 74, stb = [75, 76] }
        k3 = { chip = "gpio", segment-lines = [77, 78, 79], grid-lines = [80, 81], segment-ohms = 200 }
        k4 = { module = "freenove-4", clk = 82, data = 83, stb = 84, grid-lines = [85, 86, 87, 88] }
)";
    std::list<engine::Channel> channels;
    std::vector<Geometry> geometries;
    std::set<const engine::Channel*> on_i2c; // where a write is a whole transfer
    for (auto& display : config::parse(config::one_of_each_chip() + with_keys, "test").displays) {
        if (display.name == "k1")
            marker.first_key_line = tap.number_of(board.survey().at(0), 70);
        display.setup.refresh_period = 50ms;
        engine::Holdings holdings = pool.claim(display.name, display.pins, false);
        for (const i2c::Target& target : display.targets)
            holdings.devices.push_back(devices.claim(display.name, target));
        channels.emplace_back(engine.schedule_for(holdings), display.setup, holdings);
        if (!holdings.devices.empty())
            on_i2c.insert(&channels.back());
        geometries.push_back(display.wiring.geometry());
    }
    std::mt19937 random{1};
    for (unsigned round = 0; round < 12; ++round) {
        board.provide({"", "", 0}).unplugged = round == 11;
        if (round == 11)
            buses.set_fault("/dev/i2c-1", sim::I2cBuses::Fault::switched_off);
        for (std::size_t i = 0; engine::Channel & channel : channels) {
            Frame frame{Levels(geometries[i++].leds()), static_cast<std::uint8_t>(round % 4 * 80)};
            std::generate(frame.levels.begin(), frame.levels.end(), [&] { return random() % 2 * random(); });
            channel.post(frame);
            wait_until_shown(engine, channel);
        }
    }
    for (engine::Channel& channel : channels) {
        channel.close();
        EXPECT_GT(channel.counters().writes, on_i2c.contains(&channel) ? 20U : 500U);
        EXPECT_EQ(channel.error(), ENODEV);
    }
    EXPECT_EQ(engine_allocations, before);
}

TEST(Mailbox, NeverHandsOverHalfAValueOrAnOlderOne) {
    using Value = std::array<unsigned, 16>;
    constexpr unsigned last = 200'000;
    engine::Mailbox<Value> mailbox;
    const std::jthread writer{[&] {
        for (unsigned i = 1; i <= last; ++i) {
            mailbox.draft().fill(i);
            mailbox.post();
        }
    }};
    for (unsigned seen = 0; seen != last;) {
        if (const Value* value = mailbox.take()) {
            ASSERT_GT(value->front(), seen);
            ASSERT_EQ(value->front(), value->back());
            seen = value->front();
        }
    }
    EXPECT_EQ(mailbox.take(), nullptr);
}

} // namespace
} // namespace segmentd::test

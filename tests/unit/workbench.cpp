#include "workbench.hpp"

#include "live/rack_plan.hpp"

#include <fmt/core.h>

namespace segmentd::test {

class Workbench::TimedRequest final : public gpio::Request {
public:
    TimedRequest(Workbench& bench, std::unique_ptr<gpio::Request> request)
        : bench_(bench), request_(std::move(request)) {}

    int write(unsigned levels, unsigned changed) noexcept override {
        return timed([&] { return request_->write(levels, changed); });
    }
    bool steady() const noexcept override { return bench_.passes_for_a_kernel || request_->steady(); }
    int release() noexcept override {
        return timed([&] { return request_->release(); });
    }
    int take_back(bool level) noexcept override {
        return timed([&] { return request_->take_back(level); });
    }
    int read() noexcept override {
        return timed([&] { return request_->read(); });
    }

private:
    template <typename Call>
    int timed(Call call) {
        bench_.clock.time += bench_.write_time * 2 / 3 + bench_.stall();
        const int result = call();
        bench_.clock.time += bench_.write_time / 3 + bench_.stall();
        return result;
    }

    Workbench& bench_;
    std::unique_ptr<gpio::Request> request_;
};

std::unique_ptr<gpio::Request> Workbench::request(const gpio::ChipInfo& chip, std::span<const unsigned> offsets,
                                                  unsigned levels, gpio::Use use) {
    return std::make_unique<TimedRequest>(*this, tap_.request(chip, offsets, levels, use));
}

void Workbench::on_write(const sim::Edge& edge) noexcept {
    rack_.feed(edge);
    if (after_edge)
        after_edge(edge);
}

Workbench::Display& Workbench::add(const std::string& chip, const std::string& settings, const Frame& first) {
    std::string text = fmt::format("[display.d{}]\nchip = \"{}\"\n{}\n", displays_.size(), chip, settings);
    for (const auto& pin : chips::find(chip)->pins)
        if (settings.find(std::string{pin.name} + " =") == std::string::npos)
            text += fmt::format("{} = {}\n", pin.name, next_line_++);

    Display& display = displays_.emplace_back();
    const config::DisplayConfig& config = display.config = config::parse(text, "test").displays.at(0);
    for (const auto& pin : config.pins)
        board.provide(pin.line);
    const gpio::Claim claim = pool_.claim(config.name, config.pins, config.setup.active_low, [&](const auto& lines) {
        std::vector<unsigned> numbers;
        numbers.reserve(lines.size());
        for (const gpio::Line& line : lines)
            numbers.push_back(tap_.number_of(*line.chip, line.offset));
        display.socket = &rack_.plug(config.name, rack_plan(config, numbers));
    });
    display.model = display.socket->models.front().get();
    display.channel.emplace(schedule_, config.setup, claim);
    show(display, first);
    return display;
}

void Workbench::post(Display& display, const Frame& frame) {
    display.channel->post(fitted(frame, display.config.wiring.geometry()));
}

std::uint64_t Workbench::show(Display& display, const Frame& frame) {
    engine::Channel& channel = *display.channel;
    const std::uint64_t writes = channel.counters().writes;
    post(display, frame);
    const Time give_up = clock.time + 20s;
    while (channel.shown() < channel.posted() && channel.error() == 0 && clock.time < give_up)
        step_until(give_up);
    EXPECT_LT(clock.time, give_up) << "the frame was never shown";
    return channel.counters().writes - writes;
}

void Workbench::remove(Display& display) {
    removing_ = true;
    display.channel.reset();
    removing_ = false;
}

// A removal waits for the thread, which here has to be played on the spot.
void Workbench::wake() {
    next_step_ = removing_ ? schedule_.step() : clock.time;
}

Workbench::~Workbench() {
    after_edge = nullptr;
    stall = [] { return 0ns; };
    for (Display& display : displays_)
        remove(display);
}

void Workbench::step_until(Time end) {
    if (next_step_ > end) {
        clock.idle_until(end);
        return;
    }
    if (next_step_ > clock.time) {
        clock.sleep_until(next_step_);
        ++wake_ups;
    }
    next_step_ = schedule_.step();
}

void Workbench::run_for(Duration duration) {
    for (const Time end = clock.time + duration; clock.time < end;)
        step_until(end);
}

sim::Picture Workbench::watch(const Display& display, Duration duration) {
    const Time from = clock.time;
    run_for(duration);
    return display.model->look(from, from + duration);
}

double Workbench::load_over(Duration duration, const std::function<void()>& each_millisecond) {
    const Time from = clock.time;
    const Duration slept = clock.slept;
    while (clock.time < from + duration) {
        if (each_millisecond)
            each_millisecond();
        run_for(1ms);
    }
    return 1 - (clock.slept - slept) / std::chrono::duration<double>{clock.time - from};
}

Frame fitted(const Frame& frame, const Geometry& geometry) {
    if (frame.levels.size() == geometry.leds())
        return frame;
    Frame result{Levels(geometry.leds()), frame.brightness};
    for (unsigned led = 0; led < frame.levels.size(); ++led)
        if (led / sketch.segments < geometry.grids && led % sketch.segments < geometry.segments)
            result.levels[geometry.led_at(led / sketch.segments, led % sketch.segments)] = frame.levels[led];
    return result;
}

Frame frame_of(std::initializer_list<std::uint8_t> grids, std::uint8_t level, std::uint8_t brightness) {
    Frame frame{Levels(sketch.leds()), brightness};
    unsigned grid = 0;
    for (const std::uint8_t segments : grids) {
        for_each_bit(segments, [&](unsigned segment) { frame.levels[sketch.led_at(grid, segment)] = level; });
        ++grid;
    }
    return frame;
}

Frame uniform_frame(std::uint8_t level, std::uint8_t brightness) {
    return frame_of({0xFF, 0xFF, 0xFF, 0xFF}, level, brightness);
}

std::vector<std::string> every_chip() {
    std::vector<std::string> names;
    for (const chips::Chip& chip : chips::table())
        if (!chip.i2c && chip.led_lines.empty())
            names.emplace_back(chip.names[0]);
    return names;
}

std::string lit(const sim::Picture& picture) {
    std::string text;
    for (const auto& grid : std::span{picture.duty}.first(sketch.grids)) {
        unsigned bits = 0;
        for (unsigned segment = 0; segment < grid.size(); ++segment)
            bits |= (grid[segment] > 0 ? 1U : 0U) << segment;
        text += fmt::format("{}{:02X}", text.empty() ? "" : " ", bits);
    }
    return text;
}

} // namespace segmentd::test

#include "live/supervisor.hpp"

#include "base/strings.hpp"
#include "live/hardware.hpp"

#include <spdlog/spdlog.h>

namespace segmentd {
namespace {

constexpr Duration retry_period = 2s;
constexpr unsigned on_and_off = 2;

} // namespace

std::string explain_error(const config::DisplayConfig& config, unsigned chip, int error) {
    std::vector<std::string> lines;
    for (const auto& pin : config.pins)
        if (pin.chip == chip)
            lines.push_back(fmt::format("{} line {}", pin.name, pin.line.to_string()));
    if (error == chips::no_answer)
        return fmt::format(
            "the {} on {} does not answer; check its supply and ground, and that the two lines are not swapped; "
            "behind a one-way level shifter, set ack = false",
            config.chip_name, join(lines, " and "));
    return fmt::format("cannot write to {}: {}; check the gpiochip's connection and the kernel log", join(lines),
                       std::generic_category().message(error));
}

Supervisor::Supervisor(const config::DisplayConfig& config, Hardware& hardware, engine::Engine& engine, EventLoop& loop,
                       std::function<void()> on_change)
    : config_(config), hardware_(hardware), engine_(engine), on_change_(std::move(on_change)),
      retry_timer_(loop, [this] { retry(); }), keypad_(loop),
      led_levels_(std::max(config.setup.chip->led_levels, on_and_off)) {
    take_lines();
}

Supervisor::~Supervisor() {
    for (const auto& [sequence, completion] : syncs_)
        completion("the display has been stopped");
}

void Supervisor::take_lines() {
    try {
        lines_ = hardware_.claim(config_);
    } catch (const gpio::LineError& error) {
        fail(error.what());
    }
}

void Supervisor::retry() {
    spdlog::debug("{}: trying again, after: {}", config_.name, error_);
    const std::string before = error_;
    take_lines();
    post(frame_);
    if (error_ != before)
        on_change_();
}

void Supervisor::post(const Frame& frame) {
    const bool changed = frame_ != frame;
    frame_ = frame;
    if (channel_ && changed) {
        channel_->post(frame);
    } else if (!lines_.empty()) {
        channel_.emplace(engine_.schedule_for(lines_), config_.setup, lines_).post(frame);
        warn_of_slow_lines();
        lines_.clear();
        // Having the lines is no recovery yet: writing to them may be what fails.
        if (!error_.empty())
            sync([this](const std::string& error) {
                if (!error.empty())
                    return;
                spdlog::info("{}: working again", config_.name);
                error_.clear();
                on_change_();
            });
    }
}

void Supervisor::warn_of_slow_lines() {
    const auto is_slow = [](const gpio::HeldLine& line) { return line.lines->slow; };
    if (std::none_of(lines_.begin(), lines_.end(), is_slow) || std::exchange(slowness_reported_, true))
        return;
    if (const std::string_view trouble = config_.setup.chip->on_slow_lines; !trouble.empty())
        spdlog::warn("{}: on an expander, the {} {}; move it to the board's own lines", config_.name, config_.chip_name,
                     trouble);
    if (config_.setup.settings.keys)
        spdlog::warn("{}: on an expander, keys are slow and short taps are lost; move it to the board's own lines",
                     config_.name);
    if (!lines_.front().lines->company->slow)
        spdlog::warn(
            "{}: its expander delays other displays, since it shares a line with one that was already running; "
            "restart segmentd to mend that",
            config_.name);
}

void Supervisor::sync(Completion completion) {
    if (!channel_) {
        completion(error_);
        return;
    }
    syncs_.emplace_back(channel_->posted(), std::move(completion));
    complete_syncs();
}

void Supervisor::poll() {
    if (!channel_)
        return;
    while (const auto event = channel_->next_key_event())
        keypad_.take({steady_time_of(event->time), event->key, event->down});
    if (const int error = channel_->error(); error != 0) {
        const std::string explanation = explain_error(config_, channel_->failed_chip(), error);
        close();
        fail(explanation);
        on_change_();
        // A display that shares these lines has to find out too, or it would hold on to them for ever.
        if (error != chips::no_answer)
            engine_.refresh_all();
        // A scanned chip is stuck on one digit meanwhile, so a lone glitch is tried again almost at once.
        if (const Time now = steady_now(); now >= std::exchange(next_quick_retry_, now + 10 * retry_period))
            retry_timer_.set(now + 10ms);
        return;
    }
    note_scan_quality();
    complete_syncs();
}

void Supervisor::complete_syncs() {
    engine::Channel& channel = channel_.value();
    while (!syncs_.empty()) {
        channel.await(syncs_.front().first);
        if (channel.shown() < syncs_.front().first)
            return;
        const Completion completion = std::move(syncs_.front().second);
        syncs_.pop_front();
        completion("");
    }
}

void Supervisor::note_scan_quality() {
    const engine::Channel& channel = channel_.value();
    if (const unsigned levels = channel.led_levels(); levels != 0 && std::exchange(led_levels_, levels) != levels)
        on_change_();
    if (channel.overloaded() && !std::exchange(overload_reported_, true))
        spdlog::warn(
            "{}: this host is too slow for the scanning asked of it, so PWM depth is given up first ({} levels "
            "now), and then scan rate; use fewer different levels, a lower scan-hz or a higher clock-khz",
            config_.name, led_levels_);
}

void Supervisor::finish() {
    if (channel_)
        channel_->close();
}

void Supervisor::close() {
    finish();
    earlier_counters_ += channel_.value().counters();
    channel_.reset();
    keypad_.release_all();
}

void Supervisor::fail(const std::string& error) {
    if (std::exchange(error_, error) != error)
        spdlog::error("{}: {} (trying again every {} s)", config_.name, error, retry_period / 1s);
    for (const auto& [sequence, completion] : std::exchange(syncs_, {}))
        completion(error);
    retry_timer_.set(steady_now() + retry_period);
}

engine::Counters Supervisor::counters() const {
    engine::Counters counters = earlier_counters_;
    if (channel_)
        counters += channel_->counters();
    return counters;
}

} // namespace segmentd

#include "live/supervisor.hpp"

#include "base/strings.hpp"
#include "live/hardware.hpp"

#include <spdlog/spdlog.h>

namespace segmentd {
namespace {

constexpr Duration retry_period = 2s;
constexpr std::uint64_t first_of_next_channel = 1; // a frame's sequence number

unsigned nominal_levels(const config::DisplayConfig& config) {
    constexpr unsigned on_and_off = 2;
    return std::max(config.setup.chip->led_levels, on_and_off);
}

/// The cause of a channel's error, and the remedy.
std::string explain_error(const config::DisplayConfig& config, unsigned chip, int error) {
    if (!config.targets.empty())
        return i2c::explain_write_error(config.targets.at(chip), config.chip_name, error);
    std::vector<std::string> lines;
    for (const auto& pin : config.pins)
        if (pin.chip == chip)
            lines.push_back(fmt::format("{} line {}", pin.label(), pin.line.to_string()));
    if (error == chips::no_answer)
        return fmt::format(
            "the {} on {} does not answer; check its supply and ground, and that the two lines are not swapped; "
            "behind a one-way level shifter, set ack = false; with the service stopped, segmentd --test-wiring {} "
            "looks for the cause",
            config.chip_name, join(lines, " and "), config.name);
    return fmt::format("cannot write to {}: {}; check the gpiochip's connection and the kernel log", join(lines),
                       std::generic_category().message(error));
}

} // namespace

bool same_hardware(const config::DisplayConfig& a, const config::DisplayConfig& b) {
    return a.chip_name == b.chip_name && a.setup == b.setup && a.pins == b.pins && a.targets == b.targets;
}

Supervisor::Supervisor(config::DisplayConfig config, Hardware& hardware, engine::Engine& engine, EventLoop& loop)
    : config_(std::move(config)), hardware_(hardware), engine_(engine), retry_timer_(loop, [this] { retry(); }),
      keypad_(loop), led_levels_(nominal_levels(config_)) {}

Supervisor::~Supervisor() {
    for (const auto& [sequence, completion] : syncs_)
        completion("the display has been stopped");
}

void Supervisor::configure(const config::DisplayConfig& config) {
    if (!same_hardware(config_, config)) {
        newest_.reset();
        led_levels_ = nominal_levels(config);
        slowness_reported_ = false;
        overload_reported_ = false;
    }
    config_ = config;
}

void Supervisor::start() {
    running_ = true;
    error_.clear();
    list_wires();
    take_hold();
    tell_change();
}

void Supervisor::list_wires() {
    const std::vector<gpio::Wire> wires = hardware_.wires_of(config_);
    if (wires == wires_)
        return;
    wires_ = wires;
    wire_warnings_ = hardware_.wire_warnings_for(config_);
    for (const std::string& warning : wire_warnings_)
        spdlog::warn("{}: {}", config_.name, warning);
}

void Supervisor::take_hold() {
    try {
        if (holdings_.empty())
            holdings_ = hardware_.claim(config_);
    } catch (const gpio::LineError& error) {
        fail(error.what());
    } catch (const i2c::DeviceError& error) {
        fail(error.what());
    }
}

void Supervisor::deselect() {
    try {
        if (holdings_.empty())
            deselecting_lines_ = hardware_.claim_deselecting(config_);
    } catch (const gpio::LineError& error) {
        fail(error.what());
    }
}

void Supervisor::let_go() {
    holdings_ = {};
    deselecting_lines_.clear();
}

void Supervisor::retry() {
    spdlog::debug("{}: trying again, after: {}", config_.name, error_);
    const std::string before = error_;
    take_hold();
    send();
    if (error_ != before)
        tell_change();
}

void Supervisor::post(const Frame& frame) {
    newest_ = frame;
    send();
}

void Supervisor::keep_dark(bool dark) {
    dark_ = dark;
    send();
}

void Supervisor::send() {
    if (!running_ || !newest_ || holdings_.empty())
        return;
    const bool first = !channel_;
    if (dark_)
        send(dark_frame(config_.setup.geometry()));
    else
        send(*newest_);
    if (!first)
        return;
    warn_of_slow_lines();
    // Having the lines is no recovery yet: writing to them may be what fails.
    if (!error_.empty())
        syncs_.emplace_back(channel_->posted(), [this](const std::string& error) {
            if (!error.empty() || error_.empty())
                return;
            error_.clear();
            spdlog::info("{}: working again", config_.name);
            tell_change();
        });
    complete_syncs();
}

void Supervisor::send(const Frame& frame) {
    if (!channel_)
        channel_.emplace(engine_.schedule_for(holdings_), config_.setup, holdings_, keypad_.held());
    else if (channel_->closing() || frame == sent_)
        return;
    sent_ = frame;
    channel_->post(frame);
}

void Supervisor::warn_of_slow_lines() {
    const auto is_slow = [](const gpio::HeldLine& line) { return line.lines->slow; };
    if (slowness_reported_ || std::none_of(holdings_.lines.begin(), holdings_.lines.end(), is_slow))
        return;
    slowness_reported_ = true;
    if (const std::string_view trouble = config_.setup.chip->on_slow_lines; !trouble.empty())
        spdlog::warn("{}: on an expander, the {} {}; move it to the board's own lines", config_.name, config_.chip_name,
                     trouble);
    if (config_.setup.settings.keys)
        spdlog::warn("{}: on an expander, keys are slow and short taps are lost; move it to the board's own lines",
                     config_.name);
    if (!holdings_.lines.front().lines->group->slow)
        spdlog::warn(
            "{}: its expander delays other displays, since it shares a line with one that was already running; "
            "restart segmentd to mend that",
            config_.name);
}

void Supervisor::sync(Completion completion) {
    if (running_ && holdings_.empty()) {
        completion(error_);
        return;
    }
    syncs_.emplace_back(sending() ? channel_->posted() : first_of_next_channel, std::move(completion));
    complete_syncs();
}

void Supervisor::complete_syncs() {
    while (sending() && !syncs_.empty()) {
        channel_->await(syncs_.front().first);
        if (channel_->shown() < syncs_.front().first)
            return;
        const Completion completion = std::move(syncs_.front().second);
        syncs_.pop_front();
        completion("");
    }
}

void Supervisor::poll() {
    if (!channel_)
        return;
    const bool closed = channel_->closed(); // first, so that no key comes after the last look
    while (const auto event = channel_->next_key_event())
        keypad_.take({steady_time_of(event->time), event->key, event->down});
    if (closed) {
        follow_closing();
    } else if (channel_->error() != 0) {
        channel_->begin_closing();
    } else {
        note_quality();
        complete_syncs();
    }
}

void Supervisor::note_quality() {
    const engine::Channel& channel = channel_.value();
    if (const unsigned levels = channel.led_levels(); levels != 0 && levels != led_levels_) {
        led_levels_ = levels;
        tell_change();
    }
    if (channel.overloaded() && !overload_reported_) {
        overload_reported_ = true;
        spdlog::warn(
            "{}: this host is too slow for the scanning asked of it, so PWM depth is given up first ({} levels "
            "now), and then scan rate; use fewer different levels, a lower scan-hz or a higher clock-khz",
            config_.name, led_levels_);
    }
    if (const std::uint64_t retries = counters().retries; retries != retries_reported_) {
        retries_reported_ = retries;
        spdlog::debug("{}: a transfer had to be sent again ({} so far)", config_.name, retries);
    }
}

void Supervisor::stop(std::optional<Frame> last) {
    running_ = false;
    retry_timer_.set(never);
    if (last)
        last_ = std::move(last);
    if (!channel_) {
        send_last_frame();
        return;
    }
    if (last_)
        send(*last_);
    channel_->begin_closing();
}

// A new channel assumes nothing, and gives each chip its own chance to answer.
void Supervisor::send_last_frame() {
    const std::optional<Frame> last = std::exchange(last_, std::nullopt);
    if (!last)
        return;
    take_hold();
    if (holdings_.empty())
        return;
    send(*last);
    channel_->begin_closing();
}

void Supervisor::follow_closing() {
    const int error = channel_.value().error();
    const unsigned chip = channel_->failed_chip();
    earlier_counters_ += channel_->counters();
    channel_.reset();
    for (auto& [sequence, completion] : syncs_)
        sequence = first_of_next_channel;

    if (error == 0 && last_ == sent_)
        last_.reset();
    if (error != 0)
        fail(explain_error(config_, chip, error));
    if (!running_) {
        send_last_frame();
        return;
    }
    let_go();
    tell_change();
    // A display that shares these lines has to find out too, or it would hold on to them for ever.
    if (error != chips::no_answer && !config_.pins.empty())
        engine_.refresh_all();
    // A scanned chip is stuck on one digit meanwhile, so a lone glitch is tried again almost at once.
    const Time now = steady_now();
    if (now >= next_quick_retry_)
        retry_timer_.set(now + 10ms);
    next_quick_retry_ = now + 10 * retry_period;
}

void Supervisor::fail(const std::string& error) {
    const bool news = error != error_;
    error_ = error;
    keypad_.release_all();
    if (!running_)
        return;
    if (news)
        spdlog::error("{}: {} (trying again every {} s)", config_.name, error, retry_period / 1s);
    const auto waiting = std::exchange(syncs_, {});
    for (const auto& [sequence, completion] : waiting)
        completion(error);
    retry_timer_.set(steady_now() + retry_period);
}

void Supervisor::tell_change() const {
    if (on_change_)
        on_change_();
}

engine::Counters Supervisor::counters() const {
    engine::Counters counters = earlier_counters_;
    if (channel_)
        counters += channel_->counters();
    return counters;
}

} // namespace segmentd

#include "chips/port.hpp"

namespace segmentd::chips {

Port::Port(std::span<const gpio::HeldLine> lines, bool active_low, Clock& clock, Gaps& gaps,
           std::shared_ptr<i2c::Device> device)
    : device_(std::move(device)), inversion_(active_low ? ~0U : 0U), clock_(clock), gaps_(gaps) {
    for (unsigned pin = 0; pin < lines.size(); ++pin) {
        const gpio::HeldLine& line = lines[pin];
        if (groups_.empty() || groups_.back().lines != line.lines)
            groups_.push_back({.lines = line.lines, .shift = pin - line.index});
        groups_.back().pins |= 1U << pin;
        if (!line.lines->request->steady())
            fastest_ = 0ns; // the next write may take no time at all
    }
}

void Port::transfer(std::span<const std::uint8_t> bytes) {
    if (error_ != 0)
        return;
    fail(device_->write(bytes, clock_));
    ++writes_;
    resume();
    gaps_.note_progress();
}

void Port::count_again() {
    const Counts shown = counts();
    left_out_ = {writes_ + untimed_writes_ - shown.writes, retries_ - shown.retries};
    frozen_.reset();
}

gpio::HeldLines& Port::lines_of(Pin pin) const {
    return *std::ranges::find(groups_, unsigned{pin}, &Group::pins)->lines;
}

// These calls take another time than a write does, so they get no credit for it, and are kept out of its statistics.
template <typename Call>
int Port::call(Pin pin, Time not_before, Call call) {
    if (error_ != 0)
        return 0;
    if (now_ < not_before)
        clock_.spin_until(not_before);
    const int result = call(lines_of(pin));
    if (result < 0)
        fail(-result);
    ++writes_;
    resume();
    return result;
}

Time Port::release(Pin pin, Time not_before) {
    call(pin, not_before, [](gpio::HeldLines& lines) { return lines.request->release(); });
    return now_;
}

Time Port::take_back(Pin pin, bool level, Time not_before) {
    call(pin, not_before, [&](gpio::HeldLines& lines) {
        lines.levels = level ? 1 : 0;
        return lines.request->take_back(level);
    });
    return now_;
}

bool Port::read(Pin pin, Time not_before) {
    return call(pin, not_before, [](gpio::HeldLines& lines) { return lines.request->read(); }) > 0;
}

void Port::wait_for_gap() {
    gaps_.serve();
    resume();
}

void Port::wait_for_room(unsigned writes, Duration spacing) {
    // Waiting long and in vain for every bit would hold up the whole thread.
    const unsigned patience = found_room_ ? 20 : 1;
    found_room_ = false;
    for (unsigned edges = 0; edges < patience && !found_room_; ++edges)
        found_room_ = try_room(writes, spacing);
}

} // namespace segmentd::chips

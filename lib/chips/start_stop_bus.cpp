#include "chips/bus.hpp"

namespace segmentd::chips {
namespace {

using Ack = StartStop::Ack;

constexpr unsigned attempts = 3;
constexpr unsigned calls_per_bit = 6; // at worst: the last of a byte, with its acknowledgement or the stop

// A line with 10 nF on it takes 120 µs to rise by itself, but only 10 µs if it is pushed. So DATA is pushed both ways,
// and released only where the chip may pull against a high. No write changes both lines, which could pass for a start
// or stop.
class StartStopBus final : public Bus {
public:
    StartStopBus(Port& port, const StartStop& framing) : port_(port), framing_(framing), half_(framing.half_period) {}

    void start() override { edge_ = port_.now() + half_; }

    void send(Bytes bytes) override { transfer(bytes, {}); }
    void ask(std::uint8_t command, std::span<std::uint8_t> answer) override { transfer({&command, 1}, answer); }

private:
    void transfer(Bytes bytes, std::span<std::uint8_t> answer) {
        for (unsigned attempt = 0; attempt < attempts && port_.error() == 0; ++attempt) {
            if (attempt > 0)
                port_.count_retry();
            begin();
            bool answered = true;
            for (std::size_t i = 0; i < bytes.size() && answered; ++i)
                answered = put(bytes[i], i == 0 && framing_.ack == Ack::also_first);
            for (std::size_t i = 0; i < answer.size() && answered; ++i)
                answer[i] = get();
            end();
            if (answered)
                return;
        }
        port_.fail(no_answer);
    }

    void begin() {
        port_.make_room(1, half_);
        step(DATA, 0);
        data_ = false;
    }

    void end() {
        clock_in(false);
        step(DATA, DATA);
    }

    /// Returns false if the acknowledgement was read, and was missing.
    bool put(std::uint8_t byte, bool must_release) {
        const unsigned bits = in_order(byte, framing_.order);
        unsigned bit = 0;
        if (!released_ && port_.outlasts(half_ / 2) && port_.fits(8 * 3 + calls_per_bit, half_))
            for (; bit < 7; ++bit)
                clock_in_untimed((bits >> bit & 1) != 0);
        for (; bit < 8; ++bit)
            clock_in((bits >> bit & 1) != 0);
        return framing_.ack == Ack::none || acknowledged(must_release);
    }

    // The chip pulls from the eighth clock's fall to the ninth's. A low from the host does it no harm.
    bool acknowledged(bool must_release) {
        const bool was_high = data_;
        const bool checked = framing_.ack != Ack::unread && (was_high || must_release);
        if (was_high)
            release(edge_ + half_ / 2);
        step(CLK, 0);
        if (!was_high && must_release)
            release({});
        else if (was_high && !checked)
            take_back(false); // behind a one-way shifter, this is what ends the fight
        edge_ = port_.set(CLK, CLK, edge_ + (checked && !was_high ? std::max(half_, framing_.rise) : half_));
        return !checked || !port_.read(DATA, edge_ + half_ * 3 / 4);
    }

    // A line that is still rising when CLK is high reads as a stop, so after a low CLK waits for it.
    std::uint8_t get() {
        if (!released_)
            release({});
        unsigned bits = 0;
        bool high = false;
        for (unsigned clock = 0; clock < 9; ++clock) {
            const Duration low_time = high ? half_ : std::max(half_, framing_.rise);
            port_.make_room(calls_per_bit, half_);
            step(CLK, 0);
            port_.make_room(1, low_time / 2);
            edge_ = port_.set(CLK, CLK, edge_ + low_time);
            high = clock < 8 && port_.read(DATA, edge_ + half_ * 3 / 4);
            bits |= (high ? 1U : 0U) << clock;
        }
        return in_order(static_cast<std::uint8_t>(bits), framing_.order);
    }

    void clock_in(bool level) {
        port_.make_room(calls_per_bit, half_);
        step(CLK, 0);
        if (released_)
            take_back(level);
        else if (data_ != level)
            step(DATA, level ? DATA : 0U);
        data_ = level;
        step(CLK, CLK);
    }

    void clock_in_untimed(bool level) {
        port_.set_untimed(CLK, 0);
        if (data_ != level)
            port_.set_untimed(DATA, level ? DATA : 0U);
        data_ = level;
        port_.set_untimed(CLK, CLK);
    }

    void release(Time not_before) {
        port_.release(DATA, not_before);
        released_ = true;
    }

    void take_back(bool level) {
        edge_ = port_.take_back(DATA, level, edge_ + half_);
        data_ = level;
        released_ = false;
    }

    void step(Pin pin, unsigned level) { edge_ = std::max(edge_, port_.set(pin, level, edge_ + half_)); }

    Port& port_;
    StartStop framing_;
    Duration half_;
    Time edge_;
    bool data_ = true;
    bool released_ = false;
};

} // namespace

std::unique_ptr<Bus> make_start_stop_bus(Port& port, const StartStop& framing) {
    return std::make_unique<StartStopBus>(port, framing);
}

} // namespace segmentd::chips

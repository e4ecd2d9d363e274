#pragma once

#include "chips/port.hpp"

#include <vector>

namespace segmentd::chips {

/// 74HC595s in a row: a rise of CLK shifts DATA in, and a rise of STB copies the bits to the outputs.
/// Both rest high, so that neither can rise when its line is freed and drifts.
class RegisterChain {
public:
    RegisterChain(Port& port, Duration half_period, unsigned registers)
        : port_(port), half_(half_period), bytes_(registers) {}

    void start() { edge_ = port_.now(); }

    /// Begins a word. The caller fills in a byte for each register, the nearest to the host first. Bit N is QN.
    std::span<std::uint8_t> choose() {
        bits_left_ = 8 * static_cast<unsigned>(bytes_.size());
        return bytes_;
    }

    /// Returns false if it had to pause so as to be out of the way at `until`.
    bool shift(Time until);
    void latch(Time at) { edge_ = std::max(edge_, port_.set(STB, STB, std::max(at, edge_ + half_))); }

    /// The time that shift() takes for a whole word.
    Duration shift_time(Duration write) const { return (16 * std::ssize(bytes_) + 1) * edge_time(write); }

private:
    Duration edge_time(Duration write) const { return std::max(write, half_ + half_ / 16); }
    /// The level of DATA for one of the chain's bits.
    unsigned data_for(unsigned bit) const { return (bytes_[bit / 8] >> bit % 8 & 1U) * DATA; }
    void shift_bit();
    void shift_untimed();

    Port& port_;
    Duration half_;
    std::vector<std::uint8_t> bytes_;
    unsigned bits_left_ = 0; // the farthest goes first, so these are the chain's lowest
    Time edge_;              // the latest
};

} // namespace segmentd::chips

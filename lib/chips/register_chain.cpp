#include "chips/register_chain.hpp"

namespace segmentd::chips {

// DATA changes in the write that lowers CLK, so a bit takes two writes. STB falls with the first, which changes nothing
// at the outputs.
bool RegisterChain::shift(Time until) {
    const Duration edge = edge_time(port_.typical_write());
    while (bits_left_ > 0) {
        if (port_.outlasts(half_) && port_.now() + (2 * bits_left_ + 3) * edge <= until)
            shift_untimed();
        else if (port_.now() + 4 * edge <= until)
            shift_bit();
        else
            return false;
    }
    return true;
}

void RegisterChain::shift_bit() {
    --bits_left_;
    edge_ = std::max(edge_, port_.set(CLK | DATA | STB, data_for(bits_left_), edge_ + half_));
    edge_ = std::max(edge_, port_.set(CLK, CLK, edge_ + half_));
}

void RegisterChain::shift_untimed() {
    port_.set_untimed(STB, 0);
    for (unsigned bit = bits_left_ - 1; bit > 0; --bit) {
        port_.set_untimed(CLK | DATA, data_for(bit));
        port_.set_untimed(CLK, CLK);
    }
    port_.set_untimed(CLK | DATA, data_for(0));
    edge_ = std::max(edge_, port_.set(CLK, CLK));
    bits_left_ = 0;
}

} // namespace segmentd::chips

#include "sim/model.hpp"

#include <algorithm>
#include <bitset>
#include <deque>

namespace segmentd::sim {
namespace {

class Model1642 final : public Model {
public:
    Picture look(Time from, Time to) const override {
        Picture picture;
        Time until = to;
        for (auto output = outputs_.rbegin(); output != outputs_.rend() && until > from; ++output) {
            const Time since = std::clamp(output->since, from, until);
            // A grid's turn is a quarter of the time.
            const double share = 4 * ((until - since) / std::chrono::duration<double>{to - from});
            for (unsigned grid = 0; grid < 4; ++grid)
                for (unsigned segment = 0; segment < 8; ++segment)
                    if (!output->word[17 - grid] && output->word[7 - segment])
                        picture.duty.at(grid).at(segment) += share;
            until = since;
        }
        return picture;
    }

    double full_duty() const override { return 1; }

    void lose_power(Time time) override { take_noise(time); }

    void take_noise(Time time) override {
        register_ = random(1U << 18);
        output(time);
        disturbed_ = true;
    }

private:
    // The first bit in ends up as bit 17: C1 to C4 are bits 17 to 14, and Q0 to Q7 are bits 7 to 0.
    using Word = std::bitset<18>;

    struct Output {
        Time since;
        Word word;
    };

    void on_edge(Pin pin, bool level, Time time) override {
        require(time != last_edge(pin == Pin::clock ? Pin::data : Pin::clock), "simultaneous-edges");
        if (!level)
            return;
        if (pin == Pin::clock)
            shift(time);
        else if (high(Pin::clock))
            open_latch(time);
        else
            latch_open_ = false;
    }

    void shift(Time time) {
        require(!latch_open_, "shift-while-open");
        register_ <<= 1;
        register_[0] = high(Pin::data);
        ++shifted_;
        if (latch_open_)
            output(time);
    }

    void open_latch(Time time) {
        // More than 18 bits make a whole word too: the host gave up on the one before it.
        require(shifted_ >= 18, "half-shifted-word");
        if (!disturbed_) {
            require((register_ >> 14).count() >= 3, "several-digits");
            require((register_ & Word{0x3F00}).none(), "unused-bits");
        }
        shifted_ = 0;
        latch_open_ = true;
        disturbed_ = false;
        output(time);
    }

    void output(Time time) {
        constexpr Duration memory = 10s;
        outputs_.push_back({time, register_});
        while (outputs_.size() > 1 && outputs_[1].since < time - memory)
            outputs_.pop_front();
    }

    Word register_;
    unsigned shifted_ = 0;
    bool latch_open_ = false;
    bool disturbed_ = false;
    std::deque<Output> outputs_;
};

} // namespace

std::unique_ptr<Model> make_aip1642_model() {
    return std::make_unique<Model1642>();
}

} // namespace segmentd::sim

#include "sim/model.hpp"
#include "sim/model_history.hpp"

#include <algorithm>
#include <bit>

namespace segmentd::sim {
namespace {

// The first bit in ends up as bit 17: C1 to C4 are bits 17 to 14, and Q0 to Q7 are bits 7 to 0.
constexpr unsigned word_bits = 18;
constexpr unsigned c_bits = 0xFU << 14;

constexpr unsigned c_bit(unsigned grid) {
    return 1U << (17 - grid);
}

constexpr unsigned q_bit(unsigned segment) {
    return 0x80U >> segment;
}

class Model1642 final : public Model {
public:
    Picture look(Time from, Time to) const override {
        Picture picture = Picture::dark(4, 8);
        outputs_.for_each_between(from, to, [&](unsigned word, double share) {
            for (unsigned grid = 0; grid < 4; ++grid)
                for (unsigned segment = 0; segment < 8 && (word & c_bit(grid)) == 0; ++segment)
                    if ((word & q_bit(segment)) != 0)
                        picture.duty[grid][segment] += 4 * share; // a grid's turn is a quarter of the time
        });
        return picture;
    }

    double full_duty() const override { return 1; }

    /// The keys are taken to have diodes, so two that are held light no ghosts.
    void set_key(unsigned row, unsigned column, bool down, Time /*time*/) override {
        check_key(row, column, 1, 8);
        held_ = down ? held_ | q_bit(column) : held_ & ~q_bit(column);
    }

private:
    bool key_in_high(Time time) const override {
        constexpr Duration settling = 2us;
        const unsigned* settled = outputs_.at(time - settling);
        return settled != nullptr && (*settled & held_) != 0;
    }

    void on_power_up(Time time) override {
        latch_open_ = false;
        on_noise(time);
    }

    void on_noise(Time time) override {
        register_ = connected() ? random(1U << word_bits) : c_bits;
        junk_bits_ = word_bits;
        output(time);
    }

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
        register_ = (register_ << 1 | (high(Pin::data) ? 1U : 0U)) % (1U << word_bits);
        clocks_since_lit_ = std::min(clocks_since_lit_ + 1, word_bits);
        if (junk_bits_ > 0)
            --junk_bits_;
        if (latch_open_)
            output(time);
    }

    void open_latch(Time time) {
        // A word that lights nothing may be latched after any number of clocks, and junk is not the host's fault.
        const int digits = std::popcount(~register_ & c_bits);
        if (digits > 0 && junk_bits_ == 0) {
            require(clocks_since_lit_ == word_bits, "half-shifted-word");
            require(digits == 1, "several-digits");
            clocks_since_lit_ = 0;
        }
        latch_open_ = true;
        output(time);
    }

    void output(Time time) { outputs_.add(register_, time); }

    unsigned register_ = 0;
    unsigned clocks_since_lit_ = 0;
    /// What a fault left in the register, and has not been shifted out yet.
    unsigned junk_bits_ = 0;
    bool latch_open_ = false;
    unsigned held_ = 0;
    LightHistory<unsigned> outputs_;
};

} // namespace

std::unique_ptr<Model> make_aip1642_model() {
    return std::make_unique<Model1642>();
}

} // namespace segmentd::sim

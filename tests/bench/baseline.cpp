#include "baseline.hpp"

namespace segmentd::bench {
namespace {

unsigned segments_of(const Frame& frame, unsigned grid) {
    return FrameView{frame.levels, static_cast<unsigned>(frame.levels.size() / 4)}.lit(grid);
}

} // namespace

Baseline::Baseline(gpio::Backend& backend, unsigned first_line, unsigned lines) {
    const gpio::ChipInfo chip = backend.survey().at(0);
    for (unsigned line = first_line; line < first_line + lines; ++line)
        lines_.push_back(backend.request(chip, {&line, 1}, 1, gpio::Use::output));
}

void Baseline::set(Line line, bool level) {
    if (const int error = lines_[line]->write(level ? 1 : 0, 1); error != 0)
        throw std::system_error(-error, std::generic_category());
    ++writes_;
}

void Baseline::clock_in(bool bit) {
    set(clock, false);
    set(data, bit);
    set(clock, true);
}

void Baseline::show_1616(const Frame& frame) {
    const auto transfer = [&](std::initializer_list<unsigned> bytes) {
        set(strobe, false);
        for (const unsigned byte : bytes)
            for (unsigned bit = 0; bit < 8; ++bit)
                clock_in((byte >> bit & 1) != 0);
        set(strobe, true);
    };
    for (unsigned grid = 0; grid < 4; ++grid) {
        transfer({0x44});
        transfer({0xC0 + 2 * grid, segments_of(frame, grid)});
    }
}

void Baseline::show_33616(const Frame& frame) {
    const auto send = [&](unsigned byte) {
        for (unsigned bit = 0x80; bit != 0; bit >>= 1)
            clock_in((byte & bit) != 0);
    };
    set(data, false);
    send(0xC0);
    for (unsigned row = 0; row < 10; ++row)
        for (unsigned grid = 0; grid < 4; ++grid)
            send(row >= 1 && row <= 8 ? frame.levels[grid * 8 + row - 1] : 0);
    clock_in(false);
    set(data, true);
}

void Baseline::show_1637(const Frame& frame) {
    const auto change = [&](Line line, bool level) {
        set(line, level);
        std::this_thread::sleep_for(10us);
    };
    const auto clock_out = [&](bool bit) {
        for (const auto& [line, level] : {std::pair{clock, false}, {data, bit}, {clock, true}})
            change(line, level);
    };
    const auto transfer = [&](std::initializer_list<unsigned> bytes) {
        change(data, false);
        for (const unsigned byte : bytes)
            for (unsigned bit = 0; bit < 9; ++bit) // the ninth is the chip's acknowledgement
                clock_out((byte >> bit & 1) != 0);
        clock_out(false);
        change(data, true);
    };
    const FrameView view{frame.levels, 8};
    transfer({0x40});
    transfer({0xC0, view.lit(0), view.lit(1), view.lit(2), view.lit(3)});
    transfer({0x8F});
}

void Baseline::show_7219(const Frame& frame) {
    const FrameView view{frame.levels, 8};
    for (unsigned row = 0; row < 8; ++row) {
        set(strobe, false);
        for (unsigned chip = view.grids() / 8; chip-- > 0;)
            for (unsigned bit = 0x8000; bit != 0; bit >>= 1)
                clock_in((((row + 1) << 8 | view.lit(8 * chip + row)) & bit) != 0);
        set(strobe, true);
    }
}

void Baseline::show_1642_digit(const Frame& frame, unsigned grid) {
    const unsigned word = (0xF & ~(1U << grid)) | segments_of(frame, grid) << 10;
    for (unsigned bit = 0; bit < 18; ++bit)
        clock_in((word >> bit & 1) != 0);
    for (const auto& [line, level] :
         {std::pair{clock, true}, {data, false}, {data, true}, {data, false}, {clock, false}, {data, true}})
        set(line, level);
}

KitScript::KitScript(gpio::Backend& backend, Shape shape, std::vector<std::uint8_t> digits)
    : shape_(shape), digits_(std::move(digits)) {
    const gpio::ChipInfo chip = backend.survey().at(0);
    const std::size_t lines = (shape == Shape::bare ? 8 : 3) + (shape == Shape::two_registers ? 0 : digits_.size());
    for (unsigned line = 0; line < lines; ++line)
        lines_.push_back(backend.request(chip, {&line, 1}, 0, gpio::Use::output));
}

std::jthread KitScript::run(Duration pass) {
    return std::jthread{[this, pass](const std::stop_token& stop) {
        while (!stop.stop_requested()) {
            show(static_cast<unsigned>(digits_shown_ % digits_.size()));
            ++digits_shown_;
            std::this_thread::sleep_for(pass / digits_.size());
        }
    }};
}

void KitScript::set(unsigned line, bool level) {
    if (const int error = lines_[line]->write(level ? 1 : 0, 1); error != 0)
        throw std::system_error(-error, std::generic_category());
    ++writes_;
}

void KitScript::send(std::initializer_list<unsigned> bytes) {
    enum Line : unsigned { clock, data, latch };
    set(latch, false);
    for (const unsigned byte : bytes) {
        for (unsigned bit = 0x80; bit != 0; bit >>= 1) {
            set(clock, false);
            set(data, (byte & bit) != 0);
            set(clock, true);
        }
    }
    set(latch, true);
}

void KitScript::show(unsigned digit) {
    const auto count = static_cast<unsigned>(digits_.size());
    const unsigned segments = digits_[digit];
    if (shape_ == Shape::bare) {
        set(8 + (digit + count - 1) % count, false);
        for (unsigned segment = 0; segment < 8; ++segment)
            set(segment, (segments >> segment & 1) != 0);
        set(8 + digit, true);
    } else if (shape_ == Shape::one_register) {
        send({0xFF});
        for (unsigned other = 0; other < count; ++other)
            set(3 + other, other == digit);
        send({~segments});
    } else {
        send({~segments, 1U << digit});
    }
}

} // namespace segmentd::bench

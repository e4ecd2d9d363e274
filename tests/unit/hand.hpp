#pragma once

#include "sim/model.hpp"

#include <algorithm>
#include <cstdio>
#include <sstream>

#include <gtest/gtest.h>

namespace segmentd::test {

using sim::Pin;

/// Makes edges by hand, as the datasheets draw them, so that the models are not judged by the drivers.
struct Hand {
    Hand(const char* chip, bool clock_rests_high, unsigned grids = 0) : model(sim::make_model(chip, grids)) {
        model->drive(Pin::clock, clock_rests_high, time);
        model->drive(Pin::data, true, time);
        model->drive(Pin::strobe, true, time);
    }

    /// Leaves the lines unreported.
    explicit Hand(std::unique_ptr<sim::Model> made) : model(std::move(made)) {}

    Hand& set(Pin pin, bool level, Duration after = 1us) {
        model->drive(pin, level, time += after);
        return *this;
    }

    Hand& release(Duration after = 1us) {
        model->release(Pin::data, time += after);
        return *this;
    }

    bool sense(Duration after, Pin pin = Pin::data) { return model->sense(pin, time += after); }
    void key(unsigned row, unsigned column, bool down = true) const { model->set_key(row, column, down, time); }
    sim::Picture look() const { return model->look(time, time + 1ms); }

    /// A bit for each LED that gives any light, grid by grid, in hex.
    std::string picture() const {
        std::string text;
        for (const auto& grid : look().duty) {
            unsigned bits = 0;
            for (unsigned segment = 0; segment < grid.size(); ++segment)
                bits |= (grid[segment] > 0 ? 1U : 0U) << segment;
            append_hex(text, bits);
        }
        return text;
    }

    std::string violations() const {
        std::string kinds;
        for (const auto& [kind, count] : model->violations())
            kinds += (kinds.empty() ? "" : " ") + kind;
        return kinds;
    }

    static void append_hex(std::string& text, unsigned value) {
        std::array<char, 10> digits{};
        std::snprintf(digits.data(), digits.size(), text.empty() ? "%02X" : " %02X", value);
        text += digits.data();
    }

    /// Stands for a byte that the chip sends.
    static constexpr unsigned to_read = 0x100;

    /// For "[40] [C0 06 00*5] [42 ??]": transfers in hex, with a count after "*", and "??" for a byte to read.
    static std::vector<std::vector<unsigned>> parse(const std::string& script) {
        std::vector<std::vector<unsigned>> transfers;
        std::istringstream words{script};
        for (std::string word; words >> word;) {
            if (word[0] == '[') {
                transfers.emplace_back();
                word.erase(0, 1);
            }
            const auto byte = word[0] == '?' ? to_read : static_cast<unsigned>(std::stoul(word, nullptr, 16));
            const std::size_t count = word.size() > 3 ? std::stoul(word.substr(3)) : 1;
            transfers.back().insert(transfers.back().end(), count, byte);
        }
        return transfers;
    }

    std::unique_ptr<sim::Model> model;
    Time time{1s};
};

/// For the chips that take transfers of bytes. It pushes the data line, and releases it only where the chip may pull.
struct BusHand : Hand {
    explicit BusHand(const char* chip)
        : Hand(chip, true), acknowledged(among(chip, {"tm1637", "tm1650", "fd655", "fd6551"})),
          strobed(!acknowledged && !among(chip, {"tm1640", "aip33616"})),
          msb_first(among(chip, {"tm1650", "fd655", "fd6551", "aip33616"})) {}

    static bool among(const char* chip, std::initializer_list<std::string_view> names) {
        return std::find(names.begin(), names.end(), chip) != names.end();
    }

    void bit(bool level) { set(Pin::clock, false, high).set(Pin::data, level, hold).set(Pin::clock, true, setup); }

    void bits(unsigned value, unsigned count = 8) {
        for (unsigned i = 0; i < count; ++i)
            bit((value & mask(i)) != 0);
    }

    /// One clock with the data line released.
    bool read_bit() {
        set(Pin::clock, false, high).release(hold).set(Pin::clock, true, setup);
        return sense(0ns);
    }

    void write(unsigned byte) {
        bits(byte);
        if (!acknowledged)
            return;
        if ((byte & mask(7)) != 0)
            release(0ns);
        missed_acks += read_bit() ? 1U : 0U;
    }

    unsigned read() {
        unsigned byte = 0;
        for (unsigned i = 0; i < 8; ++i)
            byte |= read_bit() ? mask(i) : 0;
        if (acknowledged)
            read_bit();
        return byte;
    }

    void begin() { set(strobed ? Pin::strobe : Pin::data, false, before_begin); }

    void end() {
        if (!strobed)
            bit(false);
        set(strobed ? Pin::strobe : Pin::data, true, before_end);
    }

    BusHand& send(const std::string& script) {
        answer.clear();
        for (const auto& transfer : parse(script)) {
            begin();
            for (const unsigned byte : transfer) {
                if (byte == to_read && strobed && answer.empty())
                    release(key_wait);
                if (byte == to_read)
                    append_hex(answer, read());
                else
                    write(byte);
            }
            end();
        }
        return *this;
    }

    BusHand& wait(Duration duration) {
        time += duration;
        return *this;
    }

    unsigned mask(unsigned bit) const { return msb_first ? 0x80U >> bit : 1U << bit; }

    bool acknowledged, strobed, msb_first;
    Duration hold = 500ns, setup = 1500ns, high = 2us, before_begin = 1us, before_end = 1us, key_wait = 500ns;
    unsigned missed_acks = 0;
    /// What the last script read.
    std::string answer;
};

} // namespace segmentd::test

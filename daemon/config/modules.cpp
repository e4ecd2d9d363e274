#include "config/modules.hpp"

#include <fmt/ranges.h>

namespace segmentd::config {

namespace {

Module matrix_board(std::string_view name, std::string_view description, std::string_view chip,
                    std::string_view settings) {
    return {.name = name, .description = description, .chip = chip, .grids = 8, .digits = {}, .settings = settings};
}

/// The table of one of the digits on a crosswise board. Only the third has a dot.
std::string crosswise_digit(unsigned first_grid, unsigned digit) {
    constexpr std::string_view on_low_pins = "abcdefg";
    constexpr std::string_view on_high_pins = "nhijmlk";
    std::vector<std::string> segments;
    for (unsigned grid = 0; grid < on_low_pins.size(); ++grid) {
        segments.push_back(fmt::format("{} = [{}, {}]", on_low_pins[grid], first_grid + grid, digit));
        segments.push_back(fmt::format("{} = [{}, {}]", on_high_pins[grid], first_grid + grid, digit + 4));
    }
    if (digit == 2)
        segments.push_back(fmt::format("dp = [{}, 8]", first_grid + 1));
    return fmt::format("{{ {} }}", fmt::join(segments, ", "));
}

} // namespace

const std::vector<Module>& modules() {
    using enum Module::Extras;
    // clang-format off
    static const std::vector<Module> all{
        {"74hc595-4",      "4 digits on two registers: the \"4-bit LED digital tube\"", "74hc595", 4, {3, 2, 1, 0}, none, {},
         "registers = ['grids', 'segments']\ngrids = 4\nsegments-on = 'low'\ngrids-on = 'high'"},
        {"74hc595-8",      "8 digits on two registers",                 "74hc595", 8, {7, 6, 5, 4, 3, 2, 1, 0}, none, {},
         "registers = ['grids', 'segments']\nsegments-on = 'low'\ngrids-on = 'high'"},
        {"74hc595-8-robotdyn", "RobotDyn, diymore: 8 digits on two registers", "74hc595", 8, {4, 5, 6, 7, 0, 1, 2, 3}, none, {},
         "registers = ['grids', 'segments']\nsegments-on = 'low'\ngrids-on = 'high'"},
        {"74hc595-static", "a register for each digit",                 "74hc595", 1, {0}, none, {}, "segments-on = 'low'"},
        {"freenove-4",     "Freenove Ultimate kit: 4 digits",           "74hc595", 4, {0, 1, 2, 3}, none, {},
         "data = 24\nclk = 18\nstb = 23\ngrid-lines = [17, 27, 22, 10]\n"
         "segments-on = 'low'\ngrids-on = 'low'\nsegment-ohms = 220\ntransistors = true"},
        matrix_board("freenove-8x8",      "Freenove Ultimate kit: 8 x 8 pixels",    "74hc595",
                     "data = 17\nclk = 22\nstb = 27\nregisters = ['segments', 'grids']\n"
                     "segments-on = 'low'\ngrids-on = 'high'\nsegment-ohms = 220\n"
                     "matrix = { rows = [7, 6, 5, 4, 3, 2, 1, 0], columns = [7, 6, 5, 4, 3, 2, 1, 0] }"),
        {"freenove-projects-4", "Freenove Projects board: 4 digits",    "74hc595", 4, {0, 1, 2, 3}, none, {},
         "data = 22\nclk = 17\nstb = 27\nregisters = ['segments', 'grids']\ngrids = 4\n"
         "segments-on = 'low'\ngrids-on = 'high'\nsegment-ohms = 220"},
        {"ht16k33-7",      "Adafruit 0.56\": 4 digits, dots and a colon", "ht16k33", 8, {0, 1, 3, 4}, none, {}, "", {{"colon", 2, 1}}},
        {"ht16k33-7-large", "Adafruit 1.2\": 4 digits, a colon and 3 dots", "ht16k33", 8, {0, 1, 3, 4}, none, {}, "segments = 'abcdefg'",
         {{"colon", 2, 1}, {"upper-left", 2, 2}, {"lower-left", 2, 3}, {"point", 2, 4}}},
        {"ht16k33-14",     "Adafruit, Pimoroni: 4 digits of 14 segments", "ht16k33", 8, {0, 1, 2, 3}, none, {},
         "segments = 'abcdefgnhijklm.'"},
        {"ht16k33-14-sparkfun", "SparkFun: 4 digits of 14 segments",    "ht16k33", 8, {0, 1, 2, 3}, crosswise, {}, "", {{"colon", 0, 8}}},
        matrix_board("ht16k33-8x8",       "Adafruit: 8 x 8 pixels",                 "ht16k33",
                     "matrix = { columns = [7, 0, 1, 2, 3, 4, 5, 6] }"),
        matrix_board("ht16k33-16x8",      "Adafruit 1.2\": 16 x 8 pixels",          "ht16k33", "matrix = {}"),
        {"max7219-8",      "8 digits with dots",                        "max7219", 8, {7, 6, 5, 4, 3, 2, 1, 0}},
        matrix_board("max7219-fc16",      "FC-16: 32 x 8 pixels, the usual 4 in 1", "max7219",
                     "chain = 4\nmatrix = { columns = [7, 0, 1, 2, 3, 4, 5, 6], nearest = 'right' }"),
        matrix_board("max7219-generic",   "8 x 8 pixels, with the chip at the top", "max7219",
                     "matrix = { grids = 'columns', rows = [7, 0, 1, 2, 3, 4, 5, 6], columns = [7, 6, 5, 4, 3, 2, 1, 0], "
                     "nearest = 'right' }"),
        matrix_board("max7219-icstation", "ICStation: 32 x 8 pixels",               "max7219",
                     "chain = 4\nmatrix = { rows = [7, 6, 5, 4, 3, 2, 1, 0], columns = [6, 5, 4, 3, 2, 1, 0, 7], "
                     "nearest = 'right' }"),
        matrix_board("max7219-parola",    "Parola: 8 x 8 pixels",                   "max7219",
                     "matrix = { columns = [6, 5, 4, 3, 2, 1, 0, 7], nearest = 'right' }"),
        {"sparkfun-large-digit", "SparkFun Large Digit Driver: a board for each digit", "tpic6c596", 1, {0}, none, {},
         "segments = 'afgedcb.'"},
        {"sunfounder-4",   "SunFounder kits: 4 digits",                 "74hc595", 4, {0, 1, 2, 3}, none, {},
         "data = 24\nclk = 18\nstb = 23\ngrid-lines = [17, 27, 22, 10]\n"
         "segments-on = 'low'\ngrids-on = 'high'\ngrid-ohms = 220"},
        matrix_board("sunfounder-8x8",    "SunFounder Da Vinci kit: 8 x 8 pixels, with no resistors", "74hc595",
                     "data = 17\nclk = 27\nstb = 18\nregisters = ['grids', 'segments']\n"
                     "segments-on = 'low'\ngrids-on = 'high'\nmatrix = {}"),
        {"tm1637-4-colon", "4 digits and a colon",                      "tm1637",  6, {0, 1, 2, 3}, none, {}, "segments = 'abcdefg'",
         {{"colon", 1, 7}}},
        {"tm1637-4-dots",  "4 digits with dots",                        "tm1637",  6, {0, 1, 2, 3}},
        {"tm1637-6",       "6 digits with dots",                        "tm1637",  6, {2, 1, 0, 5, 4, 3}},
        {"tm1638-led-key", "LED&KEY: 8 digits, led1 to led8, s1 to s8", "tm1638",  8, {0, 1, 2, 3, 4, 5, 6, 7}, lamps,
         {16, 18, 20, 22, 17, 19, 21, 23}},
        {"tm1638-qyf",     "QYF: 8 digits, s1 to s16",                  "tm1638",  8, {7, 6, 5, 4, 3, 2, 1, 0}, common_anode,
         {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15}, "common-anode = true"},
        matrix_board("tm1640-8x8",        "8 x 8 pixels: the Wemos shield",         "tm1640",
                     "matrix = { rows = [7, 6, 5, 4, 3, 2, 1, 0] }"),
        {"tm1650-4",       "4 digits with dots",                        "tm1650",  4, {0, 1, 2, 3}},
    };
    // clang-format on
    return all;
}

std::string Module::expand(unsigned boards) const {
    constexpr unsigned key_rows = 3;
    constexpr unsigned segment_pins = 10; // of a TM1638
    std::vector<std::string> digit_list;
    std::vector<std::string> leds;
    std::string key_lines;
    unsigned key_count = 0;
    for (unsigned board = 0; board < boards; ++board) {
        const unsigned first = board * grids;
        for (const unsigned digit : digits) {
            if (extras == Extras::crosswise)
                digit_list.push_back(crosswise_digit(first, digit));
            else if (extras == Extras::common_anode)
                digit_list.push_back(std::to_string(board * segment_pins + digit));
            else
                digit_list.push_back(std::to_string(first + digit));
            if (extras == Extras::lamps)
                leds.push_back(fmt::format("led{} = [{}, 8]", leds.size() + 1, first + digit));
        }
        for (const unsigned key : keys)
            key_lines += fmt::format("keys.s{} = [{}, {}]\n", ++key_count, board * key_rows + key / 8, key % 8);
        // Only a colon in the middle of the digits can stand for ":".
        const std::string number = boards == 1 ? "" : std::to_string(board + 1);
        for (const Mark& mark : marks)
            leds.push_back(fmt::format("{}{} = [{}, {}]", mark.name, number, first + mark.grid, mark.segment));
    }
    return fmt::format("chip = \"{}\"\ndigits = [{}]\nleds = {{ {} }}\n{}{}", chip, fmt::join(digit_list, ", "),
                       fmt::join(leds, ", "), key_lines, settings);
}

} // namespace segmentd::config

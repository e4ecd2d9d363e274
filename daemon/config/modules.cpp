#include "config/modules.hpp"

#include <fmt/ranges.h>

namespace segmentd::config {

namespace {

Module matrix_board(std::string_view name, std::string_view description, std::string_view chip,
                    std::string_view settings) {
    return {.name = name, .description = description, .chip = chip, .grids = 8, .digits = {}, .settings = settings};
}

} // namespace

const std::vector<Module>& modules() {
    using enum Module::Extras;
    // clang-format off
    static const std::vector<Module> all{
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
        {"tm1637-4-colon", "4 digits and a colon",                      "tm1637",  6, {0, 1, 2, 3}, colon, {}, "segments = 'abcdefg'"},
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
    std::vector<unsigned> digit_list;
    std::vector<std::string> leds;
    std::string key_lines;
    unsigned key_count = 0;
    for (unsigned board = 0; board < boards; ++board) {
        const unsigned first = board * grids;
        for (const unsigned digit : digits) {
            digit_list.push_back(extras == Extras::common_anode ? board * segment_pins + digit : first + digit);
            if (extras == Extras::lamps)
                leds.push_back(fmt::format("led{} = [{}, 8]", leds.size() + 1, first + digit));
        }
        for (const unsigned key : keys)
            key_lines += fmt::format("keys.s{} = [{}, {}]\n", ++key_count, board * key_rows + key / 8, key % 8);
        // Only a colon in the middle of the digits can stand for ":".
        if (extras == Extras::colon)
            leds.push_back(fmt::format("colon{} = [{}, 7]", boards == 1 ? "" : std::to_string(board + 1), first + 1));
    }
    return fmt::format("chip = \"{}\"\ndigits = [{}]\nleds = {{ {} }}\n{}{}", chip, fmt::join(digit_list, ", "),
                       fmt::join(leds, ", "), key_lines, settings);
}

} // namespace segmentd::config

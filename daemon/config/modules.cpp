#include "config/modules.hpp"

#include <fmt/ranges.h>

namespace segmentd::config {

const std::vector<Module>& modules() {
    using enum Module::Extras;
    // clang-format off
    static const std::vector<Module> all{
        {"max7219-8",      "8 digits with dots",                        "max7219", 8, {7, 6, 5, 4, 3, 2, 1, 0}},
        {"tm1637-4-colon", "4 digits and a colon",                      "tm1637",  6, {0, 1, 2, 3}, colon},
        {"tm1637-4-dots",  "4 digits with dots",                        "tm1637",  6, {0, 1, 2, 3}},
        {"tm1637-6",       "6 digits with dots",                        "tm1637",  6, {2, 1, 0, 5, 4, 3}},
        {"tm1638-led-key", "LED&KEY: 8 digits, led1 to led8, s1 to s8", "tm1638",  8, {0, 1, 2, 3, 4, 5, 6, 7}, lamps},
        {"tm1638-qyf",     "QYF: 8 digits, s1 to s16",                  "tm1638",  8, {7, 6, 5, 4, 3, 2, 1, 0}, crosswise},
        {"tm1650-4",       "4 digits with dots",                        "tm1650",  4, {0, 1, 2, 3}},
    };
    // clang-format on
    return all;
}

std::string Module::expand(unsigned boards) const {
    std::vector<std::string> digit_list;
    std::vector<std::string> leds;
    for (unsigned board = 0; board < boards; ++board) {
        const unsigned first = board * grids;
        for (const unsigned digit : digits) {
            std::vector<std::string> segments;
            for (const char* name : {"a", "b", "c", "d", "e", "f", "g", "dp"})
                segments.push_back(fmt::format("{} = [{}, {}]", name, first + segments.size(), digit));
            digit_list.push_back(extras == Extras::crosswise ? fmt::format("{{ {} }}", fmt::join(segments, ", "))
                                                             : std::to_string(first + digit));
            if (extras == Extras::lamps)
                leds.push_back(fmt::format("led{} = [{}, 8]", leds.size() + 1, first + digit));
        }
        // Only a colon in the middle of the digits can stand for ":".
        if (extras == Extras::colon)
            leds.push_back(fmt::format("colon{} = [{}, 7]", boards == 1 ? "" : std::to_string(board + 1), first + 1));
    }
    return fmt::format("chip = \"{}\"\ndigits = [{}]\nleds = {{ {} }}\n{}", chip, fmt::join(digit_list, ", "),
                       fmt::join(leds, ", "), extras == Extras::colon ? "segments = \"abcdefg\"\n" : "");
}

} // namespace segmentd::config

// Bytes on an I²C bus for one update.

#include "backpack.hpp"

namespace segmentd::bench {
namespace {

void measure_bytes_on_bus(const std::string& module) {
    engine::Engine engine;
    Backpack board{engine, "refresh-ms = 0\ntext = '0'\nmodule = '" + module + "'"};
    std::size_t most = 0;
    for (std::size_t digit = 0; digit < 4; ++digit) {
        for (char character = ' '; character <= '~'; ++character) {
            if (character == '.' || character == ',' || character == ':') // these would move the other digits
                continue;
            std::string text = "1234";
            board.show(text);
            text[digit] = character;
            most = std::max(most, board.show(text));
        }
    }
    report(module + ".one-bytes", static_cast<double>(most));
    board.show("1234");
    report(module + ".all-bytes", static_cast<double>(board.show("5670")));
    report(module + ".none-bytes", static_cast<double>(board.show("5670")));
}

} // namespace

void measure_i2c() {
    for (const char* module : {"ht16k33-7", "ht16k33-14", "ht16k33-14-sparkfun"})
        measure_bytes_on_bus(module);
    measure_steadiness_beside_i2c();
}

} // namespace segmentd::bench

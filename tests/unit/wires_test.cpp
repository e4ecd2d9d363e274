#include "base/strings.hpp"
#include "config/config.hpp"
#include "gpio/header.hpp"
#include "gpio/wires.hpp"

#include <fstream>
#include <set>
#include <unistd.h>

#include <gmock/gmock.h>

namespace segmentd::gpio {
namespace {

using namespace std::string_literals;
using testing::ElementsAre;
using testing::HasSubstr;

std::vector<Pin> pins_in(const std::string& settings) {
    return config::parse("[display.a]\n" + settings, "test").displays[0].pins;
}

ChipInfo chip_with_lines(const std::string& label, const std::string& name_of_line_2) {
    ChipInfo chip{"/dev/gpiochip0", label, std::vector<LineInfo>(54)};
    chip.lines[2].name = name_of_line_2;
    return chip;
}

TEST(Header, EveryGpioHasOnePin) {
    std::set<unsigned> pins;
    for (unsigned gpio = 0; gpio <= last_header_gpio; ++gpio) {
        const unsigned pin = header_pin_of(gpio).value_or(0);
        EXPECT_EQ(gpio_on_header_pin(pin), gpio);
        pins.insert(pin);
    }
    EXPECT_EQ(pins.size(), 28U);
    EXPECT_EQ(header_pin_of(28), std::nullopt);
    for (const unsigned pin : {6U, 9U, 14U, 20U, 25U, 30U, 34U, 39U})
        EXPECT_EQ(name_of_header_pin(pin), "ground");
}

TEST(Header, APinsNumberGetsAHint) {
    const std::vector<ChipInfo> pi{chip_with_lines("pinctrl-rp1", "")};
    for (const char* written : {"pin11", "PIN 11", "pin_11", "BOARD11", "header pin 11"}) {
        const LineSpec spec = LineSpec::parse(written).value();
        EXPECT_THAT(spec.doubt(), HasSubstr("for header pin 11 write \"GPIO17\""));
        EXPECT_THAT([&] { locate(spec, pi); }, testing::ThrowsMessage<LineError>(spec.doubt()));
    }
    EXPECT_THAT(LineSpec::parse("pin6").value().doubt(), HasSubstr("header pin 6 is ground"));
    EXPECT_THAT(LineSpec::parse("pin41").value().doubt(), HasSubstr("has no pin 41"));
    EXPECT_EQ(LineSpec::parse("pinky").value().doubt(), "");
    const std::vector<ChipInfo> other_board{chip_with_lines("gpio-ao", "PIN_11")};
    EXPECT_EQ(locate(LineSpec::parse("PIN_11").value(), other_board).offset, 2U);
}

TEST(Wires, EachIsListedOnceWithItsHeaderPin) {
    const auto pins = pins_in("chip = 'aip1616'\nclk = 'GPIO17'\ndata = 4\nstb = [22, 'mcp23017:3']");
    EXPECT_THAT(tabulate(wires_of(pins, {})),
                ElementsAre("clk    GPIO17      header pin 11", "data   GPIO4       header pin 7",
                            "stb 1  GPIO22      header pin 15", "stb 2  mcp23017:3"));
}

TEST(Wires, OnlyAPisLinesHaveHeaderPins) {
    const auto pins = pins_in("chip = 'tm1637'\nclk = 'SDA1'\ndata = 'gpiochip0:4'");
    EXPECT_THAT(wires_of(pins, {chip_with_lines("pinctrl-bcm2835", "SDA1")}),
                ElementsAre(Wire{"clk", "SDA1", 3}, Wire{"data", "gpiochip0:4", 7}));
    EXPECT_THAT(wires_of(pins, {chip_with_lines("gpio0", "SDA1")}),
                ElementsAre(Wire{"clk", "SDA1", 0}, Wire{"data", "gpiochip0:4", 0}));
}

class DeviceTree : public testing::Test {
protected:
    ~DeviceTree() override { std::filesystem::remove_all(top); }

    void put(const std::string& property, const std::string& bytes) const {
        std::filesystem::create_directories((top / property).parent_path());
        std::ofstream{top / property} << bytes;
    }

    static std::string cells(std::initializer_list<char> numbers) {
        std::string bytes;
        for (const char number : numbers)
            bytes += "\0\0\0"s + number;
        return bytes;
    }

    const std::filesystem::path top = testing::TempDir() + "device-tree-" + std::to_string(getpid());
};

TEST_F(DeviceTree, OnlyBusesThatAreOnHavePins) {
    put("model", "Raspberry Pi 3 Model B\0"s);
    put("soc/gpio@7e200000/compatible", "brcm,bcm2835-gpio\0"s);
    put("soc/gpio@7e200000/i2c1/phandle", cells({1}));
    put("soc/gpio@7e200000/i2c1/brcm,pins", cells({2, 3}));
    put("soc/gpio@7e200000/spi0/phandle", cells({2}));
    put("soc/gpio@7e200000/spi0/brcm,pins", cells({9, 10, 11}));
    put("soc/i2c@7e804000/pinctrl-0", cells({1}));
    put("soc/i2c@7e804000/status", "okay\0"s);
    put("soc/spi@7e204000/pinctrl-0", cells({2}));
    put("soc/spi@7e204000/status", "disabled\0"s);
    EXPECT_EQ(read_bus_pins(top), (BusPins{{2, SerialBus::i2c}, {3, SerialBus::i2c}}));
    EXPECT_EQ(read_board_model(top), "Raspberry Pi 3 Model B");
}

TEST_F(DeviceTree, APi5NamesItsPinsAndHasOtherControllers) {
    put("axi/rp1/gpio@d0000/compatible", "raspberrypi,rp1-gpio\0"s);
    put("axi/rp1/gpio@d0000/uart0/phandle", cells({1}));
    put("axi/rp1/gpio@d0000/uart0/pin_txd/pins", "gpio14\0"s);
    put("axi/rp1/gpio@d0000/uart0/pin_rxd/pins", "gpio15\0"s);
    put("axi/rp1/serial@30000/pinctrl-0", cells({1}));
    put("soc/pinctrl@7d504100/bluetooth/phandle", cells({2}));
    put("soc/pinctrl@7d504100/bluetooth/pins", "gpio24\0gpio25\0"s);
    put("soc/serial@7d50c000/pinctrl-0", cells({2}));
    EXPECT_EQ(read_bus_pins(top), (BusPins{{14, SerialBus::uart}, {15, SerialBus::uart}}));
}

TEST_F(DeviceTree, AMachineWithoutOneHasNoBuses) {
    EXPECT_TRUE(read_bus_pins(top).empty());
    EXPECT_EQ(read_board_model(top), "");
}

TEST(Wires, EachBusThatLosesAPinGetsOneWarning) {
    const BusPins on{{2, SerialBus::i2c}, {3, SerialBus::i2c}, {10, SerialBus::spi}, {14, SerialBus::uart}};
    const auto warnings = [&](const char* lines) {
        return bus_warnings(wires_of(pins_in("chip = 'aip1616'\n"s + lines), {}), on);
    };
    EXPECT_THAT(warnings("clk = 2\ndata = 3\nstb = 14"),
                ElementsAre(HasSubstr("I²C is switched on, and stops working when this display takes GPIO2 (clk) and "
                                      "GPIO3 (data);"),
                            HasSubstr("(UART) is switched on")));
    EXPECT_THAT(warnings("clk = 17\ndata = 11\nstb = 'mcp23017:10'"), ElementsAre());
}

} // namespace
} // namespace segmentd::gpio

#include "i2c/device_pool.hpp"
#include "live/rack_plan.hpp"
#include "panel.hpp"
#include "sim/i2c_buses.hpp"
#include "workbench.hpp"

#include <random>

#include <fmt/ranges.h>
#include <gmock/gmock.h>

namespace segmentd::test {
namespace {

using BusFault = sim::I2cBuses::Fault;

/// A display on a simulated bus, with the schedule played on a virtual clock.
class Backpack {
public:
    explicit Backpack(const std::string& settings) : config(configured(settings, "ht16k33")), panel(config) {
        socket = &rack_.plug(config.name, rack_plan(config, {}));
        connect();
    }
    ~Backpack() { disconnect(); }

    /// As a supervisor does at the start, and after a failure.
    void connect() {
        disconnect();
        engine::Holdings holdings;
        for (const i2c::Target& target : config.targets)
            holdings.devices.push_back(pool_.claim(config.name, target));
        channel.emplace(schedule_, config.setup, holdings);
    }

    /// Returns the messages that it took.
    std::string show(const Frame& frame) {
        messages_.clear();
        bytes = 0;
        channel->post(frame);
        while (channel->shown() < channel->posted() && channel->error() == 0)
            clock.idle_until(std::min(schedule_.step(), clock.time + 1ms));
        return fmt::to_string(fmt::join(messages_, " "));
    }
    std::string show(const std::string& text) {
        panel.with_text(text);
        return show(Frame{panel.frame().levels, 255});
    }

    void run_for(Duration duration) {
        for (const Time end = clock.time + duration; clock.time < end;)
            clock.idle_until(std::min(schedule_.step(), end));
    }
    std::vector<double> light() const { return socket->light(clock.time, clock.time); }

    config::DisplayConfig config;
    Panel panel;
    VirtualClock clock;
    sim::I2cBuses buses{clock, [this](const i2c::Target& target, Bytes message, Time time) {
                            messages_.push_back(fmt::format("[{:02X}]", fmt::join(message, " ")));
                            bytes += 1 + message.size();
                            return rack_.deliver(target, message, time);
                        }};
    sim::Rack::Socket* socket = nullptr;
    std::size_t bytes = 0; // of the last show(), with the addresses
    std::optional<engine::Channel> channel;

private:
    void disconnect() {
        removing_ = true;
        channel.reset();
        removing_ = false;
    }

    sim::Rack rack_;
    i2c::DevicePool pool_{buses};
    bool removing_ = false;
    engine::Schedule schedule_{clock, [this] {
                                   if (removing_)
                                       schedule_.step();
                               }};
    std::vector<std::string> messages_;
};

std::string first_ram(const std::string& module, const std::string& text, const std::string& more = "") {
    const std::string messages = Backpack{fmt::format("module = '{}'\n{}", module, more)}.show(text);
    return messages.substr(messages.find("[00 ") + 4, 16 * 3 - 1);
}

TEST(Ht16k33, IsWokenFirstAndSwitchedOnLast) {
    EXPECT_EQ(Backpack{"module = 'ht16k33-7'"}.show("12:34"),
              "[21] [A0] [00 06 00 5B 00 02 00 4F 00 66 00 00 00 00 00 00 00] [EF] [81]");
}

TEST(Ht16k33, ModulesGiveTheBytesThatTheirMakersDriversSend) {
    const std::string adafruits = "glyphs = { 1 = 'bc', 2 = 'abdegn', 3 = 'abcdn', 4 = 'bcfgn' }";
    EXPECT_EQ(first_ram("ht16k33-7-large", "12:34"), "06 00 5B 00 02 00 4F 00 66 00 00 00 00 00 00 00");
    EXPECT_EQ(first_ram("ht16k33-14", "1234", adafruits), "06 00 DB 00 8F 00 E6 00 00 00 00 00 00 00 00 00");
    EXPECT_EQ(first_ram("ht16k33-14", "/\\|-."), "00 0C 00 21 00 12 C0 40 00 00 00 00 00 00 00 00");
    EXPECT_EQ(first_ram("ht16k33-14-sparkfun", "1234", adafruits), "E6 00 0F 00 0D 00 06 00 02 00 08 00 0A 00 00 00");
    EXPECT_EQ(first_ram("ht16k33-14-sparkfun", "/\\:|. "), "00 01 20 01 40 00 10 00 20 00 40 00 10 00 00 00");
}

TEST(Ht16k33, MatricesHaveTheirCornersWhereTheMakersDriverHas) {
    for (const auto& [module, corners] :
         {std::pair{"ht16k33-8x8", "[00 80] [0E 40]"}, {"ht16k33-16x8", "[00 01] [0F 80]"}}) {
        Backpack board{fmt::format("module = '{}'", module)};
        board.show("");
        ByteList pixels(board.config.wiring.text_leds().size());
        pixels.front() = 255;
        pixels.back() = 255;
        board.panel.set_pixels(pixels);
        EXPECT_EQ(board.show(Frame{board.panel.frame().levels, 255}), corners);
    }
}

TEST(Ht16k33, SendsOnlyWhatChanged) {
    Backpack board{"module = 'ht16k33-14'"};
    board.show("1234");
    EXPECT_EQ(board.show("1234"), "");
    EXPECT_EQ(board.show("123/"), "[06 00 0C]");
    EXPECT_EQ(board.show("173-"), "[02 07] [06 C0 00]");
    EXPECT_EQ(board.show("178-"), "[04 FF]");
    EXPECT_EQ(board.show("187-"), "[02 FF 00 07]") << "a short gap costs less than a second transfer";
    EXPECT_EQ(board.show(Frame{board.panel.frame().levels, 128}), "[E7]");
}

TEST(Ht16k33, AnyFramesOnSeveralBoardsLightJustTheirLeds) {
    Backpack boards{"address = [0x72, 0x70, 0x77]"};
    std::mt19937 random{33};
    Frame frame = dark_frame(boards.config.setup.geometry());
    for (unsigned round = 0; round < 300; ++round) {
        for (auto changes = random() % 24; changes > 0; --changes)
            frame.levels[random() % frame.levels.size()] ^= full_level;
        frame.brightness = random() % 4 == 0 ? 0 : static_cast<std::uint8_t>(16 + random() % 240);
        boards.show(frame);
        const std::vector<double> light = boards.light();
        for (std::size_t led = 0; led < frame.levels.size(); ++led) {
            const double wanted = frame.levels[led] != 0 ? frame.brightness / 255.0 : 0;
            ASSERT_NEAR(light.at(led), wanted, wanted == 0 ? 0 : 1.0 / 32) << round;
        }
    }
    EXPECT_EQ(boards.socket->violations(), no_violations);
}

TEST(Ht16k33, TheRefreshMendsALossOfPowerAndNoise) {
    for (const auto fault : {&sim::Model::lose_power, &sim::Model::take_noise}) {
        Backpack board{"module = 'ht16k33-14'"};
        board.show("W.XYZ");
        const std::vector<double> before = board.light();
        (board.socket->models[0].get()->*fault)(board.clock.time);
        EXPECT_NE(board.light(), before);
        board.run_for(1100ms);
        EXPECT_EQ(board.light(), before);
    }
}

TEST(Ht16k33, TheBoardThatDoesNotAnswerIsKnown) {
    Backpack boards{"address = [0x70, 0x71]"};
    boards.socket->models[1]->set_connected(false, boards.clock.time);
    boards.show("1");
    EXPECT_EQ(boards.channel->error(), ENXIO);
    EXPECT_EQ(boards.channel->failed_chip(), 1U);
}

TEST(Ht16k33, AStuckBusCostsOneCallHoweverManyBoardsAndTries) {
    Backpack boards{"address = [0x70, 0x71, 0x72, 0x73, 0x74, 0x75, 0x76, 0x77]"};
    boards.buses.set_fault("/dev/i2c-1", BusFault::stuck);
    const Time began = boards.clock.time;
    boards.show("1");
    EXPECT_EQ(boards.channel->error(), ETIMEDOUT);
    EXPECT_LT(boards.clock.time - began, 1100ms);

    boards.buses.set_fault("/dev/i2c-1", BusFault::none);
    boards.run_for(2s);
    boards.connect();
    boards.show("1");
    EXPECT_EQ(boards.channel->error(), 0);
}

/// One bus at any path, on which every write fails in the same way.
struct FailingBus final : i2c::Backend {
    struct FailingClient final : i2c::Client {
        explicit FailingClient(FailingBus& owner) : bus(owner) {}
        unsigned bus_number() const override { return 1; }
        int write(Bytes /*bytes*/) noexcept override {
            bus.clock.time += bus.delay;
            return -bus.error;
        }
        FailingBus& bus;
    };

    i2c::Survey survey() override { return {}; }
    std::unique_ptr<i2c::Client> open(const i2c::Target& /*target*/) override {
        return std::make_unique<FailingClient>(*this);
    }

    VirtualClock clock;
    int error = 0;
    Duration delay{};
};

TEST(I2c, EveryAdaptersErrorsMeanTheSame) {
    FailingBus bus;
    const auto device = i2c::DevicePool{bus}.claim("a", {"/dev/i2c-1", 0x70});
    for (const int error : {ENXIO, EREMOTEIO, EIO}) {
        bus.error = error;
        EXPECT_EQ(device->write(ByteList{0x21}, bus.clock), ENXIO);
    }
    bus.delay = 400ms;
    EXPECT_EQ(device->write(ByteList{0x21}, bus.clock), ETIMEDOUT);
    const Time stuck = bus.clock.time;
    EXPECT_EQ(device->write(ByteList{0x21}, bus.clock), ETIMEDOUT);
    EXPECT_EQ(bus.clock.time, stuck) << "the bus is left alone";
}

TEST(I2c, AnAddressHasOneDisplayByWhateverPath) {
    FailingBus bus;
    i2c::DevicePool pool{bus};
    auto first = pool.claim("a", {"/dev/i2c-1", 0x70});
    const auto claim_link = [&] { pool.claim("b", {"/dev/link", 0x70}); };
    EXPECT_THAT(claim_link, testing::ThrowsMessage<i2c::DeviceError>(testing::HasSubstr("used by the display \"a\"")));
    first.reset();
    EXPECT_NO_THROW(claim_link());
}

TEST(I2c, TheConfigurationNamesWhatIsWrong) {
    const auto error_of_two = [](const std::string& settings) -> std::string {
        try {
            config::parse("[display.a]\nchip = 'ht16k33'\n[display.b]\nchip = 'vk16k33'\n" + settings, "f");
            return "accepted";
        } catch (const std::exception& error) {
            return error.what();
        }
    };
    for (const auto& [settings, error] : {
             std::pair{"", "address 0x70 on /dev/i2c-1 is already used by the display \"a\""},
             {"i2c = '/dev//i2c-1'\naddress = [0x71, 0x70]", "f:6: display.b.address: address 0x70 on /dev/i2c-1"},
             {"address = 0x71", "accepted"},
             {"i2c = 3", "accepted"},
             {"address = 71", "use 0x70 to 0x77"},
             {"address = '0x71'", "no quotes"},
             {"address = [0x71, 0x71]", "0x71 is given twice"},
             {"address = []", "one for each board"},
             {"i2c = 'i2c-1'", "its path such as"},
             {"i2c = -1", "display.b.i2c"},
             {"clk = 3", "the vk16k33 has no such setting"},
             {"active-low = true", "has no such setting"},
             {"keys = {}", "has no such setting"},
         })
        EXPECT_THAT(error_of_two(settings), testing::HasSubstr(error)) << settings;
}

} // namespace
} // namespace segmentd::test

#include "workbench.hpp"

#include <set>

namespace segmentd::test {
namespace {

const Frame text_5678 = frame_of({0x6D, 0x7D, 0x07, 0x7F});

class Any1616 : public testing::TestWithParam<const char*> {
protected:
    Workbench bench;
};
INSTANTIATE_TEST_SUITE_P(Chips, Any1616, testing::Values("aip1616", "gn1616", "tm1616"));

TEST_P(Any1616, SendsOnlyWhatChanged) {
    auto& display = bench.add(GetParam(), "refresh-ms = 0", text_1234);
    EXPECT_EQ(bench.show(display, text_5678), 130U);
    EXPECT_EQ(bench.show(display, frame_of({0x6D, 0x7D, 0x3F, 0x7F})), 34U);
    EXPECT_EQ(bench.show(display, frame_of({0x6D, 0x7D, 0x3F, 0x7F})), 0U);
    EXPECT_EQ(bench.show(display, frame_of({0x6D, 0x7D, 0x3F, 0x7F}, 7)), 0U) << "any level above 0 is on";
    EXPECT_EQ(bench.show(display, frame_of({0x06, 0x7D, 0x3F, 0x06})), 68U);
    EXPECT_EQ(bench.show(display, frame_of({0x06, 0x7D, 0x3F, 0x06}, 255, 1)), 18U);
    EXPECT_EQ(lit(bench.watch(display)), "06 7D 3F 06");
    EXPECT_EQ(display.model->violations(), no_violations);
}

TEST_P(Any1616, BrightnessNeverFallsAndReachesEveryStep) {
    auto& display = bench.add(GetParam());
    std::vector<double> sixteenths;
    for (unsigned brightness = 0; brightness <= 255; ++brightness) {
        bench.show(display, uniform_frame(255, static_cast<std::uint8_t>(brightness)));
        sixteenths.push_back(16 * bench.watch(display, 1us).duty[0][0]);
    }
    EXPECT_TRUE(std::is_sorted(sixteenths.begin(), sixteenths.end()));
    EXPECT_EQ(sixteenths[0], 0);
    EXPECT_EQ(sixteenths[1], 1);
    EXPECT_EQ(std::set(sixteenths.begin(), sixteenths.end()), (std::set<double>{0, 1, 2, 4, 10, 11, 12, 13, 14}));
}

TEST_P(Any1616, ChipsThatShareClockAndDataShowTheirOwnText) {
    auto& left = bench.add(GetParam(), "clk = 1\ndata = 2", text_1234);
    auto& right = bench.add("aip1616", "clk = 1\ndata = 2", text_5678);
    auto& only_clock = bench.add("gn1616", "clk = 1", frame_of({1, 2, 3, 4}));
    bench.run_for(2500ms);
    EXPECT_EQ(lit(bench.watch(left)), "06 5B 4F 66");
    EXPECT_EQ(lit(bench.watch(right)), "6D 7D 07 7F");
    EXPECT_EQ(lit(bench.watch(only_clock)), "01 02 03 04");

    bench.remove(left);
    EXPECT_EQ(bench.show(right, text_1234), 130U);
    EXPECT_EQ(lit(bench.watch(right)), "06 5B 4F 66");
    for (const auto* display : {&left, &right, &only_clock})
        EXPECT_EQ(display->model->violations(), no_violations);
}

TEST(Aip1616, TakesNoLongerThanItsWritesWhereTheChipAllows) {
    Workbench bench{1500ns};
    auto& display = bench.add("aip1616", "", text_1234);
    const Time before = bench.clock.time;
    const auto writes = static_cast<std::int64_t>(bench.show(display, text_5678));
    EXPECT_EQ(bench.clock.time - before, writes * 1500ns);
}

TEST(Aip1616, ClockKhzSlowsTheClock) {
    Workbench bench{100ns};
    auto& display = bench.add("aip1616", "clock-khz = 50", text_1234);
    const Time before = bench.clock.time;
    bench.show(display, text_5678);
    EXPECT_GE(bench.clock.time - before, 64 * 20us);
    EXPECT_LE(bench.clock.time - before, 68 * 20us);
}

} // namespace
} // namespace segmentd::test

#include "workbench.hpp"

namespace segmentd::test {
namespace {

class Pulses : public testing::TestWithParam<std::string> {};
INSTANTIATE_TEST_SUITE_P(Chips, Pulses, testing::ValuesIn(every_chip()), [](const auto& test) { return test.param; });

/// Changes one digit, during which the writes get faster, at the given edge.
sim::Violations violations_of_speeding_up(Workbench& bench, const std::string& chip, unsigned edge, Duration faster) {
    auto& display = bench.add(chip, "", text_1234);
    bench.after_edge = [&bench, edge, faster, edges = 0U](const sim::Edge&) mutable {
        if (edges++ == edge)
            bench.write_time = faster;
    };
    bench.show(display, frame_of({0x06, 0x5B, 0x4F, 0x55}));
    EXPECT_EQ(lit(bench.watch(display, 16ms)), "06 5B 4F 55");
    return display.model->violations();
}

constexpr unsigned edges_of_a_digit = 60;

void try_speeding_up_at_each_edge(const std::string& chip, Duration slower, Duration faster) {
    for (unsigned edge = 0; edge < edges_of_a_digit; ++edge) {
        Workbench bench{slower};
        ASSERT_EQ(violations_of_speeding_up(bench, chip, edge, faster), no_violations)
            << slower.count() << " to " << faster.count() << " ns from edge " << edge;
    }
}

// A Pi 5 goes from 1.5 to 2.4 GHz, and a Pi 4 from 0.6 to 1.8.
TEST_P(Pulses, AreLongEnoughWhenTheCpuLeavesItsLowestSpeed) {
    try_speeding_up_at_each_edge(GetParam(), 640ns, 400ns);
    try_speeding_up_at_each_edge(GetParam(), 3600ns, 1200ns);
}

TEST_P(Pulses, AreLongEnoughOnSimulatedLinesWhateverTheirWritesTake) {
    for (unsigned edge = 0; edge < edges_of_a_digit; ++edge) {
        Workbench bench{2us};
        bench.passes_for_a_kernel = false;
        ASSERT_EQ(violations_of_speeding_up(bench, GetParam(), edge, 1ns), no_violations) << "from edge " << edge;
    }
}

TEST_P(Pulses, AreLongEnoughWhenAWriteOfAnySpeedGains250Nanoseconds) {
    for (Duration slower = 650ns; slower < 2500ns; slower += 200ns)
        try_speeding_up_at_each_edge(GetParam(), slower, slower - 250ns);
}

} // namespace
} // namespace segmentd::test

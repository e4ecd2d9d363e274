// What --test-wiring decides in cases that the simulated board cannot make.

#include "sim/board.hpp"
#include "wiring_test/line_findings.hpp"
#include "wiring_test/speed.hpp"
#include "wiring_test/variants.hpp"

#include <gmock/gmock.h>

namespace segmentd::wiring_test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

Subject subject_with(const std::string& settings) {
    const config::DisplayConfig display = config::parse("[display.a]\n" + settings, "test").displays[0];
    sim::Board board;
    for (const gpio::Pin& pin : display.pins)
        board.provide(pin.line);
    return subject_of(display, board.survey());
}

/// Two lines that do not move each other.
LineFindings judge_two(const std::string& settings, Effort to_lower, Effort to_raise) {
    const LineResponse first{{to_lower, {false, true}}, {to_raise, {true, true}}};
    const LineResponse second{{to_lower, {true, false}}, {to_raise, {true, true}}};
    return judge_lines(subject_with(settings), {first, second});
}

std::vector<std::string> summaries_of(const LineFindings& lines) {
    std::vector<std::string> summaries;
    summaries.reserve(lines.findings.size());
    for (const Finding& finding : lines.findings)
        summaries.push_back(finding.summary);
    return summaries;
}

TEST(WiringTest, ADataLineThatIsLowByItselfIsNoAcknowledgement) {
    const LineFindings lines = judge_two("chip = 'tm1650'\nclk = 23\ndata = 24", Effort::pull, Effort::push);
    EXPECT_THAT(summaries_of(lines), ElementsAre("no short", "clk and data are drawn low"));
    EXPECT_FALSE(lines.acknowledgement_is_credible);
    EXPECT_FALSE(lines.has_fault());
}

TEST(WiringTest, AnInvertersTransistorRaisesNoDoubt) {
    const char* settings = "chip = 'aip33616'\nclk = 23\ndata = 24\nactive-low = true";
    EXPECT_THAT(summaries_of(judge_two(settings, Effort::pull, Effort::push)),
                ElementsAre("no short", "no pull-up expected"));
}

TEST(WiringTest, WhereThePullsMayBeMissingNothingIsSaidOfPullUps) {
    const auto nothing_told = ElementsAre("no line stuck; the pulls tell nothing on clk and data");
    const std::string on_header = "chip = 'aip33616'\nclk = 23\ndata = 24\n";
    EXPECT_THAT(summaries_of(judge_two(on_header, Effort::push, Effort::push)), nothing_told);
    EXPECT_THAT(summaries_of(judge_two(on_header + "gpiochip = 'gpio1'", Effort::push, Effort::pull)), nothing_told);
}

TEST(WiringTest, ThePisOwnPullUpsAreNotTakenForTheChips) {
    EXPECT_THAT(summaries_of(judge_two("chip = 'aip33616'\nclk = 2\ndata = 3", Effort::push, Effort::pull)),
                ElementsAre("no short", "the Pi's own pull-up on clk and data"));
}

TEST(WiringTest, ASlowHostIsToldWhatItMeansForThisChip) {
    const Subject aip33616 = subject_with("chip = 'aip33616'\nclk = 23\ndata = 24");
    EXPECT_THAT(judge_speed(aip33616, {15us, 30ms, {}}), HasSubstr("goes dark while it is written"));
    EXPECT_THAT(judge_speed(aip33616, {1200ns, 3ms, {}}),
                HasSubstr("1.2 µs. A whole picture takes 3.0 ms. That is fast"));

    const Subject aip1642 = subject_with("chip = 'aip1642'\nclk = 23\ndata = 24");
    const auto verdict = [&](Duration write) {
        return judge_speed(aip1642, {write, {}, scan_at(aip1642.display.setup, write)});
    };
    EXPECT_THAT(verdict(1200ns), HasSubstr("125 times a second"));
    EXPECT_THAT(verdict(1200ns), Not(HasSubstr("flicker")));
    EXPECT_THAT(verdict(100us), HasSubstr("will flicker"));

    const Subject on_expander = subject_with("chip = 'aip1642'\ngpiochip = 'mcp23017'\nclk = 0\ndata = 1");
    EXPECT_THAT(judge_speed(on_expander, {400us, {}, {}}), HasSubstr("Move it to the board's own lines"));
}

TEST(WiringTest, OnlyKeysWithEquallyManyLinesChangePlaces) {
    const auto orders = [](const std::string& settings) {
        const config::DisplayConfig display = subject_with(settings).display;
        std::vector<std::vector<std::string>> changes;
        for (const config::DisplayConfig& variant : other_orders(display))
            changes.push_back(changed_lines(display, variant));
        return changes;
    };
    EXPECT_THAT(orders("chip = 'aip1616'\nclk = 'gpio1:2'\ndata = 3\nstb = [4, 5]"),
                ElementsAre(ElementsAre("clk = 3", "data = \"gpio1:2\"")));
    EXPECT_THAT(orders("chip = 'aip33616'\nclk = [2, 3]\ndata = [4, 5]"),
                ElementsAre(ElementsAre("clk = [4, 5]", "data = [2, 3]")));
}

} // namespace
} // namespace segmentd::wiring_test

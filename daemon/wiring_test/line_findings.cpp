#include "wiring_test/line_findings.hpp"

#include "base/strings.hpp"
#include "gpio/header.hpp"

#include <algorithm>

#include <fmt/core.h>

namespace segmentd::wiring_test {
namespace {

using Weight = Finding::Weight;

enum class LineState {
    free, // it follows the host's pulls
    pulled_up,
    pulled_down,
    stuck_high,
    stuck_low,
    unknown, // it can be driven, but the host seems to have no pulls
};

LineState state_of(const TestedLine& line, const LineResponse& response) {
    const bool resists_low = response.low.effort != Effort::pull;
    const bool resists_high = response.high.effort != Effort::pull;
    if (!resists_low && !resists_high)
        return LineState::free;
    // An input is never driven, so a short cannot be told from a resistor.
    if (!line.is_input() && response.low.effort == Effort::failed)
        return LineState::stuck_high;
    if (!line.is_input() && response.high.effort == Effort::failed)
        return LineState::stuck_low;
    // Other gpiochips than a Pi's may take a request for a pull, and have none.
    if ((resists_low && resists_high) || line.wire.header_pin == 0)
        return LineState::unknown;
    return resists_low ? LineState::pulled_up : LineState::pulled_down;
}

bool is_pulled_up_by_the_pi(const TestedLine& line) {
    const std::optional<unsigned> gpio = gpio::gpio_on_header_pin(line.wire.header_pin);
    return gpio && gpio::has_fixed_pull_up(*gpio);
}

/// "clk has", or "clk and data have".
std::string with_verb(const std::vector<std::string>& names, std::string_view singular, std::string_view plural) {
    return fmt::format("{} {}", join_with_and(names), names.size() == 1 ? singular : plural);
}

class LineJudge {
public:
    LineJudge(const Subject& subject, const std::vector<LineResponse>& responses)
        : subject_(subject), responses_(responses) {
        for (std::size_t line = 0; line < responses.size(); ++line)
            states_.push_back(state_of(subject.lines[line], responses[line]));
    }

    LineFindings judge() {
        find_stuck_lines();
        find_joined_lines();
        // A short hides the resistors.
        if (result_.has_fault())
            return result_;
        report_no_short();
        find_lines_drawn_down();
        find_raised_inputs();
        compare_pull_ups();
        return result_;
    }

private:
    using Condition = std::function<bool(const TestedLine&, LineState)>;

    std::vector<std::string> names_of_lines(const Condition& condition) const {
        std::vector<std::string> names;
        for (std::size_t line = 0; line < states_.size(); ++line)
            if (condition(subject_.lines[line], states_[line]))
                names.push_back(subject_.lines[line].wire.name);
        return names;
    }

    void add(Weight weight, std::string summary, std::string text) {
        result_.findings.push_back({weight, std::move(summary), std::move(text)});
    }

    void find_stuck_lines() {
        for (std::size_t index = 0; index < states_.size(); ++index) {
            const TestedLine& line = subject_.lines[index];
            const bool high = states_[index] == LineState::stuck_high;
            if (!high && states_[index] != LineState::stuck_low)
                continue;
            const char* level = high ? "high" : "low";
            add(Weight::fault, fmt::format("{} is stuck {}", line.wire.name, level),
                fmt::format(
                    "{} is stuck {}, so something joins it to {}. Look for a wire on the wrong pin, or a bridge "
                    "of solder.",
                    line.name_and_place(), level, high ? "the supply" : "ground"));
        }
    }

    bool follows(std::size_t follower, std::size_t leader) const {
        const std::vector<bool>& when_low = responses_[leader].low.levels;
        const std::vector<bool>& when_high = responses_[leader].high.levels;
        // A line with no pull at all may follow its neighbour through the air.
        if (when_low.empty() || when_high.empty() || states_[follower] == LineState::unknown)
            return false;
        return !when_low[follower] && when_high[follower];
    }

    void find_joined_lines() {
        for (std::size_t first = 0; first < states_.size(); ++first) {
            for (std::size_t second = first + 1; second < states_.size(); ++second) {
                if (!follows(second, first) && !follows(first, second))
                    continue;
                const TestedLine& one = subject_.lines[first];
                const TestedLine& other = subject_.lines[second];
                std::string text = fmt::format(
                    "{} and {} are joined. Look for two wires in one row of a breadboard, or a bridge of solder.",
                    one.name_and_place(), other.name_and_place());
                if (one.leads_to_leds() && other.leads_to_leds())
                    text += " LEDs whose polarity is not the configured one may look like this too.";
                add(Weight::fault, fmt::format("{} and {} are joined", one.wire.name, other.wire.name), text);
            }
        }
    }

    void report_no_short() {
        const std::vector<std::string> unknown =
            names_of_lines([](const TestedLine&, LineState state) { return state == LineState::unknown; });
        if (unknown.empty()) {
            add(Weight::fine, "no short", "No line is stuck high or low, and no two are joined.");
            return;
        }
        add(Weight::fine, fmt::format("no line stuck; the pulls tell nothing on {}", join_with_and(unknown)),
            fmt::format("No line is stuck high or low. The host may have no weak pulls on {}, so nothing more can be "
                        "told there.",
                        join_with_and(unknown)));
    }

    void find_lines_drawn_down() {
        const std::vector<std::string> names = names_of_lines([](const TestedLine& line, LineState state) {
            return state == LineState::pulled_down && !line.is_input() && !line.leads_to_leds();
        });
        // An inverter's transistor is expected to do this.
        if (names.empty() || subject_.display.setup.active_low)
            return;
        result_.acknowledgement_is_credible = false;
        const std::string summary = with_verb(names, "is", "are") + " drawn low";
        add(Weight::doubt, summary,
            summary + ", though not shorted. A chip that has no supply does that, so check the supply. A pull-down "
                      "resistor does it too, and is no fault.");
    }

    void find_raised_inputs() {
        const std::vector<std::string> names = names_of_lines(
            [](const TestedLine& line, LineState state) { return state == LineState::pulled_up && line.is_input(); });
        if (names.empty())
            return;
        const std::string summary = with_verb(names, "is", "are") + " high";
        add(Weight::doubt, summary,
            summary + ". Unless a key is being held, something pulls it up, and the keys cannot be read.");
    }

    void compare_pull_ups() {
        const auto expected = [](const TestedLine& line, LineState) { return line.expects_pull_up; };
        if (names_of_lines(expected).empty()) {
            add(Weight::fine, "no pull-up expected",
                "This display has no pull-up resistors to look for, so a loose wire would not show here.");
            return;
        }
        const std::vector<std::string> hidden = names_of_lines(
            [](const TestedLine& line, LineState) { return line.expects_pull_up && is_pulled_up_by_the_pi(line); });
        const std::vector<std::string> present = names_of_lines([](const TestedLine& line, LineState state) {
            return line.expects_pull_up && state == LineState::pulled_up && !is_pulled_up_by_the_pi(line);
        });
        const std::vector<std::string> missing = names_of_lines([](const TestedLine& line, LineState state) {
            return line.expects_pull_up && state == LineState::free && !is_pulled_up_by_the_pi(line);
        });

        if (!present.empty())
            add(Weight::fine, "pull-up on " + join_with_and(present),
                fmt::format("The {} should pull {} up, and something does. Behind a two-way level shifter, that may be "
                            "the shifter.",
                            subject_.kind(), join_with_and(present)));
        if (!hidden.empty())
            add(Weight::fine, "the Pi's own pull-up on " + join_with_and(hidden),
                fmt::format("The Pi has a pull-up of its own on {}, so the display's cannot be seen there.",
                            join_with_and(hidden)));
        if (!missing.empty())
            report_missing_pull_ups(missing, !present.empty());
    }

    void report_missing_pull_ups(const std::vector<std::string>& missing, bool others_are_present) {
        const std::vector<std::string> unexpected = names_of_lines([](const TestedLine& line, LineState state) {
            return !line.expects_pull_up && state == LineState::pulled_up && !is_pulled_up_by_the_pi(line);
        });
        const std::string summary = "no pull-up on " + join_with_and(missing);
        const std::string opening =
            fmt::format("The {} should pull {} up, but nothing does.", subject_.kind(), join_with_and(missing));
        if (!unexpected.empty())
            add(Weight::doubt, fmt::format("{}, but on {}", summary, join_with_and(unexpected)),
                fmt::format("{} Instead {} pulled up, so the wires may be swapped.", opening,
                            with_verb(unexpected, "is", "are")));
        else if (others_are_present)
            add(Weight::doubt, summary, opening + " A wire may be loose, or on another pin.");
        else
            add(Weight::doubt, summary,
                opening + " That is normal behind a level shifter, which hides the chip. Without one, a wire may be "
                          "loose, or the display may have no supply.");
    }

    const Subject& subject_;
    const std::vector<LineResponse>& responses_;
    std::vector<LineState> states_;
    LineFindings result_;
};

} // namespace

bool LineFindings::has_fault() const {
    return std::ranges::count(findings, Weight::fault, &Finding::weight) != 0;
}

LineFindings judge_lines(const Subject& subject, const std::vector<LineResponse>& responses) {
    return LineJudge{subject, responses}.judge();
}

} // namespace segmentd::wiring_test

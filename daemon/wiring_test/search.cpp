#include "wiring_test/search.hpp"

#include "base/strings.hpp"
#include "wiring_test/simulated_sight.hpp"
#include "wiring_test/variants.hpp"

#include <fmt/core.h>

namespace segmentd::wiring_test {

Search::Search(const Subject& subject, bool ask_the_chip, const Rig& rig, Console& console)
    : subject_(subject), ask_the_chip_(ask_the_chip), rig_(rig), console_(console),
      pattern_(pattern_for(subject.display)) {}

Sight Search::try_configured() {
    const std::string first_picture = pattern_.text.empty() ? "darkness" : pattern_.text;
    console_.say(
        fmt::format("The display should take turns, once a second, between {} and every LED lit.", first_picture));
    if (!ask_the_chip_)
        explain_choices();
    return light(subject_.display, "Does it?");
}

void Search::explain_choices() const {
    console_.list({"y  yes, it does", "s  it does, and is steady, but the figures are scrambled",
                   "n  no: it is dark, stands still, flickers at random, or never lights all"});
}

std::optional<Search::Found> Search::try_others() {
    // The orders are tried at the slowest clock, in case both are wrong.
    config::DisplayConfig slow = subject_.display;
    std::vector<unsigned> faster = clocks_to_try(subject_.display);
    if (faster.size() > 1) {
        slow = with_clock(slow, faster.back());
        const Sight sight = try_variant(slow, "a slower clock");
        if (sight != Sight::wrong)
            return speed_up({slow, sight}, {faster.begin() + 1, faster.end() - 1}); // the first has failed already
        tried_.emplace_back("a slower clock");
    }
    if (!faster.empty())
        faster.pop_back();

    const std::vector<config::DisplayConfig> orders = other_orders(slow);
    for (const config::DisplayConfig& order : orders) {
        const Sight sight = try_variant(order, "another order of the wires");
        if (sight != Sight::wrong)
            return speed_up({order, sight}, faster);
    }
    if (!orders.empty())
        tried_.emplace_back("other orders of the wires");
    return std::nullopt;
}

Search::Found Search::speed_up(const Found& slow, const std::vector<unsigned>& faster) {
    for (const unsigned khz : faster) {
        const config::DisplayConfig variant = with_clock(slow.display, khz);
        const Sight sight = try_variant(variant, "whether a faster clock works too");
        if (sight == Sight::right || sight == slow.sight)
            return {variant, sight};
    }
    return slow;
}

Sight Search::try_variant(const config::DisplayConfig& variant, const std::string& what) {
    console_.heading("Trying " + what);
    console_.list(changed_lines(subject_.display, variant));
    return light(variant, "Does it show the pattern now?");
}

Sight Search::light(const config::DisplayConfig& display, const std::string& question) {
    console_.check_signals();
    Trial trial{display, rig_};
    bool all_lit = false;
    const auto take_turns = [&] {
        all_lit = !all_lit;
        trial.show(all_lit ? pattern_.all_lit : pattern_.with_text);
    };
    const std::string error = trial.show(pattern_.with_text);

    if (ask_the_chip_) {
        if (!error.empty()) {
            // The kernel tells why a transfer failed, where a line tells only that it stayed high.
            console_.say(subject_.on_i2c() ? "That failed: " + error + '.' : "The chip does not answer.");
            return Sight::wrong;
        }
        console_.say("The chip answers, so it hears what is sent.");
        console_.linger(4, take_turns);
        return Sight::right;
    }

    if (!error.empty() && !subject_.acknowledges())
        throw std::runtime_error(error);
    if (rig_.hardware.simulated())
        console_.say(watch_simulated(display, pattern_, trial, rig_.hardware));
    const std::string answer = console_.ask(question, {"yes", "scrambled", "no"}, take_turns);
    if (answer == "yes")
        return Sight::right;
    return answer == "scrambled" ? Sight::scrambled : Sight::wrong;
}

} // namespace segmentd::wiring_test

#pragma once

#include "wiring_test/console.hpp"
#include "wiring_test/pattern.hpp"
#include "wiring_test/subject.hpp"
#include "wiring_test/trial.hpp"

namespace segmentd::wiring_test {

/// What came of lighting the pattern.
enum class Sight {
    right,
    scrambled, // the wires work, but the LEDs are not where the configuration says
    wrong,
};

/// Lights the pattern with one configuration after another, and asks the chip or the owner about each.
class Search {
public:
    struct Found {
        config::DisplayConfig display;
        Sight sight;
    };

    Search(const Subject& subject, bool ask_the_chip, const Rig& rig, Console& console);

    /// Lights it as it is configured.
    Sight try_configured();
    /// Tries a slower clock, and then the other orders of the wires. Of those that work, it returns the fastest.
    std::optional<Found> try_others();
    /// What try_others() has tried in vain, for the report.
    const std::vector<std::string>& tried() const { return tried_; }

private:
    /// Finds the fastest clock that works, given one that does. `faster` begins with the fastest.
    Found speed_up(const Found& slow, const std::vector<unsigned>& faster);
    Sight try_variant(const config::DisplayConfig& variant, const std::string& what);
    Sight light(const config::DisplayConfig& display, const std::string& question);
    void explain_choices() const;

    const Subject& subject_;
    bool ask_the_chip_;
    Rig rig_;
    Console& console_;
    Pattern pattern_;
    std::vector<std::string> tried_;
};

} // namespace segmentd::wiring_test

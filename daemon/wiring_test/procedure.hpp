#pragma once

#include "wiring_test/line_findings.hpp"
#include "wiring_test/report.hpp"
#include "wiring_test/search.hpp"

namespace segmentd::wiring_test {

/// The steps of the test, in their order. Each is left out once an earlier one has the answer.
class Procedure {
public:
    /// `config_file` is only for messages.
    Procedure(const Subject& subject, std::string config_file, const Rig& rig, Console& console);

    /// Returns whether the display works as it is configured. Throws Stopped, or what went wrong with a line.
    /// Either way the display is left dark, and report() has what was found until then.
    bool run();
    const Report& report() const { return report_; }

private:
    LineFindings check_lines();
    void time_writes();
    void tell_of_success(const Search::Found& found);
    void tell_what_cannot_be_tried() const;
    void measure();
    void conclude(const std::string& result, const std::string& text);

    const Subject& subject_;
    std::string config_file_;
    Rig rig_;
    Console& console_;
    Report report_;
};

} // namespace segmentd::wiring_test

#pragma once

#include "wiring_test/subject.hpp"

namespace segmentd::wiring_test {

/// What it took to bring a line to a level.
enum class Effort {
    pull, // the host's weak pull was enough
    push, // it had to be driven
    failed,
};

/// What one line did when the host tried to make it low and high.
struct LineResponse {
    struct Attempt {
        Effort effort = Effort::failed;
        std::vector<bool> levels; // of all the lines, while this one was at its level; empty if it never was
    };

    Attempt low;
    Attempt high;
};

struct Finding {
    enum class Weight {
        fine,
        doubt, // a sound wiring can cause it too
        fault, // a short circuit, so the lines must not be driven
    };

    Weight weight = Weight::fine;
    std::string summary; // for the report
    std::string text;    // for the owner, in whole sentences
};

struct LineFindings {
    std::vector<Finding> findings;
    /// A data line that is low by itself reads as an acknowledgement, with no chip there.
    bool acknowledgement_is_credible = true;

    bool has_fault() const;
};

/// Says what the responses show, and no more. There is one response for each of the subject's lines.
LineFindings judge_lines(const Subject& subject, const std::vector<LineResponse>& responses);

} // namespace segmentd::wiring_test

#pragma once

#include "client/client.hpp"

#include <filesystem>

namespace segmentd::ctl {

/// Answers by the number of their question.
using Answers = std::map<unsigned, std::string>;

/// Keeps a person's answers about a display in a file, from one run to the next.
class SavedAnswers {
public:
    SavedAnswers(const DisplayInfo& display, std::string_view subject);

    /// Nothing if they were about another kind of display.
    Answers read() const;
    /// A failure is only reported, since the answers can still be finished in one go.
    void write(const Answers& answers);
    void discard() { write({}); }

    /// For a run that stops early: where the answers are, or that there are none.
    std::string whereabouts() const;

private:
    std::filesystem::path path_;
    std::string heading_;
    bool failed_ = false;
};

} // namespace segmentd::ctl

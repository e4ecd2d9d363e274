#pragma once

#include "base/clock.hpp"
#include "base/handle.hpp"

#include <functional>
#include <stdexcept>
#include <string>
#include <vector>

namespace segmentd::wiring_test {

/// A signal has come, or the input has ended. The message says which.
struct Stopped : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// The talk with the owner, on standard input and output. It turns every way of stopping the program into Stopped,
/// so that destructors can darken the display. Output that cannot be written is dropped, for the same reason.
class Console {
public:
    using Tick = std::function<void()>;

    /// Blocks the signals, so it must be made before any thread starts.
    Console();

    /// A line at the margin, after an empty one.
    void heading(const std::string& text) const;
    /// An indented paragraph, broken into lines.
    void say(const std::string& text) const;
    /// Lines that are indented further, and are never broken.
    void list(const std::vector<std::string>& lines) const;
    void print(const std::string& text) const;

    /// Returns the one of the `choices` that is typed, whole or as its first letter. Calls `tick` every second.
    std::string ask(const std::string& question, const std::vector<std::string>& choices, const Tick& tick = {});
    bool confirm(const std::string& question) { return ask(question, {"yes", "no"}) == "yes"; }
    /// Calls `tick` every second for so many, if anyone is there to watch.
    void linger(unsigned seconds, const Tick& tick);
    /// Throws Stopped if a signal has come.
    void check_signals() { wait(false, 0ms); }

private:
    /// Returns whether there is input, if that is wanted. Throws Stopped.
    bool wait(bool for_input, Duration longest);
    std::string read_line(const Tick& tick);

    FileDescriptor signals_;
    std::string typed_; // but not yet taken
};

} // namespace segmentd::wiring_test

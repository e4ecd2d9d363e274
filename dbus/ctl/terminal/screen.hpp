#pragma once

#include "terminal/canvas.hpp"

#include <chrono>
#include <optional>
#include <sys/ioctl.h>
#include <termios.h>

namespace segmentd::ctl {

/// Standard output for a moving picture. On a terminal each picture replaces the last, and the keyboard is read.
/// Anywhere else they follow one another. There can be only one, since it handles the signals of job control.
class Screen {
public:
    Screen();
    Screen(const Screen&) = delete;
    Screen& operator=(const Screen&) = delete;
    ~Screen() { give_back(); }

    bool live() const { return live_; }
    bool has_keyboard() const { return usual_modes_.has_value(); }
    unsigned width() const { return size().ws_col; }
    /// The user has asked to stop, or the reader has gone.
    bool closed() const;
    /// A signal has come, and may have broken into a call.
    static bool signalled();

    void show(const Canvas& picture);
    /// Returns early with what has been typed.
    std::string wait(std::chrono::milliseconds time);
    /// Ctrl-Z has been typed, and the next wait() will stop the program.
    static bool suspending();

private:
    winsize size() const;
    void take();
    void give_back();
    void follow_job_control();

    bool live_;
    bool closed_ = false;
    std::optional<termios> usual_modes_; // while the keyboard is ours
    std::vector<std::string> shown_;
};

} // namespace segmentd::ctl

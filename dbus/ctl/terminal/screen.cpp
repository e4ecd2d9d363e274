#include "terminal/screen.hpp"

#include "client/console.hpp"

#include <array>
#include <csignal>

#include <fmt/core.h>

namespace segmentd::ctl {
namespace {

volatile std::sig_atomic_t interrupted = 0;
volatile std::sig_atomic_t suspended = 0;
volatile std::sig_atomic_t continued = 0;

template <volatile std::sig_atomic_t& flag>
void raise_flag(int /*signal*/) {
    flag = 1;
}

} // namespace

Screen::Screen() : live_(isatty(STDOUT_FILENO) != 0 && environment("TERM") != "dumb") {
    std::signal(SIGINT, raise_flag<interrupted>);
    std::signal(SIGTERM, raise_flag<interrupted>);
    std::signal(SIGTSTP, raise_flag<suspended>);
    std::signal(SIGCONT, raise_flag<continued>);
    take();
}

bool Screen::closed() const {
    return closed_ || interrupted != 0;
}

bool Screen::signalled() {
    return interrupted != 0 || suspended != 0 || continued != 0;
}

bool Screen::suspending() {
    return suspended != 0;
}

winsize Screen::size() const {
    winsize size{};
    if (!live_ || ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) != 0 || size.ws_col == 0 || size.ws_row == 0)
        return {UINT16_MAX, 80, 0, 0};
    return size;
}

void Screen::take() {
    // A job in the background would be stopped for touching the keyboard.
    termios modes{};
    if (!live_ || tcgetpgrp(STDIN_FILENO) != getpgrp() || tcgetattr(STDIN_FILENO, &modes) != 0)
        return;
    usual_modes_ = usual_modes_.value_or(modes);
    modes.c_lflag &= ~static_cast<tcflag_t>(ICANON | ECHO);
    modes.c_cc[VMIN] = 1;
    tcsetattr(STDIN_FILENO, TCSANOW, &modes);
}

void Screen::give_back() {
    if (live_) {
        std::fputs("\33[?25h", stdout);
        std::fflush(stdout);
    }
    if (usual_modes_)
        tcsetattr(STDIN_FILENO, TCSANOW, &*usual_modes_);
    usual_modes_.reset();
}

void Screen::follow_job_control() {
    if (suspended != 0) {
        suspended = 0;
        give_back();
        std::signal(SIGTSTP, SIG_DFL);
        std::raise(SIGTSTP);
        std::signal(SIGTSTP, raise_flag<suspended>);
        continued = 1;
    }
    if (continued != 0) {
        continued = 0;
        take();
        if (live_)
            shown_.clear(); // the shell has written below it
    }
}

void Screen::show(const Canvas& picture) {
    std::vector<std::string> lines = picture.lines();
    // The last row is the cursor's.
    const std::size_t room = std::max<std::size_t>(size().ws_row, 2) - 1;
    if (live_ && (lines.size() > room || picture.width() > width())) {
        lines.resize(std::min(lines.size(), room - 1));
        lines.push_back(fmt::format("(cropped: needs {} x {})", picture.width(), picture.height() + 2));
    } else if (lines.size() < room) {
        lines.emplace_back();
    }
    if (lines == shown_)
        return;

    std::string text = live_ && !shown_.empty() ? fmt::format("\33[{}F", shown_.size()) : "";
    for (const std::string& line : lines)
        text += (live_ ? "\33[K" : "") + line + "\n";
    // No cursor, and no wrapping to upset the count of lines.
    std::fputs((live_ ? "\33[?25l\33[?7l" + text + "\33[?7h\33[J" : text).c_str(), stdout);
    flush_output();
    shown_ = std::move(lines);
}

std::string Screen::wait(std::chrono::milliseconds time) {
    follow_job_control();
    pollfd files[] = {output_closed, input_ready};
    std::array<char, 64> typed{};
    ssize_t count = 0;
    if (poll(files, usual_modes_ ? 2 : 1, static_cast<int>(time.count())) > 0) {
        count = files[0].revents == 0 ? read(STDIN_FILENO, typed.data(), typed.size()) : 0;
        closed_ = count <= 0;
    }
    // An arrow or a function key sends an escape and letters.
    const std::string text(typed.data(), static_cast<std::size_t>(std::max<ssize_t>(count, 0)));
    return text.substr(0, text.find('\33'));
}

} // namespace segmentd::ctl

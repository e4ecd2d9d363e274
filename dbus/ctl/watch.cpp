#include "commands.hpp"
#include "console.hpp"
#include "drawing.hpp"

#include <csignal>
#include <cstdlib>
#include <sys/ioctl.h>
#include <thread>

#include <fmt/core.h>

namespace segmentd::ctl {
namespace {

using namespace std::chrono_literals;

volatile std::sig_atomic_t interrupted = 0;

bool is_set(const char* variable) {
    const char* value = std::getenv(variable);
    return value != nullptr && *value != 0;
}

bool is_capable_terminal() {
    const char* terminal = std::getenv("TERM");
    return isatty(STDOUT_FILENO) != 0 && (terminal == nullptr || std::string_view{terminal} != "dumb");
}

/// On a terminal each picture replaces the last. Anywhere else they follow one another.
class Screen {
public:
    Screen() {
        if (live_)
            std::fputs("\33[?25l\33[?7l", stdout); // no cursor, and no wrapping to upset the count of lines
    }
    Screen(const Screen&) = delete;
    Screen& operator=(const Screen&) = delete;
    ~Screen() {
        if (live_)
            std::fputs("\33[?25h\33[?7h", stdout);
    }

    bool live() const { return live_; }

    winsize size() const {
        winsize size{};
        if (!live_ || ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) != 0 || size.ws_col == 0 || size.ws_row == 0)
            return {UINT16_MAX, 80, 0, 0};
        return size;
    }

    void show(std::vector<std::string> lines) {
        lines.resize(std::min<std::size_t>(lines.size(), size().ws_row - 1U));
        if (lines == shown_)
            return;
        std::string text = live_ && !shown_.empty() ? fmt::format("\33[{}F", shown_.size()) : "";
        for (const std::string& line : lines)
            text += line + (live_ ? "\33[K\n" : "\n");
        fmt::print("{}{}", text, live_ ? "\33[J" : "");
        flush_output();
        shown_ = std::move(lines);
    }

private:
    bool live_ = is_capable_terminal();
    std::vector<std::string> shown_;
};

Panel look_at(Client& client, const DisplayInfo& display, bool decoded) {
    if (decoded && !display.simulated)
        throw std::runtime_error("--decoded needs a daemon that was started with --simulate");
    if (decoded)
        return {display, client.look(display)};
    Panel panel{display, {}};
    for (const std::uint8_t level : display.leds)
        panel.light.push_back(level * display.showing_brightness / (255.0 * 255));
    return panel;
}

} // namespace

void watch(Client& client, const Invocation& invocation) {
    for (const int signal : {SIGINT, SIGTERM})
        std::signal(signal, [](int /*signal*/) { interrupted = 1; });

    Screen screen;
    Style style{!is_set("NO_COLOR") && (screen.live() || is_set("FORCE_COLOR")), invocation.grid};
    for (unsigned drawn = 1; interrupted == 0; ++drawn) {
        std::vector<Panel> panels;
        try {
            for (const DisplayInfo& display : client.displays(invocation.arguments))
                panels.push_back(look_at(client, display, invocation.decoded));
        } catch (const std::runtime_error&) {
            if (interrupted != 0) // the signal broke into a call
                return;
            throw;
        }
        style.width = screen.size().ws_col;
        screen.show(panels.empty() ? std::vector<std::string>{"No display is configured."} : draw(panels, style));
        if (drawn == invocation.count)
            return;
        std::this_thread::sleep_for(40ms);
    }
}

} // namespace segmentd::ctl

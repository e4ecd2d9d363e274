#include "base/strings.hpp"
#include "commands.hpp"
#include "console.hpp"
#include "drawing.hpp"
#include "screen.hpp"

#include <utility>

namespace segmentd::ctl {
namespace {

using namespace std::chrono_literals;

// By its name, since the locale that ssh passes on is often not installed.
bool locale_is_utf8() {
    for (const char* variable : {"LC_ALL", "LC_CTYPE", "LANG"})
        if (const std::string name = lower_case(environment(variable)); !name.empty())
            return name.find("utf-8") != std::string::npos || name.find("utf8") != std::string::npos;
    return false;
}

class Watch {
public:
    Watch(Client& client, const Invocation& invocation) : client_(client), invocation_(invocation) {}

    void run() {
        for (unsigned look = 1; !screen_.closed(); ++look) {
            const bool last = look == invocation_.count;
            try {
                show_displays();
            } catch (const BusError& error) {
                if (!Screen::signalled()) {
                    if (look == 1 || last)
                        throw;
                    show_trouble(error.what());
                }
            }
            if (last)
                return;
            client_.never_start_daemon();
            if (lower_case(screen_.wait(40ms)).find('q') != std::string::npos)
                return;
        }
    }

private:
    Style style() const {
        const bool colour = environment("NO_COLOR").empty() && (screen_.live() || !environment("FORCE_COLOR").empty());
        return {colour, !locale_is_utf8(), invocation_.grid, screen_.width()};
    }

    Panel look_at(const DisplayInfo& display) {
        if (invocation_.decoded && !display.simulated)
            throw std::runtime_error("--decoded needs a daemon that was started with --simulate");
        if (invocation_.decoded)
            return {display, client_.look(display)};
        Panel panel{display, {}};
        for (const std::uint8_t level : display.leds)
            panel.light.push_back(level * display.showing_brightness / (255.0 * 255));
        return panel;
    }

    void show_displays() {
        std::vector<Panel> panels;
        for (const DisplayInfo& display : client_.displays(invocation_.arguments))
            panels.push_back(look_at(display));
        screen_.show(panels.empty() ? draw("No display is configured.", style()) : draw(panels, style()));
        trouble_.clear();
    }

    void show_trouble(const std::string& trouble) {
        if (screen_.live())
            screen_.show(draw(trouble, style()));
        else if (std::exchange(trouble_, trouble) != trouble)
            note(trouble);
    }

    Client& client_;
    const Invocation& invocation_;
    Screen screen_;
    std::string trouble_;
};

} // namespace

void watch(Client& client, const Invocation& invocation) {
    Watch{client, invocation}.run();
}

} // namespace segmentd::ctl

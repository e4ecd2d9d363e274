#include "base/strings.hpp"
#include "client/console.hpp"
#include "commands/commands.hpp"
#include "names.hpp"
#include "terminal/drawing.hpp"
#include "terminal/screen.hpp"
#include "terminal/simulated_keys.hpp"

#include <thread>

namespace segmentd::ctl {
namespace {

// By its name, since the locale that ssh passes on is often not installed.
bool locale_is_utf8() {
    for (const char* variable : {"LC_ALL", "LC_CTYPE", "LANG"})
        if (const std::string name = lower_case(environment(variable)); !name.empty())
            return name.find("utf-8") != std::string::npos || name.find("utf8") != std::string::npos;
    return false;
}

class Watch {
public:
    Watch(Client& client, const Invocation& invocation)
        : client_(client), invocation_(invocation), simulated_keys_(client) {}

    void run() {
        std::string typed;
        for (unsigned look = 1; !screen_.closed(); ++look) {
            const bool last = look == invocation_.get<unsigned>("--count");
            try {
                simulated_keys_.type(typed);
                show_displays(look == 1 || last);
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
            simulated_keys_.release(Screen::suspending() ? never : std::chrono::steady_clock::now());
            typed = screen_.wait(40ms);
            if (lower_case(typed).find('q') != std::string::npos)
                return;
        }
    }

private:
    Style style() const {
        const bool colour = environment("NO_COLOR").empty() && (screen_.live() || !environment("FORCE_COLOR").empty());
        return {colour, !locale_is_utf8(), invocation_.has("--grid"), screen_.width()};
    }

    std::vector<double> light_of(const DisplayInfo& display) {
        if (invocation_.has("--decoded") && !display.simulated)
            throw std::runtime_error("--decoded needs a daemon that was started with --simulate");
        if (invocation_.has("--decoded"))
            return client_.look(display);
        std::vector<double> light;
        light.reserve(display.leds.size());
        for (const std::uint8_t level : display.leds)
            light.push_back(level * display.showing_brightness / (255.0 * 255));
        return light;
    }

    std::vector<std::string> pressed(const DisplayInfo& display) {
        try {
            if (may_listen_ && !display.keys.empty())
                return client_.pressed(display);
        } catch (const BusError& error) {
            if (error.name() != SD_BUS_ERROR_ACCESS_DENIED)
                throw;
            may_listen_ = false; // the bus logs every refusal
        }
        return {};
    }

    std::vector<KeyCap> keys_of(const DisplayInfo& display) {
        const std::vector<std::string> down = pressed(display);
        std::vector<KeyCap> caps;
        for (const std::string& key : display.keys) {
            char mark = may_listen_ ? ' ' : '?';
            if (may_listen_ && display.simulated && screen_.has_keyboard())
                mark = simulated_keys_.assign(display.name, key);
            caps.push_back({key, mark, std::ranges::count(down, key) > 0});
        }
        return caps;
    }

    std::vector<Panel> look_at_displays() {
        simulated_keys_.clear();
        std::vector<Panel> panels;
        for (const DisplayInfo& display : client_.displays(invocation_.arguments))
            panels.push_back({display, light_of(display), keys_of(display)});
        return panels;
    }

    void wait_for_wire(const DisplayInfo& display) {
        try {
            client_.call(display, "Sync");
        } catch (const BusError& error) {
            if (error.name() != display_failed_error)
                throw;
        }
    }

    /// A look at a simulated chip blends the last moments, as an eye does. This one waits for a picture that has stood
    /// for that long, unless a display never rests.
    std::vector<Panel> look_at_still_displays() {
        constexpr unsigned most_tries = 4;
        std::vector<Panel> panels;
        for (unsigned tries = 0; tries < most_tries; ++tries) {
            const std::vector<DisplayInfo> before = client_.displays(invocation_.arguments);
            for (const DisplayInfo& display : before)
                if (display.simulated)
                    wait_for_wire(display);
            std::this_thread::sleep_for(Client::look_time);
            panels = look_at_displays();
            const std::vector<DisplayInfo> after = client_.displays(invocation_.arguments);
            if (std::ranges::equal(before, after, {}, &DisplayInfo::leds, &DisplayInfo::leds))
                break;
        }
        return panels;
    }

    /// `may_stay` is for a picture that may be all that the user sees.
    void show_displays(bool may_stay) {
        const bool must_be_still = may_stay && invocation_.has("--decoded");
        const std::vector<Panel> panels = must_be_still ? look_at_still_displays() : look_at_displays();
        Canvas picture = panels.empty() ? draw("No display is configured.", style()) : draw(panels, style());
        if (!simulated_keys_.empty())
            picture.put_below(draw("Type what is in brackets to press that key; q quits.", style()), 1);
        screen_.show(picture);
        trouble_.clear();
    }

    void show_trouble(const std::string& trouble) {
        if (screen_.live())
            screen_.show(draw(trouble, style()));
        else if (trouble != trouble_)
            note(trouble);
        trouble_ = trouble;
    }

    Client& client_;
    const Invocation& invocation_;
    Screen screen_;
    SimulatedKeys simulated_keys_;
    bool may_listen_ = true;
    std::string trouble_;
};

void run_watch(Client& client, const Invocation& invocation) {
    Watch{client, invocation}.run();
}

} // namespace

Command watch_command() {
    return {"watch",
            "[NAME...]",
            "Draw the displays live",
            run_watch,
            {{"--grid", "Draw LEDs by their pins"},
             {"--decoded", "Draw what simulated chips have decoded"},
             {"--count", "Stop after so many looks", "N", count_value<1'000'000>}}};
}

} // namespace segmentd::ctl

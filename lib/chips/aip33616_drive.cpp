#include "chips/aip33616_drive.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace segmentd::chips::aip33616 {
namespace {

constexpr double step_ma = current_ma(1) - current_ma(0);
constexpr double highest_step = 31;
constexpr double supply_volts = 5;
constexpr double most_milliwatts = 400; // the package's absolute maximum is 450

double steps_to(double ma) {
    return std::max((ma - lowest_ma) / step_ma, 0.0);
}

Drive as_asked(const FrameView& frame, double max_ma) {
    const double top_ma = current_ma(static_cast<unsigned>(std::min(steps_to(max_ma) + 1e-9, highest_step)));
    const double knee = full_level * lowest_ma / top_ma;
    Drive drive;
    if (frame.brightness >= knee) {
        drive.step = static_cast<unsigned>(std::lround(steps_to(frame.brightness * top_ma / full_level)));
        std::copy(frame.levels.begin(), frame.levels.end(), drive.pwm.begin());
        return drive;
    }
    const unsigned scale =
        frame.brightness == 0 ? 0 : 1 + static_cast<unsigned>((frame.brightness - 1) * (full_level - 1) / (knee - 1));
    // Rounded up, so that a lit LED stays lit.
    for (std::size_t led = 0; led < frame.levels.size(); ++led)
        drive.pwm[led] = static_cast<std::uint8_t>((frame.levels[led] * scale + full_level - 1) / full_level);
    return drive;
}

} // namespace

Drive drive_for(const FrameView& frame, const Limits& limits) {
    Drive drive = as_asked(frame, limits.max_ma);
    // The chip drops whatever the LEDs do not, on the sum of their average currents.
    const double most_load =
        most_milliwatts / (supply_volts - limits.led_volts) * frame.grids() * (257 + limits.ghost_gap);
    const unsigned total = std::accumulate(drive.pwm.begin(), drive.pwm.end(), 0U);
    if (current_ma(drive.step) * total <= most_load)
        return drive;

    // A step of current is 4%, which a fade would show as pumping. So PWM makes up what lies between two steps.
    const double rounding = 0.6 * static_cast<double>(frame.levels.size()); // what that may add
    const double allowed_ma = most_load / (total + rounding);
    drive.step = static_cast<unsigned>(std::ceil(steps_to(allowed_ma)));
    const double scale = allowed_ma / current_ma(drive.step);
    for (std::uint8_t& pwm : drive.pwm)
        pwm = static_cast<std::uint8_t>(std::lround(pwm * scale));
    return drive;
}

} // namespace segmentd::chips::aip33616

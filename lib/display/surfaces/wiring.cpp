#include "display/surfaces/wiring.hpp"

#include "base/strings.hpp"
#include "display/limits.hpp"

#include <algorithm>
#include <numeric>

#include <fmt/core.h>

namespace segmentd::display {
namespace {

Digit turned(const Digit& upright) {
    const DigitKind& kind = kind_of(upright);
    Digit digit;
    for (std::size_t segment = 0; segment < kind.turned.size(); ++segment)
        digit[segment] = upright[segment_letters.find(kind.turned[segment])];
    // With no n, g is the whole bar either way up.
    if (!upright[right_bar_segment]) {
        digit[left_bar_segment] = upright[left_bar_segment];
        digit[right_bar_segment].reset();
    }
    return digit;
}

void turn_upside_down(std::vector<Digit>& digits) {
    std::reverse(digits.begin(), digits.end());
    for (std::size_t i = 0; i < digits.size(); ++i) {
        digits[i] = turned(digits[i]);
        // A dot now stands to the left of its digit, so it serves the digit before.
        digits[i][dot_segment] = i + 1 < digits.size() ? digits[i + 1][dot_segment] : std::nullopt;
    }
}

} // namespace

const DigitKind& kind_of(const Digit& digit) {
    for (std::size_t segment = seven_segments.letters.size(); segment < digit.size(); ++segment)
        if (digit[segment])
            return fourteen_segments;
    return seven_segments;
}

void light(Levels& levels, const Digit& digit, Glyph glyph) {
    for_each_bit(glyph, [&](unsigned segment) {
        if (const auto led = digit[segment])
            levels[*led] = full_level;
    });
}

Wiring::Wiring(Geometry geometry, Digits digits, NamedLeds named, bool upside_down)
    : geometry_(geometry), named_(std::move(named)) {
    whole_.width = static_cast<unsigned>(digits.places.size());
    std::vector<bool> is_named(geometry_.leds());
    for (const auto& [name, leds] : named_) {
        for (const unsigned led : leds)
            is_named[led] = true;
        if (name == colon_name)
            whole_.colon = leds;
    }
    for (Digit& digit : digits.places) {
        for (auto& led : digit) {
            if (led && is_named[*led])
                led.reset();
            if (led)
                text_leds_.push_back(*led);
        }
    }
    std::sort(text_leds_.begin(), text_leds_.end());
    if (upside_down && !digits.places.empty()) {
        digits.leading_dot = digits.places.back()[dot_segment];
        turn_upside_down(digits.places);
    }
    shape_ = std::move(digits);
}

Wiring::Wiring(Geometry geometry, Matrix matrix, NamedLeds named, bool upside_down)
    : geometry_(geometry), named_(std::move(named)), whole_{0, matrix.width, 0, matrix.height},
      text_leds_(matrix.pixels) {
    std::ranges::sort(text_leds_);
    if (upside_down)
        std::ranges::reverse(matrix.pixels);
    shape_ = std::move(matrix);
}

const Leds& Wiring::leds_named(std::string_view name) const {
    const auto found = named_.find(std::string{name});
    if (found == named_.end()) {
        const std::vector<std::string> names = keys_of(named_);
        throw InvalidArgument(
            fmt::format("there is no LED named {}{}; the display has {}", quote(name), did_you_mean(name, names),
                        names.empty() ? "no named LEDs; name some with leds in its configuration" : join(names)));
    }
    return found->second;
}

Leds Wiring::all_leds() const {
    Leds leds(geometry_.leds());
    std::iota(leds.begin(), leds.end(), 0);
    return leds;
}

} // namespace segmentd::display

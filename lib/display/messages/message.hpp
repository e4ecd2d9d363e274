#pragma once

#include "base/frame.hpp"
#include "display/surfaces/font.hpp"

#include <cmath>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace segmentd::display {

enum class Align { left, right, center };

/// A double that equals itself even if it is NaN, so that a message that has not been edited is seen to be the same.
struct Number {
    double value = 0;

    bool operator==(const Number& other) const {
        return value == other.value || (std::isnan(value) && std::isnan(other.value));
    }
};

/// What a display is asked to show, whether beneath or as a notification.
struct Message { // NOLINT(clang-analyzer-optin.performance.Padding): its members are grouped by meaning
    enum class Kind { text, number, clock, countdown, stopwatch, countdown_to, bar, pixels };

    Kind kind = Kind::text;
    std::string text{}; // or a clock's format, or the date that it counts down to
    Number number{};    // or how full a bar is
    std::uint32_t timer_ms = 0;
    std::vector<std::uint8_t> pixels{}; // a level for each pixel of the field, row by row

    std::optional<Align> align{};
    std::optional<Font> font{};
    std::optional<unsigned> decimals{};
    std::string prefix{};
    std::string unit{};
    std::string locale{};
    std::uint8_t level = full_level;
    bool zero_pad = false;
    bool blink = false;
    bool blink_colon = false;
    std::vector<unsigned> blink_digits{};
    bool keep_scroll = false;
    bool scroll_in = false;
    std::optional<std::uint32_t> expire_ms{};
    std::string field{}; // "" for the whole display

    bool paused = false; // for a timer

    // For a clock.
    std::string zone{};
    std::string pm_led{};
    std::optional<std::string> until_synced{};

    // For a message beneath.
    std::string page{};
    std::optional<std::uint32_t> hold_ms{};
    std::string hours{};

    // For notifications.
    std::uint8_t priority = 0;
    std::uint32_t passes = 0;
    std::string tag{};
    std::optional<std::uint8_t> brightness{};

    /// Whether it is empty text.
    bool is_blank() const;
    /// Whether it is drawn without a font.
    bool is_picture() const { return kind == Kind::pixels || kind == Kind::bar; }
    /// Whether it is a timer that can be paused, as a countdown to a date cannot.
    bool is_timer() const { return kind == Kind::countdown || kind == Kind::stopwatch; }
    bool has_place_of(const Message& other) const { return field == other.field && page == other.page; }

    bool operator==(const Message&) const = default;
};

/// A message is either a page, which lies beneath, or a notification.
enum class Layer { beneath, notification };

/// Chooses messages and notifications. What is not given matches any.
struct Selection {
    std::optional<std::string> field;
    std::optional<std::string> page;
    std::optional<std::string> tag;

    bool matches(const Message& message, Layer layer) const;
};

} // namespace segmentd::display

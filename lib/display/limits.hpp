#pragma once

#include <stdexcept>

namespace segmentd::display {

// Both errors are thrown before anything has changed.
struct InvalidArgument : std::invalid_argument {
    using std::invalid_argument::invalid_argument;
};
struct LimitExceeded : std::length_error {
    using std::length_error::length_error;
};

inline constexpr std::size_t max_text_bytes = 4096;
inline constexpr std::size_t max_label_bytes = 256; // a unit, a tag or a name
inline constexpr unsigned max_digits = 64;
inline constexpr std::size_t max_pixels = 4096; // 32 chips of 128
inline constexpr unsigned max_passes = 1000;
inline constexpr std::size_t max_steps = 1024;
/// For all that animates one display's LEDs. The largest single call takes just over 4 MiB.
inline constexpr std::size_t max_animation_bytes = 16 << 20;
inline constexpr std::size_t max_notifications = 64;
inline constexpr std::size_t max_fields = 16;
inline constexpr std::size_t max_pages = 32;
inline constexpr unsigned min_scroll_ms = 10;
inline constexpr unsigned usual_scroll_ms = 300;
inline constexpr unsigned max_scroll_ms = 60'000;

} // namespace segmentd::display

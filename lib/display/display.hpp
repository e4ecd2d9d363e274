#pragma once

#include "display/clock_face.hpp"
#include "display/content.hpp"
#include "display/limits.hpp"
#include "display/notifications.hpp"

namespace segmentd::display {

using Bytes = std::span<const std::uint8_t>;
using LevelSteps = std::vector<Step<std::uint8_t>>;

/// Decides what one display shows at any time. It reads no clock and touches no line.
/// A call that throws InvalidArgument or LimitExceeded has changed nothing.
class Display {
public:
    explicit Display(Wiring wiring) : wiring_(std::move(wiring)), content_(wiring_.geometry()) {}

    void set_text(std::string_view text, Now now);
    void set_number(double value, Now now);
    void show_clock(std::string_view format, Now now);
    void set_segments(Bytes glyphs);
    void set_scroll_ms(unsigned ms, Now now);

    void set_led(unsigned grid, unsigned segment, std::uint8_t level);
    void set_leds(Bytes levels);
    void set_named_led(std::string_view name, Bytes levels);
    void animate_led(unsigned grid, unsigned segment, LevelSteps steps, std::uint32_t repeat, Now now);
    void play_frames(const std::vector<Step<Bytes>>& frames, std::uint32_t repeat, Now now);

    void set_brightness(std::uint8_t brightness);
    void animate_brightness(LevelSteps steps, std::uint32_t repeat, Now now);

    /// With 0 ms, these last until they are dismissed.
    void notify(std::uint32_t id, std::string_view text, std::uint8_t priority, std::uint32_t ms, Now now);
    void test_leds(std::uint32_t id, Bytes levels, std::uint32_t ms, Now now);
    void dismiss(std::uint32_t id) { notifications_.remove(id); }

    void clear();

    /// The date or the time zone has been set.
    void forget_time() { clock_valid_until_ = {}; }

    Sample<Frame> render(Now now);

    /// What the digits read beneath any notification, as of the last render().
    const std::string& text() const { return text_; }
    const Wiring& wiring() const { return wiring_; }
    const Notifications& notifications() const { return notifications_; }
    const Content& content() const { return content_; }
    /// `content` must be for this display's geometry.
    void restore(Content content, Now now);

private:
    void set_message(Message message, Now now);
    void update_clock(Now now);
    void take_over(const Leds& leds, Source source = Source::level);
    void drop_unused();
    Sample<Levels> render_content(Now now, bool covered);
    Sample<std::uint8_t> render_brightness(Now now) const;
    LitText light_text(const Layout& layout, Time since, Now now) const;

    void check_text(std::string_view text) const;
    void check_has_digits() const;
    unsigned checked_led(unsigned grid, unsigned segment) const;
    Levels checked_levels(Bytes levels) const;

    Wiring wiring_;
    Content content_;
    Notifications notifications_;

    // Follows from the message.
    std::string text_;
    Layout layout_;
    Time text_since_;
    WallTime clock_read_at_;
    WallTime clock_valid_until_;
};

} // namespace segmentd::display

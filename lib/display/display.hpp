#pragma once

#include "display/content.hpp"
#include "display/limits.hpp"

namespace segmentd::display {

/// Decides what one display shows at any time. It reads no clock and touches no line.
/// A call that throws InvalidArgument or LimitExceeded has changed nothing.
class Display {
public:
    explicit Display(Wiring wiring, std::optional<Night> night = {})
        : wiring_(std::move(wiring)), surfaces_(surfaces_of(wiring_)), night_(night), content_(wiring_.geometry()) {}

    // display_messages.cpp: messages and notifications.

    void show(Message message, Now now);
    /// The one in that message's place, if there is one.
    void remove_page(const Message& message);
    void notify(std::uint32_t id, Message message, Now now);
    /// With 0 ms, it lasts until it is dismissed.
    void test_leds(std::uint32_t id, Bytes levels, std::uint32_t ms, Now now);
    void dismiss(std::uint32_t id);
    void set_paused(const Selection& timers, bool paused, Now now);
    void set_scroll_ms(unsigned ms, Now now);
    /// What has ended since the last call.
    FinishedList take_finished();

    /// The messages beneath that are not blank: field by field from the left, and page by page.
    std::vector<Message> messages() const;
    /// What the fields read beneath any notification, as of the last render().
    std::string text() const;

    // display.cpp: the whole, and the frame that everything adds up to.

    void clear();
    /// Ends what cannot be carried through a reload, or everything if the display is to be removed.
    void drop(bool everything);
    /// The date or the time zone has been set.
    void forget_time();
    /// Whether a clock shows its until-synced text, and goes on doing so until set_time_synced().
    bool awaits_time_sync();
    void set_time_synced();
    /// Both must be for this display's geometry. A message takes over the LEDs that were not under it before.
    void restore(Content content, const std::vector<bool>& were_under_messages, Now now);
    /// For each LED, whether it lies under a message, even if a caller has since written to it.
    std::vector<bool> under_messages() const;

    Sample<Frame> render(Now now);
    /// What lies beneath notifications and pulses, with nothing scrolled or blinked away: a picture to leave showing.
    Frame resting_frame(Now now) const;
    /// Nothing but this text, at the brightness that has been set.
    Frame still_frame(const std::string& text, Now now) const;

    /// Whether the night holds the brightness below what has been set, as of the last render().
    bool night_dimming() const { return night_ && night_reading_.is_night && night_->brightness < content_.brightness; }
    const Wiring& wiring() const { return wiring_; }
    const Content& content() const { return content_; }

    // display_leds.cpp: levels and their animations.

    void set_segments(Bytes glyphs);
    void set_pixels(Bytes levels);
    void set_led(unsigned grid, unsigned segment, std::uint8_t level);
    void set_leds(Bytes levels);
    void set_named_led(std::string_view name, Bytes levels);
    void animate_led(unsigned grid, unsigned segment, const LevelSteps& steps, std::uint32_t repeat, Now now);
    void animate_named_led(std::string_view name, const GroupSteps& steps, std::uint32_t repeat, Now now);
    void pulse_leds(const Leds& leds, const GroupSteps& steps, std::uint32_t repeat, Now now);
    void play_frames(const GroupSteps& frames, std::uint32_t repeat, Now now);

    void set_brightness(std::uint8_t brightness);
    void animate_brightness(const LevelSteps& steps, std::uint32_t repeat, Now now);
    void pulse_brightness(const LevelSteps& steps, std::uint32_t repeat, Now now);

private:
    RenderContext context() const {
        return {wiring_, surfaces_, std::chrono::milliseconds{content_.scroll_ms}, time_synced_};
    }
    Time advance(Now now);
    void update_views(Now now);
    void cover_with(Notification notification, Now now);
    void check_room(const Message& message, Time now) const;
    void end_pages(Reason reason, const std::function<bool(const RunningMessage&)>& chosen);
    void end_pages(Reason reason);
    std::vector<const Pages*> fields_in_order() const;

    std::vector<std::pair<RunningMessage*, Layer>> all_showings();
    Sample<Levels> render_beneath(Now now, bool under_notifications);
    void render_notifications(Sample<Frame>& frame, Now now);
    Sample<std::uint8_t> brightness_cap(Now now);

    void take_over(const Leds& leds, Source source = Source::level);
    void drop_unused();
    void apply_animations(Sample<Levels>& levels, Time now);
    Sample<std::uint8_t> render_brightness(Time now);
    Fades fades_for(const Leds& leds, const GroupSteps& steps, std::uint32_t repeat, const std::string& what, Now now);
    unsigned checked_led(unsigned grid, unsigned segment) const;
    void check_frame(Bytes levels) const;

    Wiring wiring_;
    Surfaces surfaces_;
    std::optional<Night> night_;
    NightReading night_reading_;
    bool time_synced_ = false;
    Content content_;
    FinishedList finished_;
};

} // namespace segmentd::display

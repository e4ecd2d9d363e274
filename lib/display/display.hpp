#pragma once

#include "display/brightness.hpp"
#include "display/led_layer.hpp"
#include "display/limits.hpp"
#include "display/messages/message_layer.hpp"

namespace segmentd::display {

/// All that callers have asked of a display: what has to outlive a restart.
struct Content {
    MessageLayer::State messages;
    LedLayer::State leds;
    Brightness::State brightness;
};

/// What the configuration says about a display's looks, apart from its wiring.
struct Preferences {
    std::vector<Night> nights{};
    Message defaults{}; // has the keys that count for every message without them

    bool operator==(const Preferences&) const = default;
};

/// Decides what one display shows at any time. From the bottom, its layers are the pages, the LEDs that callers drive,
/// and the notifications. It reads no clock and touches no line.
/// A call that throws InvalidArgument or LimitExceeded has changed nothing.
class Display {
public:
    explicit Display(Wiring wiring, const Preferences& preferences = {});

    // A call that concerns only one layer goes straight to it.

    MessageLayer& messages() { return messages_; }
    const MessageLayer& messages() const { return messages_; }
    Brightness& brightness() { return brightness_; }
    const Brightness& brightness() const { return brightness_; }
    const LedLayer& leds() const { return leds_; }
    const Wiring& wiring() const { return *wiring_; }

    // These take LEDs from the pages, or give them back.

    void show(Message&& message, Now now);
    void set_segments(Bytes glyphs);
    void set_pixels(Bytes levels);
    void set_led(unsigned grid, unsigned segment, std::uint8_t level);
    void set_leds(Bytes levels);
    void set_named_led(std::string_view name, Bytes levels);
    void fill_named_led(std::string_view name, double fraction, bool smooth, Bytes levels);
    void animate_led(unsigned grid, unsigned segment, const LevelSteps& steps, std::uint32_t repeat, Now now);
    void animate_named_led(std::string_view name, const GroupSteps& steps, std::uint32_t repeat, Now now);
    void pulse_leds(const Leds& leds, const GroupSteps& steps, std::uint32_t repeat, Now now);
    void play_frames(const GroupSteps& frames, std::uint32_t repeat, Now now);
    void clear();

    /// Call when the date or the time zone has been set.
    void forget_time();

    Sample<Frame> render(Now now);
    /// What lies beneath notifications and pulses, with nothing scrolled or blinked away: a picture to leave showing.
    Frame resting_frame(Now now) const;
    /// Nothing but this text, at the brightness that has been set.
    Frame still_frame(const std::string& text, Now now) const;

    Content content() const { return {messages_.state(), leds_.state(), brightness_.state()}; }
    /// Both must be for this display's geometry. A message takes over the LEDs that were not under it before.
    void restore(Content content, const std::vector<bool>& were_under_messages, Now now);

private:
    void set_levels(LedView leds, Bytes levels);
    void fade(Fades fades);
    void end_overwritten_pages();
    Levels levels_beneath_notifications(Now now);

    std::shared_ptr<const Wiring> wiring_;
    MessageLayer messages_;
    LedLayer leds_;
    Brightness brightness_;
};

} // namespace segmentd::display

#pragma once

#include "bus/notification_owners.hpp"
#include "bus/property.hpp"
#include "live/live_display.hpp"

namespace segmentd::bus {

/// io.segmentd1.Display. It only translates: the display checks and decides.
class DisplayObject {
public:
    DisplayObject(sd_bus* bus, LiveDisplay& live);
    DisplayObject(const DisplayObject&) = delete;
    DisplayObject& operator=(const DisplayObject&) = delete;

    /// Signals the properties that have changed since the last time.
    void announce() { properties_.announce(); }
    void signal_finished(const display::FinishedList& ended);

private:
    using Message = sd_bus_message*;

    static const sd_bus_vtable vtable[];

    void show(Message call);
    void show_notification(Message call);
    void set_text(Message call);
    void set_number(Message call);
    void show_clock(Message call);
    void set_segments(Message call);
    void set_pixels(Message call);
    void set_brightness(Message call);
    void set_power(Message call);
    void set_led(Message call);
    void set_leds(Message call);
    void set_named_led(Message call);
    void fill_named_led(Message call);
    void animate_led(Message call);
    void animate_brightness(Message call);
    void animate_named_led(Message call);
    void pulse_leds(Message call);
    void pulse_brightness(Message call);
    void play_frames(Message call);
    void notify(Message call);
    void test_leds(Message call);
    void dismiss(Message call);
    void dismiss_tag(Message call);
    void pause(Message call);
    void resume(Message call);
    void clear(Message call);
    void reset(Message call);
    void sync(Message call);

    template <typename Apply>
    void answer(Message call, Apply apply);
    template <typename Apply>
    void answer_with_id(Message call, bool tied, Apply apply);
    void show_beneath(Message call, const display::Dictionary& dictionary);
    void show_on_top(Message call, const display::Dictionary& dictionary);

    sd_bus* bus_;
    LiveDisplay& live_;
    std::string path_;
    PublishedProperties<LiveDisplay> properties_;
    NotificationOwners owners_;
    SlotHandle slot_;
};

} // namespace segmentd::bus

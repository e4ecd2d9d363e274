#pragma once

#include "bus/notification_owners.hpp"
#include "live/live_display.hpp"

namespace segmentd::bus {

/// io.segmentd1.Display. It only translates: the display checks and decides.
class DisplayObject {
public:
    DisplayObject(sd_bus* bus, LiveDisplay& live, const engine::Engine& engine);
    DisplayObject(const DisplayObject&) = delete;
    DisplayObject& operator=(const DisplayObject&) = delete;

    /// Signals the properties that have changed since the last time.
    void announce();
    void signal_finished(const display::FinishedList& ended);

private:
    using Message = sd_bus_message*;

    struct Announced {
        std::string text;
        std::string error;
        unsigned brightness;
        unsigned scroll_ms;
        unsigned led_levels;
        bool night_dimming;
    };

    static const sd_bus_vtable vtable[];

    void show(Message call);
    void show_notification(Message call);
    void set_text(Message call);
    void set_number(Message call);
    void show_clock(Message call);
    void set_segments(Message call);
    void set_pixels(Message call);
    void set_brightness(Message call);
    void set_led(Message call);
    void set_leds(Message call);
    void set_named_led(Message call);
    void animate_led(Message call);
    void animate_brightness(Message call);
    void animate_named_led(Message call);
    void pulse_leds(Message call);
    void pulse_brightness(Message call);
    void play_frames(Message call);
    void notify(Message call);
    void test_leds(Message call);
    void dismiss(Message call);
    void pause(Message call);
    void resume(Message call);
    void clear(Message call);
    void sync(Message call);

    void get_name(Message reply) const;
    void get_chip(Message reply) const;
    void get_chip_count(Message reply) const;
    void get_digits(Message reply) const;
    void get_width(Message reply) const;
    void get_height(Message reply) const;
    void get_pixel_wiring(Message reply) const;
    void get_grids(Message reply) const;
    void get_segments(Message reply) const;
    void get_led_levels(Message reply) const;
    void get_named_leds(Message reply) const;
    void get_digit_wiring(Message reply) const;
    void get_named_led_wiring(Message reply) const;
    void get_fields(Message reply) const;
    void get_messages(Message reply) const;
    void get_text(Message reply) const;
    void get_brightness(Message reply) const;
    void put_brightness(Message value);
    void get_scroll_ms(Message reply) const;
    void put_scroll_ms(Message value);
    void get_showing_brightness(Message reply) const;
    void get_night_dimming(Message reply) const;
    void get_leds(Message reply) const;
    void get_notifications(Message reply) const;
    void get_state(Message reply) const;
    void get_error(Message reply) const;
    void get_statistics(Message reply) const;

    template <typename Apply>
    void answer(Message call, Apply apply);
    template <typename Apply>
    void answer_with_id(Message call, bool tied, Apply apply);
    void show_beneath(Message call, const display::Dictionary& dictionary);
    void show_on_top(Message call, const display::Dictionary& dictionary);
    Announced current() const;
    const display::Wiring& wiring() const { return live_.display().wiring(); }

    sd_bus* bus_;
    LiveDisplay& live_;
    const engine::Engine& engine_;
    std::string path_;
    Announced announced_;
    NotificationOwners owners_;
    SlotHandle slot_;
};

} // namespace segmentd::bus

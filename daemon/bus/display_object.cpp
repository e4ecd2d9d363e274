#include "bus/display_object.hpp"

#include "bus/arguments.hpp"
#include "bus/display_properties.hpp"
#include "bus/handlers.hpp"
#include "names.hpp"

namespace segmentd::bus {
namespace {

using display::Display;
using display::Layer;

/// Counts on from the time since boot, so that an id from before a restart does not dismiss a stranger's notification.
std::uint32_t next_notification_id() {
    static auto last = static_cast<std::uint32_t>(steady_now().time_since_epoch() / 1ms);
    ++last;
    if (last == 0) // 0 stands for a page
        last = 1;
    return last;
}

} // namespace

// clang-format off
#define METHOD(name, in, in_names, handler) \
    SD_BUS_METHOD_WITH_NAMES(name, in, in_names, "", , method<&DisplayObject::handler>, open_to_policy)
#define METHOD_WITH_ID(name, in, in_names, handler) \
    SD_BUS_METHOD_WITH_NAMES(name, in, in_names, "u", SD_BUS_PARAM(id), method<&DisplayObject::handler>, open_to_policy)

const sd_bus_vtable DisplayObject::vtable[] = {
    SD_BUS_VTABLE_START(0),
    METHOD("Show", "a{sv}", "message\0", show),
    METHOD_WITH_ID("ShowNotification", "a{sv}", "message\0", show_notification),
    METHOD("SetText", "s", "text\0", set_text),
    METHOD("SetNumber", "d", "value\0", set_number),
    METHOD("ShowClock", "s", "format\0", show_clock),
    METHOD("SetSegments", "ay", "segments\0", set_segments),
    METHOD("SetPixels", "ay", "levels\0", set_pixels),
    METHOD("SetBrightness", "y", "brightness\0", set_brightness),
    METHOD("SetPower", "b", "on\0", set_power),
    METHOD("SetLed", "uuy", "grid\0segment\0level\0", set_led),
    METHOD("SetLeds", "ay", "levels\0", set_leds),
    METHOD("SetNamedLed", "say", "name\0levels\0", set_named_led),
    METHOD("FillNamedLed", "sdbay", "name\0fraction\0smooth\0levels\0", fill_named_led),
    METHOD("AnimateLed", "uua(yu)u", "grid\0segment\0steps\0repeat\0", animate_led),
    METHOD("AnimateNamedLed", "sa(ayu)u", "name\0steps\0repeat\0", animate_named_led),
    METHOD("PulseLeds", "aua(ayu)u", "leds\0steps\0repeat\0", pulse_leds),
    METHOD("PulseBrightness", "a(yu)u", "steps\0repeat\0", pulse_brightness),
    METHOD("AnimateBrightness", "a(yu)u", "steps\0repeat\0", animate_brightness),
    METHOD("PlayFrames", "a(ayu)u", "frames\0repeat\0", play_frames),
    METHOD_WITH_ID("Notify", "syu", "text\0priority\0ms\0", notify),
    METHOD_WITH_ID("TestLeds", "ayu", "levels\0ms\0", test_leds),
    METHOD("Dismiss", "u", "id\0", dismiss),
    METHOD("DismissTag", "s", "tag\0", dismiss_tag),
    METHOD("Pause", "a{sv}", "which\0", pause),
    METHOD("Resume", "a{sv}", "which\0", resume),
    METHOD("Clear", "", "", clear),
    METHOD("Reset", "", "", reset),
    METHOD("Sync", "", "", sync),
    SD_BUS_SIGNAL_WITH_NAMES("Finished", "us", "id\0reason\0", 0),
    SD_BUS_SIGNAL_WITH_NAMES("MessageFinished", "sss", "field\0page\0reason\0", 0),
    SD_BUS_VTABLE_END,
};
// clang-format on

DisplayObject::DisplayObject(sd_bus* bus, LiveDisplay& live)
    : bus_(bus), live_(live), path_(display_path(live.config().name)),
      properties_(bus, path_, display_interface, display_properties(), live),
      owners_(
          bus,
          [this](std::uint32_t id) { live_.change([&](Display& display, Now) { display.messages().dismiss(id); }); }),
      slot_(publish(bus, path_, display_interface, vtable, this)) {}

// The reply goes first: once woken, the real-time thread may take this CPU for the whole transfer.
template <typename Apply>
void DisplayObject::answer(Message call, Apply apply) {
    live_.change([&](Display& display, Now now) {
        apply(display, now);
        signal_finished(display.messages().take_finished());
        reply(call);
    });
}

// What a call has ended is signalled before its reply, so that the caller can tell it from the end of its own message.
void DisplayObject::signal_finished(const display::FinishedList& ended) {
    constexpr const char* reasons[] = {"elapsed", "expired", "dismissed", "replaced", "dropped"};
    for (const auto& [id, reason, field, page] : ended) {
        const char* word = reasons[static_cast<int>(reason)];
        owners_.forget(id);
        if (field.empty() && page.empty())
            sd_bus_emit_signal(bus_, path_.c_str(), display_interface, "Finished", "us", id, word);
        if (id == 0)
            sd_bus_emit_signal(bus_, path_.c_str(), display_interface, "MessageFinished", "sss", field.c_str(),
                               page.c_str(), word);
    }
}

void DisplayObject::show_beneath(Message call, const display::Dictionary& dictionary) {
    answer(call, [&](Display& display, Now now) { display.show(to_message(dictionary, Layer::beneath), now); });
}

void DisplayObject::show(Message call) {
    show_beneath(call, read_dictionary(call));
}

void DisplayObject::set_text(Message call) {
    answer(call, [&](Display& display, Now now) { display.show(display::to_text_message(read_text(call)), now); });
}

void DisplayObject::set_number(Message call) {
    show_beneath(call, {{"number", read_basic<double>(call, 'd')}});
}

void DisplayObject::show_clock(Message call) {
    show_beneath(call, {{"clock", std::string{read_text(call)}}});
}

void DisplayObject::set_segments(Message call) {
    answer(call, [&](Display& display, Now) { display.set_segments(read_bytes(call)); });
}

void DisplayObject::set_pixels(Message call) {
    answer(call, [&](Display& display, Now) { display.set_pixels(read_bytes(call)); });
}

void DisplayObject::set_brightness(Message call) {
    answer(call, [&](Display& display, Now) { display.brightness().set(read_level(call)); });
}

void DisplayObject::set_power(Message call) {
    answer(call, [&](Display& display, Now) { display.brightness().set_power(read_flag(call)); });
}

void DisplayObject::set_led(Message call) {
    const unsigned grid = read_unsigned(call);
    const unsigned segment = read_unsigned(call);
    answer(call, [&](Display& display, Now) { display.set_led(grid, segment, read_level(call)); });
}

void DisplayObject::set_leds(Message call) {
    answer(call, [&](Display& display, Now) { display.set_leds(read_bytes(call)); });
}

void DisplayObject::set_named_led(Message call) {
    const std::string_view name = read_text(call);
    answer(call, [&](Display& display, Now) { display.set_named_led(name, read_bytes(call)); });
}

void DisplayObject::fill_named_led(Message call) {
    const std::string_view name = read_text(call);
    const auto fraction = read_basic<double>(call, 'd');
    const bool smooth = read_flag(call);
    answer(call, [&](Display& display, Now) { display.fill_named_led(name, fraction, smooth, read_bytes(call)); });
}

void DisplayObject::animate_led(Message call) {
    const unsigned grid = read_unsigned(call);
    const unsigned segment = read_unsigned(call);
    answer(call, [&](Display& display, Now now) {
        const auto [steps, repeat] = read_level_steps(call);
        display.animate_led(grid, segment, steps, repeat, now);
    });
}

void DisplayObject::animate_brightness(Message call) {
    answer(call, [&](Display& display, Now now) {
        const auto [steps, repeat] = read_level_steps(call);
        display.brightness().animate(steps, repeat, now.steady);
    });
}

void DisplayObject::animate_named_led(Message call) {
    const std::string_view name = read_text(call);
    answer(call, [&](Display& display, Now now) {
        const auto [steps, repeat] = read_group_steps(call);
        display.animate_named_led(name, steps, repeat, now);
    });
}

void DisplayObject::pulse_leds(Message call) {
    const Leds leds = read_leds(call);
    answer(call, [&](Display& display, Now now) {
        const auto [steps, repeat] = read_group_steps(call);
        display.pulse_leds(leds, steps, repeat, now);
    });
}

void DisplayObject::pulse_brightness(Message call) {
    answer(call, [&](Display& display, Now now) {
        const auto [steps, repeat] = read_level_steps(call);
        display.brightness().pulse(steps, repeat, now.steady);
    });
}

void DisplayObject::play_frames(Message call) {
    answer(call, [&](Display& display, Now now) {
        const auto [frames, repeat] = read_group_steps(call);
        display.play_frames(frames, repeat, now);
    });
}

template <typename Apply>
void DisplayObject::answer_with_id(Message call, bool tied, Apply apply) {
    const std::uint32_t id = next_notification_id();
    live_.change([&](Display& display, Now now) {
        apply(display, id, now);
        signal_finished(display.messages().take_finished());
        reply(call, "u", id);
    });
    if (tied)
        owners_.tie(id, call);
}

void DisplayObject::show_on_top(Message call, const display::Dictionary& dictionary) {
    display::Message message = to_message(dictionary, Layer::notification);
    answer_with_id(call, message.expire_ms == 0U, [&](Display& display, std::uint32_t id, Now now) {
        display.messages().notify(id, std::move(message), now);
    });
}

void DisplayObject::show_notification(Message call) {
    show_on_top(call, read_dictionary(call));
}

void DisplayObject::notify(Message call) {
    const std::string text{read_text(call)};
    const double priority = read_level(call);
    const double ms = read_unsigned(call);
    show_on_top(call, {{"text", text}, {"priority", priority}, {"expire-ms", ms}});
}

void DisplayObject::test_leds(Message call) {
    const Bytes levels = read_bytes(call);
    const std::uint32_t ms = read_unsigned(call);
    answer_with_id(call, ms == 0, [&](Display& display, std::uint32_t id, Now now) {
        display.messages().test_leds(id, levels, ms, now);
    });
}

void DisplayObject::dismiss(Message call) {
    owners_.dismiss(read_unsigned(call), call);
}

void DisplayObject::dismiss_tag(Message call) {
    const display::Notifications& notifications = live_.display().messages().state().notifications;
    if (const display::Notification* tagged = notifications.find(std::string{read_text(call)}))
        owners_.dismiss(tagged->id, call);
    else
        reply(call);
}

void DisplayObject::pause(Message call) {
    answer(call, [&](Display& display, Now now) {
        display.messages().set_paused(display::to_selection(read_dictionary(call)), true, now);
    });
}

void DisplayObject::resume(Message call) {
    answer(call, [&](Display& display, Now now) {
        display.messages().set_paused(display::to_selection(read_dictionary(call)), false, now);
    });
}

void DisplayObject::clear(Message call) {
    answer(call, [](Display& display, Now) { display.clear(); });
}

void DisplayObject::reset(Message call) {
    answer(call, [&](Display& display, Now now) { state::reset(display, live_.config().initial, now); });
}

void DisplayObject::sync(Message call) {
    // A caller that has gone cannot be told anything, so the results do not matter.
    const std::shared_ptr<sd_bus_message> pending{sd_bus_message_ref(call), sd_bus_message_unref};
    live_.sync([pending](const std::string& error) {
        if (error.empty())
            sd_bus_reply_method_return(pending.get(), "");
        else
            sd_bus_reply_method_errorf(pending.get(), display_failed_error, "%s", error.c_str());
    });
}

} // namespace segmentd::bus

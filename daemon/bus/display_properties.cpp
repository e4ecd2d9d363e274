#include "bus/display_properties.hpp"

#include "base/strings.hpp"

namespace segmentd::bus {
namespace {

using Live = const LiveDisplay&;
/// Indexes into the Leds property, with -1 for an LED that is not there.
using Positions = std::vector<std::int32_t>;
/// The first and the last of some digits, columns or rows.
using Extent = std::tuple<std::uint32_t, std::uint32_t>;

const display::Wiring& wiring_of(Live live) {
    return live.display().wiring();
}

const display::MessageLayer& messages_of(Live live) {
    return live.display().messages();
}

const display::Matrix& matrix_of(Live live) {
    static const display::Matrix none;
    const display::Matrix* matrix = wiring_of(live).matrix();
    return matrix != nullptr ? *matrix : none;
}

std::span<const display::Digit> digits_of(Live live) {
    const display::Digits* digits = wiring_of(live).digits();
    return digits != nullptr ? digits->places : std::span<const display::Digit>{};
}

template <typename SomeLeds>
Positions positions_of(const SomeLeds& leds) {
    Positions positions;
    positions.reserve(leds.size());
    for (const std::optional<unsigned> led : leds)
        positions.push_back(led ? static_cast<std::int32_t>(*led) : -1);
    return positions;
}

std::vector<Positions> digit_wiring(Live live) {
    std::vector<Positions> wiring;
    for (const display::Digit& digit : digits_of(live))
        wiring.push_back(positions_of(std::span{digit}.first(display::kind_of(digit).letters.size())));
    return wiring;
}

std::map<std::string, Positions> named_led_wiring(Live live) {
    std::map<std::string, Positions> wiring;
    for (const auto& [name, leds] : wiring_of(live).named())
        wiring[name] = positions_of(leds);
    return wiring;
}

std::map<std::string, Extent> field_columns(Live live) {
    std::map<std::string, Extent> extents;
    for (const auto& [name, field] : wiring_of(live).fields())
        extents[name] = {field.first, field.last()};
    return extents;
}

std::map<std::string, Extent> field_rows(Live live) {
    std::map<std::string, Extent> extents;
    if (wiring_of(live).matrix())
        for (const auto& [name, field] : wiring_of(live).fields())
            extents[name] = {field.top, field.bottom()};
    return extents;
}

std::vector<std::tuple<std::string, std::string, std::uint32_t>> wire_rows(Live live) {
    std::vector<std::tuple<std::string, std::string, std::uint32_t>> rows;
    for (const gpio::Wire& wire : live.supervisor().wires())
        rows.emplace_back(wire.name, wire.line, wire.header_pin);
    return rows;
}

std::vector<std::tuple<std::string, std::uint32_t>> i2c_addresses(Live live) {
    std::vector<std::tuple<std::string, std::uint32_t>> addresses;
    for (const i2c::Target& target : live.config().targets)
        addresses.emplace_back(target.bus, target.address);
    return addresses;
}

Levels showing_levels(Live live) {
    Levels levels = live.frame().levels;
    if (live.config().setup.chip->led_levels == 2)
        for (std::uint8_t& level : levels)
            level = level != 0 ? full_level : 0;
    return levels;
}

std::vector<std::uint32_t> notification_ids(Live live) {
    std::vector<std::uint32_t> ids;
    for (const display::Notification& notification : messages_of(live).state().notifications.stack())
        ids.push_back(notification.id);
    return ids;
}

std::vector<std::tuple<std::uint32_t, display::Message>> notification_messages(Live live) {
    std::vector<std::tuple<std::uint32_t, display::Message>> messages;
    for (const display::Notification& notification : messages_of(live).state().notifications.stack())
        if (const display::RunningMessage* running = notification.running())
            messages.emplace_back(notification.id, running->message());
    return messages;
}

/// A notification's id or 0, a field, a page, a time in ms, and whether it is paused.
using TimerState = std::tuple<std::uint32_t, std::string, std::string, std::uint64_t, bool>;

std::vector<TimerState> timer_states(Live live) {
    const Now now = current_time();
    std::vector<TimerState> timers;
    const auto add = [&](std::uint32_t id, const display::RunningMessage& running) {
        const display::Message& message = running.message();
        if (const auto time = running.timer_time(now))
            timers.emplace_back(id, message.field, message.page, *time / 1ms, message.paused);
    };
    for (const auto& [field, pages] : messages_of(live).state().pages)
        for (const display::Page& page : pages.all())
            add(0, page.running());
    for (const display::Notification& notification : messages_of(live).state().notifications.stack())
        if (const display::RunningMessage* running = notification.running())
            add(notification.id, *running);
    return timers;
}

std::string showing_text(Live live) {
    return live.frame().brightness != 0 ? messages_of(live).showing_text() : "";
}

std::map<std::string, std::uint64_t> statistics(Live live) {
    const engine::Counters counters = live.supervisor().counters();
    return {
        {"frames-sent", counters.frames_sent},
        {"frames-merged", counters.frames_merged},
        {"writes", counters.writes},
        {"retries", counters.retries},
        {"missed-slots", counters.missed_slots},
        {"worst-wake-delay-us", live.engine().worst_wake_delay() / 1us},
    };
}

void put_brightness(LiveDisplay& live, std::uint8_t level) {
    live.change([&](display::Display& display, Now) { display.brightness().set(level); });
}

void put_power(LiveDisplay& live, bool on) {
    live.change([&](display::Display& display, Now) { display.brightness().set_power(on); });
}

void put_scroll_ms(LiveDisplay& live, std::uint32_t ms) {
    live.change([&](display::Display& display, Now now) { display.messages().set_scroll_ms(ms, now); });
}

} // namespace

// To add a property, add its row here and its element to the XML.
const std::vector<Property<LiveDisplay>>& display_properties() {
    using Row = Property<LiveDisplay>;
    // clang-format off
    static const std::vector<Row> rows{
        Row::fixed("Name",                 [](Live live) { return live.config().name; }),
        Row::fixed("Chip",                 [](Live live) { return live.config().chip_name; }),
        Row::fixed("ChipCount",            [](Live live) { return live.config().setup.chip_count(); }),
        Row::fixed("Digits",               [](Live live) { return static_cast<unsigned>(digits_of(live).size()); }),
        Row::fixed("Width",                [](Live live) { return matrix_of(live).width; }),
        Row::fixed("Height",               [](Live live) { return matrix_of(live).height; }),
        Row::fixed("Grids",                [](Live live) { return wiring_of(live).geometry().grids; }),
        Row::fixed("Segments",             [](Live live) { return wiring_of(live).geometry().segments; }),
        Row::fixed("NamedLeds",            [](Live live) { return keys_of(wiring_of(live).named()); }),
        Row::fixed("DigitWiring",          digit_wiring),
        Row::fixed("PixelWiring",          [](Live live) { return positions_of(matrix_of(live).pixels); }),
        Row::fixed("NamedLedWiring",       named_led_wiring),
        Row::fixed("Fields",               field_columns),
        Row::fixed("FieldRows",            field_rows),
        Row::fixed("Wires",                wire_rows),
        Row::fixed("WireWarnings",         [](Live live) { return live.supervisor().wire_warnings(); }),
        Row::fixed("I2cAddresses",         i2c_addresses),
        Row::announced("LedLevels",        [](Live live) { return live.supervisor().led_levels(); }),
        Row::announced("Text",             [](Live live) { return messages_of(live).text(); }),
        Row::changing("ShowingText",       showing_text),
        Row::writable("Power",             [](Live live) { return live.display().brightness().power(); }, put_power),
        Row::writable("Brightness",        [](Live live) { return live.display().brightness().level(); }, put_brightness),
        Row::writable("ScrollMs",          [](Live live) { return messages_of(live).state().scroll_ms; }, put_scroll_ms),
        Row::changing("Leds",              showing_levels),
        Row::changing("ShowingBrightness", [](Live live) { return live.frame().brightness; }),
        Row::announced("NightDimming",     [](Live live) { return live.display().brightness().night_dimming(); }),
        Row::changing("Messages",          [](Live live) { return messages_of(live).pages(); }),
        Row::changing("Notifications",     notification_ids),
        // Only when it is asked for by name, since it could make the list of all displays too long for the bus.
        Row::changing("NotificationMessages", notification_messages, SD_BUS_VTABLE_PROPERTY_EXPLICIT),
        Row::changing("Timers",            timer_states),
        Row::announced("State",            [](Live live) { return std::string{live.supervisor().error().empty() ? "ready" : "failed"}; }),
        Row::announced("Error",            [](Live live) { return live.supervisor().error(); }),
        Row::changing("Statistics",        statistics),
    };
    // clang-format on
    return rows;
}

} // namespace segmentd::bus

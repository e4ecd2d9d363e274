#include "bus/keypad_object.hpp"

#include "bus/handlers.hpp"
#include "names.hpp"

namespace segmentd::bus {

const sd_bus_vtable KeypadObject::vtable[] = {
    SD_BUS_VTABLE_START(0),
    SD_BUS_METHOD_WITH_NAMES("GetPressed", "", "", "as", SD_BUS_PARAM(keys), method<&KeypadObject::get_pressed>,
                             open_to_policy),
    SD_BUS_SIGNAL_WITH_NAMES("Pressed", "s", "key\0", 0),
    SD_BUS_SIGNAL_WITH_NAMES("Held", "su", "key\0ms\0", 0),
    SD_BUS_SIGNAL_WITH_NAMES("Released", "su", "key\0ms\0", 0),
    SD_BUS_PROPERTY("Keys", "as", property<&KeypadObject::get_keys>, 0, constant),
    SD_BUS_PROPERTY("KeyWiring", "a{s(uu)}", property<&KeypadObject::get_key_wiring>, 0, constant),
    SD_BUS_VTABLE_END,
};

KeypadObject::KeypadObject(sd_bus* bus, const config::DisplayConfig& config, Keypad& keypad)
    : bus_(bus), config_(config), keypad_(keypad), path_(display_path(config.name)),
      slot_(publish(bus, path_, keypad_interface, vtable, this)) {
    keypad.listen([this](Keypad::Action action, unsigned key, Duration down_for) { signal(action, key, down_for); });
}

KeypadObject::~KeypadObject() {
    keypad_.listen({});
}

void KeypadObject::signal(Keypad::Action action, unsigned key, Duration down_for) const {
    const char* name = config_.keys.all[key].c_str();
    if (action == Keypad::Action::pressed) {
        sd_bus_emit_signal(bus_, path_.c_str(), keypad_interface, "Pressed", "s", name);
        return;
    }
    const char* member = action == Keypad::Action::held ? "Held" : "Released";
    const auto ms = static_cast<std::uint32_t>(std::min<std::int64_t>(down_for / 1ms, UINT32_MAX));
    sd_bus_emit_signal(bus_, path_.c_str(), keypad_interface, member, "su", name, ms);
}

void KeypadObject::get_pressed(sd_bus_message* call) {
    reply_with(call, [&](sd_bus_message* answer) {
        append_array(answer, "s", keypad_.pressed(),
                     [&](unsigned key) { append(answer, "s", config_.keys.all[key].c_str()); });
    });
}

void KeypadObject::get_keys(sd_bus_message* reply) const {
    append_array(reply, "s", config_.keys.listed, [&](const std::string& name) { append(reply, "s", name.c_str()); });
}

void KeypadObject::get_key_wiring(sd_bus_message* reply) const {
    const unsigned columns = config_.setup.key_matrix().columns;
    unsigned key = 0;
    append_array(reply, "{s(uu)}", config_.keys.all, [&](const std::string& name) {
        append(reply, "{s(uu)}", name.c_str(), key / columns, key % columns);
        ++key;
    });
}

} // namespace segmentd::bus

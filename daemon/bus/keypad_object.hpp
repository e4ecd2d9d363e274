#pragma once

#include "config/config.hpp"
#include "live/keypad.hpp"
#include "sdbus.hpp"

namespace segmentd::bus {

/// io.segmentd1.Keypad. Keys may spell a PIN: the bus policy decides who hears them, and they are never logged.
class KeypadObject {
public:
    KeypadObject(sd_bus* bus, const config::DisplayConfig& config, Keypad& keypad);
    KeypadObject(const KeypadObject&) = delete;
    KeypadObject& operator=(const KeypadObject&) = delete;
    ~KeypadObject();

private:
    static const sd_bus_vtable vtable[];

    void get_pressed(sd_bus_message* call);
    void get_keys(sd_bus_message* reply) const;
    void get_key_wiring(sd_bus_message* reply) const;
    void signal(Keypad::Action action, unsigned key, Duration down_for) const;

    sd_bus* bus_;
    const config::DisplayConfig& config_;
    Keypad& keypad_;
    std::string path_;
    SlotHandle slot_;
};

} // namespace segmentd::bus

#pragma once

#include "client/key_listener.hpp"

#include <set>

#include <libevdev/libevdev-uinput.h>

namespace segmentd::input {

/// The kernel's code for a key with this name: KEY_VOLUMEUP for "volumeup" or "volume-up".
std::optional<unsigned> key_code(const std::string& name);

/// The one input device, for the keys of all displays.
class Keyboard {
public:
    /// `uinput` must stay open for as long as this lives.
    explicit Keyboard(int uinput) : uinput_(uinput) {}

    /// Makes the device anew, unless it has these keys already. With no keys there is no device.
    void offer(const std::set<unsigned>& codes);
    void send(const KeyEvent& event);

private:
    void write(unsigned code, int value);

    int uinput_;
    Handle<libevdev_uinput, libevdev_uinput_destroy> device_;
    std::set<unsigned> codes_;
    /// Several keys may have one code, which is down for as long as any of them is.
    std::map<unsigned, std::set<std::pair<std::string, std::string>>> down_;
};

} // namespace segmentd::input

#include "keyboard.hpp"

#include <cctype>

namespace segmentd::input {
namespace {

enum Value { up, down, repeat };

/// logind acts on these keys, and takes each repeat for another press.
bool is_power_key(unsigned code) {
    return code == KEY_POWER || code == KEY_POWER2 || code == KEY_RESTART || code == KEY_SLEEP || code == KEY_SUSPEND;
}

} // namespace

std::optional<unsigned> key_code(const std::string& name) {
    // The kernel has both KEY_NUMERIC_1 and KEY_VOLUMEUP.
    for (const char* separator : {"_", ""}) {
        std::string symbol = "KEY_";
        for (const char letter : name) {
            if (letter == '-' || letter == '_')
                symbol += separator;
            else
                symbol += static_cast<char>(std::toupper(static_cast<unsigned char>(letter)));
        }
        const int code = libevdev_event_code_from_name(EV_KEY, symbol.c_str());
        if (code > KEY_RESERVED && symbol != "KEY_MAX")
            return code;
    }
    return std::nullopt;
}

void Keyboard::offer(const std::set<unsigned>& codes) {
    if (codes == codes_)
        return;
    for (const auto& [code, keys] : down_)
        if (!keys.empty())
            write(code, up);
    down_.clear();
    device_.reset();
    codes_ = codes;
    if (codes.empty())
        return;

    const Handle<libevdev, libevdev_free> description{libevdev_new()};
    if (!description)
        throw std::bad_alloc{};
    libevdev_set_name(description.get(), "segmentd keys");
    libevdev_set_id_bustype(description.get(), BUS_HOST);
    // No EV_REP, or the kernel would add its own repeats to the daemon's.
    for (const unsigned code : codes)
        libevdev_enable_event_code(description.get(), EV_KEY, code, nullptr);
    device_ = acquire<decltype(device_)>("cannot make an input device with uinput", [&](auto out) {
        return libevdev_uinput_create_from_device(description.get(), uinput_, out);
    });
}

void Keyboard::send(const KeyEvent& event) {
    const auto code = key_code(event.key);
    if (!code || !codes_.contains(*code))
        return;
    const std::pair key{event.display, event.key};
    // Several keys may have one code, which is down while any of them is.
    auto& keys = down_[*code];
    const bool is_down = keys.contains(key);
    if (event.kind == KeyEvent::pressed && !is_down) {
        keys.insert(key);
        if (keys.size() == 1)
            write(*code, down);
    } else if (event.kind == KeyEvent::held && is_down && !is_power_key(*code)) {
        write(*code, repeat);
    } else if (event.kind == KeyEvent::released && is_down) {
        keys.erase(key);
        if (keys.empty())
            write(*code, up);
    }
}

void Keyboard::write(unsigned code, int value) {
    const char* what = "cannot write to the input device";
    check(libevdev_uinput_write_event(device_.get(), EV_KEY, code, value), what);
    check(libevdev_uinput_write_event(device_.get(), EV_SYN, SYN_REPORT, 0), what);
}

} // namespace segmentd::input

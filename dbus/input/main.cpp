// Standard output may be the uinput device, so a running program writes only to standard error.

#include "base/strings.hpp"
#include "client/console.hpp"
#include "keyboard.hpp"

#include <climits>
#include <fcntl.h>
#include <utility>

#include <CLI/CLI.hpp>
#include <fmt/core.h>
#include <systemd/sd-daemon.h>

namespace segmentd::input {
namespace {

constexpr int usage_exit_code = 2;

FileDescriptor open_uinput(std::optional<int> inherited) {
    if (inherited)
        return {fcntl(*inherited, F_DUPFD_CLOEXEC, STDERR_FILENO + 1), "cannot use the descriptor of --uinput-fd"};
    return {open("/dev/uinput", O_RDWR | O_CLOEXEC), "cannot open /dev/uinput, which needs root and the uinput module"};
}

/// Tells which keys there are, but never which are pressed: they may spell a PIN.
class KeyCodes {
public:
    std::set<unsigned> codes_for(const std::vector<DisplayInfo>& keypads) {
        std::set<unsigned> codes;
        for (const DisplayInfo& display : keypads) {
            std::vector<std::string> left_out;
            for (const std::string& key : display.keys) {
                if (const auto code = key_code(key)) {
                    codes.insert(*code);
                } else if (!told_.contains({display.name, key})) {
                    told_.emplace(display.name, key);
                    left_out.push_back(key);
                }
            }
            if (!left_out.empty())
                note(fmt::format("{}: left out, since Linux has no KEY_ code of that name: {}", display.name,
                                 join(left_out)));
        }
        if (count_ != codes.size())
            note(codes.empty() ? "no key to offer, so there is no input device for now"
                               : fmt::format("offering {} key(s)", codes.size()));
        count_ = codes.size();
        return codes;
    }

private:
    std::set<std::pair<std::string, std::string>> told_;
    std::optional<std::size_t> count_;
};

[[noreturn]] void serve(bool user, int uinput) {
    Client client{user};
    KeyListener listener{client};
    KeyCodes key_codes;
    Keyboard keyboard{uinput};
    keyboard.offer(key_codes.codes_for(listener.keypads()));
    sd_notify(0, "READY=1");
    for (;;) {
        const KeyEvent event = listener.next().value();
        if (event.kind == KeyEvent::keypads_changed)
            keyboard.offer(key_codes.codes_for(listener.keypads()));
        else
            keyboard.send(event);
    }
}

int run(int argc, char** argv) {
    bool user = false;
    std::optional<int> inherited;
    const auto read_descriptor = [&](const std::string& text) {
        const auto number = parse_unsigned(text);
        if (!number || *number > INT_MAX)
            throw CLI::ValidationError("--uinput-fd", quote(text) + " is not the number of a descriptor");
        inherited = *number;
    };
    CLI::App app{"Offers the keys of segmentd's displays as a Linux input device.", "segmentd-input"};
    app.set_version_flag("--version", "segmentd-input " SEGMENTD_VERSION);
    app.add_flag("--user", user, "Listen to a daemon on the session bus");
    app.add_option_function<std::string>("--uinput-fd", read_descriptor, "Use this descriptor for /dev/uinput")
        ->type_name("N");
    try {
        app.parse(argc, argv);
    } catch (const CLI::ParseError& error) {
        return app.exit(error) == 0 ? EXIT_SUCCESS : usage_exit_code;
    }
    serve(user, open_uinput(inherited).get());
}

} // namespace
} // namespace segmentd::input

int main(int argc, char** argv) {
    using namespace segmentd;
    try {
        return input::run(argc, argv);
    } catch (const std::exception& error) {
        note(error.what());
        return EXIT_FAILURE;
    }
}

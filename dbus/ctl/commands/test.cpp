#include "commands/commands.hpp"
#include "message/tied_notification.hpp"

#include <unistd.h>

#include <fmt/core.h>

namespace segmentd::ctl {
namespace {

// What has been tied to this program ends with it, so being interrupted needs no care.
void run_test(Client& client, const Invocation& invocation) {
    const DisplayInfo display = client.display(invocation.arguments[0]);
    const Duration time = invocation.time_or(2s);
    TiedNotification notification{client, display};
    notification.light(Levels(display.leds.size(), 255));
    if (isatty(STDOUT_FILENO) != 0) {
        fmt::print("Every LED should be lit now. If not, stop the service and run: sudo segmentd --test-wiring {}\n",
                   display.name);
    }
    notification.keep(time == 0ms ? never : std::chrono::steady_clock::now() + time);
    notification.remove();
}

} // namespace

Command test_command() {
    return {"test",
            "NAME",
            "Light every LED, then restore what was showing",
            run_test,
            {{"--time", "For how long; 2 s by default", "TIME", text_value}}};
}

} // namespace segmentd::ctl

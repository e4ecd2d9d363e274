#include "program/test_wiring.hpp"

#include "base/strings.hpp"
#include "config/source.hpp"
#include "display/limits.hpp"
#include "live/faults.hpp"
#include "names.hpp"
#include "sdbus.hpp"
#include "wiring_test/procedure.hpp"
#include "wiring_test/simulated_sight.hpp"

#include <spdlog/spdlog.h>

namespace segmentd {
namespace {

using wiring_test::Console;
using wiring_test::Report;
using wiring_test::Subject;

/// A name on the command line that means nothing.
struct UsageError : std::runtime_error {
    using std::runtime_error::runtime_error;
};

const config::DisplayConfig& display_to_test(const std::string& name, const config::Config& config,
                                             const std::string& file) {
    if (const config::DisplayConfig* display = config.find(name))
        return *display;
    std::vector<std::string> names;
    names.reserve(config.displays.size());
    for (const config::DisplayConfig& display : config.displays)
        names.push_back(display.name);
    throw UsageError(fmt::format("there is no display {}; {} has {}", quote(name), file,
                                 names.empty() ? "none, so describe yours there first" : join_with_and(names)));
}

// Free lines prove nothing: a display that has failed holds none, and tries again every few seconds.
bool service_is_running(bool user) {
    try {
        const BusHandle bus = open_bus(user);
        const auto answer = acquire<MessageHandle>("D-Bus", [&](auto reply) {
            return sd_bus_call_method(bus.get(), "org.freedesktop.DBus", "/org/freedesktop/DBus",
                                      "org.freedesktop.DBus", "NameHasOwner", nullptr, reply, "s", bus_name);
        });
        return read_basic<int>(answer.get(), 'b') != 0;
    } catch (const std::system_error&) {
        return false; // there is no bus
    }
}

void refuse_while_service_runs(const Options& options) {
    if (options.simulate || !service_is_running(options.user))
        return;
    throw std::runtime_error("the service is running, and the test needs its lines; stop it with: sudo systemctl stop "
                             "segmentd");
}

/// Keeps the displays that share lines with this one from taking its data, for as long as the result is kept.
std::vector<gpio::Claim> deselect_neighbours(const config::DisplayConfig& display, const config::Config& config,
                                             Hardware& hardware) {
    std::vector<gpio::Claim> claims;
    for (const std::string& name : hardware.linked_to({display.name}, config)) {
        if (name == display.name)
            continue;
        const config::DisplayConfig& neighbour = *config.find(name);
        hardware.fix_wiring(neighbour);
        claims.push_back(hardware.claim_deselecting(neighbour));
    }
    return claims;
}

void inject_faults(const Options& options, const config::DisplayConfig& display, Hardware& hardware) {
    try {
        for (const std::string& fault : options.faults)
            inject_fault(fault, display, hardware);
    } catch (const display::InvalidArgument& error) {
        throw UsageError(error.what());
    }
}

void introduce(const Subject& subject, Hardware& hardware, const Console& console) {
    console.print(fmt::format("Testing the wiring of {} ({}{}). Ctrl-C stops at any time.\n", subject.display.name,
                              hardware.simulated() ? "simulated " : "", subject.kind()));
    console.heading("Where the wires should be");
    console.list(gpio::tabulate(hardware.wires_of(subject.display)));
    for (const std::string& warning : hardware.wire_warnings_for(subject.display))
        console.say("Note that " + warning + '.');
}

void print_report(const Subject& subject, const Report& report, Hardware& hardware, const Console& console) {
    wiring_test::Host host{gpio::read_board_model(), gpio::kernel_release(), gpio::Gpiod::version()};
    if (hardware.simulated())
        host.board = "simulated; " + wiring_test::describe_simulated(subject.display, hardware);
    console.heading("To paste into a bug report");
    console.list(format_report(host, subject, report));
    if (!hardware.simulated())
        console.heading("When you are done, start the service again with: sudo systemctl start segmentd");
}

/// Ends with the report, however the procedure ends.
bool run_and_report(const Subject& subject, const std::string& file, const wiring_test::Rig& rig, Console& console) {
    wiring_test::Procedure procedure{subject, file, rig, console};
    bool works = false;
    std::string cut_short;
    try {
        works = procedure.run();
    } catch (const wiring_test::Stopped& reason) {
        console.print("\n");
        cut_short = reason.what();
    } catch (const std::exception& error) {
        cut_short = error.what();
    }
    Report report = procedure.report();
    if (!cut_short.empty()) {
        console.heading("Result");
        console.say(fmt::format("The test was not finished: {}.", cut_short));
        report.result = "not finished: " + cut_short;
    }
    print_report(subject, report, rig.hardware, console);
    return works;
}

bool test_display(const Options& options) {
    const config::Source source{options.config, options.simulate};
    const config::Config config = source.load().config;
    const config::DisplayConfig& display = display_to_test(*options.test_wiring, config, source.name());
    refuse_while_service_runs(options);

    Console console;
    EventLoop loop;
    Hardware hardware{options.simulate, options.trace, config};
    hardware.expect(config);
    const Subject subject = wiring_test::subject_of(display, hardware.lines().survey());
    hardware.fix_wiring(display);
    inject_faults(options, display, hardware);
    const std::vector<gpio::Claim> neighbours = deselect_neighbours(display, config, hardware);
    engine::Engine engine;
    const std::string refused = engine.configure(config.realtime);

    introduce(subject, hardware, console);
    if (!refused.empty() && !display.setup.keeps_picture() && !engine.real_time())
        console.say("The test has no real-time priority, so the display may flicker. With sudo it has.");
    // The dialogue says all that the log would.
    if (!spdlog::should_log(spdlog::level::debug))
        spdlog::set_level(spdlog::level::off);
    return run_and_report(subject, source.name(), {hardware, engine, loop}, console);
}

} // namespace

int test_wiring(const Options& options) {
    try {
        return test_display(options) ? EXIT_SUCCESS : EXIT_FAILURE;
    } catch (const UsageError& error) {
        spdlog::error("{}", error.what());
        return exit_bad_option;
    }
}

} // namespace segmentd

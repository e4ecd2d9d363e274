#include "bus/connection.hpp"
#include "bus/log_control_object.hpp"
#include "program/check.hpp"
#include "program/explainer.hpp"
#include "program/one_shot.hpp"
#include "program/service.hpp"
#include "program/test_wiring.hpp"
#include "system/log.hpp"
#include "system/watchdog.hpp"

#include <csignal>
#include <sysexits.h>

#include <spdlog/spdlog.h>
#include <systemd/sd-daemon.h>

namespace segmentd {
namespace {

// Before any thread starts, so that all inherit the mask and only the event loop sees these.
void block_signals() {
    sigset_t signals;
    sigemptyset(&signals);
    for (const int signal : {SIGTERM, SIGINT, SIGHUP, SIGPIPE})
        sigaddset(&signals, signal);
    pthread_sigmask(SIG_BLOCK, &signals, nullptr);
}

config::Source::Loaded load_or_explain(const config::Source& source, const Options& options) {
    try {
        return source.load();
    } catch (const config::Error& error) {
        explain_to_waiting_callers(options, error);
        throw;
    }
}

void reload_or_run_on(Service& service) {
    try {
        service.reload();
    } catch (const config::Error&) { // NOLINT(bugprone-empty-catch): already logged
    }
}

int serve(const Options& options) {
    const config::Source source{options.config, options.simulate};
    const config::Source::Loaded loaded = load_or_explain(source, options);

    block_signals();
    EventLoop loop;
    const bus::Connection connection{loop, options.user};
    const bus::LogControlObject log_control{connection.get()};
    Hardware hardware{options.simulate, options.trace, loaded.config};
    engine::Engine engine;
    state::Store store;
    TimeSync time_sync{loop, store.time_sync_path()};
    Service service{connection.get(), {loop, hardware, engine, store, time_sync}, source, loaded};

    const Watchdog watchdog{loop, engine};
    const SignalWatch terminate{loop, SIGTERM, [&] { loop.exit(EXIT_SUCCESS); }};
    const SignalWatch interrupt{loop, SIGINT, [&] { loop.exit(EXIT_SUCCESS); }};
    const SignalWatch hang_up{loop, SIGHUP, [&] { reload_or_run_on(service); }};

    sd_notify(0, "READY=1");
    return loop.run();
}

} // namespace
} // namespace segmentd

int main(int argc, char** argv) {
    using namespace segmentd;
    try {
        log::open();
        const auto parsed = parse_options(argc, argv);
        if (const int* code = std::get_if<int>(&parsed))
            return *code;
        const auto& options = std::get<Options>(parsed);
        log::set_level(options.log_level);
        if (options.list_chips)
            return list_chips();
        if (options.explain)
            return explain_until_mended(options);
        if (options.check)
            return check_configuration(options);
        if (options.test_wiring)
            return test_wiring(options);
        if (options.blank)
            return blank_displays(options);
        return serve(options);
    } catch (const config::Error& error) {
        spdlog::error("{}", error.what());
        return EX_CONFIG;
    } catch (const std::exception& error) {
        spdlog::error("{}", error.what());
        return EXIT_FAILURE;
    }
}

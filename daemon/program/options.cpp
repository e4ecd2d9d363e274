#include "program/options.hpp"

#include "gpio/gpiod.hpp"
#include "system/log.hpp"

#include <CLI/CLI.hpp>

namespace segmentd {

std::variant<Options, int> parse_options(int argc, char** argv) {
    Options options;
    CLI::App app{"Drives LED display chips from GPIO lines, and offers each display on D-Bus.", "segmentd"};
    app.set_version_flag("--version", "segmentd " SEGMENTD_VERSION " (libgpiod " + gpio::Gpiod::version() + ")");
    app.add_option("FILE,--config", options.config, "Read this instead of " SEGMENTD_CONFIG_FILE)->type_name("FILE");
    app.add_flag("--user", options.user, "Join the session bus instead of the system bus");
    auto* simulate = app.add_flag("--simulate", options.simulate, "Drive models of the chips instead of real lines");
    app.add_option("--trace", options.trace, "Record every edge, for PulseView")->type_name("FILE.vcd");
    app.add_option("--log-level", options.log_level, "Log this much; debug shows every call, line request and retry")
        ->type_name("LEVEL")
        ->check(CLI::IsMember(log::level_names()));
    auto* check = app.add_flag("--check", options.check, "Validate the configuration, and say where each wire goes");
    auto* blank = app.add_flag("--blank", options.blank, "Darken every display, and exit")->excludes(check);
    app.add_flag("--except-kept", options.except_kept, "Honour on-exit = \"keep\" and exit-text")->needs(blank);
    auto* test =
        app.add_option("--test-wiring", options.test_wiring, "Find out why a display stays dark, step by step");
    test->type_name("NAME")->excludes(check)->excludes(blank);
    auto* inject = app.add_option("--inject", options.faults, "Give that test a simulated fault, such as cut:clk");
    inject->type_name("FAULT")->allow_extra_args(false)->needs(test)->needs(simulate);
    app.add_flag("--explain", options.explain, "While the configuration is bad, answer every call with the error");
    app.add_flag("--list-chips", options.list_chips, "List the chips and the ready-made modules, and exit");
    try {
        app.parse(argc, argv);
    } catch (const CLI::ParseError& error) {
        const int code = app.exit(error); // prints the help, the version or the error
        return code == 0 ? EXIT_SUCCESS : exit_bad_option;
    }
    return options;
}

} // namespace segmentd

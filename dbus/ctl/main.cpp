// The only file that includes CLI11, which is slow to compile.

#include "client/console.hpp"
#include "command_line.hpp"
#include "commands/commands.hpp"

#include <CLI/CLI.hpp>
#include <fmt/core.h>

namespace segmentd::ctl {
namespace {

constexpr int usage_exit_code = 2;

/// In the order of the help.
std::vector<Command> all_commands() {
    return {list_command(),     status_command(),     watch_command(), keys_command(),      text_command(),
            number_command(),   bar_command(),        clock_command(), countdown_command(), stopwatch_command(),
            pause_command(),    resume_command(),     show_command(),  notify_command(),    dismiss_command(),
            scroll_command(),   brightness_command(), power_command(), led_command(),       fade_command(),
            blink_command(),    breathe_command(),    clear_command(), reset_command(),     test_command(),
            identify_command(), reload_command()};
}

/// The help's words on the kinds of value, each for the commands that take it.
constexpr std::pair<std::string_view, std::string_view> legends[] = {
    {"NAME", "is a display, as segmentctl list prints it."},
    {"JSON", "is an object with the keys of Show, such as {\"number\": 21.5, \"unit\": \"C\"}."},
    {"LED", "is the name of an LED or a group, or GRID,SEGMENT."},
    {"LEVEL", "is 0 to 255, 40%, on, off, or a step such as +10% or -10.\n"
              "A group also takes one each, as in 255,0, and RGB LEDs a colour, as in ff8800."},
    {"PART", "is from 0 to 1, or a percentage such as 40%."},
    {"DATE", "is 2027-01-01 or 2027-01-01 18:30, in local time or in --zone."},
    {"TIME", "is seconds, or has a form such as 200ms, 5m, 1h30m, 1:30 or 1:05:00."},
};

std::string help_footer(const Command& command) {
    std::string values = command.arguments;
    for (const Option& option : command.options)
        values += option.value_name != nullptr ? option.value_name : "";
    std::string footer;
    for (const auto& [value, legend] : legends)
        if (values.find(value) != std::string::npos)
            footer += fmt::format("{} {}\n", value, legend);
    return footer + "See segmentctl(1).";
}

/// Adds the arguments, which CLI11 is not told about.
class HelpFormatter : public CLI::Formatter {
public:
    explicit HelpFormatter(const std::vector<Command>& commands) : commands_(commands) { column_width(29); }

    std::string make_usage(const CLI::App* app, std::string /*name*/) const override {
        return fmt::format("Usage: segmentctl {} [OPTIONS]\n",
                           app->get_parent() != nullptr ? synopsis(*app) : "[COMMAND [ARGUMENTS]]");
    }

    std::string make_subcommand(const CLI::App* app) const override {
        return fmt::format("  {:25}  {}\n", synopsis(*app), app->get_description());
    }

private:
    std::string synopsis(const CLI::App& app) const {
        const Command& command = *std::ranges::find(commands_, app.get_name(), &Command::name);
        return command.arguments.empty() ? command.name : command.name + ' ' + command.arguments;
    }

    const std::vector<Command>& commands_;
};

void declare_option(CLI::App& app, const Option& option, Invocation& invocation) {
    const auto store = [&](const Value& value) {
        invocation.options[option.name] = value;
        if (option.key != nullptr)
            invocation.keys[option.key] = value;
    };
    // Values come as text, since CLI11 would take "010" for octal.
    const auto parse = [store, &option](const std::string& text) {
        try {
            store(option.parse(text));
        } catch (const UsageError& error) {
            throw UsageError(fmt::format("{}: {}", option.name, error.what()));
        }
    };
    if (option.parse != nullptr)
        app.add_option_function<std::string>(option.name, parse, option.help)->type_name(option.value_name);
    else
        app.add_flag_callback(
            option.name, [store] { store(true); }, option.help);
}

void declare_commands(CLI::App& app, const std::vector<Command>& commands, Invocation& invocation) {
    static constexpr Option user{"--user", "Talk to a daemon on the session bus"};
    app.formatter(std::make_shared<HelpFormatter>(commands));
    app.set_help_flag("--help", "Show this help");
    app.set_version_flag("--version", "segmentctl " SEGMENTD_VERSION);
    declare_option(app, user, invocation);
    app.footer("For a command's options, run: segmentctl COMMAND --help");
    for (const Command& command : commands) {
        CLI::App* subcommand = app.add_subcommand(command.name, command.summary);
        subcommand->group("Commands")->footer(help_footer(command));
        declare_option(*subcommand, user, invocation);
        for (const Option& option : command.options)
            declare_option(*subcommand, option, invocation);
    }
}

int run(int argc, char** argv) {
    const std::vector<Command> commands = all_commands();
    const CommandLine line = sort_words({argv + std::min(argc, 1), argv + argc}, commands);
    Invocation invocation{line.arguments, line.from_input, {}, {}};

    CLI::App app{"Controls the LED displays of segmentd.", "segmentctl"};
    declare_commands(app, commands, invocation);
    std::vector<std::string> backwards{line.options.rbegin(), line.options.rend()};
    if (line.command != nullptr)
        backwards.push_back(line.command->name);
    try {
        app.parse(backwards);
    } catch (const CLI::Success& help_or_version) {
        return app.exit(help_or_version);
    } catch (const CLI::ParseError& error) {
        throw UsageError(error.what());
    }

    try {
        check_arguments(*line.command, invocation);
        Client client{invocation.has("--user")};
        line.command->run(client, invocation);
    } catch (const UsageError& error) {
        throw UsageError(error.what() + line.advice);
    }
    return EXIT_SUCCESS;
}

} // namespace
} // namespace segmentd::ctl

int main(int argc, char** argv) {
    using namespace segmentd;
    try {
        const int status = ctl::run(argc, argv);
        flush_output();
        return status;
    } catch (const std::exception& error) {
        note(error.what());
        return dynamic_cast<const ctl::UsageError*>(&error) != nullptr ? ctl::usage_exit_code : EXIT_FAILURE;
    }
}

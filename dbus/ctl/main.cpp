#include "base/strings.hpp"
#include "client/console.hpp"
#include "commands/commands.hpp"

#include <CLI/CLI.hpp>
#include <fmt/core.h>

namespace segmentd::ctl {
namespace {

constexpr int usage_exit_code = 2;
constexpr std::size_t many = SIZE_MAX;
constexpr const char* message_group = "Options of text, number, clock, countdown, stopwatch and notify";

struct Command {
    std::string_view name;
    std::string_view arguments;
    std::size_t fewest;
    std::size_t most;
    std::string_view options; // besides --user; MESSAGE stands for that group
    void (*run)(Client&, const Invocation&);
    std::string_view help;
};

void reload(Client& client, const Invocation& /*invocation*/) {
    client.reload();
}

void identify(Client& client, const Invocation& invocation) {
    (invocation.keys ? identify_keys : identify_leds)(client, invocation);
}

constexpr Command commands[] = {
    {"list", "", 0, 0, "--json", list, "List the displays"},
    {"status", "[NAME...]", 0, many, "--json", status, "Show state and statistics"},
    {"watch", "[NAME...]", 0, many, "--grid --decoded --count", watch, "Draw the displays live"},
    {"keys", "[NAME]", 0, 1, "--json --count", keys, "Print each press and release of a key"},
    {"text", "NAME TEXT|-", 2, 2, "MESSAGE", text, "Show text; with -, each line of standard input"},
    {"number", "NAME VALUE|-", 2, 2, "MESSAGE", number, "Show a number; with -, each line of standard input"},
    {"clock", "NAME [FORMAT]", 1, 2, "MESSAGE", clock, "Show the time"},
    {"countdown", "NAME TIME", 2, 2, "MESSAGE", countdown, "Count down to 0:00"},
    {"stopwatch", "NAME [TIME]", 1, 2, "MESSAGE", stopwatch, "Count up from 0:00, or from TIME"},
    {"brightness", "NAME [LEVEL]", 1, 2, "", brightness, "Set or print the brightness"},
    {"led", "NAME LED LEVEL", 3, 4, "", led, "Set an LED, or a group"},
    {"fade", "NAME [LED] LEVEL", 2, 3, "--time", fade, "Fade the display or an LED"},
    {"blink", "NAME [LED]", 1, 2, "--time --count --level", blink, "Blink the display or an LED"},
    {"breathe", "NAME [LED]", 1, 2, "--time --count --level", breathe, "Pulse the display or an LED slowly"},
    {"notify", "NAME TEXT", 2, 2, "MESSAGE --time", notify, "TiedNotification the digits for a moment"},
    {"dismiss", "NAME", 1, 1, "", dismiss, "End the notifications"},
    {"clear", "NAME", 1, 1, "", clear, "Turn every LED off"},
    {"test", "NAME", 1, 1, "--time", lamp_test, "Light every LED, then restore what was showing"},
    {"identify", "NAME", 1, 1, "--keys --fresh", identify, "Work out an unknown panel's wiring"},
    {"reload", "", 0, 0, "", reload, "Apply the configuration file"},
};

std::string help_footer() {
    std::string text = "Commands:\n";
    for (const Command& command : commands)
        text += fmt::format("  {:28}{}\n", fmt::format("{} {}", command.name, command.arguments), command.help);
    return text + "\nLED is a name or GRID,SEGMENT. LEVEL is 0 to 255, 40%, on or off; for a group\n"
                  "it may be one each, as in 255,0, or \"#ff8800\" for RGB. TIME is seconds, 200ms,\n"
                  "5m, 1h30m, 1:30 or 1:05:00. See segmentctl(1).";
}

/// Values come as text, since CLI11 would take "010" for octal.
template <typename Store>
CLI::Option* add_value(CLI::App& app, const char* name, const char* help, Store store) {
    const auto read = [name, store](const std::string& text) {
        try {
            store(text);
        } catch (const UsageError& error) {
            throw UsageError(fmt::format("{}: {}", name, error.what()));
        }
    };
    return app.add_option_function<std::string>(name, read, help);
}

void declare_message_options(CLI::App& app, Invocation& invocation) {
    app.add_flag("--notify", invocation.notify, "TiedNotification the digits for a moment")->group(message_group);
    app.add_flag("--wait", invocation.wait, "Return when the message has finished")->group(message_group);
    auto& keys = invocation.message.keys;
    for (const MessageOption& option : message_options()) {
        const auto set = [&keys, &option] { keys[option.key] = true; };
        const auto store = [&keys, &option](const std::string& text) { keys[option.key] = option.parse(text); };
        CLI::Option* added = option.parse != nullptr
                                 ? add_value(app, option.name, option.help, store)->type_name(option.value_name)
                                 : app.add_flag_callback(option.name, set, option.help);
        added->group(message_group);
    }
}

void declare_options(CLI::App& app, Invocation& invocation) {
    app.set_help_flag("--help", "Show this help");
    app.set_version_flag("--version", "segmentctl " SEGMENTD_VERSION);
    app.add_flag("--user", invocation.user, "Talk to a daemon on the session bus");
    app.add_flag("--json", invocation.json, "Print JSON");
    app.add_option("--time", invocation.time, "A duration or period")->type_name("TIME");
    const auto store_count = [&](const std::string& text) { invocation.count = parse_count(text, 1'000'000); };
    add_value(app, "--count", "Stop after so many rounds, looks or presses", store_count)->type_name("N");
    app.add_option("--level", invocation.level, "The peak of a blink or a breath")->type_name("LEVEL");
    app.add_flag("--grid", invocation.grid, "Draw LEDs by their pins, not as digits");
    app.add_flag("--decoded", invocation.decoded, "Draw what simulated chips have decoded");
    app.add_flag("--keys", invocation.keys, "Identify the keys, not the LEDs");
    app.add_flag("--fresh", invocation.fresh, "Do not carry on from identify's earlier answers");
    declare_message_options(app, invocation);
    app.footer(help_footer());
    // With no short options, whatever begins with a single "-" is an argument: -7, -1C, -E-.
    app.allow_extras();
}

std::vector<std::string> words_of(const CLI::App& app, Invocation& invocation) {
    std::vector<std::string> words;
    bool literal = false;
    for (std::string& word : app.remaining()) {
        if (!literal && word == "--") {
            literal = true;
            continue;
        }
        if (!literal && word.size() > 2 && word.starts_with("--") &&
            std::islower(static_cast<unsigned char>(word[2])) != 0)
            throw UsageError(fmt::format("there is no option {}; see segmentctl --help", quote(word)));
        invocation.from_input = !literal && word == "-";
        words.push_back(std::move(word));
    }
    return words;
}

const Command& find_command(std::string_view name) {
    std::vector<std::string> names;
    for (const Command& command : commands) {
        if (command.name == name)
            return command;
        names.emplace_back(command.name);
    }
    throw UsageError(
        fmt::format("there is no command {}{}; see segmentctl --help", quote(name), did_you_mean(name, names)));
}

void check_usage(const CLI::App& app, const Command& command, const Invocation& invocation) {
    for (const CLI::Option* option : app.parse_order()) {
        const std::string name = option->get_name();
        if (name != "--user" &&
            command.options.find(option->get_group() == message_group ? "MESSAGE" : name) == std::string::npos)
            throw UsageError(fmt::format("{} does not take {}", command.name, name));
    }
    if (invocation.arguments.size() < command.fewest || invocation.arguments.size() > command.most)
        throw UsageError(fmt::format("usage: segmentctl {} {}{}", command.name, command.arguments,
                                     command.most > 1 ? " (put quotes around a colour, or text with spaces)" : ""));
}

int run(int argc, char** argv) {
    Invocation invocation;
    CLI::App app{"Controls the LED displays of segmentd.", "segmentctl"};
    app.get_formatter()->label("OPTIONS", "OPTIONS] [COMMAND ...");
    declare_options(app, invocation);
    try {
        app.parse(argc, argv);
    } catch (const CLI::ParseError& error) {
        return app.exit(error) == 0 ? EXIT_SUCCESS : usage_exit_code;
    }

    const std::vector<std::string> words = words_of(app, invocation);
    if (!words.empty() && (words[0] == "-h" || words[0] == "help")) {
        fmt::print("{}", app.help());
        return EXIT_SUCCESS;
    }
    const Command& command = find_command(words.empty() ? "list" : std::string_view{words[0]});
    if (!words.empty())
        invocation.arguments.assign(words.begin() + 1, words.end());
    invocation.from_input = invocation.from_input && command.arguments.ends_with("|-");
    check_usage(app, command, invocation);

    Client client{invocation.user};
    command.run(client, invocation);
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

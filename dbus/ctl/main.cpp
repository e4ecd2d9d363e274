#include "base/strings.hpp"
#include "commands.hpp"
#include "console.hpp"

#include <CLI/CLI.hpp>
#include <fmt/core.h>

namespace segmentd::ctl {
namespace {

constexpr int usage_exit_code = 2;
constexpr std::size_t many = SIZE_MAX;

struct Command {
    std::string_view name;
    std::string_view arguments;
    std::size_t fewest;
    std::size_t most;
    std::string_view options; // besides --user
    void (*run)(Client&, const Invocation&);
    std::string_view help;
};

void reload(Client& client, const Invocation& /*invocation*/) {
    client.reload();
}

constexpr Command commands[] = {
    {"list", "", 0, 0, "--json", list, "List the displays"},
    {"status", "[NAME...]", 0, many, "--json", status, "Show state and statistics"},
    {"watch", "[NAME...]", 0, many, "--grid --decoded --count", watch, "Draw the displays live"},
    {"text", "NAME TEXT", 2, 2, "", text, "Show text; with -, each line of standard input"},
    {"number", "NAME VALUE", 2, 2, "", number, "Show a number"},
    {"clock", "NAME [FORMAT]", 1, 2, "", clock, "Show the time"},
    {"brightness", "NAME [LEVEL]", 1, 2, "", brightness, "Set or print the brightness"},
    {"led", "NAME LED LEVEL", 3, 4, "", led, "Set one LED"},
    {"fade", "NAME [LED] LEVEL", 2, 3, "--time", fade, "Fade the display or an LED"},
    {"blink", "NAME [LED]", 1, 2, "--time --count --level", blink, "Blink the display or an LED"},
    {"breathe", "NAME [LED]", 1, 2, "--time --count --level", breathe, "Pulse the display or an LED slowly"},
    {"notify", "NAME TEXT", 2, 2, "--time --priority", notify, "Cover the digits for a moment"},
    {"dismiss", "NAME", 1, 1, "", dismiss, "End the notifications"},
    {"clear", "NAME", 1, 1, "", clear, "Turn every LED off"},
    {"test", "NAME", 1, 1, "--time", lamp_test, "Light every LED, then restore what was showing"},
    {"identify", "NAME", 1, 1, "--fresh", identify, "Work out an unknown panel's wiring"},
    {"reload", "", 0, 0, "", reload, "Apply the configuration file"},
};

std::string help_footer() {
    std::string text = "Commands:\n";
    for (const Command& command : commands)
        text += fmt::format("  {:28}{}\n", fmt::format("{} {}", command.name, command.arguments), command.help);
    return text + "\nLED is a name or GRID,SEGMENT. LEVEL is 0 to 255, 40%, on, off, or \"#ff8800\" for RGB.\n"
                  "See segmentctl(1).";
}

/// CLI11 would take "010" for octal.
void add_count(CLI::App& app, const std::string& name, unsigned& count, unsigned most, const std::string& help) {
    const auto store = [&count, name, most](const std::string& text) { count = parse_count(name, text, most); };
    app.add_option_function<std::string>(name, store, help)->type_name("N");
}

void declare_options(CLI::App& app, Invocation& invocation) {
    app.set_help_flag("--help", "Show this help");
    app.set_version_flag("--version", "segmentctl " SEGMENTD_VERSION);
    app.add_flag("--user", invocation.user, "Talk to a daemon on the session bus");
    app.add_flag("--json", invocation.json, "Print JSON");
    app.add_option("--time", invocation.time, "A duration or period: 1.5, 200ms, 2min")->type_name("TIME");
    add_count(app, "--count", invocation.count, 1'000'000, "Stop after so many rounds");
    app.add_option("--level", invocation.level, "The peak of a blink or a breath")->type_name("LEVEL");
    add_count(app, "--priority", invocation.priority, 255, "The highest notification wins");
    app.add_flag("--grid", invocation.grid, "Draw LEDs by their pins, not as digits");
    app.add_flag("--decoded", invocation.decoded, "Draw what simulated chips have decoded");
    app.add_flag("--fresh", invocation.fresh, "Do not carry on from identify's earlier answers");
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
    for (const CLI::Option* option : app.parse_order())
        if (const std::string name = option->get_name();
            name != "--user" && command.options.find(name) == std::string::npos)
            throw UsageError(fmt::format("{} does not take {}", command.name, name));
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
        ctl::flush_output();
        return status;
    } catch (const std::exception& error) {
        ctl::note(error.what());
        return dynamic_cast<const ctl::UsageError*>(&error) != nullptr ? ctl::usage_exit_code : EXIT_FAILURE;
    }
}

#include "command_line.hpp"

#include "base/strings.hpp"

#include <span>

#include <fmt/core.h>

namespace segmentd::ctl {
namespace {

/// There are no short options, so whatever begins with a single "-" is an argument: -7, -1C, -E-.
bool is_option(std::string_view word) {
    return word.size() > 2 && word.starts_with("--") && word[2] >= 'a' && word[2] <= 'z';
}

/// An option takes a value in all of its commands, or in none.
const Option* find_option(std::string_view name, std::span<const Command> commands) {
    for (const Command& command : commands)
        for (const Option& option : command.options)
            if (option.name == name)
                return &option;
    return nullptr;
}

const Command* find_command(const std::string& name, const std::vector<Command>& commands) {
    const auto found = std::ranges::find(commands, name, &Command::name);
    return found != commands.end() ? &*found : nullptr;
}

[[noreturn]] void refuse_command(const std::string& name, const std::vector<Command>& commands) {
    std::vector<std::string> names(commands.size());
    std::ranges::transform(commands, names.begin(), &Command::name);
    throw UsageError(
        fmt::format("there is no command {}{}; see segmentctl --help", quote(name), did_you_mean(name, names)));
}

void check_option(const std::string& name, const Command* command, const std::vector<Command>& commands) {
    const std::span<const Command> choice = command != nullptr ? std::span{command, 1} : std::span{commands};
    if (name == "--user" || find_option(name, choice) != nullptr)
        return;
    if (command != nullptr && find_option(name, commands) != nullptr)
        throw UsageError(fmt::format("{} does not take {}", command->name, name));

    std::vector<std::string> names{"--help", "--version", "--user"};
    std::string hint;
    for (const Command& candidate : choice) {
        for (const Option& option : candidate.options) {
            names.emplace_back(option.name);
            if (option.key != nullptr && name.substr(2) == option.key)
                hint = did_you_mean(option.name, {option.name});
        }
    }
    throw UsageError(fmt::format("there is no option {}{}; see segmentctl {}--help", quote(name),
                                 hint.empty() ? did_you_mean(name, names) : hint,
                                 command != nullptr ? command->name + ' ' : ""));
}

/// Only the daemon knows whether it is the display's name that has been left out.
std::string what_is_missing(const std::vector<std::string>& required, const Invocation& invocation) {
    std::vector<std::string> displays;
    try {
        Client client{invocation.has("--user")};
        client.never_start_daemon();
        for (const DisplayInfo& display : client.displays())
            displays.push_back(display.name);
    } catch (const std::runtime_error&) {
        return "an argument is missing";
    }
    const std::vector<std::string>& given = invocation.arguments;
    if (!given.empty() && std::ranges::count(displays, given[0]) > 0) {
        const std::string& next = required[given.size()];
        return next.substr(0, next.find('|')) + " is missing";
    }
    return fmt::format("the display's name is missing{}; {}", given.empty() ? "" : " before " + quote(given[0]),
                       displays.empty() ? "none is configured" : "the displays are: " + join(displays));
}

std::string_view advice_on_surplus(const Command& command) {
    constexpr std::pair<std::string_view, std::string_view> advice[] = {
        {"TEXT", "; put quotes around text with spaces"},
        {"FORMAT", "; put quotes around a format with spaces"},
        {"JSON", "; put single quotes around the JSON"},
        {"VALUE", "; give a unit with --unit"},
        {"LEVEL", "; write the levels as one word, such as 40% or 255,136,0"},
    };
    for (const auto& [argument, words] : advice)
        if (command.arguments.find(argument) != std::string::npos)
            return words;
    return "";
}

} // namespace

CommandLine sort_words(const std::vector<std::string>& words, const std::vector<Command>& commands) {
    CommandLine line;
    std::vector<std::string> option_names;
    bool literal = false;
    for (auto word = words.begin(); word != words.end(); ++word) {
        if (!literal && *word == "--") {
            literal = true;
        } else if (literal || !is_option(*word)) {
            line.arguments.push_back(*word);
            line.from_input = !literal && *word == "-";
        } else {
            const std::string name = word->substr(0, word->find('='));
            option_names.push_back(name);
            const bool has_value = word->size() > name.size() + 1;
            const Option* option = find_option(name, commands);
            line.options.push_back(*word);
            if (option == nullptr || option->parse == nullptr || has_value || word + 1 == words.end())
                continue;
            ++word;
            line.options.push_back(*word);
            if (option->value_name == std::string_view{"TIME"} && word + 1 != words.end() && is_time_unit(word[1]))
                line.advice = fmt::format("; an option's time is one word, as in {} {}{}", name, word[0], word[1]);
        }
    }

    const auto take_argument = [&](const char* fallback) -> std::string {
        if (line.arguments.empty())
            return fallback;
        std::string first = line.arguments.front();
        line.arguments.erase(line.arguments.begin());
        return first;
    };
    const bool wants_help = std::ranges::count(option_names, "--help") > 0;
    const std::string name = take_argument(wants_help ? "" : "list");
    if (std::ranges::count(option_names, "--version") > 0)
        return {nullptr, {"--version"}, {}};
    if (name == "help" || name == "-h")
        return {find_command(take_argument(""), commands), {"--help"}, {}};
    line.command = find_command(name, commands);
    if (wants_help)
        return {line.command, {"--help"}, {}};

    // First, since the value of a misspelt option may have been taken for the command.
    for (const std::string& option : option_names)
        check_option(option, line.command, commands);
    if (line.command == nullptr)
        refuse_command(name, commands);
    line.from_input = line.from_input && line.command->arguments.find("|-") != std::string::npos;
    return line;
}

void check_arguments(const Command& command, const Invocation& invocation) {
    std::vector<std::string> names = split_at(command.arguments, ' ');
    std::erase(names, "");
    const std::size_t most = command.arguments.ends_with("...]") ? SIZE_MAX : names.size() + command.spare_arguments;
    std::erase_if(names, [](const std::string& name) { return name.starts_with('['); });
    const std::string usage = fmt::format("usage: segmentctl {} {}", command.name, command.arguments);
    if (invocation.arguments.size() < names.size())
        throw UsageError(fmt::format("{}; {}", what_is_missing(names, invocation), trim(usage)));
    if (invocation.arguments.size() > most)
        throw UsageError(fmt::format("{} is an argument too many{}; {}", quote(invocation.arguments[most]),
                                     advice_on_surplus(command), trim(usage)));
}

} // namespace segmentd::ctl

#pragma once

#include "command.hpp"

namespace segmentd::ctl {

/// The words of a command line, sorted. CLI11 is given only the command and the options. Among the arguments it would
/// take "-E-" for an option, "++" for the command's end and "[ok]" for a list, and it knows no option before a command.
struct CommandLine {
    const Command* command = nullptr; // none if help or the version is wanted for the whole program
    std::vector<std::string> options; // with their values
    std::vector<std::string> arguments;
    bool from_input = false;
    std::string advice{}; // about a likely slip, to add to an error in the arguments
};

/// Throws UsageError for an unknown command, or an option that it does not take.
CommandLine sort_words(const std::vector<std::string>& words, const std::vector<Command>& commands);

/// Throws UsageError if there are too few, with what is missing, or too many.
void check_arguments(const Command& command, const Invocation& invocation);

} // namespace segmentd::ctl

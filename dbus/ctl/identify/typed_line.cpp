#include "identify/typed_line.hpp"

#include "base/strings.hpp"
#include "client/console.hpp"

#include <unistd.h>

#include <fmt/core.h>

namespace segmentd::ctl {
namespace {

constexpr std::pair<TypedLine::Kind, std::string_view> words[] = {
    {TypedLine::nothing, "  - skip none nothing no dark "},
    {TypedLine::back, " back undo "},
    {TypedLine::done, " done finish "},
    {TypedLine::help, " help ? "},
    {TypedLine::quit, " quit q exit "},
    // More likely tries at a command than the names of lamps.
    {TypedLine::unclear, " abort again cancel end next oops prev previous redo restart retry wrong yes "},
};

/// With its newline. It reads byte by byte, since what a buffer held would not wake poll().
std::string read_answer() {
    constexpr std::size_t longest_answer = 4096; // all that a terminal takes
    std::string line;
    while (!line.ends_with('\n')) {
        char letter = 0;
        if (read(STDIN_FILENO, &letter, 1) != 1)
            break;
        if (line.size() == longest_answer)
            throw std::runtime_error(
                fmt::format("an answer has more than {} bytes, which is the limit", longest_answer));
        line += letter;
    }
    return line;
}

} // namespace

TypedLine read_typed_line() {
    const std::string line = read_answer();
    if (line.empty())
        return {TypedLine::end_of_input};

    const std::string text = lower_case(trim(line));
    if (text.size() > 2 && text.starts_with('"') && text.ends_with('"'))
        return {TypedLine::answer, text.substr(1, text.size() - 2)};
    for (const auto& [kind, list] : words)
        if (list.find(' ' + text + ' ') != std::string_view::npos)
            return {kind, text};
    return {TypedLine::answer, text};
}

TypedLine ask_with_frame(TiedNotification& frame, const Levels& levels, const std::string& question) {
    for (;;) {
        frame.light(levels);
        fmt::print(stderr, "{}", question);
        // If the frame was lost meanwhile, so that nothing seemed lit, the question is put again.
        if (frame.hold(never, input_ready).empty())
            return read_typed_line();
    }
}

bool is_name(std::string_view text) {
    return !text.empty() && text.size() <= 60 && text[0] != '-' &&
           text.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_-") == std::string_view::npos;
}

} // namespace segmentd::ctl

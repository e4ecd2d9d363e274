#include "wiring_test/console.hpp"

#include "base/strings.hpp"

#include <algorithm>
#include <array>
#include <csignal>
#include <cstdio>
#include <poll.h>
#include <sys/signalfd.h>
#include <unistd.h>

namespace segmentd::wiring_test {
namespace {

constexpr std::size_t console_width = 78;
constexpr std::size_t longest_answer = 1024;
constexpr const char* paragraph_indent = "  ";

// Ctrl-Z stops the test too, since a frozen scan would leave one digit lit.
int take_over_signals() {
    sigset_t stopping;
    sigemptyset(&stopping);
    for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGTSTP})
        sigaddset(&stopping, signal);
    // With these blocked as well, a closed pipe or a read in the background is an error, and stops nothing half way.
    sigset_t blocked = stopping;
    for (const int signal : {SIGPIPE, SIGTTIN, SIGTTOU})
        sigaddset(&blocked, signal);
    pthread_sigmask(SIG_BLOCK, &blocked, nullptr);
    return signalfd(-1, &stopping, SFD_CLOEXEC);
}

/// Indents the text and breaks it at spaces. The last line has no newline.
std::string wrapped(const std::string& text) {
    std::string lines = paragraph_indent;
    std::size_t column = lines.size();
    bool line_is_empty = true;
    for (const std::string& word : split_at(text, ' ')) {
        const std::size_t length = decode_utf8(word).size();
        if (!line_is_empty && column + 1 + length > console_width) {
            lines += std::string{"\n"} + paragraph_indent;
            column = std::string_view{paragraph_indent}.size();
        } else if (!line_is_empty) {
            lines += ' ';
            ++column;
        }
        lines += word;
        column += length;
        line_is_empty = false;
    }
    return lines;
}

} // namespace

Console::Console() : signals_(take_over_signals(), "signalfd") {}

void Console::heading(const std::string& text) const {
    print('\n' + text + '\n');
}

void Console::say(const std::string& text) const {
    print(wrapped(text) + '\n');
}

void Console::list(const std::vector<std::string>& lines) const {
    for (const std::string& line : lines)
        print("    " + line + '\n');
}

void Console::print(const std::string& text) const {
    std::fputs(text.c_str(), stdout);
    std::fflush(stdout);
}

std::string Console::ask(const std::string& question, const std::vector<std::string>& choices, const Tick& tick) {
    std::vector<std::string> letters;
    letters.reserve(choices.size());
    for (const std::string& choice : choices)
        letters.push_back(choice.substr(0, 1));

    print(wrapped(question + " [" + join(letters, "/") + ']') + ' ');
    while (true) {
        const std::string answer = lower_case(trim(read_line(tick)));
        // A terminal has echoed the answer, and a pipe has not.
        if (isatty(STDIN_FILENO) == 0 || isatty(STDOUT_FILENO) == 0)
            print(printable(answer) + '\n');
        for (const std::string& choice : choices)
            if (answer == choice || answer == choice.substr(0, 1))
                return choice;
        const std::string all_but_last = join({letters.begin(), letters.end() - 1});
        print(wrapped("Please type " + all_but_last + " or " + letters.back() + ", and then Enter:") + ' ');
    }
}

void Console::linger(unsigned seconds, const Tick& tick) {
    if (isatty(STDOUT_FILENO) == 0)
        return;
    for (unsigned second = 0; second < seconds; ++second) {
        wait(false, 1s);
        tick();
    }
}

bool Console::wait(bool for_input, Duration longest) {
    std::array<pollfd, 2> watched{{{signals_.get(), POLLIN, 0}, {STDIN_FILENO, POLLIN, 0}}};
    const auto timeout_ms = static_cast<int>(std::chrono::ceil<std::chrono::milliseconds>(longest).count());
    poll(watched.data(), for_input ? 2 : 1, std::max(timeout_ms, 0));
    if (watched[0].revents != 0)
        throw Stopped("it was interrupted");
    return watched[1].revents != 0;
}

std::string Console::read_line(const Tick& tick) {
    check_signals();
    Time next_tick = steady_now() + 1s;
    while (typed_.find('\n') == std::string::npos) {
        if (typed_.size() > longest_answer)
            throw Stopped("the input is not an answer");
        if (steady_now() >= next_tick) {
            next_tick = steady_now() + 1s;
            if (tick)
                tick();
        }
        const bool has_input = wait(true, next_tick - steady_now());
        if (!has_input)
            continue;
        std::array<char, 256> block{};
        const ssize_t count = read(STDIN_FILENO, block.data(), block.size());
        if (count > 0)
            typed_.append(block.data(), static_cast<std::size_t>(count));
        else if (!typed_.empty())
            typed_ += '\n'; // the last answer of a pipe need not end in one
        else
            throw Stopped("the input ended");
    }
    const std::size_t end = typed_.find('\n');
    std::string line = typed_.substr(0, end);
    typed_.erase(0, end + 1);
    return line;
}

} // namespace segmentd::wiring_test

// The questions go to standard error, so that the result can be redirected.

#include "base/strings.hpp"
#include "commands.hpp"
#include "console.hpp"
#include "cover.hpp"
#include "reply.hpp"
#include "survey.hpp"

#include <utility>

#include <fmt/core.h>

namespace segmentd::ctl {
namespace {

constexpr const char* led_instructions =
    R"(One LED lights at a time. Hold the panel as it will be mounted, and say which:

   aaa      2a         segment a of the second digit from the left
  f   b     2.         that digit's dot
   ggg      colon      the colon, or one of its dots
  e   c     power      any other name, for a symbol or a lamp
   ddd  .   status.r   the red of an RGB LED; likewise .g and .b
            (Enter)    nothing lit
            back       go back one LED
            done       none of the remaining LEDs is fitted
            quit       stop, and keep the answers for the next run

)";

constexpr const char* review_question = "Press Enter if it does. If not, give an answer or an LED's number to redo: ";

bool agrees(const Reply& reply) {
    if (reply.kind == Reply::nothing)
        return reply.text != "no";
    return reply.kind == Reply::done || reply.kind == Reply::end_of_input || reply.text == "y" || reply.text == "yes" ||
           reply.text == "ok";
}

class Interview {
public:
    Interview(Client& client, const Invocation& invocation)
        : display_(client.display(invocation.arguments[0])), leds_(display_.grids * display_.segments),
          notebook_(display_, "leds"), survey_(display_, invocation.fresh ? Answers{} : notebook_.read()),
          cover_(client, display_) {}

    void run() {
        fmt::print(stderr, "{}", led_instructions);
        if (const std::size_t kept = survey_.answers().size(); kept > 0)
            fmt::print(stderr, "Carrying on from {} earlier answer(s). To start afresh, quit and add --fresh.\n", kept);
        try {
            while (step())
                notebook_.write(survey_.answers());
        } catch (const std::runtime_error& error) {
            throw std::runtime_error(fmt::format("{}; {}", error.what(), notebook_.whereabouts()));
        }

        const std::string configuration = survey_.configuration();
        if (configuration.empty()) {
            notebook_.discard();
            throw std::runtime_error("no LED lit at all; check the supply, the ground and the lines to the chip");
        }
        fmt::print("\n# For [display.{}], in place of any digits, segments, upside-down and leds. Then: segmentctl "
                   "reload\n{}",
                   display_.name, configuration);
        flush_output();
        if (accepted_)
            notebook_.discard();
        else
            note(notebook_.whereabouts());
        cover_.remove();
    }

private:
    /// Whether there is more to ask.
    bool step() {
        const unsigned position = survey_.first_unanswered();
        if (position == leds_)
            return !survey_.configuration().empty() && review();
        ask_about(position);
        return true;
    }

    Reply ask(const Levels& frame, const std::string& question) {
        for (;;) {
            cover_.light(frame);
            fmt::print(stderr, "{}", question);
            // If the frame was lost meanwhile, so that nothing seemed lit, the question is put again.
            if (cover_.hold(never, input_ready).empty())
                return read_reply();
        }
    }

    void ask_about(unsigned position) {
        Levels frame(leds_);
        frame[position] = 255;
        const Reply reply = ask(frame, fmt::format("LED {} of {} {}: ", position + 1, leds_, survey_.place(position)));
        const std::optional<Role> disputed = std::exchange(disputed_, std::nullopt);
        switch (reply.kind) {
        case Reply::answer:
            return take(position, reply.text, disputed);
        case Reply::nothing:
            return survey_.record(position, std::nullopt);
        case Reply::back:
            return survey_.forget(position - std::min(position, 1U));
        case Reply::done:
            while (survey_.first_unanswered() < leds_)
                survey_.record(survey_.first_unanswered(), std::nullopt);
            return;
        case Reply::help:
            return fmt::print(stderr, "\n{}", led_instructions);
        case Reply::unclear:
            return fmt::print(stderr, "That is not a command; \"help\" lists them. As a name, type it in quotes: {}\n",
                              quote(reply.text));
        case Reply::quit:
        case Reply::end_of_input:
            throw std::runtime_error("stopped before the last LED");
        }
    }

    void take(unsigned position, const std::string& answer, const std::optional<Role>& disputed) {
        try {
            const Role role = Role::parse(answer);
            if (const auto rival = survey_.rival(role); rival && role != disputed) {
                fmt::print(stderr, "{} was the answer for LED {}. Give it again if it belongs to this one.\n",
                           quote(survey_.answers().at(*rival)), *rival + 1);
                disputed_ = role;
                return;
            }
            survey_.record(position, role);
            if (const std::size_t count = survey_.positions_of(role).size(); count > 1)
                fmt::print(stderr, "{} is now a group of {} LEDs.\n", quote(role.name), count);
        } catch (const std::invalid_argument& hint) {
            fmt::print(stderr, "{}\n", hint.what());
        }
    }

    void print_answers() const {
        const Answers answers = survey_.answers();
        std::string table = "\n";
        for (unsigned first = 0; first < leds_; first += display_.segments) {
            std::string row;
            for (unsigned position = first; position < first + display_.segments; ++position)
                if (const std::string& answer = answers.at(position); !answer.empty())
                    row += fmt::format("{:>4}={:<4}", position + 1, answer);
            table += row.empty() ? "" : row + '\n';
        }
        fmt::print(stderr, "{}\nThe digits should now read 1234..., counting from the left.\n", table);
    }

    /// Whether there is more to ask.
    bool review() {
        print_answers();
        for (;;) {
            const Reply reply = ask(survey_.counting_frame(), review_question);
            if (reply.kind == Reply::back) {
                survey_.forget(leds_ - 1);
                return true;
            }
            if (reply.kind == Reply::answer && forget(reply.text))
                return true;
            accepted_ = agrees(reply);
            if (accepted_ || reply.kind == Reply::quit)
                return false;
            fmt::print(stderr, "Give one of the answers above, such as 2a, or an LED's number from 1 to {}.\n", leds_);
        }
    }

    /// Whether `which` is an LED's number, or an answer that was given.
    bool forget(const std::string& which) {
        const Answers before = survey_.answers();
        for (const auto& [position, answer] : before)
            if (answer == which || parse_unsigned(which) == position + 1)
                survey_.forget(position);
        return survey_.first_unanswered() < leds_;
    }

    DisplayInfo display_;
    unsigned leds_;
    Notebook notebook_;
    Survey survey_;
    Cover cover_;
    std::optional<Role> disputed_; // the last answer, if it was refused because another LED has it
    bool accepted_ = false;
};

} // namespace

void identify_leds(Client& client, const Invocation& invocation) {
    Interview{client, invocation}.run();
}

} // namespace segmentd::ctl

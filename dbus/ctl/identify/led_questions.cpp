#include "base/strings.hpp"
#include "client/console.hpp"
#include "identify/led_map.hpp"
#include "identify/questions.hpp"
#include "identify/typed_line.hpp"
#include "message/tied_notification.hpp"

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
  aaaaa     back       go back one LED
 fh i jb    done       none of the remaining LEDs is fitted
  gg nn     quit       stop, and keep the answers for the next run
 ek l mc
  ddddd  .  A digit with slanting segments has these letters.

)";

constexpr const char* review_question = "Press Enter if it does. If not, give an answer or an LED's number to redo: ";

bool agrees(const TypedLine& reply) {
    if (reply.kind == TypedLine::nothing)
        return reply.text != "no";
    return reply.kind == TypedLine::done || reply.kind == TypedLine::end_of_input || reply.text == "y" ||
           reply.text == "yes" || reply.text == "ok";
}

class LedQuestions {
public:
    LedQuestions(Client& client, const DisplayInfo& display, bool fresh)
        : display_(display), leds_(display_.grids * display_.segments), saved_(display_, "leds"),
          map_(display_, fresh ? Answers{} : saved_.read()), frame_(client, display_) {}

    void run() {
        fmt::print(stderr, "{}", led_instructions);
        if (const std::size_t kept = map_.answers().size(); kept > 0)
            fmt::print(stderr, "Carrying on from {} earlier answer(s). To start afresh, quit and add --fresh.\n", kept);
        try {
            while (step())
                saved_.write(map_.answers());
        } catch (const std::runtime_error& error) {
            throw std::runtime_error(fmt::format("{}; {}", error.what(), saved_.whereabouts()));
        }

        const std::string configuration = map_.configuration();
        if (configuration.empty()) {
            saved_.discard();
            throw std::runtime_error("no LED lit at all; check the supply, the ground and the lines to the chip");
        }
        fmt::print("\n# For [display.{}]. Remove its earlier digits, segments, upside-down and leds. Then: segmentctl "
                   "reload\n{}",
                   display_.name, configuration);
        flush_output();
        if (accepted_)
            saved_.discard();
        else
            note(saved_.whereabouts());
        frame_.remove();
    }

private:
    /// Whether there is more to ask.
    bool step() {
        const unsigned position = map_.first_unanswered();
        if (position < leds_) {
            ask_about(position);
            return true;
        }
        if (map_.configuration().empty())
            return false;
        return review();
    }

    void ask_about(unsigned position) {
        Levels frame(leds_);
        frame[position] = 255;
        const TypedLine reply =
            ask_with_frame(frame_, frame, fmt::format("LED {} of {} {}: ", position + 1, leds_, map_.place(position)));
        const std::optional<Role> disputed = std::exchange(disputed_, std::nullopt);
        switch (reply.kind) {
        case TypedLine::answer:
            return take(position, reply.text, disputed);
        case TypedLine::nothing:
            return map_.record(position, std::nullopt);
        case TypedLine::back:
            return map_.forget(position - std::min(position, 1U));
        case TypedLine::done:
            while (map_.first_unanswered() < leds_)
                map_.record(map_.first_unanswered(), std::nullopt);
            return;
        case TypedLine::help:
            return fmt::print(stderr, "\n{}", led_instructions);
        case TypedLine::unclear:
            return fmt::print(stderr, "That is not a command; \"help\" lists them. As a name, type it in quotes: {}\n",
                              quote(reply.text));
        case TypedLine::quit:
        case TypedLine::end_of_input:
            throw std::runtime_error("stopped before the last LED");
        }
    }

    void take(unsigned position, const std::string& answer, const std::optional<Role>& disputed) {
        try {
            const Role role = Role::parse(answer);
            if (const auto rival = map_.rival(role); rival && role != disputed) {
                fmt::print(stderr, "{} was the answer for LED {}. Give it again if it belongs to this one.\n",
                           quote(map_.answers().at(*rival)), *rival + 1);
                disputed_ = role;
                return;
            }
            map_.record(position, role);
            if (const std::size_t count = map_.positions_of(role).size(); count > 1)
                fmt::print(stderr, "{} is now a group of {} LEDs.\n", quote(role.name), count);
        } catch (const std::invalid_argument& hint) {
            fmt::print(stderr, "{}\n", hint.what());
        }
    }

    void print_answers() const {
        const Answers answers = map_.answers();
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
            const TypedLine reply = ask_with_frame(frame_, map_.counting_frame(), review_question);
            if (reply.kind == TypedLine::back) {
                map_.forget(leds_ - 1);
                return true;
            }
            if (reply.kind == TypedLine::answer)
                forget(reply.text);
            if (map_.first_unanswered() < leds_)
                return true;
            accepted_ = agrees(reply);
            if (accepted_ || reply.kind == TypedLine::quit)
                return false;
            fmt::print(stderr, "Give one of the answers above, such as 2a, or an LED's number from 1 to {}.\n", leds_);
        }
    }

    /// `which` is an LED's number, or an answer that was given. Anything else changes nothing.
    void forget(const std::string& which) {
        const Answers before = map_.answers();
        for (const auto& [position, answer] : before)
            if (answer == which || parse_unsigned(which) == position + 1)
                map_.forget(position);
    }

    DisplayInfo display_;
    unsigned leds_;
    SavedAnswers saved_;
    LedMap map_;
    TiedNotification frame_;
    std::optional<Role> disputed_; // the last answer, if it was refused because another LED has it
    bool accepted_ = false;
};

} // namespace

void identify_leds(Client& client, const DisplayInfo& display, bool fresh) {
    LedQuestions{client, display, fresh}.run();
}

} // namespace segmentd::ctl

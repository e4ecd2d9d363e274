#include "base/strings.hpp"
#include "commands.hpp"
#include "cover.hpp"
#include "survey.hpp"

#include <iostream>

#include <fmt/core.h>

namespace segmentd::ctl {
namespace {

constexpr const char* instructions = R"(One LED lights at a time. Hold the panel as it will be mounted, and say which:

   aaa      2a         segment a of the second digit from the left
  f   b     2.         that digit's dot
   ggg      colon      the colon
  e   c     power      any other name, for a symbol or a lamp
   ddd  .   status.r   the red of an RGB LED; likewise .g and .b
            (Enter)    nothing lit
            back       go back one LED
            quit       stop, with no result

)";

} // namespace

// The questions go to standard error, so that the result can be redirected.
void identify(Client& client, const Invocation& invocation) {
    const DisplayInfo display = client.display(invocation.arguments[0]);
    Survey survey{display.segments};
    Cover cover{client, display};
    fmt::print(stderr, "{}", instructions);

    for (unsigned position = 0; position < display.leds.size();) {
        Levels levels(display.leds.size());
        levels[position] = 255;
        cover.light(levels);

        fmt::print(stderr, "LED {} of {} [{}, {}]: ", position + 1, levels.size(), position / display.segments,
                   position % display.segments);
        std::string answer;
        if (!std::getline(std::cin, answer) || trim(answer) == "quit" || trim(answer) == "q")
            throw std::runtime_error("stopped before the last LED; nothing has been changed");
        if (lower_case(trim(answer)) == "back") {
            position -= std::min(position, 1U);
            survey.forget(position);
        } else if (const std::string problem = survey.record(position, answer); !problem.empty()) {
            fmt::print(stderr, "{}\n", problem);
        } else {
            ++position;
        }
    }
    cover.remove();
    if (survey.empty())
        throw std::runtime_error("no LED lit at all; check the supply, the ground and the lines to the chip");

    fmt::print(
        "\n# For [display.{}], in place of any digits, segments, upside-down and leds. Then: segmentctl reload\n{}",
        display.name, survey.configuration());
}

} // namespace segmentd::ctl

#include "base/strings.hpp"
#include "client/console.hpp"
#include "identify/arrangement.hpp"
#include "identify/questions.hpp"
#include "identify/typed_line.hpp"
#include "message/tied_notification.hpp"

#include <fmt/core.h>

namespace segmentd::ctl {
namespace {

constexpr const char* matrix_instructions =
    R"(Three or four pixels light, one at a time. Hold the panel as it will be mounted,
and say where each is. Count across all its boards, from 1 at the top left.

   2 31     the second row from the top, and the 31st column from the left
   back     go back one pixel
   quit     stop

)";

/// "2 31" or "2,31".
std::optional<Pixel> parse_pixel(std::string text) {
    std::ranges::replace(text, ',', ' ');
    std::vector<std::string> numbers = split_at(text, ' ');
    std::erase(numbers, "");
    if (numbers.size() != 2)
        return std::nullopt;
    const unsigned row = parse_unsigned(numbers[0]).value_or(0);
    const unsigned column = parse_unsigned(numbers[1]).value_or(0);
    return row > 0 && column > 0 ? std::optional{Pixel{row - 1, column - 1}} : std::nullopt;
}

class MatrixQuestions {
public:
    MatrixQuestions(Client& client, const DisplayInfo& display)
        : display_(display), blocks_(display), frame_(client, display) {
        if (blocks_.grids.size() < 2 || blocks_.segments.size() < 2)
            throw std::runtime_error("a matrix needs two rows and two columns for its arrangement to be found");
        // The first two tell which way the grids run, and where the chain starts. The third tells how the chain
        // is stacked, and shows up a slip in the others.
        leds_ = {blocks_.led_at(0, blocks_.grids[0], blocks_.segments[0]),
                 blocks_.led_at(0, blocks_.grids[1], blocks_.segments[0]),
                 blocks_.led_at(blocks_.chips - 1, blocks_.grids.back(), blocks_.segments[1])};
    }

    void run() {
        fmt::print(stderr, "{}", matrix_instructions);
        while (answers_.size() < leds_.size()) {
            ask();
            if (answers_.size() == leds_.size())
                add_deciding_pixel();
        }
        fmt::print("\n# For [display.{}]. Remove its earlier matrix, stack, digits and upside-down. Then: segmentctl "
                   "reload\n{}\n",
                   display_.name, possible_arrangements().front().configuration());
        flush_output();
        frame_.remove();
    }

private:
    void ask() {
        Levels levels(display_.leds.size());
        levels.at(leds_[answers_.size()]) = 255;
        const TypedLine line = ask_with_frame(
            frame_, levels, fmt::format("Row and column of pixel {} of {}: ", answers_.size() + 1, leds_.size()));
        if (line.kind == TypedLine::quit || line.kind == TypedLine::end_of_input)
            throw std::runtime_error("stopped before the last pixel");
        if (line.kind == TypedLine::back)
            go_back();
        else if (line.kind == TypedLine::nothing)
            fmt::print(stderr, "If no pixel is lit, check the supply, the lines and the number of chips.\n");
        else if (const auto pixel = parse_pixel(line.text))
            answers_.push_back(*pixel);
        else
            fmt::print(stderr, "\n{}", matrix_instructions);
    }

    void go_back() {
        if (!answers_.empty())
            answers_.pop_back();
        leds_.resize(std::max(usual_pixels, answers_.size() + 1));
    }

    /// Those that agree with the answers. Throws if there are none.
    std::vector<Arrangement> possible_arrangements() const {
        std::vector<Arrangement> possible;
        for (const Arrangement& arrangement : arrangements_of(blocks_)) {
            const auto pixel_of = [&](unsigned led) { return arrangement.pixel_of(led, blocks_); };
            if (std::ranges::equal(leds_, answers_, {}, pixel_of))
                possible.push_back(arrangement);
        }
        if (possible.empty())
            throw std::runtime_error(fmt::format(
                "no row of {} block(s) of {} x {} has its pixels there, nor any stack of them; check the number of "
                "chips (chain, for MAX7219s), and count again. If the pins are wired in no order, find each with: "
                "segmentctl led {} GRID,SEGMENT on",
                blocks_.chips, blocks_.grids.size(), blocks_.segments.size(), display_.name));
        return possible;
    }

    /// Adds a question if the answers leave a choice. The two ends of three rows say nothing about the middle one.
    void add_deciding_pixel() {
        const std::vector<Arrangement> possible = possible_arrangements();
        for (const unsigned led : blocks_.leds()) {
            for (const Arrangement& other : possible) {
                if (other.pixel_of(led, blocks_) != possible.front().pixel_of(led, blocks_)) {
                    leds_.push_back(led);
                    return;
                }
            }
        }
    }

    static constexpr std::size_t usual_pixels = 3;

    DisplayInfo display_;
    Blocks blocks_;
    TiedNotification frame_;
    std::vector<unsigned> leds_;
    std::vector<Pixel> answers_;
};

} // namespace

void identify_matrix(Client& client, const DisplayInfo& display) {
    MatrixQuestions{client, display}.run();
}

} // namespace segmentd::ctl

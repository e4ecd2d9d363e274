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
    R"(Three pixels light, one at a time. Hold the panel as it will be mounted, and say
where each is. Count across the whole panel, from 1 at the top left.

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
        // The first two tell which way the grids run, and where the chain starts. The third settles the order of the
        // segments, and shows up a slip in the others.
        leds_ = {blocks_.led_at(0, blocks_.grids[0], blocks_.segments[0]),
                 blocks_.led_at(0, blocks_.grids[1], blocks_.segments[0]),
                 blocks_.led_at(blocks_.chips - 1, blocks_.grids.back(), blocks_.segments[1])};
    }

    void run() {
        fmt::print(stderr, "{}", matrix_instructions);
        while (answers_.size() < leds_.size())
            ask();
        fmt::print(
            "\n# For [display.{}]. Remove its earlier matrix, digits and upside-down. Then: segmentctl reload\n{}\n",
            display_.name, find_arrangement().configuration());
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
            answers_.resize(answers_.size() - std::min<std::size_t>(answers_.size(), 1));
        else if (line.kind == TypedLine::nothing)
            fmt::print(stderr, "If no pixel is lit, check the supply, the lines and the number of chips.\n");
        else if (const auto pixel = parse_pixel(line.text))
            answers_.push_back(*pixel);
        else
            fmt::print(stderr, "\n{}", matrix_instructions);
    }

    Arrangement find_arrangement() const {
        for (const Arrangement& arrangement : arrangements_of(blocks_))
            if (std::ranges::equal(leds_, answers_, {},
                                   [&](unsigned led) { return arrangement.pixel_of(led, blocks_); }))
                return arrangement;
        throw std::runtime_error(
            fmt::format("no row of {} block(s) of {} x {} has its pixels there; check the number of chips (chain, for "
                        "MAX7219s), and count again. If the "
                        "pins are wired in no order, find each with: segmentctl led {} GRID,SEGMENT on",
                        blocks_.chips, blocks_.grids.size(), blocks_.segments.size(), display_.name));
    }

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

#include "sim/model_led_board.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <limits>
#include <stdexcept>
#include <string>
#include <utility>

namespace segmentd::sim {
namespace {

// A Raspberry Pi's supply and limits.
constexpr double host_volts = 3.3;
constexpr double host_line_limit_ma = 16;
constexpr double host_total_limit_ma = 50;
// A current that is just at a limit must not pass it by rounding.
constexpr double rounding_ma = 1e-6;

bool has_bit(unsigned bits, unsigned bit) {
    return (bits >> bit & 1) != 0;
}

unsigned with_bit(unsigned bits, unsigned bit, bool set) {
    return set ? bits | 1U << bit : bits & ~(1U << bit);
}

double resistor_ma(const LedBoard& board) {
    if (board.resistors == LedBoard::Side::none || board.ohms <= 0)
        return std::numeric_limits<double>::infinity();
    return 1000 * std::max(host_volts - board.led_volts, 0.0) / board.ohms;
}

bool host_feeds_segments(const LedBoard& board) {
    const bool has_transistors = board.transistors && board.resistors == LedBoard::Side::grids;
    return board.shape == LedBoard::Shape::bare && !has_transistors;
}

bool host_feeds_grids(const LedBoard& board) {
    const bool on_lines = board.shape == LedBoard::Shape::bare || board.shape == LedBoard::Shape::segment_register;
    const bool has_transistors = board.transistors && board.resistors != LedBoard::Side::grids;
    return on_lines && board.grids > 0 && !has_transistors;
}

void check_board_count(const char* what, unsigned count, unsigned least, unsigned most) {
    if (count < least || count > most)
        throw std::invalid_argument("such a board cannot have " + std::to_string(count) + " " + what);
}

/// It has no state for a fault to upset, but goes dark while it is disconnected.
class BareModel final : public LedBoardModel {
public:
    explicit BareModel(const LedBoard& board) : LedBoardModel(board) {}

private:
    LedSet switched_on() const override { return crossings(segment_lines_on(), grid_lines_on()); }
    void on_edge(Pin /*pin*/, bool /*level*/, Time /*time*/) override {}
    void on_power_up(Time time) override { update(Cause::fault, time); }
    void on_noise(Time /*time*/) override {}
};

} // namespace

LedBoardModel::LedBoardModel(const LedBoard& board) : board_(board), lit_(std::max(board.grids, 1U)) {
    reset_record();
}

Picture LedBoardModel::look(Time from, Time to) const {
    const bool take_turns = board_.shape != LedBoard::Shape::register_per_digit;
    const double turns = take_turns ? static_cast<double>(lit_.size()) : 1;
    Picture picture = Picture::dark(lit_.size(), board_.segments);
    history_.for_each_between(from, to, [&](const LedSet& lit, double share) {
        for (unsigned grid = 0; grid < lit.size(); ++grid)
            for (unsigned segment = 0; lit[grid] >> segment != 0; ++segment)
                if (has_bit(lit[grid], segment))
                    picture.duty[grid][segment] += turns * share * share_of_current(lit, grid, segment);
    });
    return picture;
}

void LedBoardModel::reset_record() {
    record_ = {.ever_lit = LedSet(lit_.size()), .lit_by_host = LedSet(lit_.size())};
    record_present(host_load());
}

LedSet LedBoardModel::crossings(unsigned segments, unsigned grids) const {
    LedSet leds(lit_.size());
    for (unsigned grid = 0; grid < leds.size(); ++grid)
        if (board_.grids == 0 || has_bit(grids, grid))
            leds[grid] = segments & ((1U << board_.segments) - 1);
    return leds;
}

void LedBoardModel::on_led_line(Pin pin, std::optional<bool> level, Time time) {
    if (pin >= Pin::first_grid) {
        const unsigned grid = static_cast<unsigned>(pin) - static_cast<unsigned>(Pin::first_grid);
        grid_lines_on_ = with_bit(grid_lines_on_, grid, level == board_.grids_on_high);
    } else {
        const unsigned segment = static_cast<unsigned>(pin) - static_cast<unsigned>(Pin::first_segment);
        segment_lines_on_ = with_bit(segment_lines_on_, segment, level == board_.segments_on_high);
    }
    update(Cause::host, time);
}

void LedBoardModel::update(Cause cause, Time time) {
    LedSet next = connected() ? switched_on() : LedSet(lit_.size());
    if (next == lit_)
        return;
    if (cause == Cause::host)
        for (unsigned grid = 0; grid < lit_.size(); ++grid)
            record_.lit_by_host[grid] |= next[grid] & ~lit_[grid];
    lit_ = next;
    history_.add(std::move(next), time);

    const Load load = host_load();
    record_present(load);
    if (!scrambled()) {
        require(load.line_ma <= host_line_limit_ma + rounding_ma, "line-current");
        require(load.total_ma <= host_total_limit_ma + rounding_ma, "total-current");
    }
}

void LedBoardModel::record_present(const Load& load) {
    for (unsigned grid = 0; grid < lit_.size(); ++grid)
        record_.ever_lit[grid] |= lit_[grid];
    record_.peak_line_ma = std::max(record_.peak_line_ma, load.line_ma);
    record_.peak_total_ma = std::max(record_.peak_total_ma, load.total_ma);
}

double LedBoardModel::share_of_current(const LedSet& lit, unsigned grid, unsigned segment) const {
    if (board_.resistors == LedBoard::Side::grids)
        return 1.0 / std::popcount(lit[grid]);
    // Digits with registers of their own have resistors of their own too.
    if (board_.resistors == LedBoard::Side::none || board_.shape == LedBoard::Shape::register_per_digit)
        return 1;
    const auto lights_segment = [&](unsigned segments) { return has_bit(segments, segment); };
    return 1.0 / static_cast<double>(std::count_if(lit.begin(), lit.end(), lights_segment));
}

LedBoardModel::Load LedBoardModel::host_load() const {
    const bool feeds_segments = host_feeds_segments(board_);
    const bool feeds_grids = host_feeds_grids(board_);
    if (!feeds_segments && !feeds_grids)
        return {};

    Load load;
    std::array<double, most_segment_lines> segment_ma{};
    std::array<double, most_grid_lines> grid_ma{};
    for (unsigned grid = 0; grid < lit_.size(); ++grid) {
        for (unsigned segment = 0; lit_[grid] >> segment != 0; ++segment) {
            if (!has_bit(lit_[grid], segment))
                continue;
            const double led_ma = resistor_ma(board_) * share_of_current(lit_, grid, segment);
            segment_ma.at(segment) += led_ma;
            grid_ma.at(grid) += led_ma;
            load.total_ma += led_ma;
        }
    }
    if (feeds_segments)
        load.line_ma = *std::max_element(segment_ma.begin(), segment_ma.end());
    if (feeds_grids)
        load.line_ma = std::max(load.line_ma, *std::max_element(grid_ma.begin(), grid_ma.end()));
    return load;
}

std::unique_ptr<LedBoardModel> make_led_board_model(const LedBoard& board) {
    const bool bare = board.shape == LedBoard::Shape::bare;
    check_board_count("segments", board.segments, 1, bare ? most_segment_lines : 8);
    if (bare || board.shape == LedBoard::Shape::segment_register)
        check_board_count("grids", board.grids, 0, most_grid_lines);
    else if (board.shape == LedBoard::Shape::register_per_digit)
        check_board_count("digits", board.grids, 1, std::numeric_limits<unsigned>::max());
    else
        check_board_count("grids", board.grids, 1, 8);

    if (bare)
        return std::make_unique<BareModel>(board);
    return make_shift_register_model(board);
}

} // namespace segmentd::sim

#include "sim/tap.hpp"

#include "sim/board.hpp"

#include <functional>

namespace segmentd::sim {
namespace {

Edge::Kind first_edge_for(gpio::Use use) {
    if (use == gpio::Use::input)
        return Edge::Kind::read;
    if (use == gpio::Use::tested)
        return Edge::Kind::pulled;
    return Edge::Kind::driven;
}

class TappedRequest final : public gpio::Request {
public:
    /// Tells where the Nth line of the request goes when it is freed.
    using LevelOnceFreed = std::function<std::optional<bool>(unsigned)>;

    TappedRequest(std::unique_ptr<gpio::Request> request, std::vector<unsigned> lines, Clock& clock, EdgeSink& sink,
                  LevelOnceFreed level_once_freed)
        : request_(std::move(request)), lines_(std::move(lines)), clock_(clock), sink_(sink),
          level_once_freed_(std::move(level_once_freed)) {}

    ~TappedRequest() override {
        for (unsigned i = 0; i < lines_.size(); ++i)
            if (const std::optional<bool> level = level_once_freed_(i))
                sink_.on_request({clock_.now(), lines_[i], *level});
    }

    int write(unsigned levels, unsigned changed) noexcept override {
        if (const int error = request_->write(levels, changed); error != 0)
            return error;
        const Time now = clock_.now();
        for (unsigned i = 0; i < lines_.size(); ++i)
            if ((changed >> i & 1) != 0)
                sink_.on_write({now, lines_[i], (levels >> i & 1) != 0});
        return 0;
    }

    bool steady() const noexcept override { return request_->steady(); }
    int release() noexcept override { return report(request_->release(), true, Edge::Kind::released); }
    int take_back(bool level) noexcept override {
        return report(request_->take_back(level), level, Edge::Kind::driven);
    }
    int pull(bool up) noexcept override { return report(request_->pull(up), up, Edge::Kind::pulled); }

    int read() noexcept override {
        const int level = request_->read();
        if (level < 0)
            return level;
        return sink_.on_read({clock_.now(), lines_[0], level != 0, Edge::Kind::read}) ? 1 : 0;
    }

private:
    int report(int result, bool level, Edge::Kind kind) {
        if (result == 0)
            sink_.on_write({clock_.now(), lines_[0], level, kind});
        return result;
    }

    std::unique_ptr<gpio::Request> request_;
    std::vector<unsigned> lines_;
    Clock& clock_;
    EdgeSink& sink_;
    LevelOnceFreed level_once_freed_;
};

} // namespace

Tap::Tap(Board& board, Clock& clock, EdgeSink& sink) : lines_(board), board_(&board), clock_(clock), sink_(sink) {}

std::unique_ptr<gpio::Request> Tap::request(const gpio::ChipInfo& chip, std::span<const unsigned> offsets,
                                            unsigned levels, gpio::Use use) {
    auto request = lines_.request(chip, offsets, levels, use);
    std::vector<unsigned> numbers;
    for (unsigned i = 0; i < offsets.size(); ++i) {
        numbers.push_back(number_of(chip, offsets[i]));
        sink_.on_request({clock_.now(), numbers.back(), (levels >> i & 1) != 0, first_edge_for(use)});
    }
    auto level_once_freed = [board = board_, label = chip.label,
                             held = std::vector(offsets.begin(), offsets.end())](unsigned i) {
        return board != nullptr ? board->level_once_freed(label, held[i]) : std::nullopt;
    };
    return std::make_unique<TappedRequest>(std::move(request), std::move(numbers), clock_, sink_,
                                           std::move(level_once_freed));
}

unsigned Tap::number_of(const gpio::ChipInfo& chip, unsigned offset) {
    const std::pair line{chip.path, offset};
    const auto next_number = static_cast<unsigned>(numbers_.size());
    numbers_.try_emplace(line, next_number);
    return numbers_.at(line);
}

} // namespace segmentd::sim

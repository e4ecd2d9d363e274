#include "state/saver.hpp"

namespace segmentd::state {

// A flood of changes does not hurry the next try.
void Saver::save_by(Time time) {
    if (!unsaved_)
        timer_.set(time);
    unsaved_ = true;
}

void Saver::save_now() {
    constexpr Duration between_tries = 2s;
    unsaved_ = !save_();
    timer_.set(unsaved_ ? steady_now() + between_tries : never);
}

void Saver::flush() {
    if (unsaved_)
        save_now();
}

} // namespace segmentd::state

#include "state/saver.hpp"

namespace segmentd::state {

void Saver::flush_unless_failing() {
    if (!failing_)
        flush();
}

void Saver::save_now() {
    constexpr Duration between_tries = 2s;
    failing_ = !save_();
    unsaved_ = failing_;
    timer_.set(failing_ ? steady_now() + between_tries : never);
}

void Saver::flush() {
    if (unsaved_)
        save_now();
}

} // namespace segmentd::state

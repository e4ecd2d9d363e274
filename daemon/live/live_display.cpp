#include "live/live_display.hpp"

namespace segmentd {
namespace {

// Signals and saving wait a moment, so that a call costs no more than its reply, and a flood saves only now and then.
constexpr Duration settle_delay = 20ms;

} // namespace

LiveDisplay::LiveDisplay(config::DisplayConfig config, display::Display display, Supervisor& supervisor,
                         const Surroundings& surroundings)
    : config_(std::move(config)), display_(std::move(display)), engine_(surroundings.engine),
      time_sync_(surroundings.time_sync),
      saver_(surroundings.loop, [this, &store = surroundings.store] { return store.save(config_, display_); }),
      tick_timer_(surroundings.loop, [this] { tick(); }), settle_timer_(surroundings.loop, [this] { settle(); }),
      supervisor_(supervisor) {}

// Pages' turns are not worth a save each, so they are saved here.
LiveDisplay::~LiveDisplay() {
    supervisor_.listen({});
    saver_.save_once();
}

void LiveDisplay::start(Listener listener) {
    listener_ = std::move(listener);
    supervisor_.listen([this] { settle_timer_.set(steady_now()); });
    show(current_time());
    saver_.save_now();
}

void LiveDisplay::show(Now now) {
    display::MessageLayer& messages = display_.messages();
    if (messages.awaits_time_sync() && time_sync_.is_synced())
        messages.set_time_synced();
    display::Sample<Frame> sample = display_.render(now);
    frame_ = std::move(sample.value);
    supervisor_.post(frame_);
    tick_timer_.set(sample.next_change);
    const display::FinishedList finished = messages.take_finished();
    if (!finished.empty()) {
        listener_.on_finished(finished);
        note_change(now.steady);
    }
}

void LiveDisplay::tick() {
    show(current_time());
    listener_.on_change();
}

void LiveDisplay::follow_time() {
    display_.forget_time();
    tick();
}

void LiveDisplay::note_change(Time now) {
    saver_.note_change();
    settle_timer_.set_no_later_than(now + settle_delay);
}

void LiveDisplay::settle() {
    saver_.flush_unless_failing();
    listener_.on_change();
}

void LiveDisplay::sync(Supervisor::Completion done) {
    saver_.flush();
    supervisor_.sync(std::move(done));
}

} // namespace segmentd

#pragma once

#include "wiring_test/subject.hpp"
#include "wiring_test/trial.hpp"

namespace segmentd::wiring_test {

/// While nothing is known to work, a trial's last frame may not have arrived. This darkens the display in the way that
/// is likeliest to succeed, and does so once more when it is destroyed.
class Darkener {
public:
    /// It starts with the configured lines and the slowest clock.
    Darkener(const Subject& subject, const Rig& rig);
    Darkener(const Darkener&) = delete;
    Darkener& operator=(const Darkener&) = delete;
    ~Darkener();

    /// Takes a configuration that has been seen to work.
    void use(const config::DisplayConfig& working);
    /// Throws gpio::LineError.
    void darken() const;

private:
    const Subject& subject_;
    config::DisplayConfig display_;
    Rig rig_;
    bool known_to_work_ = false;
};

} // namespace segmentd::wiring_test

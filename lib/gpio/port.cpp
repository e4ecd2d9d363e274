#include "gpio/port.hpp"

namespace segmentd::gpio {

void Port::connect(unsigned pin, const std::shared_ptr<HeldLines>& lines, unsigned line) {
    unsigned index = 0;
    while (index < group_count_ && groups_[index].lines != lines)
        ++index;
    if (index == group_count_)
        groups_.at(group_count_++).lines = lines;

    groups_[index].pins |= 1U << pin;
    auto& lines_of = groups_[index].lines_of;
    for (unsigned pins = 0; pins < lines_of.size(); ++pins)
        if ((pins >> pin & 1) != 0)
            lines_of[pins] |= 1U << line;
}

} // namespace segmentd::gpio
